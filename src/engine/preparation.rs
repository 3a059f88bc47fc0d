//! What is worked out once for all questions on a release, and kept in its store.

use crate::base::Base;
use crate::biology::{Reading, strangers};
use crate::model::{Annotation, CURRENCY_NAMES, Dataset, Genes, Identifiers, ItemId, Release};
use crate::names::{Index, TIERS};
use crate::store::{Prepared, SharedStore, Snapshot, Store, StoreError, Stored};

/// The names of two snapshots.
const RELEASE: &str = "release";
const READING: &str = "reading";

/// For more items than this, reading all annotations is faster.
const MOST_READ_SINGLY: usize = 1000;

/// A metabolic model is seldom asked about signals, and comes with no `reading`.
pub fn prepare<'r, 'a>(
    release: &'r Release,
    reading: Option<&Reading>,
    annotation: impl Fn(ItemId) -> &'a Annotation,
) -> Prepared<'r> {
    let index = |tier| Index::of(release, &annotation, tier);
    let indexes = TIERS.map(|tier| Snapshot::of(tier.part(), &index(tier)));
    let wholes =
        [Snapshot::of(RELEASE, release), reading.and_then(|own| Snapshot::of(READING, own))];
    Prepared {
        findings: reading.map(|own| own.all_findings(release)).unwrap_or_default(),
        snapshots: wholes.into_iter().chain(indexes).flatten().collect(),
    }
}

/// The release is decoded on one core, and its reading on another.
pub fn load(
    store: &SharedStore,
    stored: &Stored,
    identifiers: &Identifiers,
    from_snapshots: bool,
) -> Result<Base, StoreError> {
    std::thread::scope(|scope| {
        let reader = || store.snapshot(stored, READING).ok().flatten();
        let bytes =
            if from_snapshots { store.with(|own| own.snapshot(stored, RELEASE))? } else { None };
        let reading =
            bytes.is_some().then(|| std::thread::Builder::new().spawn_scoped(scope, reader));
        let mut release = match bytes.and_then(Snapshot::content) {
            Some(release) => release,
            None => store.with(|store| from_rows(store, stored, identifiers))?,
        };
        release.name.clone_from(&stored.name);
        let base = Base::new(release);
        Ok(base.with_reading(reading.and_then(|thread| thread.ok()?.join().ok()?)))
    })
}

/// The release as questions need it, without a snapshot.
fn from_rows(
    store: &Store,
    stored: &Stored,
    identifiers: &Identifiers,
) -> Result<Release, StoreError> {
    let mut release = store.load(stored)?;
    release.currency_by_synonym = store.small_molecules_called(stored, CURRENCY_NAMES)?;
    if !release.is_metabolic() {
        release.notes = store.notes(stored)?;
    }
    let unidentified: Vec<_> =
        release.ids().filter(|&id| Genes::needs_annotation(&release.items[id])).collect();
    let wanted = (unidentified.len() <= MOST_READ_SINGLY).then_some(&unidentified[..]);
    let annotations = store.annotations(stored, wanted)?;
    release.genes = Genes::new(&release.items, |id| annotations.of(id), identifiers);
    release.strangers = strangers(&release);
    Ok(release)
}

/// Fills in what [`from_rows`] would.
pub fn complete(dataset: &mut Dataset, identifiers: &Identifiers) {
    dataset.release.currency_by_synonym = dataset.currency_by_synonym();
    if !dataset.release.is_metabolic() {
        dataset.release.notes = dataset.notes();
    }
    let Dataset { release, annotations, .. } = dataset;
    release.genes = Genes::new(&release.items, |id| &annotations[id], identifiers);
    release.strangers = strangers(release);
}
