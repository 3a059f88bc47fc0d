//! A release in memory, with what its questions share.

use std::sync::{Arc, Mutex, PoisonError};

use crate::engine::error::Result;
use crate::infer::{Base, Names, Scenario};
use crate::model::{Release, Run, Settings};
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
    /// The latest used comes last.
    scenarios: Mutex<Vec<Arc<Scenario>>>,
}

impl Engine {
    pub(crate) fn load(store: &Arc<SharedStore>, stored: Stored) -> Result<Self> {
        let base = Arc::new(Base::new(store.with(|store| store.load(&stored))?));
        let names = Names::new(base, store.clone(), stored.clone());
        Ok(Self(Arc::new(Loaded {
            store: store.clone(),
            stored,
            names,
            scenarios: Mutex::default(),
        })))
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

    pub(crate) fn store(&self) -> &SharedStore {
        &self.0.store
    }

    pub(crate) fn stored(&self) -> &Stored {
        &self.0.stored
    }

    pub(crate) fn scenario(&self, settings: Settings) -> Arc<Scenario> {
        let mut kept = self.0.scenarios.lock().unwrap_or_else(PoisonError::into_inner);
        let scenario = match kept.iter().position(|scenario| *scenario.settings == settings) {
            Some(position) => kept.remove(position),
            None => Arc::new(Scenario::new(&self.names().base, Arc::new(settings))),
        };
        if kept.len() == SCENARIOS_KEPT {
            kept.remove(0);
        }
        kept.push(scenario.clone());
        scenario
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
