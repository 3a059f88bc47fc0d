//! The commonest jobs in one call each, with no options.

use std::path::Path;

use super::Pipeline;
use crate::asking::{Call, Error, ErrorKind, Question, Result, usage};
use crate::engine::tasks::ingest::Ingest;
use crate::engine::tasks::outputs::Outputs;
use crate::export::Format;
use crate::model::Stats;

/// The answer to one question, in brief. Ids are full URIs.
///
/// ```
/// let result = pipeline::Pipeline::example()?.shortest("example", &["AP-1"])?;
/// assert_eq!((&*result.status, result.reactions.len()), ("optimal", 11));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

impl Pipeline {
    /// Reads files, folders, archives or addresses as the release `name`, replacing any other
    /// of that name.
    ///
    /// ```
    /// let stats = pipeline::Pipeline::in_memory()?.ingest("mine", &["data/example.owl"])?;
    /// assert_eq!(stats.release, "mine");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ingest(&self, name: &str, inputs: &[impl AsRef<Path>]) -> Result<Stats> {
        let ingest =
            Ingest { name: Some(name.into()), ..Ingest::of(inputs.iter().map(AsRef::as_ref)) };
        Ok(self.ingest_with(&ingest, &Call::default())?.stats)
    }

    /// Finds and stores a shortest hyperpath to all of `targets`, given by name or id.
    ///
    /// ```
    /// assert_eq!(pipeline::Pipeline::example()?.shortest("example", &["AP-1", "FOS"])?.run, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn shortest(&self, release: &str, targets: &[&str]) -> Result<Inference> {
        if targets.is_empty() {
            return usage("no target was given. Name at least one");
        }
        let target = targets.iter().map(|&name| name.into()).collect();
        self.inference(release, &Question { target, ..Question::default() })
    }

    /// Finds and stores a shortest hyperpath from the sources of `pathway` to its targets.
    ///
    /// ```
    /// let result = pipeline::Pipeline::example()?.recover("example", "EGF signalling to AP-1")?;
    /// assert_eq!(result.weight, Some(11.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn recover(&self, release: &str, pathway: &str) -> Result<Inference> {
        self.inference(release, &Question::pathway(pathway))
    }

    fn inference(&self, release: &str, question: &Question) -> Result<Inference> {
        let record = self.engine(Some(release))?.infer(question)?.records().swap_remove(0);
        Ok(Inference {
            run: record.run,
            status: record.status.name().into(),
            weight: record.weight,
            json: serde_json::to_string(&record)
                .map_err(|error| Error::new(ErrorKind::Export, error))?,
            reactions: record.steps.into_iter().map(|step| step.reaction).collect(),
        })
    }

    /// Writes a stored run to `path`, whose extension picks the format.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// let pipeline = pipeline::Pipeline::example()?;
    /// let result = pipeline.shortest("example", &["AP-1"])?;
    /// pipeline.export(result.run, folder.path().join("ap1.sbml"))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export(&self, run: i64, path: impl AsRef<Path>) -> Result<()> {
        Format::of(path.as_ref())?;
        let runs = self.runs(&[run.to_string()], None)?;
        if runs.export(&Outputs::to([path.as_ref()]), &Call::default())?.is_empty() {
            return Err(Error::new(
                ErrorKind::Export,
                format!("run {run} has no hyperpath to export. Ask for JSON instead"),
            ));
        }
        Ok(())
    }
}
