//! Users' tables of one value for each reaction.

use std::path::Path;

use super::decode::read_table_text;
use super::headings::{MOST_HEADINGS, is_digits, looks_like_an_id};
use super::sheet::{self, Row};
use crate::ingest::error::{Fault, IngestError, excerpt};

/// How many rows, and columns of them, are looked at to find the layout.
const SAMPLE: usize = 200;
const MOST_COLUMNS: usize = 16;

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
    let values = read_table_text(path).and_then(|text| parse_values(&text, is_known));
    values.map_err(|problem| problem.at(path.display()))
}

/// The rows under one delimiter, with the names moved to the first column and the values to the second.
fn two_columns(text: &str, delimiter: u8, is_known: &impl Fn(&str) -> bool) -> Vec<Row> {
    let mut rows: Vec<Row> = sheet::rows(text, delimiter).filter(|row| !row.is_comment()).collect();
    if delimiter == b' ' {
        for row in rows.iter_mut() {
            *row = row.without_blanks();
        }
    }
    let mut columns: Vec<usize> =
        (0..rows.iter().map(Row::width).max().unwrap_or(0).min(MOST_COLUMNS)).collect();
    columns.retain(|&column| rows.iter().any(|row| !row.cell(column).is_empty()));
    let known =
        |at: usize| rows.iter().take(SAMPLE).filter(|row| is_known(row.cell(columns[at]))).count();
    let names = (0..columns.len()).rev().max_by_key(|&at| known(at)).unwrap_or(0);
    // Anything before the names is a row number, unless nothing comes after them.
    let mut order = columns[names..].to_vec();
    order.extend(columns[..names].last().filter(|_| order.len() == 1));
    let reordered = |row: Row| Row::new(row.line, order.iter().map(|&column| row.cell(column)));
    rows.into_iter().map(reordered).collect()
}

pub fn parse_values(text: &str, is_known: impl Fn(&str) -> bool) -> Result<Vec<Valued>, Fault> {
    let is_data = |row: &Row| sheet::number(row.cell(1)).is_some();
    let fit = |rows: &Vec<Row>| {
        let sample = || rows.iter().take(SAMPLE);
        let known = sample().filter(|row| row.width() > 1 && is_known(row.cell(0))).count();
        (known, sample().filter(|row| is_data(row)).count())
    };
    // Of equally good delimiters the last wins, so the comma, which numbers hold, comes early.
    let candidates = [b' ', b',', b';', b'\t']
        .into_iter()
        .map(|delimiter| (delimiter, two_columns(text, delimiter, &is_known)));
    let (delimiter, mut headings) =
        candidates.max_by_key(|(_, rows)| fit(rows)).unwrap_or_default();
    let is_heading =
        |row: &&Row| !is_data(row) && !is_known(row.cell(0)) && !looks_like_an_id(row.cell(0));
    let rows =
        headings.split_off(headings.iter().take(MOST_HEADINGS).take_while(is_heading).count());
    if rows.is_empty() {
        let advice = "no row has a reaction and a number. Write them in two columns";
        return Err(headings
            .last()
            .map_or_else(|| Fault::Other(advice.into()), |row| row.fault(advice.into())));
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
