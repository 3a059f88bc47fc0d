//! Users' tables that overrule the reading of a release: a name, then what is true of it.

use std::path::Path;

use super::decode::read_table_text;
use super::sheet::{self, Row};
use crate::ingest::error::{Fault, IngestError, excerpt};
use crate::model::Fact;

#[derive(Debug, PartialEq)]
pub struct Stated {
    pub line: usize,
    pub name: String,
    pub fact: Fact,
    pub holds: bool,
}

pub fn read_facts(path: &Path) -> Result<Vec<Stated>, IngestError> {
    read_table_text(path)
        .and_then(|text| parse_facts(&text))
        .map_err(|problem| problem.at(path.display()))
}

pub fn parse_facts(text: &str) -> Result<Vec<Stated>, Fault> {
    let layouts = [b' ', b';', b',', b'\t'].into_iter().map(|delimiter| {
        let is_data = |row: &Row| !row.is_comment() && !row.cell(0).starts_with("sep=");
        let rows = sheet::rows(text, delimiter).filter(is_data);
        rows.map(|row| (stated(&row, delimiter), row)).collect::<Vec<_>>()
    });
    let understood =
        |rows: &Vec<(Option<Stated>, Row)>| rows.iter().filter(|row| row.0.is_some()).count();
    let mut rows = layouts.max_by_key(understood).unwrap_or_default();
    let is_heading = |row: &Row| {
        let words = row.cells().flat_map(|cell| cell.split([' ', ';', ',', '\t']));
        words.take(3).any(|word| HEADINGS.iter().any(|heading| word.eq_ignore_ascii_case(heading)))
    };
    // A title may stand above a header. Without a header, such a row may be a misspelt fact.
    let unread = rows.iter().take_while(|(stated, _)| stated.is_none()).count();
    if let Some(header) = rows[..unread].iter().rposition(|(_, row)| is_heading(row)) {
        rows.drain(..=header);
    }
    let words = Fact::WORDS.map(|(_, words)| words.join(", ")).join(", ");
    let advice = format!("Give a name, then one of: {words}");
    if rows.is_empty() {
        return Err(Fault::Line { line: 1, detail: format!("the table has no rows. {advice}") });
    }
    let fault = |row: &Row| {
        let text = row.cells().collect::<Vec<_>>().join(" ");
        row.fault(format!("cannot read '{}'. {advice}", excerpt(&text)))
    };
    rows.into_iter().map(|(stated, row)| stated.ok_or_else(|| fault(&row))).collect()
}

const HEADINGS: [&str; 9] =
    ["name", "id", "entity", "form", "gene", "is", "fact", "value", "reading"];

/// Cells before the name are row numbers, and those after the fact are the user's own notes.
fn stated(row: &Row, delimiter: u8) -> Option<Stated> {
    let cells: Vec<_> = row.cells().filter(|cell| !cell.is_empty()).collect();
    if let [first, name] = cells[..]
        && let Some((fact, holds)) = fact(first).filter(|_| fact(name).is_none())
    {
        return Some(Stated { line: row.line, name: name.into(), fact, holds });
    }
    let said = |at: usize| if delimiter == b' ' { cells[at..].join(" ") } else { cells[at].into() };
    let (at, (fact, holds)) = (1..cells.len()).find_map(|at| Some((at, fact(&said(at))?)))?;
    let is_numbered = at > 1 && cells[0].bytes().all(|byte| byte.is_ascii_digit());
    let name = cells[usize::from(is_numbered)..at].join(&char::from(delimiter).to_string());
    Some(Stated { line: row.line, name, fact, holds })
}

fn fact(cell: &str) -> Option<(Fact, bool)> {
    let cell = cell
        .to_lowercase()
        .replace(['_', '-'], " ")
        .replace("a pool", "pool")
        .replace("not active", "inactive");
    Fact::WORDS
        .into_iter()
        .find_map(|(fact, words)| Some((fact, words.iter().position(|&word| word == cell)? == 0)))
}
