//! Chooses among the files of a folder or archive, which may hold one for each species.

use super::error::Problem;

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
pub fn choose(paths: &[String], wanted: Option<&str>) -> Result<Vec<usize>, Problem> {
    let is_file =
        |path: &str| !path.ends_with('/') && !path.split('/').any(|part| part == "__MACOSX");
    let files: Vec<usize> = (0..paths.len())
        .filter(|&i| is_file(&paths[i]) && !is_hidden(file_name(&paths[i])))
        .collect();
    if files.is_empty() {
        return Err(Problem::NothingInside);
    }
    let stem =
        |index: usize| spaced(file_name(&paths[index]).split('.').next().unwrap_or_default());
    let is_species = |&index: &usize| {
        stem(index)
            .split_once(' ')
            .is_some_and(|(genus, _)| GENERA.contains(&&*genus.to_lowercase()))
    };
    let data: Vec<usize> = files.iter().copied().filter(|&i| has_data_name(&paths[i])).collect();
    let species = data.iter().filter(|index| is_species(index)).count();
    let is_by_species = data.len() > 1 && 2 * species >= data.len();
    // A lone archive inside is asked in its turn.
    let is_wrapper = data.len() == 1 && paths[data[0]].ends_with(".zip");
    let Some(wanted) = wanted.filter(|_| !is_wrapper).or(is_by_species.then_some(DEFAULT)) else {
        return Ok(files);
    };
    let is_wanted = |&index: &usize| stem(index).eq_ignore_ascii_case(&spaced(wanted));
    let chosen: Vec<usize> = files.iter().copied().filter(is_wanted).collect();
    if chosen.is_empty() {
        let mut present: Vec<_> = data.into_iter().map(stem).collect();
        present.sort();
        return Err(Problem::Species { wanted: wanted.into(), present: present.join(", ") });
    }
    Ok(chosen)
}

/// Whether a name promises data, so that it is an error if the file holds none.
pub fn has_data_name(path: &str) -> bool {
    let endings = ["owl", "xml", "rdf", "biopax", "ttl", "nt", "jsonld", "zip"];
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
