//! Checks chains, all routes, and cut sets.

use super::chain::{carries, check_links, check_order, check_signs};
use super::claim::{Check, Claim, ensure};
use crate::hypergraph::EdgeId;
use crate::infer::cut_sets::cut_sets;
use crate::infer::pathway::between::between;
use crate::model::{Fate, Status};

const OPPOSITE: &str = "whether a chain of the opposite effect is close";

impl Claim<'_> {
    /// Reads the chain as a user would, without the marked twins that the solver had.
    pub(super) fn check_chain(&self) -> Check<()> {
        let (record, scenario, base) =
            (self.record, self.posed.scenario, &self.posed.scenario.base);
        let (Some(signal), Some(chain)) = (
            self.posed.endpoints.subject.signal(),
            record.chain.as_ref().filter(|_| record.status.has_path()),
        ) else {
            return Ok(());
        };
        check_order(record)?;
        check_links(record, chain)?;
        check_signs(record, chain)?;
        let mut rest = &base.vertices_named(chain)[..];
        let holds = |names: &[_], entity: Option<&_>| {
            entity.is_some_and(|entity| {
                names.iter().any(|named| scenario.holders(named).contains(entity))
            })
        };
        ensure(
            rest.len() > 1 && holds(&signal.from, rest.first()) && holds(&signal.to, rest.last()),
            || "its chain does not lead from the stimulus to the outcome".into(),
        )?;
        for waypoint in &signal.via {
            let holders = scenario.holders(waypoint);
            rest = &rest[rest
                .iter()
                .position(|entity| holders.contains(entity))
                .ok_or(format!("its chain misses {waypoint}"))?..];
        }
        Ok(())
    }

    /// A chain of the opposite effect is looked for again.
    pub(super) fn check_opposite(&self) -> Check<()> {
        let (record, posed) = (self.record, self.posed);
        let is_first = record.alternative.as_ref().is_none_or(|place| place.rank == 1);
        let asked = posed.endpoints.subject.signal().zip(record.effect).zip(record.weight);
        let found = match asked.filter(|_| is_first && record.status == Status::Optimal) {
            Some(_) if !self.can_search_for(OPPOSITE) => return Ok(()),
            Some(((signal, effect), weight)) => posed
                .scenario
                .opposite_weight(signal, effect, weight, posed.stop)
                .map_err(|error| error.to_string())?,
            None => (None, true),
        };
        let is_settled = found.1 && posed.scenario.settings.time_limit.is_none();
        if found.0 != record.opposite_weight {
            ensure(!is_settled, || "it misstates the chain of the opposite effect".into())?;
            self.leave(OPPOSITE);
        }
        Ok(())
    }

    /// Reads the chain of each prize in the same way.
    pub(super) fn check_prizes(&self) -> Check<()> {
        let (record, base) = (self.record, &self.posed.scenario.base);
        let Some(experiment) = self.posed.endpoints.subject.experiment() else { return Ok(()) };
        check_order(record)?;
        let stimuli: Vec<_> =
            experiment.from.iter().flat_map(|named| self.posed.scenario.holders(named)).collect();
        let is_link = |pair: &[String]| record.steps.iter().any(|step| carries(step, pair));
        for (prize, claimed) in experiment.prizes.iter().zip(record.prizes.iter().flatten()) {
            let holds = match base.vertices_named(&claimed.chain)[..] {
                [first, .., last] => {
                    stimuli.contains(&first)
                        && self.posed.scenario.holders(&prize.named).contains(&last)
                        && claimed.chain.windows(2).all(is_link)
                }
                _ => claimed.fate != Fate::Explained,
            };
            ensure(holds, || format!("no chain leads from a stimulus to {}", prize.named))?;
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
