//! A release in memory, with what its questions share.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use crate::asking::Result;
use crate::base::Base;
use crate::biology::strangers;
use crate::infer::Scenario;
use crate::ingest::{built_in_genes, read_id_maps};
use crate::model::{CURRENCY_NAMES, Column, Genes, Release, Run, Settings};
use crate::names::Names;
use crate::store::{SharedStore, Stored};

/// A loop asks many questions with the same few settings.
const SCENARIOS_KEPT: usize = 4;
/// For more items than this, reading all annotations is faster.
const MOST_READ_SINGLY: usize = 1000;

/// A loaded release. Clones share it, and any number of threads may ask at once.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let engine = Engine::example()?;
/// let other = engine.clone();
/// let runs = std::thread::spawn(move || other.infer(&Question::target("FOS"))).join().unwrap()?;
/// assert_eq!(runs.records()[0].release, engine.name());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Engine(Arc<Loaded>);

struct Loaded {
    store: Arc<SharedStore>,
    stored: Stored,
    names: Names,
    /// The latest used comes last.
    scenarios: Mutex<Vec<Arc<Scenario>>>,
    /// The engine for the tables of identifiers that were last asked with.
    mapped: Mutex<Option<(Vec<FileVersion>, Engine)>>,
}

/// A file with its time and size.
type FileVersion = (PathBuf, Option<(SystemTime, u64)>);

impl Engine {
    pub(crate) fn load(
        store: &Arc<SharedStore>,
        stored: Stored,
        id_maps: &[PathBuf],
    ) -> Result<Self> {
        // The table of genes is unpacked while the release is read.
        let _ = std::thread::Builder::new().spawn(|| built_in_genes().index(Column::UniProt).len());
        let (mut release, annotations) = store.with(|store| {
            let mut release = store.load(&stored)?;
            release.currency_by_synonym = store.small_molecules_called(&stored, CURRENCY_NAMES)?;
            if !release.is_metabolic() {
                release.notes = store.notes(&stored)?;
            }
            let unidentified: Vec<_> =
                release.ids().filter(|&id| Genes::needs_annotation(&release.items[id])).collect();
            let annotations = store.annotations(
                &stored,
                (unidentified.len() <= MOST_READ_SINGLY).then_some(&unidentified),
            )?;
            Ok((release, annotations))
        })?;
        let identifiers = read_id_maps(id_maps)?;
        release.genes = Genes::new(&release.items, |id| annotations.of(id), &identifiers);
        release.strangers = strangers(&release);
        let names =
            Names::new(Arc::new(Base::new(release)), identifiers, store.clone(), stored.clone());
        Ok(Self(Arc::new(Loaded {
            store: store.clone(),
            stored,
            names,
            scenarios: Mutex::default(),
            mapped: Mutex::default(),
        })))
    }

    /// The same release, with these tables of identifiers beside the built-in one: HGNC's file,
    /// or any table with a column of UniProt accessions.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let table = folder.path().join("entry-names.tsv");
    /// std::fs::write(&table, "entry\taccession\nMK01_HUMAN\tP28482\n")?;
    /// let engine = pipeline::Engine::example()?.with_id_maps(&[table])?;
    /// assert_eq!(engine.show("MK01_HUMAN [nucleus]")?.name, "p-ERK");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_id_maps(&self, paths: &[PathBuf]) -> Result<Self> {
        if paths.is_empty() {
            return Ok(self.clone());
        }
        let version = |path: &PathBuf| {
            (
                path.clone(),
                path.metadata().ok().and_then(|file| Some((file.modified().ok()?, file.len()))),
            )
        };
        let versions: Vec<_> = paths.iter().map(version).collect();
        let mut mapped = self.0.mapped.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, engine)) = mapped.as_ref().filter(|(known, _)| *known == versions) {
            return Ok(engine.clone());
        }
        let engine = Self::load(&self.0.store, self.stored().clone(), paths)?;
        *mapped = Some((versions, engine.clone()));
        Ok(engine)
    }

    /// The release's name.
    ///
    /// ```
    /// assert_eq!(pipeline::Engine::example()?.name(), "example");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn name(&self) -> &str {
        &self.0.stored.name
    }

    pub(crate) fn names(&self) -> &Names {
        &self.0.names
    }

    pub(crate) fn release(&self) -> &Release {
        &self.0.names.base.release
    }

    pub(crate) fn store(&self) -> &Arc<SharedStore> {
        &self.0.store
    }

    pub(crate) fn stored(&self) -> &Stored {
        &self.0.stored
    }

    pub(crate) fn scenario(&self, settings: Settings) -> Arc<Scenario> {
        let mut kept = self.0.scenarios.lock().unwrap_or_else(PoisonError::into_inner);
        let scenario = match kept.iter().position(|scenario| *scenario.settings == settings) {
            Some(position) => kept.remove(position),
            None => {
                let new = Scenario::new(&self.names().base, Arc::new(settings));
                Arc::new(kept.iter().fold(new, |new, other| new.sharing_with(other)))
            }
        };
        if kept.len() == SCENARIOS_KEPT {
            kept.remove(0);
        }
        kept.push(scenario.clone());
        scenario
    }

    /// Fills the tables that show the reading, if the store lacks them.
    pub(crate) fn store_reading(&self) -> Result<()> {
        if self.store().with(|store| store.wants_findings(self.stored()))? {
            let base = &self.names().base;
            let findings = if base.is_metabolic {
                Vec::new()
            } else {
                base.reading(&[]).all_findings(&base.release)
            };
            self.store().with(|store| store.save_findings(self.stored(), &findings))?;
        }
        Ok(())
    }

    /// Gives the runs their ids. `question` ties the calls of one batch together.
    pub(crate) fn save(&self, question: &mut Option<i64>, runs: &mut [Run]) -> Result<()> {
        Ok(self
            .store()
            .with(|store| store.save_runs(self.stored(), self.release(), question, runs))?)
    }
}

impl std::fmt::Debug for Engine {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_tuple("Engine").field(&self.name()).finish()
    }
}
