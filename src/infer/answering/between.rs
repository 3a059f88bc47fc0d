//! Every reaction between some sources and targets.

use crate::hypergraph::{EdgeId, Goal, Reach, behind};
use crate::infer::posing::problem::Problem;
use crate::model::Move;

/// The hyperedges that can fire and lead to a target, in firing order. Of the priced sources,
/// only those that `hyperpath` needs are there.
pub fn between(problem: &Problem, goal: &Goal, hyperpath: &[EdgeId]) -> Vec<EdgeId> {
    let graph = &problem.graph;
    let is_allowed =
        |edge: &EdgeId| matches!(problem.moves[*edge], Move::Step(_)) || hyperpath.contains(edge);
    let reach = Reach::through(graph, &problem.sources, graph.edges().filter(is_allowed));
    let is_source = |vertex| problem.network().is_source(vertex);
    let leads_on = behind(graph, &goal.targets(), is_source, |edge| reach.has_fired(edge));
    reach.fired().iter().copied().filter(|&edge| leads_on[edge]).collect()
}
