//! From a subject to the solver's request.

use std::time::Duration;

use super::error::Result;
use super::pathway::curated::Curated;
use super::scenario::Scenario;
use crate::hypergraph::Goal;
use crate::model::{ItemId, Order, Status, Subject};
use crate::solve::{Blockers, Cancel, Outcome, Request, Rules, Solution, Stop};

/// A subject as the solver needs it. It does not depend on knock-outs or modelling options.
pub struct Endpoints {
    pub goal: Goal,
    pub curated: Option<Curated>,
    /// By the cycle repair.
    pub added: Vec<ItemId>,
    /// Sources beyond the scenario's, the added ones included.
    pub extra: Vec<ItemId>,
}

impl Scenario {
    pub(super) fn stop(&self, cancel: &Cancel) -> Stop {
        Stop::new(
            self.settings.time_limit.and_then(|limit| Duration::try_from_secs_f64(limit).ok()),
            cancel,
        )
    }

    pub(super) fn endpoints(&self, subject: &Subject, stop: &Stop) -> Result<Endpoints> {
        let pathway = match subject {
            Subject::Pathway(pathway) => *pathway,
            Subject::Targets { targets, any } => {
                let goal = Goal { targets: targets.clone(), any: *any };
                return Ok(Endpoints { goal, curated: None, added: Vec::new(), extra: Vec::new() });
            }
        };
        let curated = Curated::of(&self.base, pathway)?;
        let (mut added, mut extra) = (Vec::new(), Vec::new());
        if !self.settings.only_sources {
            added = curated.repair(&self.base, &self.sources, stop)?;
            extra = [&curated.sources[..], &added].concat();
        }
        Ok(Endpoints {
            goal: Goal::all(curated.targets.clone()),
            curated: Some(curated),
            added,
            extra,
        })
    }

    pub(super) fn rules(&self) -> Rules<'_> {
        let settings = &self.settings;
        let blockers =
            |order| Blockers { of_edge: self.inhibitors(), indirect: order == Order::Second };
        let users = |source| self.graph.outgoing(source).to_vec();
        Rules {
            acyclic: settings.acyclic,
            blockers: settings.avoid_inhibition.map(blockers),
            banned: Vec::new(),
            required: self.base.vertices_named(&settings.must_use).into_iter().map(users).collect(),
        }
    }

    pub(super) fn request<'a>(
        &'a self,
        endpoints: &'a Endpoints,
        rules: &'a Rules,
        stop: &'a Stop,
    ) -> Request<'a> {
        Request {
            goal: &endpoints.goal,
            rules,
            method: self.settings.method,
            without: &self.settings.without,
            stop,
        }
    }

    /// Just the shortest hyperpath.
    pub(super) fn shortest(&self, endpoints: &Endpoints, stop: &Stop) -> Result<Outcome> {
        let rules = self.rules();
        Ok(self.on_network(&endpoints.extra, |network| {
            network.shortest(&self.request(endpoints, &rules, stop))
        })?)
    }
}

pub fn status(answer: &Outcome) -> (Status, Option<&Solution>) {
    match answer {
        Outcome::Found(solution) if solution.is_optimal() => (Status::Optimal, Some(solution)),
        Outcome::Found(solution) => (Status::Feasible, Some(solution)),
        Outcome::Unreachable => (Status::Unreachable, None),
        Outcome::Unknown => (Status::Unknown, None),
    }
}
