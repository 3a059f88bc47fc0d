//! Tables of measured genes and sites, as SPRAS, DESeq2, limma, CausalPath and people write them.

use std::path::Path;

use super::changes::{Changes, changes, equal_values};
use super::columns::{self, IsKnown};
use super::decode::read_text;
use super::headings::{is_digits, is_heading};
use super::layout::{self, Layout};
use super::lists::{ListOptions, tables};
use super::measures::{Measure, plain};
use super::sheet::{self, Row};
use super::{sites, workbook};
use crate::ingest::error::{Fault, IngestError};

/// What the values are wanted for, which decides the column where none is named.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// How sure a change is comes first.
    Prizes,
    /// How large it is comes first.
    Colours,
}

#[derive(Debug, Default)]
pub struct MeasuredTable {
    pub rows: Vec<Measurement>,
    /// The names that it marks as sources.
    pub stimuli: Vec<String>,
    /// The heading of the values, if they have one.
    pub column: Option<String>,
    /// How they became sizes, in words.
    pub rule: String,
    /// What the sizes are, with `{}` for the column.
    pub unit: &'static str,
    /// The headings of the other columns that might have been meant.
    pub others: Vec<String>,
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

pub fn read_measurements(
    path: &Path,
    reading: &ListOptions,
    purpose: Purpose,
) -> Result<MeasuredTable, IngestError> {
    let located = |problem: Fault| problem.at(path.display());
    let table = if workbook::is_workbook(path) {
        let sheets: Vec<_> =
            workbook::sheets(path).map_err(located)?.into_iter().map(|(_, rows)| rows).collect();
        measurements(&sheets, reading, purpose)
    } else {
        parse_measurements(&read_text(path)?, reading, purpose)
    };
    table.map_err(located)
}

/// The same for cells that are in memory, with the headings first.
pub fn measurements_of(
    cells: Vec<Vec<String>>,
    reading: &ListOptions,
    purpose: Purpose,
) -> Result<MeasuredTable, IngestError> {
    let rows = (1..).zip(cells).map(|(line, cells)| Row { line, cells }).collect();
    measurements(&[rows], reading, purpose).map_err(|problem| problem.at("the table"))
}

pub fn parse_measurements(
    text: &str,
    reading: &ListOptions,
    purpose: Purpose,
) -> Result<MeasuredTable, Fault> {
    measurements(&tables(&with_plain_header(text)), reading, purpose)
}

/// A last leading comment with as many cells as the line below it is a header.
fn with_plain_header(text: &str) -> String {
    let mut lines = sheet::lines(text).map(|(_, line)| line).peekable();
    let comment = std::iter::from_fn(|| lines.next_if(|line| line.starts_with('#'))).last();
    let Some((comment, below)) = comment.zip(lines.next()) else { return text.into() };
    let parts_both = |&delimiter: &u8| {
        let width = sheet::cells(below, delimiter).len();
        width > 1 && sheet::cells(comment, delimiter).len() == width
    };
    if sheet::DELIMITERS.iter().any(parts_both) {
        text.replacen(comment, &comment[1..], 1)
    } else {
        text.into()
    }
}

/// `tables` are the sheets of a workbook, or one text under each delimiter.
fn measurements(
    tables: &[Vec<Row>],
    reading: &ListOptions,
    purpose: Purpose,
) -> Result<MeasuredTable, Fault> {
    let is_known = |cell: &str| (reading.is_known)(name_and_sites(cell, reading.is_known).0);
    let layouts = tables
        .iter()
        .filter(|rows| !rows.is_empty())
        .map(|rows| Layout::of(rows, &is_known, reading.is_misspelt));
    let has_column =
        |layout: &Layout| reading.column.is_some_and(|wanted| position(layout, wanted).is_some());
    let best = layouts.rev().max_by_key(|layout| {
        (layout.known > 0, has_column(layout), !layout.numbers.is_empty(), layout.known)
    });
    let Some(mut layout) = best.filter(|layout| !layout.body.is_empty()) else {
        return Err(Fault::Other(
            "the table has no rows. Write a gene and a number on each line".into(),
        ));
    };
    refuse_split_numbers(&layout)?;
    let column = value_column(&mut layout, reading.column, purpose)?;
    let Changes { rows: values, rule, unit, is_prize } = match column {
        Some(column) => changes(&layout, column)?,
        None => equal_values(&layout),
    };
    let heading =
        |column: usize| Some(layout.heading(column).to_owned()).filter(|text| !text.is_empty());
    let is_rival = |&other: &usize| {
        column.is_some_and(|own| own != other) && layout.measure(other) != Measure::Aside
    };
    let others = layout.numbers.iter().copied().filter(is_rival).filter_map(heading).collect();
    let mut table = MeasuredTable {
        column: column.and_then(heading),
        rule,
        unit,
        others,
        ..Default::default()
    };
    for (row, value) in layout.body.iter().zip(values) {
        let (name, mut sites) = name_and_sites(row.cell(layout.names), reading.is_known);
        if layout::is_missing(name) {
            continue;
        } else if layout.is_source(row) {
            table.stimuli.push(name.into());
            // Its value is the perturbation, not something to explain.
            if purpose == Purpose::Prizes && !is_prize {
                continue;
            }
        }
        let Some((value, size, sign)) = value else { continue };
        if !layout.sites.is_empty() {
            let cell: String = layout.sites.iter().map(|&column| row.cell(column)).collect();
            // Where a row has several proteins, each has its own sites.
            let is_group = row.cell(layout.names).contains(' ');
            sites = sites::sites(cell.split(' ').next().filter(|_| is_group).unwrap_or(&cell));
        }
        let sites =
            if sites.is_empty() { vec![None] } else { sites.into_iter().map(Some).collect() };
        table.rows.extend(sites.into_iter().map(|site| Measurement {
            name: name.into(),
            site,
            value,
            size,
            sign,
        }));
    }
    Ok(table)
}

/// Of a group of proteins or synonyms, the first is meant.
fn name_and_sites<'c>(cell: &'c str, is_known: IsKnown) -> (&'c str, Vec<String>) {
    let (stem, sites) = sites::split(cell);
    if (sites.is_empty() || !cell.contains([':', '('])) && is_known(cell) {
        return (cell, Vec::new());
    } else if is_known(stem) {
        return (stem, sites);
    }
    let mut members = stem.split([';', ' ', '|', '/']).filter(|member| !member.is_empty());
    let has_numbers =
        members.clone().any(|member| member.split(',').all(|part| sheet::number(part).is_some()));
    (members.next().filter(|first| !has_numbers && is_known(first)).unwrap_or(stem), sites)
}

/// `MAPK1,1,5` under the headings `gene,value` would read as two columns.
fn refuse_split_numbers(layout: &Layout) -> Result<(), Fault> {
    let is_shifted = matches!(layout.headings, [first, second, _] if first.is_empty() && is_heading(second) && layout.numbers.contains(&1));
    let width = layout.headings.len() - usize::from(is_shifted);
    let is_split = |row: &&Row| {
        width > 1
            && row.cells.len() == width + 1
            && is_digits(row.cell(width))
            && is_digits(row.cell(width - 1).trim_start_matches('-'))
    };
    match layout.body.iter().find(is_split) {
        Some(row) => Err(row.fault(format!(
            "{},{} is ambiguous: one number or two columns? Use a decimal point",
            row.cell(width - 1),
            row.cell(width)
        ))),
        None => Ok(()),
    }
}

fn position(layout: &Layout, wanted: &str) -> Option<usize> {
    let exact = layout.headings.iter().position(|heading| heading == wanted.trim());
    exact.or_else(|| {
        layout
            .headings
            .iter()
            .position(|heading| !heading.is_empty() && plain(heading) == plain(wanted))
    })
}

/// A `wanted` column of text is taken for that of the names.
fn value_column(
    layout: &mut Layout,
    wanted: Option<&str>,
    purpose: Purpose,
) -> Result<Option<usize>, Fault> {
    if let Some(wanted) = wanted {
        let header = [Row { line: 1, cells: layout.headings.to_vec() }];
        let column =
            position(layout, wanted).ok_or_else(|| columns::no_such_heading(&header, wanted))?;
        let has_numbers = layout.body.iter().any(|row| layout::value(row.cell(column)).is_some());
        if column != layout.names && (has_numbers || Measure::of(wanted) < Measure::Unknown) {
            return Ok(Some(column));
        }
        layout.names = column;
    }
    let measures = layout.numbers.iter().map(|&column| (layout.measure(column), column));
    let best = measures.filter(|&(measure, _)| measure != Measure::Aside).min_by_key(
        |&(measure, column)| {
            let is_raw = !plain(layout.heading(column)).contains("normali");
            (
                purpose == Purpose::Colours && !measure.is_change(),
                measure,
                is_raw && measure.is_change(),
            )
        },
    );
    Ok(best.map(|(_, column)| column))
}
