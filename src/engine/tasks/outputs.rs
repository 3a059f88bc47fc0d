//! Where results go: files, folders and Cytoscape.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::asking::{Call, Measurements, Result, usage};
use crate::export::{Format, Grain};

/// In a path, it stands for each result's own name.
pub const PLACEHOLDER: &str = "{}";

/// Where to write results. Its fields are the command line's flags.
///
/// ```
/// let mut outputs = pipeline::Outputs::to(["figures/"]);
/// outputs.format = vec!["svg".into(), "cx2".into()];
/// assert!(!outputs.is_empty());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Outputs {
    /// Files, whose extensions pick the formats. Several results are merged into one file;
    /// `DIR/{}.svg` or `DIR/` writes one file for each.
    pub output: Vec<PathBuf>,
    /// The extensions to write into an output that is a folder; `graphml` by default.
    pub format: Vec<String>,
    /// The nodes of pictures and networks. By default they are reactions, but for the picture of
    /// a large answer to an experiment.
    pub by: Option<Grain>,
    /// Leave missed and knocked-out reactions out of pictures.
    pub hide_missed: bool,
    /// Measurements that colour the pictures. A file may be given as `FILE:COLUMN`.
    pub data: Option<Measurements>,
    /// The question's column, for a `data` that names none.
    #[serde(skip)]
    pub(crate) column: Option<String>,
    /// Send the network to a running Cytoscape Desktop.
    pub cytoscape: bool,
    /// Where CyREST listens; giving it implies `cytoscape`.
    pub cytoscape_url: Option<String>,
}

impl Outputs {
    /// Just these files.
    ///
    /// ```
    /// assert_eq!(pipeline::Outputs::to(["a.svg", "a.cx2"]).output.len(), 2);
    /// ```
    pub fn to(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self { output: paths.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Whether there is nowhere to write.
    ///
    /// ```
    /// assert!(pipeline::Outputs::default().is_empty());
    /// ```
    pub fn is_empty(&self) -> bool {
        self.output.is_empty() && !self.wants_cytoscape()
    }

    pub(crate) fn wants_cytoscape(&self) -> bool {
        self.cytoscape || self.cytoscape_url.is_some()
    }

    /// Each file or pattern with its format. It is asked for before any slow work too.
    pub(crate) fn files(&self, store: &Path, call: &Call) -> Result<Vec<(PathBuf, Format)>> {
        let default = ["graphml".to_owned()];
        let extensions = if self.format.is_empty() { &default[..] } else { &self.format };
        let mut files = Vec::new();
        for path in self.output.iter().map(|output| call.path(output)) {
            let is_folder = path.as_os_str().to_string_lossy().ends_with(std::path::is_separator)
                || (path.is_dir() && Format::of(&path).is_err());
            let in_folder = |extension: &String| {
                path.join(format!("{PLACEHOLDER}.{}", extension.trim_start_matches('.')))
            };
            let paths =
                if is_folder { extensions.iter().map(in_folder).collect() } else { vec![path] };
            for file in paths {
                refuse_store(store, &file)?;
                files.push((file.clone(), Format::of(&file)?));
            }
        }
        Ok(files)
    }
}

pub fn refuse_store(store: &Path, file: &Path) -> Result<()> {
    if file.canonicalize().is_ok_and(|file| store.canonicalize().is_ok_and(|store| store == file)) {
        return usage(format!("{} is the store itself. Choose another output", file.display()));
    }
    Ok(())
}
