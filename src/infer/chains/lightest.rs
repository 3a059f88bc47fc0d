//! The layers that the shortest chain can lie in, and no more.

use super::ending::Destination;
use super::frame::goal;
use super::layers::Plan;
use super::limits::Limits;
use crate::infer::posing::problem::Problem;
use crate::infer::posing::scenario::Scenario;
use crate::model::{ItemId, Named};

/// What supports and an ending are first taken to add to the lightest chain of links.
const FIRST_ALLOWANCE: f64 = 4.0;
const GROWTH: f64 = 1.5;
/// After so many budgets that give no answer, there is most likely none.
const MOST_TRIES: usize = 3;

/// A problem with the optimum of the whole, unless the settings ask for more than that.
pub fn build(
    scenario: &Scenario,
    from: &[Named<ItemId>],
    via: &[Named<ItemId>],
    outcome: &[Destination; 1],
) -> Problem {
    let (mut plan, limits) = (Plan::new(scenario, from, via, outcome), Limits::of(scenario));
    let mut budget = plan.least_weight() + FIRST_ALLOWANCE;
    for _ in (0..MOST_TRIES).filter(|_| scenario.settings.wants_only_the_shortest()) {
        let (problem, is_whole) = plan.build(&Limits { budget: Some(budget), ..limits.clone() });
        match problem.network().ceiling(goal(&scenario.base, 0)) {
            _ if is_whole => return problem,
            Some(weight) if weight <= budget => return problem,
            Some(weight) => return plan.build(&Limits { budget: Some(weight), ..limits }).0,
            None => budget *= GROWTH,
        }
    }
    plan.build(&limits).0
}
