//! Rows and cells of a text table, as spreadsheets and people save them.

use crate::ingest::error::Fault;
use crate::ingest::limits;
use crate::model::decimal;

pub const DELIMITERS: [u8; 3] = *b"\t;,";

/// A row with something in it. Cells are trimmed, and share one text since a table has millions.
#[derive(Clone, Debug)]
pub struct Row {
    pub line: usize,
    text: Box<str>,
    ends: Box<[u32]>,
}

/// Refuses a table that goes on after so many rows and cells.
pub fn check_size(rows: usize, cells: usize) -> Result<(), Fault> {
    if rows > limits::TABLE_ROWS {
        return Err(Fault::TooLarge(format!("{} rows", limits::TABLE_ROWS)));
    } else if cells > limits::TABLE_CELLS {
        return Err(Fault::TooLarge(format!("{} cells", limits::TABLE_CELLS)));
    }
    Ok(())
}

impl Row {
    pub fn new(line: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let (mut text, mut ends) = (String::with_capacity(64), Vec::with_capacity(8));
        for cell in cells {
            text.push_str(cell.as_ref());
            ends.push(text.len() as u32);
        }
        Self { line, text: text.as_str().into(), ends: ends.as_slice().into() }
    }

    pub fn cell(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else { return "" };
        let start = column.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..end as usize]
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.width()).map(|column| self.cell(column))
    }

    pub fn width(&self) -> usize {
        self.ends.len()
    }

    /// Whether any cell has one of these.
    pub fn contains(&self, characters: &[char]) -> bool {
        self.text.contains(characters)
    }

    pub fn without_blanks(&self) -> Self {
        Self::new(self.line, self.cells().filter(|cell| !cell.is_empty()))
    }

    pub fn fault(&self, detail: String) -> Fault {
        Fault::Line { line: self.line, detail }
    }

    pub fn is_comment(&self) -> bool {
        self.cell(0).starts_with('#')
    }
}

/// The rows with anything in them, each with its first line. A quoted cell may span lines.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let (mut rest, mut number) = (text, 1);
    let rows = std::iter::from_fn(move || {
        let (row, first) = (rest.get(..row_length(rest)).filter(|_| !rest.is_empty())?, number);
        number += 1 + row.matches('\n').count();
        let after = &rest[row.len()..];
        rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or_default();
        Some((first, row.trim_matches(['\u{feff}', '\u{1a}'])))
    });
    // Excel may name the delimiter on a first line, and ends old files with Ctrl-Z.
    rows.filter(|(_, row)| {
        !row.trim().is_empty() && !row.trim_start_matches('"').starts_with("sep=")
    })
}

/// A quote that is not closed at the end of a cell within a few lines spoils its own line only.
fn row_length(text: &str) -> usize {
    let mut ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    let first = ends.next().unwrap_or(0);
    let is_balanced =
        |&end: &usize| memchr::memchr_iter(b'"', &text.as_bytes()[..end]).count().is_multiple_of(2);
    let closes_a_cell = |&end: &usize| {
        let after_quote = text[first..end].replace("\"\"", "");
        after_quote
            .split('"')
            .nth(1)
            .is_some_and(|after| after.is_empty() || DELIMITERS.contains(&after.as_bytes()[0]))
    };
    if is_balanced(&first) {
        first
    } else {
        ends.take(40).find(is_balanced).filter(closes_a_cell).unwrap_or(first)
    }
}

pub fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let rows = lines(text).map(move |(line, text)| row(line, text, delimiter));
    rows.filter(|row| !row.text.is_empty())
}

pub fn row(line: usize, text: &str, delimiter: u8) -> Row {
    let pieces = text.split(char::from(delimiter));
    // R quotes every word, and a CSV reader for each line would take most of the time.
    if !text.contains('"') || pieces.clone().all(|piece| !unquoted(piece).contains('"')) {
        return Row::new(line, pieces.map(unquoted).map(tidy));
    }
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder.has_headers(false).delimiter(delimiter).from_reader(text.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    Row::new(line, record.iter().map(tidy))
}

fn unquoted(piece: &str) -> &str {
    piece.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(piece)
}

/// Also undoes the apostrophe that keeps a spreadsheet from reading a cell as a formula.
fn tidy(cell: &str) -> &str {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}' || c == '\u{feff}');
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell)
}

/// A finite number with a decimal point or comma, or a percentage.
pub fn number(cell: &str) -> Option<f64> {
    if let Ok(value) = cell.parse::<f64>() {
        return value.is_finite().then_some(value);
    }
    let (digits, scale) =
        cell.strip_suffix('%').map_or((cell, 1.0), |digits| (digits.trim(), 100.0));
    // With both marks, the first sets off thousands.
    let first_mark = digits
        .chars()
        .find(|&c| c == '.' || c == ',')
        .filter(|_| digits.contains('.') && digits.contains(','));
    let digits = digits.replace(|c| Some(c) == first_mark || c == '\u{a0}' || c == '\u{202f}', "");
    let value = decimal(&digits)?;
    value.is_finite().then_some(value / scale)
}

/// Whether a comma might be setting off thousands, as in `1,500`.
pub fn may_be_grouped(cell: &str) -> bool {
    cell.split_once(',').is_some_and(|(whole, rest)| {
        (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && rest.len() == 3
            && rest.bytes().all(|b| b.is_ascii_digit())
    })
}

/// Whether `text` has the shape of a UniProt accession, with no isoform.
pub fn is_accession(text: &str) -> bool {
    let is_block = |block: &[u8]| {
        block[..3].iter().all(|b| b.is_ascii_uppercase() || b.is_ascii_digit())
            && block[3].is_ascii_digit()
    };
    match text.as_bytes() {
        [b'O'..=b'Q', b'0'..=b'9', rest @ ..] => rest.len() == 4 && is_block(rest),
        [b'A'..=b'Z', b'0'..=b'9', rest @ ..] if rest.len() == 4 || rest.len() == 8 => {
            rest.chunks(4).all(|block| block[0].is_ascii_uppercase() && is_block(block))
        }
        _ => false,
    }
}
