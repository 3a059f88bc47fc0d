//! The solver's entrance, and the work that questions with the same sources share.

use std::sync::{Arc, OnceLock};

use super::bounds::distances;
use super::branch_and_cut;
use super::error::SolverError;
use super::precision::Precision;
use super::proof;
use super::pruning;
use super::request::Request;
use super::solution::Solution;
use super::solution::{Outcome, Proof};
use super::stop::Stop;
use super::subgraph::instance::Instance;
use super::subgraph::landmarks::first_achievers;

use super::enumeration::ranking::Ranking;
use super::method::Method;

use super::enumeration::slack::{self, Through};
use crate::hypergraph::{Builder, EdgeId, Goal, Hypergraph, Reach, VertexId};

/// A weighted hypergraph with its sources.
pub struct Network {
    graph: Arc<Hypergraph>,
    weights: Arc<[f64]>,
    is_source: Vec<bool>,
    /// Without sources and without hyperedges that cannot fire. Ids are unchanged.
    plain: Hypergraph,
    /// `plain` with first achievers only, which the paper's methods do not use.
    reduced: OnceLock<Hypergraph>,
}

impl Network {
    pub fn new(graph: Arc<Hypergraph>, weights: Arc<[f64]>, sources: &[VertexId]) -> Self {
        let mut is_source = vec![false; graph.vertex_count()];
        for &source in sources.iter() {
            is_source[source] = true;
        }
        let reach = Reach::through(&graph, sources, graph.edges());
        let mut builder = Builder::default();
        for edge in graph.edges() {
            let is_kept = |&vertex: &VertexId| reach.has_fired(edge) && !is_source[vertex];
            let (tail, head) = (graph.tail(edge), graph.head(edge));
            builder.add(
                tail.iter().copied().filter(is_kept),
                head.iter().copied().filter(|vertex| is_kept(vertex) && !tail.contains(vertex)),
            );
        }
        let plain = builder.build(graph.vertex_count());
        Self { graph, weights, is_source, plain, reduced: OnceLock::new() }
    }

    #[cfg(test)]
    pub fn graph(&self) -> &Hypergraph {
        &self.graph
    }

    pub fn is_source(&self, vertex: VertexId) -> bool {
        self.is_source[vertex]
    }

    pub fn reaches(&self, vertex: VertexId) -> bool {
        self.is_source[vertex] || !self.plain.incoming(vertex).is_empty()
    }

    /// For each vertex, a weight that no hyperpath to it falls below. A source's means nothing.
    pub fn floors(&self) -> Vec<f64> {
        distances::farthest(&self.plain, &self.weights).to
    }

    /// `edges` in firing order, if they are a minimal hyperpath.
    pub fn replay(&self, goal: &Goal, edges: &[EdgeId]) -> Option<Vec<EdgeId>> {
        goal.replay(&self.graph, &self.is_source, edges)
    }

    /// Roughly how much of each hyperedge the shortest hyperpath holds under other `weights`.
    pub fn estimate(
        &self,
        goal: &Goal,
        weights: &[f64],
        stop: &Stop,
    ) -> Result<Vec<(EdgeId, f64)>, SolverError> {
        let Some(mut instance) = self.instance_in(&self.plain, goal) else { return Ok(Vec::new()) };
        instance.weights =
            instance.origin.iter().map(|edge| edge.map_or(0.0, |edge| weights[edge])).collect();
        let shares = branch_and_cut::estimate(&instance, stop)?.into_iter();
        Ok(shares.filter_map(|(edge, share)| Some((instance.origin[edge]?, share))).collect())
    }

    pub fn shortest(&self, request: &Request) -> Result<Outcome, SolverError> {
        let mut answers = self.lightest(request, 1)?;
        Ok(answers.swap_remove(0))
    }

    /// Up to `count` distinct hyperpaths in order of weight. A list that ends early ends in
    /// the reason: [`Outcome::Unreachable`], [`Outcome::Unknown`] or a hyperpath without proof.
    pub fn lightest(&self, request: &Request, count: usize) -> Result<Vec<Outcome>, SolverError> {
        let Some(instance) = self.instance(request) else {
            return Ok(vec![Outcome::Unreachable]);
        };
        // Cuts found without the rules hold in the whole network, so they are the certificate.
        let free = if request.prunes() {
            pruning::solve(&instance, request)?
        } else {
            request.method.solve(&instance, request.without, f64::INFINITY, request.stop)?
        };
        if count == 1 && request.rules.are_none() {
            return Ok(vec![self.replayed(&instance, request, free)?]);
        }
        let mut ranking = Ranking::new(&instance, &self.graph, request, Vec::new(), f64::INFINITY);
        ranking.start_from(&free);
        let mut answers = Vec::new();
        while answers.len() < count.max(1) {
            let answer = match ranking.next()? {
                Outcome::Found(found) => {
                    self.replayed(&instance, request, found.certified_by(&free))?
                }
                other => other,
            };
            let goes_on = matches!(&answer, Outcome::Found(found) if found.is_optimal());
            answers.push(answer);
            if !goes_on {
                break;
            }
        }
        Ok(answers)
    }

    /// Every hyperedge on a hyperpath at most `slack` heavier than `optimum`.
    pub fn within_slack(
        &self,
        request: &Request,
        optimum: &Solution,
        slack: f64,
    ) -> Result<Vec<(EdgeId, Through)>, SolverError> {
        self.instance(request).map_or(Ok(Vec::new()), |instance| {
            slack::survey(&instance, &self.graph, request, optimum, slack)
        })
    }

    /// A proof that each hyperpath that obeys the rules is `listed`, or weighs at least `least`.
    pub fn prove(
        &self,
        request: &Request,
        listed: &[Vec<EdgeId>],
        least: f64,
    ) -> Result<Proof, SolverError> {
        // Whoever checks it has no first achievers.
        match self.instance_in(&self.plain, request.goal) {
            Some(instance) => proof::search(&instance, &self.graph, request, listed, least),
            None => Ok(Proof::Cases(vec![Default::default()])),
        }
    }

    fn instance(&self, request: &Request) -> Option<Instance> {
        if !request.goal.is_met(|target| self.reaches(target)) {
            return None;
        }
        let graph = match request.method {
            // Whoever checks a pruning has to repeat it, and has no first achievers.
            Method::Auto if !request.prunes() => {
                self.reduced.get_or_init(|| first_achievers(&self.plain))
            }
            _ => &self.plain,
        };
        self.instance_in(graph, request.goal)
    }

    /// The doubly-reachable subgraph for a goal, if it can be met.
    fn instance_in(&self, graph: &Hypergraph, goal: &Goal) -> Option<Instance> {
        if !goal.is_met(|target| self.reaches(target)) {
            return None;
        }
        let mut groups = goal.groups.clone();
        groups.retain(|group| !group.iter().any(|&target| self.is_source[target]));
        for group in &mut groups {
            group.retain(|&target| self.reaches(target));
            group.sort_unstable();
            group.dedup();
        }
        groups.sort_unstable();
        groups.dedup();
        Some(Instance::behind(graph, &self.weights, &groups, |_| true))
    }

    /// Nothing is reported before it has been replayed on the unreduced hypergraph.
    fn replayed(
        &self,
        instance: &Instance,
        request: &Request,
        mut solution: Solution,
    ) -> Result<Outcome, SolverError> {
        settle(instance, &mut solution);
        let mut edges = instance.lift(&solution.edges);
        edges.sort_unstable();
        solution.edges = self
            .replay(request.goal, &edges)
            .ok_or_else(|| SolverError("its answer is not a minimal hyperpath".into()))?;
        let rounds = solution.pruning.iter_mut().flat_map(|pruning| &mut pruning.rounds).flatten();
        for cut in solution.cuts.iter_mut().chain(rounds) {
            cut.edges = instance.lift(&cut.edges);
        }
        Ok(Outcome::Found(solution))
    }
}

/// Takes a certificate within the margin for whole, and withdraws a proof that the margin spoils.
fn settle(instance: &Instance, solution: &mut Solution) {
    let (precision, weight) = (Precision::of(&instance.weights), solution.weight);
    let path: Vec<_> = solution.edges.iter().map(|&edge| instance.weights[edge]).collect();
    if !precision.can_prove(&path, solution.certified) {
        solution.lower_bound = solution.lower_bound.min(weight - 2.0 * precision.margin(weight));
        solution.certified = solution.certified.min(solution.lower_bound);
    } else if !precision.is_below(solution.certified, weight) {
        solution.certified = weight;
    }
}
