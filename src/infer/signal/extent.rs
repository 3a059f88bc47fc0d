//! How far a signal gets when it does not get to its outcome.

use super::ending::Outcome;
use super::frame::goal;
use super::layers::{self, Limits};
use crate::hypergraph::behind;
use crate::infer::scenario::Scenario;
use crate::model::{Extent, ItemId, Move, Signal, ascending};

const MOST_LISTED: usize = 8;

pub fn extent(scenario: &Scenario, signal: &Signal<ItemId>, outcome: Outcome) -> Extent {
    let everywhere = Limits { budget: None, ..Limits::of(scenario) };
    let problem = layers::build(scenario, &signal.from, &signal.via, &[outcome], &everywhere);
    let (graph, reach) = (&problem.graph, problem.reach());
    let passes: Vec<_> =
        reach.fired().iter().filter_map(|&edge| problem.moves[edge].pass()).collect();
    let passed_on = ascending(passes.iter().map(|pass| pass.from));
    let mut extent = Extent {
        count: ascending(passes.iter().map(|pass| pass.to)).len(),
        waypoints: passes.iter().map(|pass| pass.waypoints.into()).max().unwrap_or(0),
        ..Extent::default()
    };
    for pass in passes.iter().rev().filter(|pass| pass.link.is_reaction()) {
        if passed_on.binary_search(&pass.to).is_err() && !extent.farthest.contains(&pass.to) {
            extent.farthest.push(pass.to);
        }
    }
    let is_pass = |edge| matches!(problem.moves[edge], Move::Pass(_));
    let leads_on = behind(graph, &[goal(&scenario.base, 0)], |vertex| reach.has(vertex), is_pass);
    for edge in graph.edges().filter(|&edge| leads_on[edge] && reach.has(graph.tail(edge)[0])) {
        let missing = graph.tail(edge).iter().copied().find(|&input| !reach.has(input));
        // An abridged step lacks no entity, but the kinase that it leaves out.
        let cascade = || {
            scenario
                .reading()
                .abridgements
                .get(&scenario.step_of(problem.moves[edge].link()?)?)?
                .through
                .first()
                .copied()
        };
        let missing = missing.and_then(|input| {
            if input.index() < scenario.is_absent.len() { Some(input) } else { cascade() }
        });
        let stall = problem.moves[edge].link().zip(missing);
        extent.stalled.extend(stall.filter(|stall| !extent.stalled.contains(stall)));
    }
    extent.farthest.truncate(MOST_LISTED);
    extent.stalled.truncate(MOST_LISTED);
    extent
}
