//! Finds the column of a table that holds its names.

use rustc_hash::FxHashSet;

use super::headings::{MOST_HEADINGS, heads_groups, is_heading};
use super::sheet::{self, Row};
use crate::ingest::error::{Fault, excerpt};

/// How many rows, and columns of them, are looked at.
const SAMPLE: usize = 200;
const MOST_COLUMNS: usize = 2000;
/// Beside a column that has names, another is given up after so many cells that are none.
const MOST_MISSES: usize = 25;
const MOST_TOLD: usize = 32;

pub type IsKnown<'a> = &'a dyn Fn(&str) -> bool;

/// A column, and the row in which its names start.
pub struct Choice {
    pub column: usize,
    pub start: usize,
    /// How many of the sampled cells are known names.
    pub known: usize,
    /// Another column with other known names, which are not read.
    pub rival: Option<usize>,
    /// Every column of text that has names, ascending.
    pub all: Vec<usize>,
}

/// Gives R's header, which has no cell above the row names, the width of its rows.
pub fn align_header(rows: &mut [Row]) {
    if let [header, body @ ..] = rows
        && !body.is_empty()
        && body.iter().take(SAMPLE).all(|row| row.width() == header.width() + 1)
        && (header.width() > 1 || header.cell(0) == "x")
    {
        *header = Row::new(header.line, [""].into_iter().chain(header.cells()));
    }
}

/// The column under the heading `name`, or of that number.
pub fn by_heading(rows: &[Row], name: &str) -> Option<Choice> {
    rows.iter().take(MOST_HEADINGS + 1).enumerate().find_map(|(at, row)| {
        let column = row.cells().position(|cell| cell.eq_ignore_ascii_case(name.trim()))?;
        Some(Choice { column, start: at + 1, known: 0, rival: None, all: Vec::new() })
    })
}

pub fn no_such_heading(rows: &[Row], name: &str) -> Fault {
    let widest = rows.iter().take(MOST_HEADINGS + 1).rev().max_by_key(|row| row.width());
    let headings: Vec<_> =
        widest.iter().flat_map(|row| row.cells()).take(MOST_TOLD).map(excerpt).collect();
    Fault::Other(format!("there is no column '{name}'. Choose one of {}", headings.join(", ")))
}

/// The first column that has at least half as many known names as the best one. Numbers are Entrez
/// ids only where no column of text has names, and row numbers never are.
pub fn by_content(rows: &[Row], is_known: IsKnown, is_misspelt: IsKnown) -> Choice {
    let sample = &rows[..rows.len().min(SAMPLE)];
    let width = sample.iter().map(|row| row.width()).max().unwrap_or(0).min(MOST_COLUMNS);
    let cells = |column: usize| {
        sample.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    };
    let mut columns: Vec<usize> =
        (0..width).filter(|&column| cells(column).next().is_some()).collect();
    if columns.len() > 1 && are_row_numbers(cells(columns[0])) {
        columns.remove(0);
    }
    let count = |are_numbers: bool| -> Vec<usize> {
        let mut has_names = false;
        let in_column = |&column: &usize| {
            let mut own = cells(column).filter(|cell| sheet::number(cell).is_some() == are_numbers);
            let patience = if has_names || column > MOST_TOLD { MOST_MISSES } else { SAMPLE };
            let Some(first) = own.by_ref().take(patience).find(|cell| is_known(cell)) else {
                return 0;
            };
            has_names = true;
            let distinct: FxHashSet<_> = own.chain([first]).collect();
            distinct.into_iter().filter(|cell| is_known(cell)).count()
        };
        columns.iter().map(in_column).collect()
    };
    let in_text = count(false);
    let is_text = in_text.iter().any(|&known| known > 0);
    let mut counts = if is_text { in_text } else { count(true) };
    for is_unfit in [holds_labels, holds_row_names] {
        let is_fit = |at: usize| counts[at] > 0 && !is_unfit(sample, columns[at]);
        let fit: Vec<_> = (0..columns.len()).map(is_fit).collect();
        if fit.contains(&true) {
            counts.iter_mut().zip(fit).for_each(|(count, is_fit)| *count *= usize::from(is_fit));
        }
    }
    let best = counts.iter().copied().max().unwrap_or(0);
    let with_share = |share: usize| {
        let counted = columns.iter().zip(&counts);
        counted.filter(move |&(_, &known)| share * known >= best).map(|(&column, _)| column)
    };
    let mut good = with_share(2);
    let column = good.next().unwrap_or(0);
    let differs = |&other: &usize| {
        sample.iter().any(|row| row.cell(other) != row.cell(column) && is_known(row.cell(other)))
    };
    Choice {
        column,
        start: heading_rows(sample, column, is_known, is_misspelt),
        known: cells(column).filter(|cell| is_known(cell)).count(),
        rival: good.filter(|_| is_text).find(differs),
        all: with_share(5).filter(|_| is_text).collect(),
    }
}

/// A comparison may be called after its ligand.
fn holds_labels(rows: &[Row], column: usize) -> bool {
    let cells = || rows.iter().map(|row| row.cell(column));
    let is_constant = rows.len() > 2 && cells().skip(1).all(|cell| cell == rows[1].cell(column));
    let heading = rows[0].cell(column).to_lowercase();
    // All the sites may be those of one gene.
    let heads_genes = ["gene", "symbol", "protein"].iter().any(|word| heading.contains(word));
    (is_constant && !heads_genes) || cells().take(MOST_HEADINGS).any(heads_groups)
}

/// R makes `MAPK11` of a second row of `MAPK1`, and keeps the gene in a column.
fn holds_row_names(rows: &[Row], column: usize) -> bool {
    let is_made_of = |other: usize| {
        let is_same =
            |row: &&Row| !row.cell(other).is_empty() && row.cell(0).starts_with(row.cell(other));
        is_heading(rows[0].cell(other)) && 2 * rows.iter().filter(is_same).count() >= rows.len()
    };
    let is_unnamed = ["", "X", "...1", "Unnamed: 0", "rn", "rowname", "Row.names"];
    column == 0 && is_unnamed.contains(&rows[0].cell(0)) && (1..rows[0].width()).any(is_made_of)
}

pub fn are_row_numbers<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Vec<usize> = cells
        .skip_while(|cell| sheet::number(cell).is_none())
        .map(|cell| cell.parse().unwrap_or(usize::MAX))
        .collect();
    numbers.first().is_some_and(|&first| {
        first <= 1 && (first..).zip(&numbers).all(|(expected, &found)| expected == found)
    })
}

/// How many leading rows are a title and a header. A slip in the first name is neither.
fn heading_rows(rows: &[Row], column: usize, is_known: IsKnown, is_misspelt: IsKnown) -> usize {
    let is_header = |at: usize| {
        let (row, cell) = (&rows[at], rows[at].cell(column));
        let stands_above_numbers = |other: usize| {
            let is_number = |row: &Row| sheet::number(row.cell(other)).is_some();
            let is_word = row.cell(other).len() > 2 || row.cell(other).is_empty();
            other != column && is_word && !is_number(row) && rows.get(at + 1).is_some_and(is_number)
        };
        let has_numbers = at > 0 && row.cells().any(|cell| sheet::number(cell).is_some());
        let heads_row_numbers = column > 0 && row.cell(0).is_empty() && stands_above_numbers(0);
        heads_row_numbers
            || (!is_known(cell)
                && ((0..row.width()).any(stands_above_numbers)
                    || ((is_heading(cell) || row.cells().any(heads_groups))
                        && !is_misspelt(cell)
                        && !has_numbers)))
    };
    let unknown = rows.iter().take_while(|row| !is_known(row.cell(column))).count();
    (0..rows.len().min(MOST_HEADINGS).min(unknown + 1))
        .rfind(|&at| is_header(at))
        .map_or(0, |at| at + 1)
}
