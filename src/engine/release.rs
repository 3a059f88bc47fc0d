//! A release in memory, with what its questions share.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use super::preparation::{load, prepare};
use crate::asking::Result;
use crate::infer::Scenario;
use crate::ingest::read_id_maps;
use crate::model::{Release, Run, Settings};
use crate::names::Names;
use crate::store::{SharedStore, Stored};

/// A loop asks many questions with the same few settings.
const SCENARIOS_KEPT: usize = 4;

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
    /// Its genes rest on tables of the user's.
    is_mapped: bool,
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
        let (identifiers, is_mapped) = (read_id_maps(id_maps)?, !id_maps.is_empty());
        // The snapshots hold the genes of the built-in table.
        let base = load(store, &stored, &identifiers, !is_mapped)?;
        let names = Names::new(Arc::new(base), identifiers, store.clone(), stored.clone());
        Ok(Self(Arc::new(Loaded {
            store: store.clone(),
            stored,
            names,
            is_mapped,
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

    /// Stores the reading and the snapshots, if the release came without this build's.
    pub(crate) fn keep_prepared(&self) -> Result<()> {
        if !self.0.is_mapped && self.store().with(|store| store.wants_preparing(self.stored()))? {
            let (base, annotations) = (&self.names().base, self.names().annotations()?);
            let reading = (!base.is_metabolic).then(|| base.reading(&[]));
            let prepared = prepare(&base.release, reading.as_deref(), |id| annotations.of(id));
            self.store().with(|store| store.save_prepared(self.stored(), &prepared))?;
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
