//! Users' lists of names.

use std::path::Path;

use super::decode::read_text;
use super::sheet::{self, DELIMITERS};
use crate::ingest::error::{IngestError, Problem, excerpt};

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
];

/// The names in the first column of a list, each with its line.
///
/// Names hold commas and semicolons, so `is_known` decides where a line ends its first cell.
/// `is_misspelt` keeps a slip in the first name from being taken for a heading.
pub fn read_names(
    path: &Path,
    is_known: impl Fn(&str) -> bool,
    is_misspelt: impl Fn(&str) -> bool,
    warn: impl Fn(String),
) -> Result<Vec<(usize, String)>, IngestError> {
    let text = read_text(path)?;
    let mut names = Vec::new();
    for (line, text) in sheet::lines(&text).filter(|(_, line)| !line.trim_start().starts_with('#'))
    {
        let splits = DELIMITERS.map(|delimiter| {
            let mut cells = sheet::cells(text, delimiter);
            cells.retain(|cell| !cell.is_empty());
            // R and pandas number the rows.
            if cells.len() > 1 && is_digits(&cells[0]) && !is_known(&cells[0]) {
                cells.remove(0);
            }
            cells
        });
        let Some(first) = splits.iter().map(|cells| cells.first()).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        let cells = splits.iter().find(|cells| is_known(&cells[0]));
        // A second known name on the line would be lost without a word.
        let is_other = |cells: &[String]| {
            cells[1..].iter().find(|&cell| is_known(cell) && *cell != cells[0]).cloned()
        };
        if let Some(other) = cells.and_then(|cells| is_other(cells)) {
            warn(format!(
                "{}: line {line}: only the first column is read, not {}",
                path.display(),
                excerpt(&other)
            ));
        }
        let name = cells.map_or(first[0], |cells| &cells[0]);
        let heads_row_numbers = text.trim_start_matches('"').starts_with(',');
        let is_heading = names.len() < MOST_HEADINGS
            && cells.is_none()
            && (heads_row_numbers || is_heading(name) && !is_misspelt(name));
        names.push((line, name.clone(), cells.is_some(), is_heading));
    }
    let unknown = names.iter().take_while(|(_, _, is_known, _)| !is_known).count();
    let headings =
        names[..unknown].iter().rposition(|(.., is_heading)| *is_heading).map_or(0, |at| at + 1);
    for (line, name, ..) in names.drain(..headings) {
        warn(format!("{}: line {line}: read {} as a heading", path.display(), excerpt(&name)));
    }
    if names.is_empty() {
        return Err(Problem::Other("the list holds no names. Write one on each line".into())
            .at(path.display()));
    }
    Ok(names.into_iter().map(|(line, name, ..)| (line, name)).collect())
}

pub fn is_digits(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn looks_like_an_id(text: &str) -> bool {
    text.contains("://") || (text.contains(|c: char| c.is_ascii_digit()) && !text.contains(' '))
}

fn is_heading(text: &str) -> bool {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_heading_word =
        |word: &str| HEADINGS.contains(&word.to_lowercase().trim_end_matches('s'));
    !looks_like_an_id(text) && (words.clone().any(is_heading_word) || words.count() > 3)
}
