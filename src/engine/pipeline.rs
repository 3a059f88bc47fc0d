//! A store and its releases.

mod carry_out;
pub mod diff;
pub mod example;
pub mod ingestion;
mod runs;
pub mod shortcuts;

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use serde::Serialize;

use self::diff::Diff;
use super::release::Engine;
use crate::asking::{Call, Result, thread_pool};
use crate::model::{InputFile, Stats};
use crate::store::{Removal, SharedStore, Store, Stored};

/// Enough to compare two releases, or to go back and forth between them.
const ENGINES_KEPT: usize = 3;

/// A store of releases and runs. It keeps the releases that it has lately loaded.
///
/// ```
/// let pipeline = pipeline::Pipeline::example()?;
/// assert_eq!(pipeline.engine(None)?.name(), pipeline.releases()?[0].name);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Pipeline {
    store: Arc<SharedStore>,
    /// The latest used comes last.
    engines: Mutex<Vec<Engine>>,
}

/// One line of `pipeline releases`.
///
/// ```
/// assert_eq!(pipeline::Pipeline::example()?.releases()?[0].runs, 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ReleaseSummary {
    /// Its name.
    pub name: String,
    /// In UTC, as ISO 8601.
    pub ingested_at: String,
    /// A digest of its inputs and options.
    pub fingerprint: String,
    /// How many it has.
    pub hyperedges: u32,
    /// How many are stored on it.
    pub runs: u32,
    /// What it was read from.
    pub inputs: Vec<InputFile>,
}

impl Pipeline {
    /// Opens the store at `path`, or makes one there.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// assert!(pipeline::Pipeline::open(folder.path().join("new.db"))?.releases()?.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let pipeline = Self::at(path);
        pipeline.store.with_created(|_| Ok(()))?;
        Ok(pipeline)
    }

    /// The store at `path`, which is opened when it is first needed and made only by an ingest.
    ///
    /// ```
    /// let error = pipeline::Pipeline::at("no-such.db").releases().unwrap_err();
    /// assert_eq!(error.kind(), pipeline::ErrorKind::NotFound);
    /// ```
    pub fn at(path: impl AsRef<Path>) -> Self {
        Self::of(SharedStore::at(path.as_ref()))
    }

    /// An empty store that lasts as long as it is in use.
    ///
    /// ```
    /// pipeline::Pipeline::in_memory()?.ingest("example", &["data/example.owl"])?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn in_memory() -> Result<Self> {
        Ok(Self::of(SharedStore::in_memory()?))
    }

    fn of(store: SharedStore) -> Self {
        Self { store: Arc::new(store), engines: Mutex::default() }
    }

    pub(crate) fn path(&self) -> &Path {
        self.store.path()
    }

    /// Closes the store, and lets another thread free the releases. A process that ends meanwhile
    /// is spared a tenth of its time.
    pub(crate) fn close(&self) {
        self.store.close();
        let engines =
            std::mem::take(&mut *self.engines.lock().unwrap_or_else(PoisonError::into_inner));
        let _ = std::thread::Builder::new().spawn(move || drop(engines));
    }

    /// Has `notify` called whenever a store's lock has been waited for for two seconds.
    pub(crate) fn on_long_wait(notify: fn()) {
        Store::on_long_wait(notify);
    }

    /// The release of that name, or the latest, loaded. Asking again costs next to nothing.
    ///
    /// ```
    /// assert_eq!(pipeline::Pipeline::example()?.engine(Some("EXAMPLE"))?.name(), "example");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn engine(&self, release: Option<&str>) -> Result<Engine> {
        self.engine_of(self.store.with(|store| store.release(release))?)
    }

    fn engine_of(&self, stored: Stored) -> Result<Engine> {
        let mut kept = self.engines.lock().unwrap_or_else(PoisonError::into_inner);
        let engine = match kept.iter().position(|engine| *engine.stored() == stored) {
            Some(position) => kept.remove(position),
            None => Engine::load(&self.store, stored, &[])?,
        };
        if kept.len() == ENGINES_KEPT {
            kept.remove(0);
        }
        kept.push(engine.clone());
        Ok(engine)
    }

    /// The releases, oldest first.
    ///
    /// ```
    /// assert_eq!(pipeline::Pipeline::example()?.releases()?.len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn releases(&self) -> Result<Vec<ReleaseSummary>> {
        Ok(self.store.with(|store| {
            let summary = |release: Stored| {
                Ok(ReleaseSummary {
                    hyperedges: store.stats(&release)?.hyperedges,
                    runs: store.run_count(&release)?,
                    inputs: store.inputs(&release)?,
                    name: release.name,
                    ingested_at: release.ingested_at,
                    fingerprint: release.fingerprint,
                })
            };
            store.releases()?.into_iter().map(summary).collect()
        })?)
    }

    /// The size of a release.
    ///
    /// ```
    /// assert_eq!(pipeline::Pipeline::example()?.stats("example")?.release, "example");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn stats(&self, release: &str) -> Result<Stats> {
        self.stats_of(Some(release))
    }

    /// The size of the release of that name, or of the latest.
    ///
    /// ```
    /// assert!(pipeline::Pipeline::example()?.stats_of(None)?.reactions > 10);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn stats_of(&self, release: Option<&str>) -> Result<Stats> {
        Ok(self.store.with(|store| store.stats(&store.release(release)?))?)
    }

    /// Removes a release. Its runs can still be exported and verified, unless they go too.
    ///
    /// ```
    /// let pipeline = pipeline::Pipeline::example()?;
    /// pipeline.remove("example", true)?;
    /// assert!(pipeline.releases()?.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn remove(&self, release: &str, with_runs: bool) -> Result<Removal> {
        Ok(self.store.with(|store| store.remove(release, with_runs))?)
    }

    /// Compares two releases: their reactions, and the answers for their targets.
    ///
    /// ```
    /// let diff = pipeline::Pipeline::example()?.diff("example", "example", &Default::default())?;
    /// assert!(diff.changed.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn diff(&self, old: &str, new: &str, call: &Call) -> Result<Diff> {
        let (old, new) = (self.engine(Some(old))?, self.engine(Some(new))?);
        let diff =
            thread_pool(None)?.install(|| diff::diff(old.names(), new.names(), &call.cancel))?;
        call.ensure_not_cancelled()?;
        Ok(diff)
    }
}
