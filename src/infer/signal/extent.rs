//! How far a signal gets when it does not get to its outcome.

use crate::hypergraph::{Goal, behind};
use crate::infer::problem::Problem;
use crate::model::{Extent, Move, ascending};

const MOST_LISTED: usize = 8;

pub fn extent(problem: &Problem, goal: &Goal) -> Extent {
    let (graph, reach) = (&problem.graph, problem.reach());
    let passes: Vec<_> =
        reach.fired().iter().filter_map(|&edge| problem.moves[edge].pass()).collect();
    let passed_on = ascending(passes.iter().map(|pass| pass.from));
    let mut extent = Extent {
        count: ascending(passes.iter().map(|pass| pass.to)).len(),
        waypoints: passes.iter().map(|pass| pass.waypoints.into()).max().unwrap_or(0),
        ..Extent::default()
    };
    for pass in passes.iter().rev().filter(|pass| pass.link.edge().is_some()) {
        if passed_on.binary_search(&pass.to).is_err() && !extent.farthest.contains(&pass.to) {
            extent.farthest.push(pass.to);
        }
    }
    let is_pass = |edge| matches!(problem.moves[edge], Move::Pass(_));
    let leads_on = behind(graph, &goal.targets(), |vertex| reach.has(vertex), is_pass);
    for edge in graph.edges().filter(|&edge| leads_on[edge] && reach.has(graph.tail(edge)[0])) {
        let missing = graph.tail(edge).iter().copied().find(|&input| !reach.has(input));
        let stall = problem.moves[edge].link().zip(missing);
        extent.stalled.extend(stall.filter(|stall| !extent.stalled.contains(stall)));
    }
    extent.farthest.truncate(MOST_LISTED);
    extent.stalled.truncate(MOST_LISTED);
    extent
}
