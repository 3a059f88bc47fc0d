//! Users' lists of names, and their tables of one value for each reaction.

use std::path::Path;

use super::error::{IngestError, Problem, excerpt};
use super::sheet::{self, DELIMITERS, Row};
use super::text::read_text;

/// Leading rows that may be a title and a header.
const MOST_HEADINGS: usize = 3;
/// How many rows, and columns of them, are looked at to find the layout.
const SAMPLE: usize = 200;
const MOST_COLUMNS: usize = 16;
const HEADINGS: &[&str] = &[
    "name",
    "id",
    "identifier",
    "uri",
    "target",
    "source",
    "gene",
    "symbol",
    "protein",
    "entity",
    "entitie",
    "pathway",
    "reaction",
    "metabolite",
    "molecule",
    "knockout",
    "accession",
    "list",
    "uniprot",
    "query",
    "item",
    "compound",
];

/// The names in the first column of a list, each with its line.
///
/// Names hold commas and semicolons, so `is_known` decides where a line ends its first cell.
/// `is_misspelt` keeps a slip in the first name from being taken for a heading.
pub fn read_names(
    path: &Path,
    is_known: impl Fn(&str) -> bool,
    is_misspelt: impl Fn(&str) -> bool,
    warn: impl Fn(String),
) -> Result<Vec<(usize, String)>, IngestError> {
    let text = read_text(path)?;
    let mut names = Vec::new();
    for (line, text) in sheet::lines(&text).filter(|(_, line)| !line.trim_start().starts_with('#'))
    {
        let splits = DELIMITERS.map(|delimiter| {
            let mut cells = sheet::cells(text, delimiter);
            cells.retain(|cell| !cell.is_empty());
            // R and pandas number the rows.
            if cells.len() > 1 && is_digits(&cells[0]) && !is_known(&cells[0]) {
                cells.remove(0);
            }
            cells
        });
        let Some(first) = splits.iter().map(|cells| cells.first()).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        let cells = splits.iter().find(|cells| is_known(&cells[0]));
        // A second known name on the line would be lost without a word.
        let is_other = |cells: &[String]| {
            cells[1..].iter().find(|&cell| is_known(cell) && *cell != cells[0]).cloned()
        };
        if let Some(other) = cells.and_then(|cells| is_other(cells)) {
            warn(format!(
                "{}: line {line}: only the first column is read, not {}",
                path.display(),
                excerpt(&other)
            ));
        }
        let name = cells.map_or(first[0], |cells| &cells[0]);
        let heads_row_numbers = text.trim_start_matches('"').starts_with(',');
        let is_heading = names.len() < MOST_HEADINGS
            && cells.is_none()
            && (heads_row_numbers || is_heading(name) && !is_misspelt(name));
        names.push((line, name.clone(), cells.is_some(), is_heading));
    }
    let unknown = names.iter().take_while(|(_, _, is_known, _)| !is_known).count();
    let headings =
        names[..unknown].iter().rposition(|(.., is_heading)| *is_heading).map_or(0, |at| at + 1);
    for (line, name, ..) in names.drain(..headings) {
        warn(format!("{}: line {line}: read {} as a heading", path.display(), excerpt(&name)));
    }
    if names.is_empty() {
        return Err(Problem::Other("the list holds no names. Write one on each line".into())
            .at(path.display()));
    }
    Ok(names.into_iter().map(|(line, name, ..)| (line, name)).collect())
}

fn is_digits(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

fn looks_like_an_id(text: &str) -> bool {
    text.contains("://") || (text.contains(|c: char| c.is_ascii_digit()) && !text.contains(' '))
}

fn is_heading(text: &str) -> bool {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_heading_word =
        |word: &str| HEADINGS.contains(&word.to_lowercase().trim_end_matches('s'));
    !looks_like_an_id(text) && (words.clone().any(is_heading_word) || words.count() > 3)
}

/// One row of a table of weights or probabilities.
#[derive(Debug, PartialEq)]
pub struct Valued {
    pub line: usize,
    pub name: String,
    pub value: f64,
}

/// The rows of a two-column table: a reaction, then a number.
pub fn read_values(
    path: &Path,
    is_known: impl Fn(&str) -> bool,
) -> Result<Vec<Valued>, IngestError> {
    parse_values(&read_text(path)?, is_known).map_err(|problem| problem.at(path.display()))
}

/// The rows under one delimiter, with the names moved to the first column and the values to the second.
fn two_columns(text: &str, delimiter: u8, is_known: &impl Fn(&str) -> bool) -> Vec<Row> {
    let mut rows: Vec<Row> = sheet::rows(text, delimiter).filter(|row| !row.is_comment()).collect();
    if delimiter == b' ' {
        rows.iter_mut().for_each(|row| row.cells.retain(|cell| !cell.is_empty()));
    }
    let mut columns: Vec<usize> =
        (0..rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(MOST_COLUMNS)).collect();
    columns.retain(|&column| rows.iter().any(|row| !row.cell(column).is_empty()));
    let known =
        |at: usize| rows.iter().take(SAMPLE).filter(|row| is_known(row.cell(columns[at]))).count();
    let names = (0..columns.len()).rev().max_by_key(|&at| known(at)).unwrap_or(0);
    // Anything before the names is a row number, unless nothing comes after them.
    let mut order = columns[names..].to_vec();
    order.extend(columns[..names].last().filter(|_| order.len() == 1));
    let reordered = |row: &Row| Row {
        line: row.line,
        cells: order.iter().map(|&column| row.cell(column).into()).collect(),
    };
    rows.iter().map(reordered).collect()
}

pub(super) fn parse_values(
    text: &str,
    is_known: impl Fn(&str) -> bool,
) -> Result<Vec<Valued>, Problem> {
    let is_data = |row: &Row| sheet::number(row.cell(1)).is_some();
    let fit = |rows: &Vec<Row>| {
        let sample = || rows.iter().take(SAMPLE);
        let known = sample().filter(|row| row.cells.len() > 1 && is_known(row.cell(0))).count();
        (known, sample().filter(|row| is_data(row)).count())
    };
    // Of equally good delimiters the last wins, so the comma, which numbers hold, comes early.
    let candidates = [b' ', b',', b';', b'\t']
        .map(|delimiter| (delimiter, two_columns(text, delimiter, &is_known)));
    let (delimiter, mut headings) =
        candidates.into_iter().max_by_key(|(_, rows)| fit(rows)).unwrap_or_default();
    let is_heading =
        |row: &&Row| !is_data(row) && !is_known(row.cell(0)) && !looks_like_an_id(row.cell(0));
    let rows =
        headings.split_off(headings.iter().take(MOST_HEADINGS).take_while(is_heading).count());
    if rows.is_empty() {
        let advice = "no row has a reaction and a number. Write them in two columns";
        return Err(headings
            .last()
            .map_or_else(|| Problem::Other(advice.into()), |row| row.fault(advice.into())));
    }

    let has_decimal_comma =
        |row: &Row| row.cell(1).contains(',') && !sheet::may_be_grouped(row.cell(1));
    let commas_are_decimal = rows.iter().any(has_decimal_comma);
    let may_split_numbers =
        delimiter == b',' && headings.last().is_none_or(|header| header.cell(2).is_empty());
    let value = |row: &Row| {
        let (cell, both) = (row.cell(1), format!("{},{}", row.cell(1), row.cell(2)));
        if may_split_numbers
            && is_digits(cell)
            && row.cell(2).starts_with(|c: char| c.is_ascii_digit())
            && sheet::number(&both).is_some()
        {
            return Err(row.fault(format!(
                "{both} is ambiguous: one number or two columns? Use a decimal point"
            )));
        }
        if sheet::may_be_grouped(cell) && !commas_are_decimal {
            return Err(row.fault(format!(
                "{cell} is ambiguous: a decimal comma or thousands? Use a decimal point"
            )));
        }
        sheet::number(cell).ok_or_else(|| match cell {
            "" => row.fault(format!(
                "{} has no value. Put a number in the second column",
                excerpt(row.cell(0))
            )),
            _ => row.fault(format!("{} is not a number. Correct it", excerpt(cell))),
        })
    };
    rows.iter()
        .map(|row| Ok(Valued { line: row.line, name: row.cell(0).into(), value: value(row)? }))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(text: &str) -> Result<Vec<f64>, String> {
        let rows =
            parse_values(text, |name| name == "r1" || name == "a, b").map_err(|p| p.to_string())?;
        Ok(rows.iter().map(|row| row.value).collect())
    }

    #[test]
    fn every_dialect_gives_the_same_values() {
        for text in [
            "r1\t0.5\na, b\t2\n",
            "My weights\n\nReaction;Weight\r\nr1;0,5\r\n;\r\na, b;2\r\n",
            "sep=,\nreaction,weight,\n\"r1\",\"0,5\",\n\"a, b\",2\n",
            "r1   50%\r\"a, b\" 2",
            "\"\",\"reaction\",\"w\"\n\"1\",\"r1\",0.5\n\"2\",\"a, b\",2\n",
            "weight\treaction\n0.5\tr1\n2\ta, b",
            "id,w,note\nr1,0.5,\"two\nlines\"\n\"a, b\",2,7",
        ] {
            assert_eq!(values(text), Ok(vec![0.5, 2.0]), "{text}");
        }
    }

    #[test]
    fn ambiguous_and_bad_numbers_give_their_line() {
        assert!(values("r1,0,5").unwrap_err().starts_with("line 1: 0,5 is ambiguous"));
        assert!(values("\nr1;1,500").unwrap_err().starts_with("line 2: 1,500 is ambiguous"));
        assert_eq!(values("r1;1,500\na, b;0,25"), Ok(vec![1.5, 0.25]));
        assert!(values("r1\theavy").unwrap_err().starts_with("line 1: \"heavy\" is not a number"));
        assert_eq!(values("r1;1.500,5\na, b;1,500.5"), Ok(vec![1500.5; 2]));
        for text in
            ["r1\tNaN", "id\tweight\tpmid\nr1\t\t123", "r1,2,5E-03", "r1,1,5%", "r9\tNA\nr1\t1"]
        {
            assert!(values(text).is_err(), "{text}");
        }
    }
}
