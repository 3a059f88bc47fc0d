//! Routes that differ in the genes of their chains, lightest first.
//!
//! Each route has to hold, for every earlier one, a gene that this one lacks. The layers keep
//! track of which earlier routes a chain has left in that way, so the next route is again a
//! shortest hyperpath. But it may visit an entity twice, in two layers, just to pick up a gene.
//! A chain that does not is at that entity either in the first of the two layers alone, or only in
//! others. Splitting so, and taking the lightest subproblem first, finds the best such chain.

use crate::hypergraph::{EdgeId, Goal};
use crate::infer::chains::ending::Destination;
use crate::infer::chains::layers;
use crate::infer::chains::limits::{Layer, Limits, large_molecules};
use crate::infer::chains::trace::{trace, with_one_chain};
use crate::infer::{Problem, Result, Scenario};
use crate::model::{ItemId, Link, Signal};
use crate::solve::{self, Frontier, Solution, Stop};

/// One bit of a layer is kept for each set that a chain has to leave.
pub const MOST_ROUTES: usize = 50;
/// A chain without loops is NP-hard to find. After so many splits only the lighter child is
/// followed, and the route is no longer proved to be next in order.
const MOST_SPLITS: usize = 30;

pub struct Routes<'a> {
    pub scenario: &'a Scenario,
    pub signal: &'a Signal<ItemId>,
    pub problem: &'a Problem,
    pub goal: &'a Goal,
    pub stop: &'a Stop,
}

/// The entities of a chain, each with whether it is the start or a reaction leads to it.
type Visits = Vec<(ItemId, bool)>;

impl Routes<'_> {
    /// Up to `count` routes, of which `first` is the first. A list that ends early ends in its
    /// reason, as the solver's lists do.
    pub fn after(&self, first: &Solution, count: usize) -> Result<Vec<solve::Outcome>> {
        let (mut routes, mut limits) =
            (vec![solve::Outcome::Found(first.clone())], Limits::of(self.scenario));
        while let Some(solve::Outcome::Found(last)) = routes.last().filter(|_| routes.len() < count)
        {
            let entities = visits(self.problem, &last.edges).into_iter().filter(|visit| visit.1);
            let mut molecules: Vec<_> = entities
                .flat_map(|(entity, _)| large_molecules(self.scenario.reading(), entity))
                .collect();
            molecules.sort_unstable();
            limits.must_leave.push(molecules);
            routes.push(match self.next(&limits)? {
                solve::Outcome::Found(route) => solve::Outcome::Found(route.certified_by(first)),
                other => other,
            });
        }
        Ok(routes)
    }

    fn next(&self, limits: &Limits) -> Result<solve::Outcome> {
        let (mut open, mut unsolved) = (Frontier::default(), vec![limits.clone()]);
        // The least bound of the subproblems that were given up, or not solved exactly.
        let mut given_up = f64::INFINITY;
        for splits in 0.. {
            if splits >= MOST_SPLITS {
                given_up = open.pop().map_or(given_up, |(bound, _)| given_up.min(bound));
                open = Frontier::default();
            }
            for limits in unsolved.drain(..) {
                match self.solve(&limits)? {
                    (solve::Outcome::Found(found), chain) => {
                        if !found.is_optimal() {
                            given_up = given_up.min(found.lower_bound);
                        }
                        open.push(found.weight, (limits, found, chain));
                    }
                    (solve::Outcome::Unreachable, _) => {}
                    _ => return Ok(solve::Outcome::Unknown),
                }
            }
            let Some((_, (limits, best, chain))) = open.pop() else { break };
            let Some((entity, layer)) = self.revisited(&chain, &limits) else {
                return Ok(solve::Outcome::Found(Solution {
                    lower_bound: best.weight.min(given_up),
                    ..best
                }));
            };
            for is_only in [false, true] {
                let visits = [&limits.visits[..], &[(entity, layer, is_only)]].concat();
                unsolved.push(Limits { visits, ..limits.clone() });
            }
        }
        Ok(if given_up.is_finite() { solve::Outcome::Unknown } else { solve::Outcome::Unreachable })
    }

    /// An entity that the chain comes back to in another layer with no waypoint in between, and
    /// the layer of its first visit.
    fn revisited(&self, chain: &Visits, limits: &Limits) -> Option<(ItemId, Layer)> {
        let waypoints: Vec<_> =
            self.signal.via.iter().map(|named| self.scenario.holders(named)).collect();
        let (mut visits, mut layer) = (Vec::<(ItemId, Layer)>::new(), Layer::default());
        for &(entity, is_made) in chain {
            if is_made {
                layer = layer.after(self.scenario.reading(), entity, &waypoints, limits);
            }
            let is_earlier = |&&(item, then): &&(ItemId, Layer)| {
                item == entity && then.waypoints == layer.waypoints && then != layer
            };
            if let Some(&visit) = visits.iter().find(is_earlier) {
                return Some(visit);
            }
            visits.push((entity, layer));
        }
        None
    }

    /// The optimum under `limits`, as hyperedges of the whole problem, and its chain.
    fn solve(&self, limits: &Limits) -> Result<(solve::Outcome, Visits)> {
        if self.stop.is_due() {
            return Ok((solve::Outcome::Unknown, Vec::new()));
        }
        let (scenario, signal) = (self.scenario, self.signal);
        let outcomes = [Destination::new(scenario, &signal.to)];
        let limited = layers::build(scenario, &signal.from, &signal.via, &outcomes, limits);
        let (mut outcome, mut chain) =
            (scenario.solve_or_settle(&limited, self.goal, self.stop)?, Vec::new());
        if let solve::Outcome::Found(solution) = &mut outcome {
            let edges = with_one_chain(&limited, self.goal, &solution.edges);
            chain = visits(&limited, &edges);
            solution.edges =
                edges.iter().filter_map(|&edge| self.problem.edge(limited.moves[edge])).collect();
        }
        Ok((outcome, chain))
    }
}

fn visits(problem: &Problem, edges: &[EdgeId]) -> Visits {
    let visit = |edge: EdgeId| {
        let what = problem.moves[edge];
        Some((what.entities().last()?, what.link().is_none_or(Link::is_reaction)))
    };
    trace(problem, edges).into_iter().filter_map(visit).collect()
}
