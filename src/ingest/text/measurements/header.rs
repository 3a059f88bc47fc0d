//! The headings of a table, which may stand in two rows.

use super::measures::{Measure, plain};
use crate::ingest::error::Fault;
use crate::ingest::text::columns;
use crate::ingest::text::sheet::Row;

#[derive(Default)]
pub struct Header {
    /// Each with the condition that stands above or below it. Empty if there is no header.
    pub headings: Vec<String>,
    /// The same without that.
    own: Vec<String>,
}

impl Header {
    /// Of the `rows` above the body, one may be a title, and one may give units.
    pub fn of(rows: &[Row], numbers: &[usize]) -> Self {
        let measures = |at: &usize| {
            rows[*at].cells().filter(|cell| Measure::of(cell) < Measure::Unknown).count()
        };
        let Some(main) = (0..rows.len()).max_by_key(measures) else { return Self::default() };
        let width = rows.iter().map(Row::width).max().unwrap_or(0);
        let own: Vec<String> = (0..width).map(|column| rows[main].cell(column).into()).collect();
        let repeats = numbers.iter().enumerate().any(|(at, &column)| {
            numbers[..at].iter().any(|&other| rows[main].cell(other) == rows[main].cell(column))
        });
        let labels = |row: &Row| row.cells().filter(|cell| !cell.is_empty()).count();
        let heads_numbers = |row: &&Row| {
            (repeats && labels(row) > 1)
                || numbers.iter().any(|&column| !row.cell(column).is_empty())
        };
        let above = main.checked_sub(1).map(|at| &rows[at]).filter(heads_numbers);
        let mut headings = own.clone();
        if let Some(above) = above {
            for (heading, label) in headings.iter_mut().zip(spread(above, width)) {
                *heading = format!("{label} {heading}").trim().into();
            }
        } else if let Some(below) = rows.get(main + 1).filter(|_| measures(&main) > 0) {
            let spread: Vec<_> = spread(&rows[main], width).collect();
            let is_merged = numbers.iter().any(|&column| rows[main].cell(column).is_empty());
            for &column in
                numbers.iter().filter(|&&column| column < width && (repeats || is_merged))
            {
                headings[column] =
                    format!("{} {}", spread[column], below.cell(column)).trim().into();
            }
        }
        Self { headings, own }
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    /// What a column holds is told by the row of measures alone.
    pub fn measure(&self, column: usize) -> Measure {
        match self.own.get(column).filter(|own| !own.is_empty()) {
            Some(own) => Measure::of(own),
            None => Measure::of(self.heading(column)),
        }
    }

    /// Whether a heading holds one of these, whatever its punctuation.
    pub fn speaks_of(&self, words: &[&str]) -> bool {
        let mut headings = self.headings.iter().map(|heading| plain(heading));
        headings.any(|heading| words.iter().any(|word| heading.contains(word)))
    }

    pub fn find(&self, names: &[&str]) -> Option<usize> {
        self.own.iter().position(|heading| names.contains(&&*plain(heading)))
    }

    pub fn position(&self, wanted: &str) -> Option<usize> {
        let is_like = |heading: &String| !heading.is_empty() && plain(heading) == plain(wanted);
        let exact = self.headings.iter().position(|heading| heading == wanted.trim());
        exact.or_else(|| {
            [&self.headings, &self.own].iter().find_map(|row| row.iter().position(is_like))
        })
    }

    pub fn no_such_column(&self, wanted: &str) -> Fault {
        columns::no_such_heading(&[Row::new(1, &self.headings)], wanted)
    }
}

/// A merged cell is saved in its first column alone.
fn spread(row: &Row, width: usize) -> impl Iterator<Item = &str> {
    (0..width).scan("", |label, column| {
        *label = Some(row.cell(column)).filter(|cell| !cell.is_empty()).unwrap_or(label);
        Some(*label)
    })
}
