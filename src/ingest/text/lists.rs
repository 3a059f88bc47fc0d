//! Users' lists of names: plain, CSV, R's output, gene sets, workbooks and the species of SBML.

use std::path::Path;

use super::columns::{self, Choice, IsKnown};
use super::decode::read_table_text;
use super::headings::is_digits;
use super::sheet::{self, Row, is_accession};
use super::source::{IsCancelled, Source, Start};
use crate::ingest::error::{Fault, IngestError, excerpt};
use crate::ingest::formats::models::sbml;

/// How a list is to be read.
pub struct ListOptions<'a> {
    /// The heading of its column, or the name of its gene set or sheet.
    pub column: Option<&'a str>,
    /// Decides where cells end, and which column holds the names.
    pub is_known: IsKnown<'a>,
    /// Keeps a slip in the first name from being taken for a heading.
    pub is_misspelt: IsKnown<'a>,
    /// Is told what was chosen or left out.
    pub warn: &'a dyn Fn(String),
    pub is_cancelled: IsCancelled<'a>,
}

/// A name and its line; 0 where lines mean nothing.
type Listed = (usize, String);

pub fn read_names(path: &Path, reading: &ListOptions) -> Result<Vec<Listed>, IngestError> {
    let located = |problem: Fault| problem.at(path.display());
    let names = if path.to_string_lossy().to_lowercase().trim_end_matches(".gz").ends_with(".gmt") {
        read_table_text(path).and_then(|text| reading.gene_set(&text))
    } else {
        Source::open(path).and_then(|source| reading.list(source))
    };
    match names.map_err(located)? {
        names if names.is_empty() => {
            Err(located(Fault::Other("the list holds no names. Write one on each line".into())))
        }
        names => Ok(names),
    }
}

impl ListOptions<'_> {
    fn list(&self, mut source: Source) -> Result<Vec<Listed>, Fault> {
        if let Source::Text(text) = &source {
            if let Some(names) = r_vector(text) {
                return Ok(names);
            } else if sbml::looks_like_it(text) {
                return Ok(sbml::species_ids(text)?.into_iter().map(|id| (0, id)).collect());
            }
        }
        let mut starts = source.starts(self.is_cancelled)?;
        let is_wanted = |start: &Start| {
            self.column.zip(start.sheet.as_ref()).is_some_and(|(wanted, name)| {
                wanted.eq_ignore_ascii_case(name)
                    && columns::by_heading(&start.rows, name).is_none()
            })
        };
        let mut heading = self.column;
        if let Some(at) = starts.iter().position(is_wanted) {
            (starts, heading) = (vec![starts.swap_remove(at)], None);
        } else if let Some(names) = self.single_row(&starts) {
            return Ok(names);
        }
        let found = match heading {
            Some(heading) => Some(by_heading(&starts, heading)?),
            None => self.by_content(&starts),
        };
        let Some((start, choice)) = found else { return Ok(Vec::new()) };
        if let Some(sheet) = start.sheet.as_ref().filter(|_| starts.len() > 1) {
            (self.warn)(format!(
                "read the sheet '{sheet}' of {}; @FILE:SHEET chooses another",
                starts.len()
            ));
        }
        Ok(self.names(&source.whole(start, self.is_cancelled)?, &choice))
    }

    /// Names side by side on the only line of a text.
    fn single_row(&self, starts: &[Start]) -> Option<Vec<Listed>> {
        starts.iter().filter(|start| start.sheet.is_none()).find_map(|start| {
            let [row] = &start.rows[..] else { return None };
            let cells: Vec<_> = row.cells().filter(|cell| !cell.is_empty()).collect();
            let known = cells.iter().filter(|cell| (self.is_known)(cell)).count();
            let is_one_kind =
                cells.iter().all(|cell| sheet::number(cell).is_some() == is_digits(cells[0]));
            let is_list = is_one_kind && 2 * known > cells.len() && self.column.is_none();
            is_list.then(|| cells.into_iter().map(|cell| (row.line, cell.into())).collect())
        })
    }

    /// The table that has the most known names, and their column.
    fn by_content<'s>(&self, starts: &'s [Start]) -> Option<(&'s Start, Choice)> {
        let is_known = |cell: &str| (self.is_known)(cell) || self.group(cell).is_some();
        let choices = starts
            .iter()
            .map(|start| (start, columns::by_content(&start.rows, &is_known, self.is_misspelt)));
        let (start, choice) = choices.rev().max_by_key(|(_, choice)| choice.known)?;
        if let Some(rival) = choice.rival {
            let top = &start.rows[choice.start.saturating_sub(1)];
            let [taken, left] = [choice.column, rival].map(|column| excerpt(top.cell(column)));
            (self.warn)(format!(
                "read the column that starts with {taken}, not {left}; --column chooses by heading"
            ));
        }
        // A header above several columns is plainly one. Anything else might have been a name.
        let above = start.rows[..choice.start].iter();
        for row in above.filter(|row| row.width() == 1 && row.cell(0).contains(' ')) {
            (self.warn)(format!("line {}: read {} as a heading", row.line, excerpt(row.cell(0))));
        }
        Some((start, choice))
    }

    fn names(&self, rows: &[Row], choice: &Choice) -> Vec<Listed> {
        let mut names = Vec::new();
        for row in &rows[choice.start..] {
            let cell = row.cell(choice.column);
            let is_missing = cell.is_empty()
                || (["NA", "NaN", "#N/A"].contains(&cell) && !(self.is_known)(cell));
            if !is_missing {
                let members = self.group(cell).unwrap_or(vec![cell]);
                names.extend(members.into_iter().map(|name| (row.line, name.to_owned())));
            }
        }
        names
    }

    /// The members of a protein group, `P28482;Q15019`, or of a probe's `A /// B`.
    fn group<'c>(&self, cell: &'c str) -> Option<Vec<&'c str>> {
        let members: Vec<_> =
            cell.split(';').flat_map(|part| part.split("///")).map(str::trim).collect();
        let is_member = |member: &&str| {
            sheet::number(member).is_none()
                && (is_accession(member.split('-').next().unwrap_or(member))
                    || (self.is_known)(member))
        };
        (members.len() > 1 && members.iter().all(is_member) && !(self.is_known)(cell))
            .then_some(members)
    }

    /// Each line of a `.gmt` file is a set: its name, a description, then its genes.
    fn gene_set(&self, text: &str) -> Result<Vec<Listed>, Fault> {
        let sets: Vec<Row> = sheet::rows(text, b'\t').filter(|row| !row.is_comment()).collect();
        let chosen = match (self.column, &sets[..]) {
            (_, []) => return Ok(Vec::new()),
            (None, [only]) => Some(only),
            (None, _) => None,
            (Some(name), _) => sets.iter().find(|set| set.cell(0).eq_ignore_ascii_case(name)),
        };
        let Some(set) = chosen else {
            let some: Vec<_> = sets.iter().take(5).map(|set| set.cell(0)).collect();
            return Err(Fault::Other(format!(
                "choose one of its {} gene sets with --column or @FILE:SET, such as {}",
                sets.len(),
                some.join(", ")
            )));
        };
        let genes = set.cells().skip(2).filter(|cell| !cell.is_empty());
        Ok(genes.map(|gene| (set.line, gene.into())).collect())
    }
}

fn by_heading<'s>(starts: &'s [Start], heading: &str) -> Result<(&'s Start, Choice), Fault> {
    let found =
        starts.iter().find_map(|start| Some((start, columns::by_heading(&start.rows, heading)?)));
    let widest = starts.iter().max_by_key(|start| start.rows[0].width());
    found.ok_or_else(|| columns::no_such_heading(widest.map_or(&[], |start| &start.rows), heading))
}

/// A vector as R prints it, `[1] "A" "B"`, or as it writes it, `c("A", "B")`.
fn r_vector(text: &str) -> Option<Vec<Listed>> {
    let start = text.trim_start();
    if !start.starts_with("[1] ") && !start.starts_with("c(\"") {
        return None;
    }
    let mut names = Vec::new();
    for (line, text) in sheet::lines(text) {
        if text.contains('"') {
            names.extend(text.split('"').skip(1).step_by(2).map(|name| (line, name.to_owned())));
        } else if text.trim_start().starts_with('[') {
            names.extend(text.split_whitespace().skip(1).map(|name| (line, name.to_owned())));
        }
    }
    names.retain(|(_, name): &Listed| !name.trim().is_empty());
    Some(names)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(text: &str, column: Option<&str>) -> Vec<String> {
        let is_known = |name: &str| ["A", "B", "1", "2", "7", "a, b"].contains(&name);
        let reading = ListOptions {
            column,
            is_known: &is_known,
            is_misspelt: &|_| false,
            warn: &|_| {},
            is_cancelled: &|| false,
        };
        reading.list(Source::Text(text.into())).unwrap().into_iter().map(|(_, name)| name).collect()
    }

    #[test]
    fn every_way_to_save_two_names_gives_them() {
        for text in [
            "A\nB",
            "A, B",
            "A;B\n",
            "A\tB",
            "[1] \"A\"\n[2] \"B\"",
            "[1] A B\nLevels: A B",
            "c(\"A\",\n\"B\")",
            "\"x\"\n\"1\" \"A\"\n\"2\" \"B\"",
            ",0\n0,A\n1,B",
            "logFC\tP\nA\t2\t1\nB\t1\t7",
            "\"\",\"baseMean\"\n\"A\",7\n\"B\",2",
            "rank,score,hit\n7,2,A\n2,1,B\n1,1,NA",
            "Protein IDs\tIntensity\nA;B\t7",
            ",p,gene\nA,0.1,A\nB1,0.2,B",
            "comparison,hit\nA,A\nA,B",
        ] {
            assert_eq!(names(text, None), ["A", "B"], "{text}");
        }
    }

    #[test]
    fn numbers_are_names_only_where_nothing_else_is() {
        assert_eq!(names("\"\",\"x\"\n\"1\",7\n\"2\",1", None), ["7", "1"]);
        assert_eq!(names("A,2", None), ["A"]);
        assert_eq!(names("a, b\nunknown", None), ["a, b", "unknown"]);
        assert_eq!(names("gene,entrez\nA,7", Some("Entrez")), ["7"]);
    }
}
