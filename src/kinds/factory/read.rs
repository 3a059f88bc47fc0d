//! The fluxes of a factory, and the order in which a person reads it, as it has no firing order.

use std::cmp::Reverse;

use super::posed::Posed;
use crate::hypergraph::EdgeId;
use crate::infer::{Problem, Read, Scenario};
use crate::model::{Factory, ItemId, Release, Run};

impl Read for Posed {
    fn ordered(&self, release: &Release, problem: &Problem, edges: &[EdgeId]) -> Vec<EdgeId> {
        in_reading_order(release, problem, edges)
    }

    fn read(&self, _: &Scenario, problem: &Problem, edges: &[EdgeId], run: &mut Run) {
        if run.status.has_path() {
            let flux = problem.network().ledger(&self.goal).and_then(|ledger| ledger.flux(edges));
            run.details.factory = flux.map(|(fluxes, net)| Factory { fluxes, net });
        }
    }
}

/// A step comes after those that feed it, unless it feeds them too; then, when it lacks least.
/// Currency does not count, or everything would feed everything.
fn in_reading_order(release: &Release, problem: &Problem, edges: &[EdgeId]) -> Vec<EdgeId> {
    let graph = &problem.graph;
    let needs =
        |step: usize| graph.tail(edges[step]).iter().filter(|&&item| !release.is_currency(item));
    let feeders_of = |step: usize| {
        let feeds =
            |&other: &usize| needs(step).any(|item| graph.head(edges[other]).contains(item));
        (0..edges.len()).filter(feeds).collect()
    };
    let mut feeders: Vec<Vec<usize>> = (0..edges.len()).map(feeders_of).collect();
    let (mut left, mut order): (Vec<_>, _) = ((0..edges.len()).collect(), Vec::new());
    let mut made: Vec<ItemId> = problem.sources.clone();
    while !left.is_empty() {
        let above: Vec<_> = (0..edges.len()).map(|step| upstream(&feeders, step)).collect();
        let priority = |&step: &usize| {
            let newest =
                needs(step).filter_map(|item| made.iter().rposition(|own| own == item)).max();
            let waits = left.iter().any(|&other| above[step][other] && !above[other][step]);
            let lacking = needs(step).filter(|item| !made.contains(item)).count();
            (newest.is_none(), waits, lacking, Reverse(newest), edges[step])
        };
        let Some(next) = left.iter().copied().min_by_key(priority) else { break };
        made.extend(graph.head(edges[next]));
        order.push(edges[next]);
        left.retain(|&step| step != next);
        feeders[next].clear();
        feeders.iter_mut().for_each(|list| list.retain(|&step| step != next));
    }
    order
}

fn upstream(feeders: &[Vec<usize>], step: usize) -> Vec<bool> {
    let (mut is_above, mut open) = (vec![false; feeders.len()], feeders[step].clone());
    while let Some(feeder) = open.pop() {
        if !std::mem::replace(&mut is_above[feeder], true) {
            open.extend(&feeders[feeder]);
        }
    }
    is_above
}
