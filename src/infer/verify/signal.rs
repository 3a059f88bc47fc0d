//! Checks chains, all routes, and cut sets.

use super::claim::{Check, Claim, ensure};
use crate::hypergraph::EdgeId;
use crate::infer::cut_sets::cut_sets;
use crate::infer::pathway::between::between;
use crate::model::{Fate, Status, StepRecord};

impl Claim<'_> {
    /// Reads the chain as a user would, without the marked twins that the solver had.
    pub(super) fn check_chain(&self) -> Check<()> {
        let (record, base) = (self.record, &self.posed.scenario.base);
        let (Some(signal), Some(chain)) = (
            self.posed.endpoints.subject.signal(),
            record.chain.as_ref().filter(|_| record.status.has_path()),
        ) else {
            return Ok(());
        };
        self.check_order()?;
        for (number, pair) in (1..).zip(chain.windows(2)) {
            let step = record.steps.iter().find(|step| step.chain_step == Some(number));
            ensure(step.is_some_and(|step| carries(step, pair)), || {
                format!("its chain breaks at link {number}")
            })?;
        }
        let mut rest = &base.vertices_named(chain)[..];
        let holds = |names: &[_], entity: Option<&_>| {
            entity.is_some_and(|entity| {
                names.iter().any(|named| base.holders(named).contains(entity))
            })
        };
        ensure(
            rest.len() > 1 && holds(&signal.from, rest.first()) && holds(&signal.to, rest.last()),
            || "its chain does not lead from the stimulus to the outcome".into(),
        )?;
        for waypoint in &signal.via {
            let holders = base.holders(waypoint);
            rest = &rest[rest
                .iter()
                .position(|entity| holders.contains(entity))
                .ok_or(format!("its chain misses {waypoint}"))?..];
        }
        Ok(())
    }

    /// Reads the chain of each prize in the same way.
    pub(super) fn check_prizes(&self) -> Check<()> {
        let (record, base) = (self.record, &self.posed.scenario.base);
        let Some(experiment) = self.posed.endpoints.subject.experiment() else { return Ok(()) };
        self.check_order()?;
        let stimuli: Vec<_> =
            experiment.from.iter().flat_map(|named| base.holders(named)).collect();
        let is_link = |pair: &[String]| record.steps.iter().any(|step| carries(step, pair));
        for (prize, claimed) in experiment.prizes.iter().zip(record.prizes.iter().flatten()) {
            let holds = match base.vertices_named(&claimed.chain)[..] {
                [first, .., last] => {
                    stimuli.contains(&first)
                        && base.holders(&prize.named).contains(&last)
                        && claimed.chain.windows(2).all(is_link)
                }
                _ => claimed.fate != Fate::Explained,
            };
            ensure(holds, || format!("no chain leads from a stimulus to {}", prize.named))?;
        }
        Ok(())
    }

    fn check_order(&self) -> Check<()> {
        let record = self.record;
        let mut present: Vec<&String> = record.sources.iter().collect();
        for (number, step) in (1..).zip(&record.steps) {
            let mut needs = step.inputs.iter().chain(&step.activators);
            ensure(needs.all(|id| present.contains(&id)), || {
                format!("step {number} needs something that is not there yet")
            })?;
            present.extend(&step.outputs);
        }
        Ok(())
    }

    pub(super) fn check_all_routes(&self, weight: f64) -> Check<Vec<EdgeId>> {
        let edges = self.replay(weight)?;
        ensure(between(&self.posed.problem, &self.posed.endpoints.goal, &edges) == edges, || {
            "its steps are not those between its sources and its targets".into()
        })?;
        ensure(
            self.record.status == Status::Feasible && self.record.lower_bound == Some(0.0),
            || "it claims to be shortest".into(),
        )?;
        self.check_reading(&edges)?;
        Ok(edges)
    }

    /// Finding them needs nothing but reachability, so they are found again.
    pub(super) fn check_cut_sets(&self) -> Check<()> {
        let record = self.record;
        let Some(size) = record.cut_sets_complete_to else {
            return ensure(record.cut_sets.is_none(), || "its cut sets have no size".into());
        };
        ensure(Some(size) <= self.posed.scenario.settings.size, || {
            "its cut sets are larger than was asked".into()
        })?;
        let posed = self.posed;
        let actual =
            cut_sets(posed.scenario, &posed.problem, &posed.endpoints.goal, size, posed.stop);
        if Some(actual.complete_to) != posed.scenario.settings.size {
            self.leave("its cut sets, for which time ran out");
            return Ok(());
        }
        ensure(Some(actual.sets) == record.cut_sets, || "it misstates its cut sets".into())
    }
}

fn carries(step: &StepRecord, link: &[String]) -> bool {
    (step.inputs.contains(&link[0]) || step.activators.contains(&link[0]))
        && step.outputs.contains(&link[1])
}
