//! The rows of a spreadsheet's own file.

use std::io::Read;
use std::path::Path;

use calamine::{Data, Reader};

use super::sheet::Row;
use crate::ingest::error::Fault;

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// A pipe is never one, and must not lose its first bytes to this test.
pub fn is_workbook(path: &Path) -> bool {
    let mut start = [0; 4];
    path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && [*b"PK\x03\x04", [0xd0, 0xcf, 0x11, 0xe0]].contains(&start)
}

/// Each sheet that has anything in it, with its name.
pub fn sheets(path: &Path) -> Result<Vec<(String, Vec<Row>)>, Fault> {
    let unreadable = |error: calamine::Error| {
        Fault::Other(format!("not a workbook that can be read ({error}). Save it as .xlsx or CSV"))
    };
    let bytes = std::io::Cursor::new(std::fs::read(path)?);
    let mut workbook = calamine::open_workbook_auto_from_rs(bytes).map_err(unreadable)?;
    let mut sheets = Vec::new();
    for name in workbook.sheet_names() {
        let range = workbook.worksheet_range(&name).map_err(unreadable)?;
        let first_line = range.start().map_or(0, |(row, _)| row as usize) + 1;
        let rows = (first_line..)
            .zip(range.rows())
            .map(|(line, cells)| Row { line, cells: cells.iter().map(text).collect() });
        let rows: Vec<_> =
            rows.filter(|row| row.cells.iter().any(|cell| !cell.is_empty())).collect();
        if !rows.is_empty() {
            sheets.push((name, rows));
        }
    }
    Ok(sheets)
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
