//! Tables of measured genes and sites, read by their structure.
//!
//! `layout` finds what each column holds. A table may hold several comparisons: in sheets, in
//! `groups` of rows, or in `contrasts` of columns. `changes` turns one of them into sizes and signs.

mod assay;
mod changes;
mod contrasts;
mod groups;
mod header;
mod layout;
mod measures;
mod parts;
mod sites;

use std::path::Path;

use self::layout::Layout;
use self::measures::plain;
use super::lists::ListOptions;
use super::sheet::{self, Row};
use super::source::{Source, Start};
use crate::ingest::error::{Fault, IngestError};
use crate::model::{Measured, printable, some_of};

const MOST_NAMED: usize = 6;
/// Fewer genes than this in the headings are conditions, such as ligands or knock-outs.
const LEAST_GENES_IN_A_ROW: usize = 3;

/// What the values are wanted for, which decides the column where none is named.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// How sure a change is comes first.
    Prizes,
    /// How large it is comes first.
    Colours,
}

#[derive(Clone, Copy)]
pub struct TableOptions<'a> {
    pub list: &'a ListOptions<'a>,
    pub purpose: Purpose,
    /// What followed the file's name: a sheet, a column or a contrast.
    pub part: Option<&'a str>,
    /// Their names, or `all`.
    pub contrasts: &'a [String],
}

/// One comparison.
#[derive(Debug, Default)]
pub struct MeasuredTable {
    pub rows: Vec<Measurement>,
    /// The names that it marks as sources, each with whether its value is negative.
    pub stimuli: Vec<(String, bool)>,
    /// Its name, where the file holds several.
    pub contrast: Option<String>,
    pub measured: Measured,
    /// The heading of the values, if they have one.
    pub column: Option<String>,
    /// How they became sizes, in words.
    pub rule: String,
    /// What the sizes are, with `{}` for the column.
    pub unit: &'static str,
    /// How the rest was read, in words.
    pub notes: Vec<String>,
    /// What was taken where something else might have been meant, and how to choose that.
    pub choices: Vec<String>,
}

#[derive(Debug, PartialEq)]
pub struct Measurement {
    pub name: String,
    pub site: Option<String>,
    pub value: f64,
    /// How much it has changed: 0 or more.
    pub size: f64,
    pub sign: i8,
}

/// One for each contrast that is asked for; with none asked for, just one.
pub fn read_measurements(
    path: &Path,
    options: &TableOptions,
) -> Result<Vec<MeasuredTable>, IngestError> {
    let tables = Source::open(path).and_then(|source| match source {
        Source::Text(text) => options.tables(Source::Text(with_plain_header(text))),
        other => options.tables(other),
    });
    tables.map_err(|problem| problem.at(path.display()))
}

/// The same for cells that are in memory, with the headings first.
pub fn measurements_of(
    cells: &[Vec<String>],
    options: &TableOptions,
) -> Result<Vec<MeasuredTable>, IngestError> {
    let rows = (1..).zip(cells).map(|(line, cells)| Row::new(line, cells)).collect();
    options.tables(Source::Rows(rows)).map_err(|problem| problem.at("the table"))
}

/// A last leading comment with as many cells as the line below it is a header.
fn with_plain_header(text: String) -> String {
    let mut lines = sheet::lines(&text).map(|(_, line)| line).peekable();
    let comment = std::iter::from_fn(|| lines.next_if(|line| line.starts_with('#'))).last();
    let is_header = |&(comment, below): &(&str, &str)| {
        sheet::DELIMITERS.iter().any(|&delimiter| {
            let width = sheet::row(0, below, delimiter).width();
            width > 1 && sheet::row(0, comment, delimiter).width() == width
        })
    };
    let header = comment.zip(lines.next()).filter(is_header);
    let unmarked = header.map(|(comment, _)| text.replacen(comment, &comment[1..], 1));
    drop(lines);
    unmarked.unwrap_or(text)
}

/// "'a', 'b' or 'c'", with no character that a terminal would obey.
fn in_quotes(names: impl IntoIterator<Item = impl AsRef<str>>, joiner: &str) -> String {
    let quoted = |name: &str| format!("'{}'", printable(&name.replace('\n', "\\n")));
    let names: Vec<_> = names.into_iter().map(|name| quoted(name.as_ref())).collect();
    let text = some_of(&names, MOST_NAMED);
    match text.rsplit_once("' and ").filter(|_| names.len() > 1) {
        Some((first, last)) => format!("{first}' {joiner} {last}"),
        None => text,
    }
}

impl TableOptions<'_> {
    fn tables(&self, mut source: Source) -> Result<Vec<MeasuredTable>, Fault> {
        let mut starts = source.starts(self.list.is_cancelled)?;
        let is_named = |start: &Start, name: &str| {
            start.sheet.as_ref().is_some_and(|own| own == name || plain(own) == plain(name))
        };
        let mut options = *self;
        if let Some(at) =
            self.part.and_then(|part| starts.iter().position(|own| is_named(own, part)))
        {
            (starts, options.part) = (vec![starts.swap_remove(at)], None);
        }
        let (best, usable) = options.usable(&starts)?;
        let sheets: Vec<_> = usable.iter().filter_map(|start| start.sheet.as_deref()).collect();
        let takes_every_sheet = sheets.len() > 1 && !self.contrasts.is_empty();
        let (mut tables, mut names) = (Vec::new(), Vec::new());
        for start in if takes_every_sheet { usable.clone() } else { vec![best] } {
            let rows = options.upright(source.whole(start, self.list.is_cancelled)?);
            let sheet = start.sheet.as_deref().filter(|_| takes_every_sheet);
            let found = match options.parts(options.layout(&rows), sheet, &mut names) {
                // A sheet of raw counts, or of notes, need not spoil the others.
                Err(Fault::Other(cause)) if takes_every_sheet && !std::ptr::eq(start, best) => {
                    (self.list.warn)(format!(
                        "left out the sheet {}: {cause}",
                        in_quotes(sheet, "")
                    ));
                    continue;
                }
                found => found?,
            };
            for mut table in found {
                let own = start.sheet.as_ref().filter(|_| starts.len() > 1 || self.part.is_some());
                table
                    .notes
                    .splice(..0, own.map(|own| format!("the sheet {}", in_quotes([own], ""))));
                if let Some(own) = own.filter(|_| sheets.len() > 1 && !takes_every_sheet) {
                    table.choices.push(format!(
                        "took the sheet {}, not {}; FILE:SHEET chooses, and --contrast all takes each",
                        in_quotes([own], ""),
                        in_quotes(sheets.iter().filter(|other| *other != own), "or")
                    ));
                }
                tables.push(table);
            }
        }
        options.check_found(&names, &sheets)?;
        Ok(tables)
    }

    /// decoupler and PROGENy give each regulator a column, and each condition a row.
    fn upright(&self, rows: Vec<Row>) -> Vec<Row> {
        let Some((first, body)) = rows.split_first() else { return rows };
        let is_numeric = |cell: &str| layout::value(cell).is_some() || layout::is_missing(cell);
        let genes = first.cells().skip(1).filter(|cell| (self.list.is_known)(cell)).count();
        let lies = genes >= LEAST_GENES_IN_A_ROW
            && 2 * genes >= first.width()
            && body.iter().all(|row| {
                row.width() == first.width()
                    && !(self.list.is_known)(row.cell(0))
                    && row.cells().skip(1).all(is_numeric)
            });
        if !lies || body.is_empty() {
            return rows;
        }
        (0..first.width())
            .map(|at| Row::new(first.line, rows.iter().map(|row| row.cell(at))))
            .collect()
    }

    fn layout<'r>(&self, rows: &'r [Row]) -> Layout<'r> {
        let is_known = self.list.is_known;
        let has_a_name = |cell: &str| is_known(sites::name_and_sites(cell, is_known).0);
        Layout::of(rows, &has_a_name, self.list.is_misspelt)
    }

    /// The likeliest table, and all the sheets that are as fit.
    fn usable<'s>(&self, starts: &'s [Start]) -> Result<(&'s Start, Vec<&'s Start>), Fault> {
        let fitness = |start: &'s Start| {
            let layout = self.layout(&start.rows);
            let wanted = self.part.or(self.list.column);
            let has_column = wanted.is_some_and(|wanted| layout.header.position(wanted).is_some());
            let fit = (layout.known > 0, has_column, !layout.numbers.is_empty());
            (fit, layout.known, !layout.body.is_empty())
        };
        let rated: Vec<_> = starts.iter().map(|start| (start, fitness(start))).collect();
        let Some(&(best, (fit, _, true))) = rated.iter().rev().max_by_key(|rated| rated.1) else {
            let advice = "the table has no rows. Write a gene and a number on each line";
            return Err(Fault::Other(advice.into()));
        };
        let sheets = rated.iter().filter(|(start, own)| start.sheet.is_some() && own.0 == fit);
        Ok((best, sheets.map(|rated| rated.0).collect()))
    }
}
