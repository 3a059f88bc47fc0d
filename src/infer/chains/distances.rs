//! A lower bound on what it costs to get from each entity to an outcome, going by the chain's own
//! links alone. It is worked out backwards, and only as far as it is asked for.

use super::frame::Frame;
use crate::biology::StepId;
use crate::infer::posing::scenario::weight;
use crate::model::ItemId;
use crate::solve::Frontier;

pub struct Distances {
    /// For each item. Those that are not settled lie at least as far as the nearest open one.
    known: Vec<f64>,
    open: Frontier<ItemId>,
    /// For each step, once it has been met.
    costs: Vec<Option<f64>>,
}

impl Distances {
    /// To any of the `last` steps.
    pub fn new(frame: &Frame, last: impl Iterator<Item = StepId>) -> Self {
        let mut distances = Self {
            known: vec![f64::INFINITY; frame.scenario.is_absent.len()],
            open: Frontier::default(),
            costs: vec![None; frame.reading.steps.len()],
        };
        for step in last {
            let cost = distances.cost(frame, step);
            frame.reading.steps[step].entrances().for_each(|own| distances.offer(frame, own, cost));
        }
        distances
    }

    /// Exact up to `most`; infinite only if nothing leads on from there.
    pub fn of(&mut self, frame: &Frame, entity: ItemId, most: f64) -> f64 {
        while let Some(nearest) = self.open.lowest().filter(|&own| own < self.known[entity]) {
            if nearest > most {
                return nearest;
            }
            self.settle_nearest(frame);
        }
        self.known[entity]
    }

    /// The least of those from `entities`.
    pub fn nearest(&mut self, frame: &Frame, entities: &[ItemId]) -> f64 {
        loop {
            let least = entities.iter().map(|&own| self.known[own]).fold(f64::INFINITY, f64::min);
            if self.open.lowest().is_none_or(|nearest| nearest >= least) {
                return least;
            }
            self.settle_nearest(frame);
        }
    }

    fn settle_nearest(&mut self, frame: &Frame) {
        let Some((distance, entity)) = self.open.pop().filter(|own| own.0 == self.known[own.1])
        else {
            return;
        };
        for influence in frame.reading.influences_on(entity) {
            let further = self.cost(frame, influence.step) + frame.cost_of_going_on(influence);
            self.offer(frame, influence.from, distance + further);
        }
        for &(substitute, is_member) in &frame.reading.substitutes[entity] {
            self.offer(frame, substitute, distance + frame.supports.stand_in_cost(is_member));
        }
    }

    fn offer(&mut self, frame: &Frame, entity: ItemId, distance: f64) {
        if distance < self.known[entity] && !frame.scenario.is_absent[entity] {
            self.known[entity] = distance;
            self.open.push(distance, entity);
        }
    }

    fn cost(&mut self, frame: &Frame, id: StepId) -> f64 {
        *self.costs[id].get_or_insert_with(|| {
            let (scenario, link) = (frame.scenario, frame.reading.steps[id].trimmed(None));
            let own = weight(&scenario.base.release, &scenario.settings, link);
            if frame.is_allowed(id) { own + frame.surcharge(id) } else { f64::INFINITY }
        })
    }
}
