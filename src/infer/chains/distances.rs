//! A lower bound on what it costs to get from each entity to an outcome.

use super::frame::Frame;
use crate::biology::{Step, StepId};
use crate::infer::posing::scenario::weight;
use crate::model::ItemId;
use crate::solve::Frontier;

/// Per item, going by the chain's own links alone; infinite where none leads to a `last` step
/// within the budget.
pub fn distances(frame: &Frame, last: impl Iterator<Item = StepId>, budget: f64) -> Vec<f64> {
    let (reading, supports, scenario) = (frame.reading, frame.supports, frame.scenario);
    let cost = |(id, step): (StepId, &Step)| {
        let own = weight(&scenario.base.release, &scenario.settings, step.trimmed(None));
        if frame.is_allowed(id) { own + frame.surcharge(id) } else { f64::INFINITY }
    };
    let costs: Vec<_> = reading.numbered_steps().map(cost).collect();
    let (mut distances, mut open) =
        (vec![f64::INFINITY; scenario.is_absent.len()], Frontier::default());
    let mut reach = |entity: ItemId, distance: f64, open: &mut Frontier<ItemId>| {
        if distance < distances[entity] && distance <= budget && !scenario.is_absent[entity] {
            distances[entity] = distance;
            open.push(distance, entity);
        }
    };
    for step in last {
        reading.steps[step].entrances().for_each(|entity| reach(entity, costs[step], &mut open));
    }
    let mut is_settled = vec![false; scenario.is_absent.len()];
    while let Some((distance, entity)) = open.pop() {
        if std::mem::replace(&mut is_settled[entity], true) {
            continue;
        }
        for influence in reading.influences_on(entity) {
            let further = costs[influence.step] + frame.cost_of_going_on(influence);
            reach(influence.from, distance + further, &mut open);
        }
        for &(substitute, is_member) in &supports.substitutes[entity] {
            reach(substitute, distance + supports.stand_in_cost(is_member), &mut open);
        }
    }
    distances
}
