//! Tells a title or a header from a first row of names.

/// Leading rows that may be a title and a header.
pub const MOST_HEADINGS: usize = 3;
const HEADINGS: &[&str] = &[
    "name",
    "id",
    "identifier",
    "uri",
    "target",
    "source",
    "gene",
    "symbol",
    "protein",
    "entity",
    "entitie",
    "pathway",
    "reaction",
    "metabolite",
    "molecule",
    "knockout",
    "accession",
    "list",
    "uniprot",
    "query",
    "item",
    "compound",
    "nodeid",
    "x",
    "hgnc",
    "entrez",
    "ensembl",
];

pub fn is_digits(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn looks_like_an_id(text: &str) -> bool {
    text.contains("://") || (text.contains(|c: char| c.is_ascii_digit()) && !text.contains(' '))
}

pub fn is_heading(text: &str) -> bool {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_heading_word =
        |word: &str| HEADINGS.contains(&word.to_lowercase().trim_end_matches('s'));
    !looks_like_an_id(text) && (words.clone().any(is_heading_word) || words.count() > 3)
}

const OF_GROUPS: &[&str] = &[
    "cluster",
    "group",
    "contrast",
    "comparison",
    "condition",
    "label",
    "treatment",
    "perturbation",
    "stimulus",
    "stimulation",
    "timepoint",
    "time",
    "celltype",
    "cell",
    "tissue",
    "ident",
    "sample",
    "term",
    "experiment",
    "dose",
];

/// Whether a heading speaks of the condition that a row belongs to. A protein group is none.
pub fn heads_groups(heading: &str) -> bool {
    let lower = heading.to_lowercase();
    let mut words = lower.split(|c: char| !c.is_alphabetic());
    !["protein", "gene", "retention", "elution"].iter().any(|word| lower.contains(word))
        && words.any(|word| {
            OF_GROUPS.contains(&word.strip_suffix('s').unwrap_or(word)) || OF_GROUPS.contains(&word)
        })
}
