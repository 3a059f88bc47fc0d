//! Keeps an answer from making both of two opposite vertices.
//!
//! A pair that is contested gets two permits at one price, and one of them has to be bought. What
//! makes a vertex of the pair needs its permit. That is a plain hyperpath again, and each answer
//! with no clash is one that weighs just one price more for each pair. So the shortest bounds them
//! all, and is the best of them if it has no clash itself. Pairs are contested as they turn up.
//!
//! Branching on each pair instead takes time exponential in the clashes, which are mostly independent.

use rustc_hash::{FxHashMap, FxHashSet};

use super::problem::{Moves, Problem};
use super::scenario::Scenario;
use crate::hypergraph::{EdgeId, Goal, Reach, VertexId};
use crate::infer::Result;
use crate::model::Move;
use crate::solve::{Outcome, Rules, Solution, Stop};

/// The first rounds keep to the hyperedges that add no more than this to the bound. They are quick,
/// and find a good answer and most of the pairs.
const NEAR: f64 = 2.0;

#[derive(Default)]
pub struct Permits {
    contested: Vec<[VertexId; 2]>,
    price: f64,
}

impl Permits {
    /// What they add to the weight of an answer with no clash.
    pub fn paid(&self) -> f64 {
        self.price * self.contested.len() as f64
    }

    /// The problem with them. Its hyperedges keep their ids, and the permits follow.
    pub fn pose(
        &self,
        problem: &Problem,
        goal: &Goal,
        is_kept: impl Fn(EdgeId) -> bool,
    ) -> (Problem, Goal) {
        let (graph, mut moves, mut goal) = (&problem.graph, Moves::default(), goal.clone());
        let sides = || self.contested.iter().flatten().copied();
        let permit: FxHashMap<_, _> =
            sides().zip((graph.vertex_count()..).map(VertexId::new)).collect();
        for edge in graph.edges() {
            let [tail, head] =
                if is_kept(edge) { [graph.tail(edge), graph.head(edge)] } else { [&[][..]; 2] };
            let needed = head.iter().filter_map(|vertex| permit.get(vertex));
            moves.add(
                problem.moves[edge],
                problem.weights[edge],
                tail.iter().chain(needed).copied(),
                head.iter().copied(),
            );
        }
        for side in sides() {
            moves.add(Move::Permit { permitted: side.0 }, self.price, [], [permit[&side]]);
        }
        goal.groups
            .extend(self.contested.iter().map(|pair| pair.map(|side| permit[&side]).to_vec()));
        (moves.into_problem(graph.vertex_count() + permit.len(), problem.sources.clone()), goal)
    }
}

impl Problem {
    /// The pairs of opposites that `edges` make both of.
    pub fn clashes(&self, edges: &[EdgeId]) -> Vec<[VertexId; 2]> {
        let made: FxHashSet<_> = edges.iter().flat_map(|&edge| self.graph.head(edge)).collect();
        let pairs = self.opposites.iter().copied();
        pairs.filter(|pair| pair.iter().all(|side| made.contains(side))).collect()
    }

    /// What is left of an answer that gives up the first vertex of each clash, and forfeits what it loses.
    fn mended(&self, goal: &Goal, edges: &[EdgeId]) -> Option<Vec<EdgeId>> {
        let lost: FxHashSet<_> = self.clashes(edges).into_iter().map(|[first, _]| first).collect();
        let is_kept = |edge: &EdgeId| !self.graph.head(*edge).iter().any(|own| lost.contains(own));
        let is_spare = |edge: &EdgeId| {
            matches!(self.moves[*edge], Move::Forfeit { is_half: false, .. })
                && !edges.contains(edge)
        };
        let all = edges.iter().copied().filter(is_kept).chain(self.graph.edges().filter(is_spare));
        let mut reach = Reach::through(&self.graph, &self.sources, []);
        let kept =
            reach.minimal(&all.collect::<Vec<_>>(), &|reach| goal.is_met(|own| reach.has(own)));
        self.network().replay(goal, &kept)
    }
}

impl Scenario {
    /// The shortest hyperpath with no clash and none of `banned`, and the permits that prove it.
    pub fn solve_apart(
        &self,
        problem: &Problem,
        goal: &Goal,
        banned: &[EdgeId],
        stop: &Stop,
    ) -> Result<(Outcome, Permits)> {
        let shortest = |problem: &Problem, goal: &Goal| {
            let rules = Rules { banned: banned.to_vec(), ..self.rules(problem) };
            problem.network().shortest(&self.request(goal, &rules, stop))
        };
        let mut permits = Permits::default();
        // The cuts found without permits hold in the problem itself, so they are the certificate.
        let mut best = match shortest(problem, goal)? {
            Outcome::Found(free) if !problem.clashes(&free.edges).is_empty() => free,
            other => return Ok((other, permits)),
        };
        let (floor, extra) = (best.certified, problem.network().extra_costs(goal, &best.cuts));
        let mut last = std::mem::take(&mut best.edges);
        best.weight = f64::INFINITY;
        let mut reach = NEAR;
        loop {
            let mended = problem.mended(goal, &last);
            if let Some(edges) = mended.filter(|own| problem.weight_of(own) < best.weight) {
                best = Solution { weight: problem.weight_of(&edges), edges, ..best };
            }
            let (gap, mut clashes) = (best.weight - floor, problem.clashes(&last));
            clashes.retain(|pair| !permits.contested.contains(pair));
            let is_stuck = gap.is_infinite() || (clashes.is_empty() && reach.is_infinite());
            if best.is_optimal() || stop.is_due() || is_stuck {
                break;
            }
            reach = if clashes.is_empty() { f64::INFINITY } else { reach };
            permits.contested.extend(clashes);
            // At this price, both permits of a pair cost more than a clash can win.
            permits.price = gap.floor() + 1.0;
            let is_kept =
                |edge: EdgeId| extra[edge] <= reach.min(gap) || best.edges.contains(&edge);
            let (posed, wider) = permits.pose(problem, goal, is_kept);
            let Outcome::Found(found) = shortest(&posed, &wider)? else { break };
            best.effort.add_subproblem(found.effort);
            let is_proved = found.is_optimal();
            last = found.edges;
            last.retain(|edge| edge.index() < problem.graph.edge_count());
            let bound = if is_proved {
                problem.weight_of(&last)
            } else {
                found.lower_bound - permits.paid()
            };
            best.lower_bound = best.lower_bound.max(bound.min(floor + reach));
        }
        Ok((if best.weight.is_finite() { Outcome::Found(best) } else { Outcome::Unknown }, permits))
    }
}
