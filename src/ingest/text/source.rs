//! A user's file as tables: its sheets, or its text under each delimiter.
//!
//! Only the start of each is read until one has been chosen.

use std::path::Path;

use super::decode::read_table_text;
use super::sheet::{self, Row};
use super::workbook::{self, Workbook};
use super::{columns, gct};
use crate::ingest::error::Fault;

/// Never in a text, so that each line is one cell.
const NO_DELIMITER: u8 = 0;
/// Of equally good delimiters the first wins. Names hold all but the tab.
const DELIMITERS: [u8; 5] = [NO_DELIMITER, b'\t', b';', b',', b' '];
const FIRST_ROWS: usize = 400;

pub type IsCancelled<'a> = &'a dyn Fn() -> bool;

pub enum Source {
    Text(String),
    Workbook(Box<Workbook>),
    Rows(Vec<Row>),
}

/// The first rows of one table.
pub struct Start {
    pub sheet: Option<String>,
    delimiter: u8,
    pub rows: Vec<Row>,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self, Fault> {
        Ok(match workbook::is_workbook(path) {
            true => Self::Workbook(Box::new(Workbook::open(path)?)),
            false => Self::Text(gct::as_table(read_table_text(path)?)),
        })
    }

    /// Of those tables that have rows.
    pub fn starts(&mut self, is_cancelled: IsCancelled) -> Result<Vec<Start>, Fault> {
        let start = |sheet, delimiter| Start { sheet, delimiter, rows: Vec::new() };
        let mut starts = match self {
            Self::Workbook(book) => {
                book.sheet_names().into_iter().map(|name| start(Some(name), NO_DELIMITER)).collect()
            }
            Self::Text(text) => {
                // With nothing known, a table is still better read by its cells than by its lines.
                let fits = |&delimiter: &u8| match delimiter {
                    NO_DELIMITER => !text.contains('\t'),
                    _ => text.contains(char::from(delimiter)),
                };
                DELIMITERS.into_iter().filter(fits).map(|own| start(None, own)).collect()
            }
            Self::Rows(_) => vec![start(None, NO_DELIMITER)],
        };
        for start in &mut starts {
            start.rows = self.rows(start, FIRST_ROWS, is_cancelled)?;
        }
        // A name with a slip in it must not fall apart into words that are names.
        let has_a_number = |row: &Row| row.cells().any(|cell| sheet::number(cell).is_some());
        starts.retain(|Start { delimiter, rows, .. }| match delimiter {
            b' ' => rows.len() > 1 && rows[1..].iter().all(has_a_number),
            _ => !rows.is_empty(),
        });
        Ok(starts)
    }

    pub fn whole(&mut self, start: &Start, is_cancelled: IsCancelled) -> Result<Vec<Row>, Fault> {
        self.rows(start, usize::MAX, is_cancelled)
    }

    fn rows(
        &mut self,
        start: &Start,
        most: usize,
        is_cancelled: IsCancelled,
    ) -> Result<Vec<Row>, Fault> {
        match self {
            Self::Workbook(book) => {
                book.rows(start.sheet.as_deref().unwrap_or_default(), most, is_cancelled)
            }
            Self::Rows(rows) => Ok(rows.iter().take(most).cloned().collect()),
            Self::Text(text) => {
                let (mut rows, mut cells) = (Vec::new(), 0);
                let all = sheet::rows(text, start.delimiter).filter(|row| !row.is_comment());
                for row in all.take(most) {
                    cells += row.width();
                    sheet::check_size(rows.len(), cells)?;
                    if is_cancelled() {
                        return Err(Fault::Cancelled);
                    }
                    rows.push(if start.delimiter == b' ' { row.without_blanks() } else { row });
                }
                columns::align_header(&mut rows);
                Ok(rows)
            }
        }
    }
}
