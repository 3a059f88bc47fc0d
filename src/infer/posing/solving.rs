//! From the settings to the solver's request.

use std::time::Duration;

use super::problem::Problem;
use super::scenario::Scenario;
use crate::hypergraph::Goal;
use crate::infer::Result;
use crate::model::{Order, Status};
use crate::solve::{Approach, Blockers, Cancel, Outcome, Request, Rules, Solution, Stop};

impl Scenario {
    pub fn stop(&self, cancel: &Cancel) -> Stop {
        Stop::new(
            self.settings.time_limit.and_then(|limit| Duration::try_from_secs_f64(limit).ok()),
            cancel,
        )
    }

    pub fn rules<'p>(&self, problem: &'p Problem) -> Rules<'p> {
        let settings = &self.settings;
        let blockers = |order| Blockers {
            of_edge: problem.inhibitors(&self.base.release, settings),
            indirect: order == Order::Second,
        };
        let users = |source| problem.graph.outgoing(source).to_vec();
        Rules {
            acyclic: settings.acyclic,
            blockers: settings.avoid_inhibition.map(blockers),
            banned: Vec::new(),
            required: self.base.vertices_named(&settings.must_use).into_iter().map(users).collect(),
        }
    }

    pub fn request<'a>(&'a self, goal: &'a Goal, rules: &'a Rules, stop: &'a Stop) -> Request<'a> {
        Request {
            goal,
            rules,
            method: self.settings.method,
            without: &self.settings.without,
            stop,
            // With many goals the first bounds lie too far apart to prune by.
            approach: if self.settings.costs.is_some() && goal.groups.len() == 1 {
                Approach::Prune
            } else {
                Approach::Direct
            },
        }
    }

    /// Just the shortest hyperpath.
    pub fn solve(&self, problem: &Problem, goal: &Goal, stop: &Stop) -> Result<Outcome> {
        Ok(self.solve_apart(problem, goal, &[], stop)?.0)
    }

    /// For one signal among many: the shortest hyperpath if it is quickly proved, else a light one.
    pub fn solve_or_settle(&self, problem: &Problem, goal: &Goal, stop: &Stop) -> Result<Outcome> {
        let rules = self.rules(problem);
        let approach = if rules.are_none() { Approach::PruneOrSettle } else { Approach::Prune };
        problem.network().shortest(&Request { approach, ..self.request(goal, &rules, stop) })
    }
}

pub fn status(outcome: &Outcome) -> (Status, Option<&Solution>) {
    match outcome {
        Outcome::Found(solution) if solution.is_optimal() => (Status::Optimal, Some(solution)),
        Outcome::Found(solution) => (Status::Feasible, Some(solution)),
        Outcome::Unreachable => (Status::Unreachable, None),
        Outcome::Unknown => (Status::Unknown, None),
    }
}
