//! What is found of an unreachable target.

use std::sync::Arc;
use std::time::Duration;

use crate::infer::error::Result;
use crate::infer::scenario::Scenario;
use crate::model::{ItemId, Link, Run, Settings, Status, Subject};
use crate::solve::Stop;

/// With conditions and no weights to guide it, the search for sources may never end.
pub const PATIENCE: Duration = Duration::from_secs(10);

pub struct Diagnosis {
    pub is_reachable: bool,
    pub blockers: Vec<Blocker>,
    /// None if nothing short of the target itself would do.
    pub extra_sources: Option<Vec<ItemId>>,
    /// Whether no cheaper ones would do.
    pub is_fewest: bool,
    /// As where every reaction is reversible.
    pub has_no_sources: bool,
    /// From a target through each extra source to its root cause; each waits for the next.
    pub trails: Vec<Vec<ItemId>>,
    /// The answer with the extra sources.
    pub run: Run,
}

#[derive(Debug, PartialEq)]
pub enum Blocker {
    /// Each entity is made by its link, which waits for the next entity; the last for the first.
    Cycle(Vec<(ItemId, Link)>),
    /// Not a source, and made by nothing but these links, which the options removed.
    Missing(ItemId, Vec<Link>),
    KnockedOut(ItemId),
    /// No flux adds to the sum of these, weighted by their prices.
    Unmade(Vec<ItemId>),
    /// Making the target would pile these up.
    Undisposed(Vec<ItemId>),
}

impl Scenario {
    /// The answer with `extra` sources; none if there is still no way.
    pub(super) fn answer_with(
        &self,
        extra: &[ItemId],
        subject: &Subject,
        stop: &Stop,
    ) -> Result<Option<Run>> {
        let sources = [self.settings.sources.clone(), self.base.release.uris(extra)].concat();
        let started = Self::new(
            &self.base,
            Arc::new(Settings { sources, ..Settings::clone(&self.settings) }),
        );
        let mut run = started.answer_until(subject, stop)?.swap_remove(0);
        run.added_sources.extend(extra);
        Ok((run.status != Status::Unreachable || extra.is_empty()).then_some(run))
    }
}
