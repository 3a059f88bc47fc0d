//! What is to be read into the store.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::ingest::Downloads;

const ENDINGS: &[&str] = &[
    "gz", "bz2", "xz", "zip", "owl", "xml", "sbml", "rdf", "ttl", "nt", "jsonld", "json", "txt",
    "tsv", "csv",
];

/// The inputs of one release. Its fields are the flags of `pipeline ingest`.
///
/// ```
/// let mut ingest = pipeline::Ingest::of(["reactome"]);
/// ingest.species = Some("Mus musculus".into());
/// assert_eq!(ingest.release_name(), "reactome");
/// ```
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Ingest {
    /// Files, folders, archives, URLs, `-` for standard input, `reactome`, `reactome@N`, `nci-pid`.
    pub input: Vec<PathBuf>,
    /// The release's name; an earlier one of that name is replaced.
    pub name: Option<String>,
    /// Which file to take where there is one for each species; Homo sapiens by default.
    pub species: Option<String>,
    /// Join entities across databases when reference, modifications, location and components agree.
    pub merge_equivalent: bool,
    /// Do nothing if the store has the release already, from the same inputs.
    #[serde(skip)]
    pub skip_unchanged: bool,
    /// Where the names of databases lead.
    #[serde(skip)]
    pub downloads: Downloads,
}

impl Ingest {
    /// These inputs, as one release.
    ///
    /// ```
    /// assert_eq!(pipeline::Ingest::of(["a.owl", "b.owl"]).input.len(), 2);
    /// ```
    pub fn of(inputs: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self { input: inputs.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// The name that was given, else the input's without its endings. Several files take the name
    /// of the folder that holds them all.
    ///
    /// ```
    /// assert_eq!(pipeline::Ingest::of(["files/pid.owl.gz"]).release_name(), "pid");
    /// assert_eq!(pipeline::Ingest::of(["human/egf.owl", "human/wnt.owl"]).release_name(), "human");
    /// ```
    pub fn release_name(&self) -> String {
        if let Some(name) = &self.name {
            return name.trim().into();
        }
        let mut names: Vec<_> =
            self.input.iter().map(|input| stem(&input.to_string_lossy())).collect();
        names.dedup();
        match (&names[..], self.common_folder()) {
            ([], _) => "release".into(),
            ([only], _) => only.clone(),
            (_, Some(folder)) => folder,
            ([first, second], None) => format!("{first}+{second}"),
            ([first, others @ ..], None) => format!("{first}+{}-more", others.len()),
        }
    }

    fn common_folder(&self) -> Option<String> {
        let first = self.input.first().filter(|first| !first.to_string_lossy().contains("://"))?;
        let holds_all = |folder: &&Path| self.input.iter().all(|input| input.starts_with(folder));
        Some(first.ancestors().skip(1).find(holds_all)?.file_name()?.to_string_lossy().into())
    }
}

fn stem(input: &str) -> String {
    let path = if input.contains("://") {
        input.split(['?', '#']).next().unwrap_or_default()
    } else {
        input
    };
    let mut name =
        path.trim_end_matches(['/', '\\']).rsplit(['/', '\\']).next().unwrap_or_default();
    while let Some((stem, _)) =
        name.rsplit_once('.').filter(|(_, end)| ENDINGS.contains(&&*end.to_lowercase()))
    {
        name = stem;
    }
    match name.trim_end_matches("-hyperedges").trim_end_matches("-hypernodes") {
        "-" => "stdin".into(),
        "" | "." | ".." => "release".into(),
        name => name.to_owned(),
    }
}
