//! Chooses among the files of a folder or archive, which may hold one for each species.

use std::collections::BTreeSet;

use crate::ingest::error::Fault;
use crate::ingest::progress::Progress;

const DEFAULT: &str = "Homo sapiens";

/// Genera in Reactome's `biopax.zip`. A folder of pathways such as `Wnt_signaling.owl` has none.
const GENERA: &[&str] = &[
    "homo",
    "mus",
    "rattus",
    "bos",
    "canis",
    "sus",
    "gallus",
    "danio",
    "xenopus",
    "drosophila",
    "caenorhabditis",
    "dictyostelium",
    "saccharomyces",
    "schizosaccharomyces",
    "plasmodium",
    "mycobacterium",
    "arabidopsis",
    "oryza",
    "taeniopygia",
    "escherichia",
    "felis",
    "cricetulus",
    "oryctolagus",
    "toxoplasma",
];

/// The positions of the files to read.
pub fn choose(
    paths: &[String],
    wanted: Option<&str>,
    progress: &dyn Progress,
) -> Result<Vec<usize>, Fault> {
    let is_file =
        |path: &str| !path.ends_with('/') && !path.split('/').any(|part| part == "__MACOSX");
    let files: Vec<usize> = (0..paths.len())
        .filter(|&i| is_file(&paths[i]) && !is_hidden(file_name(&paths[i])))
        .collect();
    if files.is_empty() {
        return Err(Fault::NothingInside);
    }
    let stem =
        |index: usize| spaced(file_name(&paths[index]).split('.').next().unwrap_or_default());
    let species_of = |index: usize| {
        let words: Vec<_> =
            stem(index).to_lowercase().split(' ').take(2).map(String::from).collect();
        (words.len() == 2 && GENERA.contains(&&*words[0])).then(|| words.join(" "))
    };
    let data: Vec<usize> = files.iter().copied().filter(|&i| has_data_name(&paths[i])).collect();
    let species: BTreeSet<_> = data.iter().filter_map(|&index| species_of(index)).collect();
    let Some(wanted) = wanted.or((species.len() > 1).then_some(DEFAULT)) else { return Ok(files) };
    let key = spaced(wanted).to_lowercase();
    let is_wanted = |&index: &usize| {
        stem(index).to_lowercase() == key || species_of(index).as_ref() == Some(&key)
    };
    let chosen: Vec<usize> = files.iter().copied().filter(is_wanted).collect();
    if chosen.is_empty() && species.is_empty() {
        return Ok(files);
    } else if chosen.is_empty() {
        let present: BTreeSet<_> = data.into_iter().map(stem).collect();
        return Err(Fault::Species {
            wanted: wanted.into(),
            present: Vec::from_iter(present).join(", "),
        });
    }
    // These may be of a species that we do not know by name, so they are left out, but not silently.
    let others = data.iter().filter(|&index| !is_wanted(index) && species_of(*index).is_none());
    let others: Vec<_> = others.map(|&index| file_name(&paths[index])).collect();
    if !others.is_empty() {
        progress.warn(&format!(
            "read only {wanted}; to add {}, give each as an input",
            others.join(", ")
        ));
    }
    Ok(chosen)
}

/// Whether a name promises data, so that it is an error if the file holds none.
pub fn has_data_name(path: &str) -> bool {
    let endings = ["owl", "xml", "sbml", "rdf", "biopax", "ttl", "nt", "jsonld", "zip"];
    let name = file_name(path).to_lowercase();
    name.contains("hyperedges") || name.split('.').skip(1).any(|ending| endings.contains(&ending))
}

pub fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || name == "__MACOSX"
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

fn spaced(name: &str) -> String {
    name.split(['_', ' ', '-']).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}
