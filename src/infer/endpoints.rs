//! From a subject to the solver's problem and goal.

use std::sync::Arc;

use super::error::Result;
use super::pathway::curated::Curated;
use super::prizes;
use super::problem::{Moves, Problem};
use super::scenario::Scenario;
use super::signal::ending::Outcome;
use super::signal::frame;
use super::signal::layers::{self, Limits};
use crate::hypergraph::Goal;
use crate::model::{Experiment, ItemId, Move, Subject, ascending};
use crate::solve::Stop;

/// A subject as the solver needs it. It does not depend on knock-outs or modelling options.
pub struct Endpoints {
    pub subject: Subject,
    pub goal: Goal,
    pub curated: Option<Curated>,
    /// By the cycle repair.
    pub added: Vec<ItemId>,
    pub is_repair_cut_short: bool,
}

impl Endpoints {
    /// A pathway's own sources, and those of the cycle repair.
    pub fn own_sources(&self) -> Vec<ItemId> {
        self.curated
            .iter()
            .flat_map(|curated| &curated.sources)
            .chain(&self.added)
            .copied()
            .collect()
    }
}

impl Scenario {
    pub(super) fn endpoints(&self, subject: &Subject, stop: &Stop) -> Result<Endpoints> {
        let mut endpoints = self.unrepaired_endpoints(subject)?;
        if let Some(experiment) =
            subject.experiment().filter(|experiment| experiment.scale.is_none())
        {
            // A knock-out is compared with its baseline at one scale.
            let whole = if self.settings.knockouts.is_empty() { self } else { self.unperturbed() };
            let scale = Some(whole.scale(experiment, stop)?);
            endpoints.subject =
                Subject::Experiment(Arc::new(Experiment { scale, ..experiment.clone() }));
        }
        if let Some(curated) = endpoints.curated.as_ref().filter(|_| !self.settings.only_sources) {
            let (added, is_cheapest) = curated.repair(&self.base, &self.sources, stop)?;
            (endpoints.added, endpoints.is_repair_cut_short) = (added, !is_cheapest);
        }
        Ok(endpoints)
    }

    pub(super) fn unrepaired_endpoints(&self, subject: &Subject) -> Result<Endpoints> {
        let mut curated = None;
        let goal = match subject {
            Subject::Targets { targets, any: true } => Goal::any(targets.clone()),
            Subject::Targets { targets, any: false } => Goal::all(targets.clone()),
            Subject::Forms(groups) => {
                Goal { groups: groups.iter().map(|named| named.forms.clone()).collect() }
            }
            Subject::Signal(_) => Goal::all(vec![frame::goal(&self.base, 0)]),
            Subject::Experiment(experiment) => prizes::layers::goal(&self.base, experiment),
            Subject::Pathway(pathway) => {
                Goal::all(curated.insert(Curated::of(&self.base, *pathway)?).targets.clone())
            }
        };
        Ok(Endpoints {
            subject: subject.clone(),
            goal,
            curated,
            added: Vec::new(),
            is_repair_cut_short: false,
        })
    }

    pub(super) fn problem_for(&self, endpoints: &Endpoints) -> Arc<Problem> {
        if let Some(balance) = self.settings.factory {
            return self.factory_problem(balance, &endpoints.goal);
        } else if let Some(signal) = endpoints.subject.signal() {
            let outcomes = [Outcome::new(self, &signal.to)];
            return Arc::new(layers::build(
                self,
                &signal.from,
                &signal.via,
                &outcomes,
                &Limits::of(self),
            ));
        } else if let Some(experiment) = endpoints.subject.experiment() {
            return Arc::new(prizes::layers::build(self, experiment));
        } else if endpoints.curated.is_none() || self.settings.only_sources {
            return self.problem.clone();
        }
        let own = self.present(&endpoints.own_sources());
        Arc::new(match self.settings.other_source_cost {
            Some(cost) => self.with_priced_sources(own, cost),
            None => self.problem.with_sources([&self.problem.sources[..], &own].concat()),
        })
    }

    /// The release's sources cost something, unless they are `own`, given, or currency.
    fn with_priced_sources(&self, own: Vec<ItemId>, cost: f64) -> Problem {
        let (plain, release) = (&self.problem, &self.base.release);
        let currency = plain.sources.iter().copied().filter(|&source| release.is_currency(source));
        let free = ascending(own.into_iter().chain(self.present(&self.given)).chain(currency));
        let mut moves = Moves::default();
        for edge in plain.graph.edges() {
            moves.copy(plain, edge);
        }
        for &supplied in plain.sources.iter().filter(|source| free.binary_search(source).is_err()) {
            moves.add(Move::Supply { supplied }, cost, [], [supplied]);
        }
        moves.into_problem(release.items.len(), free)
    }
}
