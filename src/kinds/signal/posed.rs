//! One chain through the layers of the release, and further routes beside it.

pub mod routes;

use std::sync::Arc;

use self::routes::Routes;
use crate::base::Base;
use crate::hypergraph::Goal;
use crate::infer::chains::ending::Destination;
use crate::infer::chains::trace::with_one_chain;
use crate::infer::chains::{frame, lightest};
use crate::infer::{Pose, Problem, Result, Scenario, Search};
use crate::model::{ItemId, Signal};
use crate::solve::Outcome;

pub struct Posed(pub Arc<Signal<ItemId>>);

impl Pose for Posed {
    fn goal(&self, base: &Base) -> Goal {
        Goal::all(vec![frame::goal(base, 0)])
    }

    fn problem(&self, scenario: &Scenario, _: &Goal) -> Arc<Problem> {
        let Signal { from, via, to }: &Signal<ItemId> = &self.0;
        let ends = [Destination::new(scenario, to)];
        Arc::new(lightest::build(scenario, from, via, &ends))
    }

    fn shortest(&self, search: Search) -> Result<Outcome> {
        let Search { scenario, problem, goal, stop } = search;
        let mut outcome = scenario.solve(problem, goal, stop)?;
        if let Outcome::Found(solution) = &mut outcome {
            let is_optimal = solution.is_optimal();
            solution.edges = with_one_chain(problem, goal, &solution.edges);
            solution.weight = problem.weight_of(&solution.edges);
            solution.lower_bound = if is_optimal {
                solution.weight
            } else {
                solution.lower_bound.min(solution.weight)
            };
        }
        Ok(outcome)
    }

    fn list(&self, search: Search) -> Result<Vec<Outcome>> {
        let Search { scenario, problem, goal, stop } = search;
        match (self.shortest(search)?, scenario.settings.routes) {
            (Outcome::Found(first), Some(count)) if first.is_optimal() => {
                Routes { scenario, signal: &self.0, problem, goal, stop }.after(&first, count)
            }
            (only, _) => Ok(vec![only]),
        }
    }
}
