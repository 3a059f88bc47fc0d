//! Rows and cells of a text table, as spreadsheets and people save them.

use super::error::Problem;

pub const DELIMITERS: [u8; 3] = *b"\t;,";

/// A row with something in it. Cells are trimmed, and empty ones at the end are dropped.
#[derive(Clone, Debug)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn fault(&self, detail: String) -> Problem {
        Problem::Line { line: self.line, detail }
    }

    pub fn is_comment(&self) -> bool {
        self.cell(0).starts_with('#')
    }
}

pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines =
        text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
    // Excel may name the delimiter on a first line, and ends old files with Ctrl-Z.
    let is_content =
        |line: &str| !line.trim().is_empty() && !line.trim_start_matches('"').starts_with("sep=");
    (1..)
        .zip(lines.map(|line| line.trim_matches(['\u{feff}', '\u{1a}'])))
        .filter(move |(_, line)| is_content(line))
}

/// No cell of ours spans lines, so an unclosed quote spoils its own line only.
pub fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let rows = lines(text).map(move |(line, text)| Row { line, cells: cells(text, delimiter) });
    rows.filter(|row| !row.cells.is_empty())
}

pub fn cells(line: &str, delimiter: u8) -> Vec<String> {
    let mut cells: Vec<String> = if line.contains('"') {
        let mut builder = csv::ReaderBuilder::new();
        let mut reader =
            builder.has_headers(false).delimiter(delimiter).from_reader(line.as_bytes());
        let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
        record.iter().map(|cell| tidy(cell).into()).collect()
    } else {
        line.split(char::from(delimiter)).map(|cell| tidy(cell).into()).collect()
    };
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// Also undoes the apostrophe that keeps a spreadsheet from reading a cell as a formula.
fn tidy(cell: &str) -> &str {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}' || c == '\u{feff}');
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell)
}

/// A finite number with a decimal point or comma, or a percentage.
pub fn number(cell: &str) -> Option<f64> {
    let (digits, scale) =
        cell.strip_suffix('%').map_or((cell, 1.0), |digits| (digits.trim(), 100.0));
    let value: f64 = digits.replace(',', ".").replace('−', "-").parse().ok()?;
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
