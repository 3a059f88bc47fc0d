//! `pipeline.toml`: a store, its releases and its questions.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::{Table, Value};

use super::ingest::Ingest;
use super::keys::{Keys, Reader};
use super::outputs::Outputs;
use super::task::Task;
use crate::asking::{Error, ErrorKind, Result, usage};
use crate::ingest::{Downloads, read_text};

pub const FILE_NAME: &str = "pipeline.toml";

/// The content of a `pipeline.toml`.
///
/// ```
/// let study = pipeline::Study::read("pipeline.toml")?;
/// assert_eq!(study.store, Some("pipeline.db".into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Study {
    /// The store, if it names one.
    pub store: Option<PathBuf>,
    /// More identifiers, for every command.
    #[serde(deserialize_with = "one_or_several")]
    pub id_map: Vec<PathBuf>,
    /// Where CyREST listens, if it says.
    pub cytoscape_url: Option<String>,
    /// Where the names of databases lead.
    pub downloads: Downloads,
    /// These two are checked only when they are to be carried out.
    #[serde(rename = "release")]
    releases: Vec<Table>,
    #[serde(rename = "question")]
    questions: Vec<Table>,
    /// None if there is no such file.
    #[serde(skip)]
    path: Option<PathBuf>,
}

/// The releases and questions of a study, checked.
///
/// ```
/// let plan = pipeline::Study::read("pipeline.toml")?.plan(None)?;
/// assert_eq!(plan.releases[0].release_name(), "example");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// To be ingested first.
    pub releases: Vec<Ingest>,
    /// To be asked then.
    pub questions: Vec<Task>,
    /// The study's file, beside which their paths start.
    pub path: PathBuf,
}

impl Study {
    /// Reads `named`, else `pipeline.toml` if there is one here, else gives an empty study.
    ///
    /// ```
    /// assert!(pipeline::Study::find(None)?.store.is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn find(named: Option<&Path>) -> Result<Self> {
        let here = Some(Path::new(FILE_NAME)).filter(|path| path.exists());
        named.or(here).map_or_else(|| Ok(Self::default()), Self::read)
    }

    /// The file that it was read from, if any.
    ///
    /// ```
    /// assert!(pipeline::Study::default().path().is_none());
    /// ```
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Reads the file at `path`.
    ///
    /// ```
    /// assert!(pipeline::Study::read("no-such.toml").is_err());
    /// ```
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let text = read_text(path)?.replace("\r\n", "\n").replace('\r', "\n");
        let invalid = |error: toml::de::Error| {
            let advice = match error.message() {
                cause if cause.contains("escape") || cause.contains("unicode") => {
                    "Write paths with / or in 'single quotes'"
                }
                cause if cause.contains("expected a sequence") => {
                    "Write [[release]] and [[question]] with double brackets"
                }
                cause if cause.contains("unknown field") => "Remove or correct that key",
                _ => "Correct it; text needs \"straight quotes\" and numbers a decimal point",
            };
            Error::new(
                ErrorKind::Usage,
                format!("{}: {}\n{advice}", path.display(), error.to_string().trim_end()),
            )
        };
        let table = respelt(text.parse().map_err(invalid)?)
            .map_err(|error| error.within(path.display()))?;
        let mut study: Self = table.try_into().map_err(invalid)?;
        study.path = Some(path.into());
        let folder = path.parent().unwrap_or(Path::new(""));
        for path in [&mut study.store, &mut study.downloads.cache]
            .into_iter()
            .flatten()
            .chain(&mut study.id_map)
        {
            *path = folder.join(&*path);
        }
        Ok(study)
    }

    /// Checks its releases and questions. A question that names no release gets `release`, else
    /// the study's last.
    ///
    /// ```
    /// let plan = pipeline::Study::read("pipeline.toml")?.plan(Some("pid"))?;
    /// assert_eq!(plan.questions[0].release.as_deref(), Some("pid"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn plan(&self, release: Option<&str>) -> Result<Plan> {
        let Some(path) = &self.path else {
            return usage(format!(
                "there is no {FILE_NAME} here. Write one with `pipeline init`, or name one with --config"
            ));
        };
        if self.releases.is_empty() && self.questions.is_empty() {
            return usage(format!(
                "{} has no [[release]] and no [[question]]. `pipeline init FOLDER` writes an example",
                path.display()
            ));
        }
        let mut plan = Plan { releases: Vec::new(), questions: Vec::new(), path: path.clone() };
        for (index, table) in self.releases.iter().enumerate() {
            let ingest = self.release(table, &plan.releases);
            plan.releases.push(ingest.map_err(|error| error.within(plan.place("release", index)))?);
        }
        let default =
            release.map(String::from).or_else(|| plan.releases.last().map(Ingest::release_name));
        for (index, table) in self.questions.iter().enumerate() {
            let task = keys(table).and_then(Task::from_keys);
            let mut task = task.map_err(|error| error.within(plan.place("question", index)))?;
            task.release = task.release.or_else(|| default.clone());
            task.outputs = self.completed(task.outputs);
            // Its own paths start at the study's folder, which these have in front already.
            task.question
                .id_map
                .extend(self.id_map.iter().filter_map(|path| std::path::absolute(path).ok()));
            plan.questions.push(task);
        }
        Ok(plan)
    }

    /// The store that it names, else `pipeline.db`.
    ///
    /// ```
    /// assert!(pipeline::Study::default().store_path().ends_with("pipeline.db"));
    /// ```
    pub fn store_path(&self) -> PathBuf {
        self.store.clone().unwrap_or_else(|| "pipeline.db".into())
    }

    /// `outputs` with the study's address of Cytoscape, if they want one and name none.
    ///
    /// ```
    /// let (mut study, mut outputs) = (pipeline::Study::default(), pipeline::Outputs::default());
    /// (study.cytoscape_url, outputs.cytoscape) = (Some("localhost:8080".into()), true);
    /// assert_eq!(study.completed(outputs).cytoscape_url, study.cytoscape_url);
    /// ```
    pub fn completed(&self, mut outputs: Outputs) -> Outputs {
        if outputs.cytoscape && outputs.cytoscape_url.is_none() {
            outputs.cytoscape_url.clone_from(&self.cytoscape_url);
        }
        outputs
    }

    fn release(&self, table: &Table, earlier: &[Ingest]) -> Result<Ingest> {
        let mut reader = Reader::new(keys(table)?);
        let ingest: Ingest = reader.take()?;
        reader.finish()?;
        let name = ingest.release_name();
        if ingest.input.is_empty() {
            return usage("there is nothing to read. Name a file as its 'input'");
        } else if earlier.iter().any(|other| other.release_name() == name) {
            return usage(format!(
                "another release is also called '{name}'. Give each its own name"
            ));
        }
        Ok(Ingest { skip_unchanged: true, downloads: self.downloads.clone(), ..ingest })
    }
}

impl Plan {
    pub(crate) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    pub(crate) fn place(&self, table: &str, index: usize) -> String {
        format!("{}: [[{table}]] {}", self.path.display(), index + 1)
    }
}

/// Keys may be in any letter case, with `_` for `-`.
fn respelt(table: Table) -> Result<Table> {
    let mut clean = Table::new();
    for (key, value) in table {
        let inner = |value| match value {
            Value::Table(table) => respelt(table).map(Value::Table),
            other => Ok(other),
        };
        let value = match value {
            Value::Array(items) => {
                Value::Array(items.into_iter().map(inner).collect::<Result<_>>()?)
            }
            other => inner(other)?,
        };
        if clean.insert(key.trim().to_lowercase().replace('_', "-"), value).is_some() {
            return usage(format!("the key '{key}' is given twice. Remove one"));
        }
    }
    Ok(clean)
}

fn one_or_several<'de, D: serde::Deserializer<'de>>(
    deserializer: D,
) -> std::result::Result<Vec<PathBuf>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "give a file, or a list of files")]
    enum Paths {
        One(PathBuf),
        Several(Vec<PathBuf>),
    }
    Ok(match Paths::deserialize(deserializer)? {
        Paths::One(path) => vec![path],
        Paths::Several(paths) => paths,
    })
}

fn keys(table: &Table) -> Result<Keys> {
    let mut keys = Keys::new();
    for (key, value) in table {
        let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        if items.iter().filter_map(Value::as_str).any(|text| text.contains(char::is_control)) {
            return usage(format!(
                "'{key}' holds a backslash escape such as \\n. Write paths with / or in 'single quotes'"
            ));
        } else if items.iter().filter_map(Value::as_float).any(|number| !number.is_finite()) {
            // JSON would make nothing of it, in silence.
            return usage(format!("'{key}' has to be a finite number"));
        }
        keys.insert(key.clone(), serde_json::to_value(value).or_else(usage)?);
    }
    Ok(keys)
}
