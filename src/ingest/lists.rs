//! Users' lists of names, and their tables of one value for each reaction.

use std::path::Path;

use super::error::{IngestError, Problem, excerpt};
use super::sheet::{self, DELIMITERS, Row};
use super::text::read_text;

/// Leading rows that may be a title and a header.
const MOST_HEADINGS: usize = 3;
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
pub fn read_names(
    path: &Path,
    is_known: impl Fn(&str) -> bool,
    warn: impl Fn(String),
) -> Result<Vec<(usize, String)>, IngestError> {
    let text = read_text(path)?;
    let mut names = Vec::new();
    for (line, text) in sheet::lines(&text).filter(|(_, line)| !line.trim_start().starts_with('#'))
    {
        let splits = DELIMITERS.map(|delimiter| {
            let mut cells = sheet::cells(text, delimiter);
            cells.retain(|cell| !cell.is_empty());
            cells
        });
        let Some(first) = splits.iter().map(|cells| cells.first()).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        let cells = splits.iter().find(|cells| is_known(&cells[0]));
        // A second known name on the line would be lost without a word.
        if let Some(other) = cells
            .and_then(|cells| cells[1..].iter().find(|&cell| is_known(cell) && *cell != cells[0]))
        {
            warn(format!(
                "{}: line {line}: only the first column is read, not {}",
                path.display(),
                excerpt(other)
            ));
        }
        names.push((line, cells.map_or(first[0], |cells| &cells[0]).clone(), cells.is_some()));
    }
    let unknown = names.iter().take_while(|name| !name.2).count().min(MOST_HEADINGS);
    // An unknown first line may as well be a misspelt name, so it has to look like a heading.
    let headings = (0..unknown).rev().find(|&at| is_heading(&names[at].1)).map_or(0, |at| at + 1);
    for (line, name, _) in names.drain(..headings) {
        warn(format!("{}: line {line}: read {} as a heading", path.display(), excerpt(&name)));
    }
    if names.is_empty() {
        return Err(Problem::Other("the list holds no names. Write one on each line".into())
            .at(path.display()));
    }
    Ok(names.into_iter().map(|(line, name, _)| (line, name)).collect())
}

fn is_heading(text: &str) -> bool {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_heading_word =
        |word: &str| HEADINGS.contains(&word.to_lowercase().trim_end_matches('s'));
    let has_id = text.contains("://")
        || (text.contains(|c: char| c.is_ascii_digit()) && !text.contains(' '));
    !has_id && (words.clone().any(is_heading_word) || words.count() > 3)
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

pub(super) fn parse_values(
    text: &str,
    is_known: impl Fn(&str) -> bool,
) -> Result<Vec<Valued>, Problem> {
    let split = |delimiter| -> Vec<Row> {
        let mut rows: Vec<Row> =
            sheet::rows(text, delimiter).filter(|row| !row.is_comment()).collect();
        rows.iter_mut().for_each(|row| row.cells.retain(|cell| !cell.is_empty()));
        rows
    };
    let is_data = |row: &Row| sheet::number(row.cell(1)).is_some();
    let fit = |rows: &Vec<Row>| {
        let sample = || rows.iter().take(200);
        let known = sample().filter(|row| row.cells.len() > 1 && is_known(row.cell(0))).count();
        (known, sample().filter(|row| is_data(row)).count())
    };
    // Of equally good delimiters the last wins, so the comma, which numbers hold, comes first.
    let candidates = [b' ', b',', b';', b'\t'].map(|delimiter| (delimiter, split(delimiter)));
    let (delimiter, mut rows) =
        candidates.into_iter().max_by_key(|(_, rows)| fit(rows)).unwrap_or_default();
    let is_heading = |row: &&Row| !is_data(row) && !is_known(row.cell(0));
    let headings = rows.iter().take(MOST_HEADINGS).take_while(is_heading).count();
    if headings == rows.len() {
        let advice = "no row has a reaction and a number. Write them in two columns";
        return Err(rows
            .last()
            .map_or_else(|| Problem::Other(advice.into()), |row| row.fault(advice.into())));
    }
    let rows = rows.split_off(headings);

    let has_decimal_comma =
        |row: &Row| row.cell(1).contains(',') && !sheet::may_be_grouped(row.cell(1));
    let commas_are_decimal = rows.iter().any(has_decimal_comma);
    let value = |row: &Row| {
        let cell = row.cell(1);
        let is_digits =
            |cell: &str| !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit());
        if delimiter == b',' && is_digits(cell) && is_digits(row.cell(2)) {
            let both = format!("{cell},{}", row.cell(2));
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
        assert!(values("r1\tNaN").is_err());
    }
}
