//! The library's public face.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::export::{self, Format, Scene};
use crate::infer::{Base, Names, Scenario, Wanted};
use crate::ingest::{self, Downloads, Options};
use crate::model::{Record, Stats, Subject};
use crate::store::Store;

/// A store of releases and runs.
pub struct Pipeline {
    store: Store,
}

/// Why a call failed. Its message gives the cause and the next step.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(Box<dyn std::error::Error + Send + Sync>);

/// The answer to one question. Ids are full URIs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Inference {
    /// The id of the stored run.
    pub run: i64,
    /// `optimal`, `feasible`, `unreachable` or `unknown`.
    pub status: String,
    /// The weight of the hyperpath, if there is one.
    pub weight: Option<f64>,
    /// Its reactions in firing order.
    pub reactions: Vec<String>,
    /// The whole result, as `pipeline infer --json` prints it.
    pub json: String,
}

fn failed(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Error {
    Error(error.into())
}

impl Pipeline {
    /// Opens the store at `path`, or makes one there.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self { store: Store::open_or_create(path.as_ref()).map_err(failed)? })
    }

    /// Reads files, folders, archives or addresses as the release `name`, replacing any other
    /// of that name.
    pub fn ingest(&self, name: &str, inputs: &[impl AsRef<Path>]) -> Result<Stats, Error> {
        let inputs: Vec<PathBuf> = inputs.iter().map(|input| input.as_ref().into()).collect();
        let sources = ingest::gather(&inputs, Path::new(""), None, &Downloads::default(), &())
            .map_err(failed)?;
        let dataset = ingest::read(&sources, &Options::default(), &()).map_err(failed)?;
        self.store.save(name, &dataset).and_then(|stored| self.store.stats(&stored)).map_err(failed)
    }

    /// The size of a release.
    pub fn stats(&self, release: &str) -> Result<Stats, Error> {
        self.store
            .release(Some(release))
            .and_then(|stored| self.store.stats(&stored))
            .map_err(failed)
    }

    /// Finds and stores a shortest hyperpath to all of `targets`, given by name or id.
    pub fn shortest(&self, release: &str, targets: &[&str]) -> Result<Inference, Error> {
        if targets.is_empty() {
            return Err(failed("no target was given. Name at least one"));
        }
        self.infer(release, |names| {
            let targets = targets.iter().map(|name| names.one(name, Wanted::Vertex));
            Ok(Subject::Targets { targets: targets.collect::<Result<_, _>>()?, any: false })
        })
    }

    /// Finds and stores a shortest hyperpath from the sources of `pathway` to its targets.
    pub fn recover(&self, release: &str, pathway: &str) -> Result<Inference, Error> {
        self.infer(release, |names| names.one(pathway, Wanted::Pathway).map(Subject::Pathway))
    }

    fn infer(
        &self,
        release: &str,
        subject: impl FnOnce(&Names) -> Result<Subject, crate::infer::InferError>,
    ) -> Result<Inference, Error> {
        let stored = self.store.release(Some(release)).map_err(failed)?;
        let base = Base::new(self.store.load(&stored).map_err(failed)?);
        let subject = subject(&Names::new(&base, &self.store, &stored)).map_err(failed)?;
        let mut runs =
            Scenario::new(&base, Arc::default()).answer(&subject, None).map_err(failed)?;
        self.store.save_runs(&stored, &base.release, &mut None, &mut runs).map_err(failed)?;
        let record = Record::of(&runs[0], &base.release);
        Ok(Inference {
            run: record.run,
            status: record.status.name().into(),
            weight: record.weight,
            json: serde_json::to_string(&record).map_err(failed)?,
            reactions: record.steps.into_iter().map(|step| step.reaction).collect(),
        })
    }

    /// Writes a stored run to `path`, whose extension picks the format.
    pub fn export(&self, run: i64, path: impl AsRef<Path>) -> Result<(), Error> {
        let format = Format::of(path.as_ref()).map_err(failed)?;
        let (stored, run) = self.store.runs([run]).map_err(failed)?.swap_remove(0);
        if format.needs_hyperpath() && !run.status.has_path() {
            return Err(failed(format!(
                "run {} has no hyperpath to export. Ask for JSON instead",
                run.id
            )));
        }
        let (release, runs) = (self.store.load(&stored).map_err(failed)?, [run]);
        let annotations = self
            .store
            .annotations(&stored, Some(&Scene::items(&release, &runs)))
            .map_err(failed)?;
        let scene =
            Scene { release: &release, annotations: &annotations, runs: &runs, show_missed: true };
        format
            .render(&scene)
            .and_then(|text| export::write_file(path.as_ref(), &text))
            .map_err(failed)
    }
}
