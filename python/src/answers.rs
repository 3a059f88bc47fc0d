//! Answers and their runs.

use std::path::PathBuf;

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::watch::{detached, from_json, to_json, watched};

#[pyclass(frozen, module = "pathway_pipeline._native")]
pub struct Answer {
    pub answer: pipeline::Answer,
    /// Whether a question of its kind can have several results.
    #[pyo3(get)]
    pub is_plural: bool,
}

#[pymethods]
impl Answer {
    #[getter]
    fn kind(&self) -> &'static str {
        match self.answer {
            pipeline::Answer::Runs(_) => "runs",
            pipeline::Answer::Explanations(..) => "explanations",
            pipeline::Answer::Growth(..) => "report",
            _ => "rows",
        }
    }

    fn runs(&self) -> Runs {
        Runs(self.answer.runs().clone())
    }

    fn json(&self) -> PyResult<String> {
        to_json(&self.answer)
    }

    /// One for each explanation; else just one.
    fn texts(&self) -> Vec<String> {
        match &self.answer {
            pipeline::Answer::Explanations(all, _) => all.iter().map(ToString::to_string).collect(),
            other => vec![other.to_string()],
        }
    }
}

#[pyclass(frozen, module = "pathway_pipeline._native")]
pub struct Runs(pub pipeline::Runs);

#[pymethods]
impl Runs {
    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn get(&self, index: usize) -> PyResult<Self> {
        self.0.get(index).map(Self).ok_or_else(|| PyIndexError::new_err("no such result"))
    }

    fn json(&self) -> PyResult<String> {
        to_json(&self.0)
    }

    fn packed(&self) -> PyResult<String> {
        to_json(&self.0.packed())
    }

    fn store_path(&self) -> Option<PathBuf> {
        self.0.store_path().map(PathBuf::from)
    }

    fn table(&self, py: Python) -> PyResult<String> {
        to_json(&detached(py, || self.0.table())?)
    }

    fn graph(&self, py: Python) -> PyResult<String> {
        to_json(&detached(py, || self.0.graph())?)
    }

    fn verify(&self, py: Python) -> PyResult<String> {
        to_json(&py.detach(|| self.0.verify()))
    }

    fn render(&self, py: Python, extension: &str, hide_missed: bool) -> PyResult<Vec<u8>> {
        detached(py, || self.0.render(extension, hide_missed))
    }

    fn export(&self, outputs: &str, listener: &Bound<PyAny>) -> PyResult<Vec<PathBuf>> {
        let outputs = from_json(outputs)?;
        watched(listener, |call| self.0.export(&outputs, call))
    }

    fn by(&self, grain: &str) -> PyResult<Self> {
        Ok(Self(self.0.by(from_json(grain)?)))
    }

    fn compare(&self, py: Python) -> PyResult<Comparison> {
        detached(py, || self.0.compare()).map(Comparison)
    }
}

#[pyclass(frozen, module = "pathway_pipeline._native")]
pub struct Comparison(pub pipeline::Comparison);

#[pymethods]
impl Comparison {
    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn json(&self) -> PyResult<String> {
        to_json(&self.0)
    }

    fn render(&self, py: Python, extension: &str) -> PyResult<Vec<u8>> {
        detached(py, || self.0.render(extension))
    }

    fn export(&self, output: Vec<PathBuf>, listener: &Bound<PyAny>) -> PyResult<Vec<PathBuf>> {
        watched(listener, |call| self.0.export(&pipeline::Outputs::to(output), call))
    }
}
