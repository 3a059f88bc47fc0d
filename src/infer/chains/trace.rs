//! Reads the chain out of a solution.

use crate::hypergraph::{EdgeId, Goal, Reach};
use crate::infer::posing::problem::Problem;
use crate::model::Move;

/// The start and the passes that lead to the goal, in order. `edges` are in firing order.
pub fn trace(problem: &Problem, edges: &[EdgeId]) -> Vec<EdgeId> {
    let is_last =
        |edge: &&EdgeId| problem.moves[**edge].pass().is_some_and(|pass| pass.outcome.is_some());
    let before = |&edge: &EdgeId| {
        problem.moves[edge].pass()?;
        let twin = problem.graph.tail(edge)[0];
        edges.iter().copied().find(|&earlier| problem.graph.head(earlier).contains(&twin))
    };
    let mut chain: Vec<_> = std::iter::successors(edges.iter().find(is_last).copied(), before)
        .take(edges.len())
        .collect();
    chain.reverse();
    chain
}

/// The same solution with no pass but those of its chain, in firing order. Where a supporting step
/// could carry the signal at no extra cost, the solver is free to let it.
pub fn with_one_chain(problem: &Problem, goal: &Goal, edges: &[EdgeId]) -> Vec<EdgeId> {
    let chain = trace(problem, edges);
    let mut kept = Vec::new();
    for &edge in edges {
        let plain = match problem.moves[edge] {
            _ if chain.contains(&edge) => Some(edge),
            Move::Pass(pass) => problem.edge(Move::Step(pass.link)).or(Some(edge)),
            _ => Some(edge),
        };
        kept.extend(plain.filter(|edge| !kept.contains(edge)));
    }
    if kept == edges {
        return kept;
    }
    let is_met = |reach: &Reach| goal.is_met(|target| reach.has(target));
    let whole = Reach::through(&problem.graph, &problem.sources, kept.iter().copied());
    if !is_met(&whole) || problem.weight_of(&kept) > problem.weight_of(edges) {
        return edges.to_vec();
    }
    let kept = Reach::through(&problem.graph, &problem.sources, []).minimal(&kept, &is_met);
    Reach::through(&problem.graph, &problem.sources, kept).fired().to_vec()
}
