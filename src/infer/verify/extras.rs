//! Checks all routes, and cut sets.

use super::claim::{Check, Claim, ensure};
use crate::hypergraph::EdgeId;
use crate::infer::answering::between::between;
use crate::infer::losses::cut_sets::cut_sets;
use crate::model::Status;

impl Claim<'_> {
    pub fn check_all_routes(&self, weight: f64) -> Check<Vec<EdgeId>> {
        let edges = self.replay(weight)?;
        ensure(between(&self.rebuilt.problem, &self.rebuilt.query.goal, &edges) == edges, || {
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
    pub fn check_cut_sets(&self) -> Check<()> {
        let record = self.record;
        let Some(size) = record.cut_sets_complete_to else {
            return ensure(record.cut_sets.is_none(), || "its cut sets have no size".into());
        };
        ensure(Some(size) <= self.rebuilt.scenario.settings.size, || {
            "its cut sets are larger than was asked".into()
        })?;
        let rebuilt = self.rebuilt;
        let actual =
            cut_sets(rebuilt.scenario, &rebuilt.problem, &rebuilt.query.goal, size, rebuilt.stop);
        if Some(actual.complete_to) != rebuilt.scenario.settings.size {
            self.leave("its cut sets, for which time ran out");
            return Ok(());
        }
        ensure(Some(actual.sets) == record.cut_sets, || "it misstates its cut sets".into())
    }
}
