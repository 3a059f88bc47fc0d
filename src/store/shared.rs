//! One store for all threads, opened when it is first needed.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use serde::de::DeserializeOwned;

use super::connection::Store;
use super::error::{Result, StoreError};
use super::releases::Stored;
use super::snapshots::Snapshot;

pub struct SharedStore {
    /// None for a store in memory.
    file: Option<PathBuf>,
    store: Mutex<Option<Store>>,
}

impl SharedStore {
    pub fn at(path: &Path) -> Self {
        Self { file: Some(path.into()), store: Mutex::new(None) }
    }

    pub fn in_memory() -> Result<Self> {
        Ok(Self { file: None, store: Mutex::new(Some(Store::in_memory()?)) })
    }

    pub fn path(&self) -> &Path {
        self.file().unwrap_or(Path::new("memory"))
    }

    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// Whoever needs it again has to open the file anew.
    pub fn close(&self) {
        *self.lock() = None;
    }

    /// What [`Store::snapshot`] holds. Other threads go on while it is decoded.
    pub fn snapshot<T: DeserializeOwned>(
        &self,
        stored: &Stored,
        part: &'static str,
    ) -> Result<Option<T>> {
        Ok(self.with(|store| store.snapshot(stored, part))?.and_then(Snapshot::content))
    }

    /// Runs `job` on the store, which has to exist. Other threads wait meanwhile.
    pub fn with<T>(&self, job: impl FnOnce(&Store) -> Result<T>) -> Result<T> {
        self.opened_by(Store::open, job)
    }

    /// The same, but makes the store if there is none.
    pub fn with_created<T>(&self, job: impl FnOnce(&Store) -> Result<T>) -> Result<T> {
        self.opened_by(Store::open_or_create, job)
    }

    /// The same, but gives nothing if there is no store yet.
    pub fn with_present<T>(&self, job: impl FnOnce(&Store) -> Result<T>) -> Result<Option<T>> {
        let mut store = self.lock();
        if store.is_none() {
            *store = Store::open_if_present(self.path())?;
        }
        store.as_ref().map(|store| undisturbed(store, job)).transpose()
    }

    fn opened_by<T>(
        &self,
        open: fn(&Path) -> Result<Store>,
        job: impl FnOnce(&Store) -> Result<T>,
    ) -> Result<T> {
        match &mut *self.lock() {
            Some(store) => undisturbed(store, job),
            closed => undisturbed(closed.insert(open(self.path())?), job),
        }
    }

    /// A transaction that a panic cut short has been rolled back, so the store is still sound.
    fn lock(&self) -> MutexGuard<'_, Option<Store>> {
        let mut store = self.store.lock().unwrap_or_else(PoisonError::into_inner);
        store.take_if(|store| store.is_stale());
        store
    }
}

fn undisturbed<T>(store: &Store, job: impl FnOnce(&Store) -> Result<T>) -> Result<T> {
    let outcome = job(store);
    if store.was_overwritten() { Err(StoreError::Overwritten) } else { outcome }
}
