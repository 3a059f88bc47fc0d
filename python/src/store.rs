//! The store.

use std::path::PathBuf;

use pipeline::{Engine, Error, Ingest, Outputs, Pipeline, Study, Task};
use pyo3::prelude::*;

use crate::answers::{Answer, Comparison, Runs};
use crate::watch::{detached, from_json, raised, to_json, watched};

#[pyclass(frozen, module = "pathway_pipeline._native")]
pub struct Store {
    pipeline: Pipeline,
    study: Study,
    /// Both absolute. A store in memory has no path.
    #[pyo3(get)]
    path: Option<PathBuf>,
    #[pyo3(get)]
    config: Option<PathBuf>,
}

fn wrapped(task: &Task, answer: pipeline::Answer) -> Answer {
    let question = &task.question;
    Answer {
        answer,
        is_plural: question.is_batch()
            || question.alternatives.is_some()
            || question.routes.is_some(),
    }
}

impl Store {
    fn engine(&self, release: Option<&str>) -> Result<Engine, Error> {
        self.pipeline.engine(release)?.with_id_maps(&self.study.id_map)
    }
}

#[pymethods]
impl Store {
    #[new]
    fn new(path: Option<PathBuf>, config: Option<PathBuf>) -> PyResult<Self> {
        let study = Study::find(config.as_deref()).map_err(raised)?;
        // A notebook may change its folder while the store stays open.
        let path = std::path::absolute(path.unwrap_or_else(|| study.store_path()))?;
        let config = study.path().map(std::path::absolute).transpose()?;
        Ok(Self { pipeline: Pipeline::at(&path), study, path: Some(path), config })
    }

    /// As `new`, but no `pipeline.toml` is looked for in this process's folder.
    #[staticmethod]
    fn at(path: PathBuf, config: Option<PathBuf>) -> PyResult<Self> {
        let study =
            config.as_ref().map(Study::read).transpose().map_err(raised)?.unwrap_or_default();
        Ok(Self { pipeline: Pipeline::at(&path), study, path: Some(path), config })
    }

    fn unpack(&self, py: Python, packed: &str) -> PyResult<Runs> {
        let packed = from_json(packed)?;
        detached(py, || self.pipeline.unpack(packed)).map(Runs)
    }

    #[staticmethod]
    fn example(py: Python) -> PyResult<Self> {
        Ok(Self {
            pipeline: detached(py, Pipeline::example)?,
            study: Study::default(),
            path: None,
            config: None,
        })
    }

    fn ingest(&self, ingest: &str, listener: &Bound<PyAny>) -> PyResult<String> {
        let mut ingest: Ingest = from_json(ingest)?;
        ingest.downloads = self.study.downloads.clone();
        to_json(&watched(listener, |call| self.pipeline.ingest_with(&ingest, call))?)
    }

    fn ask(&self, keys: &str, listener: &Bound<PyAny>) -> PyResult<Answer> {
        let mut task = Task::from_keys(from_json(keys)?).map_err(raised)?;
        task.outputs = self.study.completed(task.outputs);
        task.question.id_map.extend(self.study.id_map.iter().cloned());
        Ok(wrapped(&task, watched(listener, |call| self.pipeline.carry_out(&task, call))?))
    }

    fn run(&self, release: Option<&str>, listener: &Bound<PyAny>) -> PyResult<Vec<Answer>> {
        let plan = self.study.plan(release).map_err(raised)?;
        let answers = watched(listener, |call| self.pipeline.run(&plan, call))?;
        Ok(plan.questions.iter().zip(answers).map(|(task, answer)| wrapped(task, answer)).collect())
    }

    fn releases(&self, py: Python) -> PyResult<String> {
        to_json(&detached(py, || self.pipeline.releases())?)
    }

    fn stats(&self, py: Python, release: Option<&str>) -> PyResult<String> {
        to_json(&detached(py, || self.pipeline.stats_of(release))?)
    }

    fn remove(&self, py: Python, release: &str, with_runs: bool) -> PyResult<String> {
        to_json(&detached(py, || self.pipeline.remove(release, with_runs))?)
    }

    fn search(
        &self,
        py: Python,
        text: &str,
        kind: Option<&str>,
        limit: Option<usize>,
        release: Option<&str>,
    ) -> PyResult<String> {
        to_json(&detached(py, || self.engine(release)?.search(text, kind, limit))?.matches)
    }

    fn names(
        &self,
        names: Vec<String>,
        column: Option<&str>,
        id_map: Vec<PathBuf>,
        release: Option<&str>,
        listener: &Bound<PyAny>,
    ) -> PyResult<(String, String)> {
        let found = watched(listener, |call| {
            self.engine(release)?.with_id_maps(&id_map)?.map_names(&names, column, call)
        })?;
        Ok((to_json(&found)?, found.to_string()))
    }

    fn show(
        &self,
        py: Python,
        name: &str,
        reading: Option<PathBuf>,
        release: Option<&str>,
    ) -> PyResult<(String, String)> {
        let description =
            detached(py, || self.engine(release)?.show_as_read(name, reading.as_deref()))?;
        Ok((to_json(&description)?, description.to_string()))
    }

    fn run_summaries(
        &self,
        py: Python,
        release: Option<&str>,
        limit: Option<u32>,
    ) -> PyResult<String> {
        to_json(&detached(py, || self.pipeline.run_summaries(release, limit))?)
    }

    fn runs(&self, py: Python, which: Vec<String>, release: Option<&str>) -> PyResult<Runs> {
        detached(py, || self.pipeline.runs(&which, release)).map(Runs)
    }

    fn compare(
        &self,
        py: Python,
        which: Vec<String>,
        release: Option<&str>,
    ) -> PyResult<Comparison> {
        detached(py, || self.pipeline.compare(&which, release)).map(Comparison)
    }

    fn verify(
        &self,
        which: Vec<String>,
        release: Option<&str>,
        listener: &Bound<PyAny>,
    ) -> PyResult<String> {
        to_json(&watched(listener, |call| self.pipeline.verify(&which, release, call))?)
    }

    fn diff(&self, old: &str, new: &str, listener: &Bound<PyAny>) -> PyResult<String> {
        to_json(&watched(listener, |call| self.pipeline.diff(old, new, call))?)
    }

    fn export_release(
        &self,
        path: PathBuf,
        release: Option<&str>,
        listener: &Bound<PyAny>,
    ) -> PyResult<Vec<PathBuf>> {
        watched(listener, |call| self.pipeline.engine(release)?.export(&Outputs::to([path]), call))
    }
}
