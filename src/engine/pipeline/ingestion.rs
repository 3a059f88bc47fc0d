//! Reads inputs into the store as one release.

use serde::Serialize;

use super::Pipeline;
use crate::asking::{Call, Event, Result, usage};
use crate::biology::Reading;
use crate::engine::preparation::{complete, prepare};
use crate::engine::tasks::ingest::Ingest;
use crate::ingest::{self, Options, built_in_genes, read_id_maps};
use crate::model::{Column, Dataset, InputFile, Report, Stats};
use crate::store::{Store, Stored};

/// What an ingest stored.
///
/// ```
/// let ingest = pipeline::Ingest::of(["data/example.owl"]);
/// let ingested = pipeline::Pipeline::example()?.ingest_with(&ingest, &Default::default())?;
/// assert!(ingested.replaced && !ingested.skipped);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Ingested {
    /// The release's size.
    #[serde(flatten)]
    pub stats: Stats,
    /// The store had it already, from the same inputs.
    pub skipped: bool,
    /// It took the place of an earlier release of its name.
    #[serde(skip)]
    pub replaced: bool,
    /// What it was read from.
    pub inputs: Vec<InputFile>,
    /// What happened on the way.
    #[serde(flatten)]
    pub report: Report,
}

impl Pipeline {
    /// Reads one release, replacing any other of its name. If that fails, nothing has changed.
    ///
    /// ```
    /// let mut ingest = pipeline::Ingest::of(["data/example.owl"]);
    /// ingest.skip_unchanged = true;
    /// assert!(pipeline::Pipeline::example()?.ingest_with(&ingest, &Default::default())?.skipped);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ingest_with(&self, ingest: &Ingest, call: &Call) -> Result<Ingested> {
        let name = ingest.release_name();
        if ingest.input.is_empty() {
            return usage("there is nothing to read. Name a file");
        } else if name.is_empty() || name.contains(char::is_control) {
            return usage("a release needs a name on one line. Give it with --name");
        }
        // A store that is not ours is refused before the slow part, and none is made for bad input.
        let releases = self.store.with_present(Store::releases)?.unwrap_or_default();
        let earlier = releases.iter().find(|release| release.name == name);
        let options =
            Options { species: ingest.species.clone(), merge_equivalent: ingest.merge_equivalent };
        let species = options.species.as_deref();
        let sources =
            ingest::gather(&ingest.input, &call.path(""), species, &ingest.downloads, call)?;
        if let Some(earlier) = earlier
            && ingest.skip_unchanged
            && earlier.fingerprint == ingest::fingerprint(&sources, &options)
            && self.store.with(|store| Ok(store.is_read_only() || store.has_notes(earlier)?))?
        {
            return Ok(Ingested { skipped: true, ..self.ingested(earlier)? });
        }

        // The table of genes is unpacked while the inputs are read.
        let unpack =
            || [Column::UniProt, Column::Symbol].map(|own| built_in_genes().index(own).len());
        let _ = std::thread::Builder::new().spawn(unpack);
        let mut dataset = ingest::read(&sources, &options, call)?;
        call.ensure_not_cancelled()?;
        call.tell(Event::Started("storing", None));
        complete(&mut dataset, &read_id_maps(&[])?);
        let stored = self.save(&name, &dataset)?;
        // Freeing a million small allocations takes as long as writing them did. If no thread
        // starts, they are freed here.
        let _ = std::thread::Builder::new().spawn(move || drop(dataset));
        Ok(Ingested { replaced: earlier.is_some(), ..self.ingested(&stored)? })
    }

    /// The release is prepared on one core while it is written on another.
    fn save(&self, name: &str, dataset: &Dataset) -> Result<Stored> {
        let release = &dataset.release;
        let job = || {
            let reading = (!release.is_metabolic()).then(|| Reading::new(release, &[]));
            prepare(release, reading.as_ref(), |id| &dataset.annotations[id])
        };
        std::thread::scope(|scope| {
            let preparer = std::thread::Builder::new().spawn_scoped(scope, job);
            let prepared = || preparer.ok().and_then(|own| own.join().ok()).unwrap_or_else(job);
            Ok(self.store.with_created(|store| store.save(name, dataset, prepared))?)
        })
    }

    fn ingested(&self, stored: &Stored) -> Result<Ingested> {
        Ok(self.store.with(|store| {
            Ok(Ingested {
                stats: store.stats(stored)?,
                skipped: false,
                replaced: false,
                inputs: store.inputs(stored)?,
                report: store.report(stored)?,
            })
        })?)
    }
}
