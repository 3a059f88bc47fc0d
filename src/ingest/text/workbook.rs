//! The rows of a spreadsheet's own file, in time and memory that follow its filled cells.

use std::collections::BTreeMap;
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;
use std::sync::Arc;

use calamine::{Cell, Data, DataRef, Reader, Sheets};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::sheet::{self, Row};
use super::source::IsCancelled;
use crate::ingest::error::Fault;
use crate::ingest::limits;

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

type Bytes = Cursor<Arc<[u8]>>;

pub struct Workbook(Sheets<Bytes>);

/// A pipe is never one, and must not lose its first bytes to this test.
pub fn is_workbook(path: &Path) -> bool {
    let mut start = [0; 4];
    path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && [*b"PK\x03\x04", [0xd0, 0xcf, 0x11, 0xe0]].contains(&start)
}

fn unreadable(error: impl std::fmt::Display) -> Fault {
    Fault::Other(format!("not a workbook that can be read ({error}). Save it as .xlsx or CSV"))
}

impl Workbook {
    pub fn open(path: &Path) -> Result<Self, Fault> {
        if path.metadata()?.len() > limits::TABLE_BYTES {
            return Err(Fault::TooLarge(format!("{} MB", limits::TABLE_BYTES >> 20)));
        }
        let bytes = Cursor::new(Arc::from(std::fs::read(path)?));
        if let Ok(archive) = ZipArchive::new(bytes.clone()) {
            check_unpacked(archive, bytes.get_ref().len() as u64)?;
        }
        calamine::open_workbook_auto_from_rs(bytes).map(Self).map_err(unreadable)
    }

    pub fn sheet_names(&self) -> Vec<String> {
        let sheets = self.0.sheets_metadata().iter();
        let tables = sheets.filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
        tables.map(|sheet| sheet.name.clone()).collect()
    }

    /// The first `most` that have anything in them.
    pub fn rows(
        &mut self,
        sheet: &str,
        most: usize,
        is_cancelled: IsCancelled,
    ) -> Result<Vec<Row>, Fault> {
        let filled = |cell: Cell<DataRef>| (cell.get_position(), cell.get_value().clone().into());
        match &mut self.0 {
            Sheets::Xlsx(book) => {
                let mut cells = book.worksheet_cells_reader(sheet).map_err(unreadable)?;
                let next = || cells.next_cell().map(|cell| cell.map(filled)).map_err(unreadable);
                gathered(next, most, is_cancelled)
            }
            Sheets::Xlsb(book) => {
                let mut cells = book.worksheet_cells_reader(sheet).map_err(unreadable)?;
                let next = || cells.next_cell().map(|cell| cell.map(filled)).map_err(unreadable);
                gathered(next, most, is_cancelled)
            }
            book => {
                let range = book.worksheet_range(sheet).map_err(unreadable)?;
                let ((top, left), mut cells) =
                    (range.start().unwrap_or((0, 0)), range.used_cells());
                let placed = |(row, column, data): (usize, usize, &Data)| {
                    ((top + row as u32, left + column as u32), data.clone())
                };
                gathered(|| Ok(cells.next().map(placed)), most, is_cancelled)
            }
        }
    }
}

/// `next` gives the cells row by row. Columns are numbered as they are first filled, so that empty
/// ones take no room.
fn gathered(
    mut next: impl FnMut() -> Result<Option<((u32, u32), Data)>, Fault>,
    most: usize,
    is_cancelled: IsCancelled,
) -> Result<Vec<Row>, Fault> {
    let (mut rows, mut count) = (Vec::<Row>::new(), 0);
    let (mut slots, mut line, mut cells) = (BTreeMap::new(), 0, Vec::<String>::new());
    while rows.len() < most {
        let cell = next()?;
        if cell.as_ref().is_none_or(|((row, _), _)| *row != line) && !cells.is_empty() {
            count += cells.len();
            sheet::check_size(rows.len(), count)?;
            rows.push(Row::new(line as usize + 1, cells.drain(..)));
        }
        let Some(((row, column), data)) = cell else { break };
        let text = text(&data);
        if is_cancelled() {
            return Err(Fault::Cancelled);
        } else if !text.is_empty() {
            let unused = slots.len();
            let slot = *slots.entry(column).or_insert(unused);
            cells.resize(cells.len().max(slot + 1), String::new());
            (line, cells[slot]) = (row, text);
        }
    }
    if !slots.values().is_sorted() {
        for row in &mut rows {
            count += slots.len() - row.width();
            sheet::check_size(0, count)?;
            *row = Row::new(row.line, slots.values().map(|&slot| row.cell(slot)));
        }
    }
    Ok(rows)
}

/// A date is written as the spreadsheet shows a gene that it took for one.
fn text(cell: &Data) -> String {
    match cell {
        Data::DateTime(date) => {
            let (_, month, day, ..) = date.to_ymd_hms_milli();
            format!("{day}-{}", MONTHS[usize::from(month).clamp(1, 12) - 1])
        }
        other => other.to_string().trim().into(),
    }
}

/// The sizes that an archive states may be false, so it is unpacked.
fn check_unpacked(mut archive: ZipArchive<Bytes>, stored: u64) -> Result<(), Fault> {
    let most = limits::workbook_bytes(stored);
    let mut left = most;
    for number in 0..archive.len() {
        let Ok(member) = archive.by_index(number) else { continue };
        left -= io::copy(&mut member.take(left), &mut io::sink()).unwrap_or(0);
        if left == 0 {
            return Err(Fault::TooLarge(format!("{} MB once it is unpacked", most >> 20)));
        }
    }
    // An OpenDocument sheet can only be read as one rectangle, empty cells and all.
    if archive.by_name("content.xml").is_ok_and(|member| area(member) > limits::DENSE_CELLS) {
        let limit = format!("{} cells between its first and its last", limits::DENSE_CELLS);
        return Err(Fault::TooLarge(limit));
    }
    Ok(())
}

/// The cells, filled or not, that the sheets of an OpenDocument file span.
fn area(content: impl Read) -> u64 {
    let (mut reader, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::new(content)), vec![]);
    let attribute = |tag: &BytesStart, name: &str| -> Option<String> {
        Some(tag.try_get_attribute(name).ok()??.value.into_owned())
    };
    let repeats = |tag: &BytesStart, name: &str| -> u64 {
        attribute(tag, name).and_then(|count| count.parse::<u32>().ok()).unwrap_or(1).into()
    };
    let (mut earlier, mut place, mut span) = (0u64, (0, 0), (0u64, 0));
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) => match tag.name().as_ref() {
                "table:table" => {
                    earlier = earlier.saturating_add(span.0.saturating_mul(span.1));
                    (place, span) = ((0, 0), (0, 0));
                }
                "table:table-row" => {
                    place = (place.0 + repeats(&tag, "table:number-rows-repeated"), 0)
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    place.1 += repeats(&tag, "table:number-columns-repeated");
                    if attribute(&tag, "office:value-type").is_some() {
                        span = (place.0, span.1.max(place.1));
                    }
                }
                _ => {}
            },
            Ok(Event::Eof) | Err(_) => {
                return earlier.saturating_add(span.0.saturating_mul(span.1));
            }
            Ok(_) => {}
        }
    }
}
