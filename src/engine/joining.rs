//! The release that `fill` is asked of.

use std::sync::Arc;

use super::release::Engine;
use crate::asking::{Result, refuse};
use crate::ingest::{Model, join, joined_fingerprint};
use crate::store::SharedStore;

impl Engine {
    /// This release with the reactions of `reference` on offer. It goes by this one's name. If runs
    /// are to refer to it, it is kept in the store, as a removed release is.
    pub(crate) fn joined_with(&self, reference: &str, is_kept: bool) -> Result<Self> {
        let (own, all) = self
            .store()
            .with(|store| Ok((store.release(Some(reference))?, store.all_releases()?)))?;
        refuse(
            own == *self.stored(),
            &format!(
                "{} is both the draft and the reference. Name the draft with --release",
                own.name
            ),
        )?;
        let fingerprint = joined_fingerprint(&self.stored().fingerprint, &own.fingerprint);
        if let Some(known) =
            all.into_iter().find(|own| own.fingerprint == fingerprint && own.name == self.name())
        {
            return Self::load(self.store(), known, &[]);
        }
        let (release, annotations, document) = self.store().with(|store| {
            Ok((store.load(&own)?, store.annotations(&own, None)?, store.document(self.stored())?))
        })?;
        refuse(
            release.items.iter().any(|item| item.control().is_some()) && !release.is_metabolic(),
            &format!(
                "{} has regulators, which a repair cannot carry over. Take a metabolic model",
                own.name
            ),
        )?;
        let draft = Model { release: self.release(), annotations: self.names().annotations()? };
        let mut dataset = join(draft, Model { release: &release, annotations: &annotations })?;
        dataset.document = document;
        let store =
            if is_kept { self.store().clone() } else { Arc::new(SharedStore::in_memory()?) };
        let stored = store.with(|store| store.save_hidden(self.name(), &dataset))?;
        Self::load(&store, stored, &[])
    }
}
