//! The built-in example: a small piece of growth-factor signalling.

use std::path::{Path, PathBuf};

use super::Pipeline;
use crate::asking::{Error, ErrorKind, Result, usage};
use crate::engine::release::Engine;
use crate::engine::tasks::study::FILE_NAME;
use crate::export::write_file;

const FILES: [(&str, &str); 2] = [
    (FILE_NAME, include_str!("../../../pipeline.toml")),
    ("data/example.owl", include_str!("../../../data/example.owl")),
];

const MODELS: [(&str, &str); 2] = [
    ("data/glycolysis.json", include_str!("../../../data/glycolysis.json")),
    ("data/draft.json", include_str!("../../../data/draft.json")),
];

/// Writes a commented `pipeline.toml` and the example's BioPAX into `folder`, and returns their
/// paths. It overwrites nothing.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// assert!(pipeline::write_example(folder.path())?[0].ends_with("pipeline.toml"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_example(folder: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
    write_all(folder.as_ref(), &FILES)
}

/// The same, and two small metabolic models.
pub fn write_all_examples(folder: &Path) -> Result<Vec<PathBuf>> {
    write_all(folder, &[FILES, MODELS].concat())
}

fn write_all(folder: &Path, files: &[(&str, &str)]) -> Result<Vec<PathBuf>> {
    let files: Vec<_> = files.iter().map(|&(name, content)| (folder.join(name), content)).collect();
    for (path, content) in &files {
        if path.exists() && std::fs::read(path).ok().as_deref() != Some(content.as_bytes()) {
            return usage(format!(
                "{} already exists, and was left as it is. Name an empty folder: pipeline init FOLDER",
                path.display()
            ));
        }
    }
    for (path, content) in &files {
        write_file(path, content)?;
    }
    Ok(files.into_iter().map(|(path, _)| path).collect())
}

impl Pipeline {
    /// A store in memory whose one release, `example`, is the built-in one.
    ///
    /// ```
    /// assert_eq!(pipeline::Pipeline::example()?.shortest("example", &["AP-1"])?.weight, Some(11.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn example() -> Result<Self> {
        let pipeline = Self::in_memory()?;
        pipeline.add_example()?;
        Ok(pipeline)
    }

    pub(crate) fn add_example(&self) -> Result<()> {
        let folder = tempfile::tempdir().map_err(|error| {
            Error::new(
                ErrorKind::Export,
                format!("cannot make a temporary folder ({error}). Check TMPDIR"),
            )
        })?;
        self.ingest("example", &write_example(folder.path())?[1..]).map(drop)
    }
}

impl Engine {
    /// The built-in example, loaded.
    ///
    /// ```
    /// assert_eq!(pipeline::Engine::example()?.show("EGF")?.role, "source");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn example() -> Result<Self> {
        Pipeline::example()?.engine(None)
    }
}
