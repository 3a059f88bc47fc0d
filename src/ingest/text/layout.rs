//! Finds out what each column of a table of measurements holds.

use super::columns::{self, IsKnown};
use super::headings::MOST_HEADINGS;
use super::measures::{Measure, plain};
use super::sheet::{self, Row};
use super::sites;

const SAMPLE: usize = 200;
const MISSING: &[&str] = &[
    "", "na", "nan", "n/a", "#n/a", "#num!", "#div/0!", "null", "none", "nd", "-", ".", "inf",
    "-inf",
];
const SOURCE_ROLES: &[&str] = &["input", "receptor", "source"];
const TARGET_ROLES: &[&str] = &["output", "tf", "target"];
const TRUE: &[&str] = &["true", "1", "1.0", "yes", "y", "t", "x", "wahr", "vrai"];
/// Some of these are aliases of genes.
const OTHER_WORDS: &[&str] = &["up", "down", "no", "false", "ns"];

/// Only MaxQuant's tables have these. Their scores tell how sure a protein's identity is, not its change.
const OF_MAXQUANT: &[&str] =
    &["Protein IDs", "Majority protein IDs", "Localization prob", "Leading proteins"];
const OF_IDENTITY: &[&str] = &["Q-value", "Score", "PEP"];

pub struct Layout<'r> {
    /// Empty if there is no header.
    pub headings: &'r [String],
    pub body: &'r [Row],
    pub names: usize,
    /// How many of the sampled cells there are known names.
    pub known: usize,
    /// Those that hold measurements.
    pub numbers: Vec<usize>,
    /// One that holds sites, or two that hold the residue and its position.
    pub sites: Vec<usize>,
    /// SPRAS's flags, or one column of words for both.
    sources: Option<usize>,
    targets: Option<usize>,
}

fn is_one_of(cell: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

pub fn is_missing(cell: &str) -> bool {
    is_one_of(cell, MISSING)
}

/// Also reads a bound, as in `<0.001`, and a spreadsheet's negative numbers, `(2)` and `2-`.
pub fn value(cell: &str) -> Option<f64> {
    let in_brackets = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    match in_brackets.or(cell.strip_suffix('-')) {
        Some(size) => sheet::number(size).map(|size| -size),
        None => sheet::number(cell.trim_start_matches(['<', ' '])),
    }
}

/// R writes these for a gene that is absent under one condition.
pub fn infinity(cell: &str) -> Option<f64> {
    cell.parse().ok().filter(|value: &f64| value.is_infinite() && is_missing(cell))
}

impl<'r> Layout<'r> {
    pub fn of(rows: &'r [Row], is_known: IsKnown, is_misspelt: IsKnown) -> Self {
        let is_word = |cell: &str| {
            cell != "TF"
                && [MISSING, SOURCE_ROLES, TARGET_ROLES, OTHER_WORDS, &["true", "yes"]]
                    .iter()
                    .any(|words| is_one_of(cell, words))
        };
        let mut choice =
            columns::by_content(rows, &|cell| !is_word(cell) && is_known(cell), is_misspelt);
        let is_measure = |cell: &String| Measure::of(cell) < Measure::Unknown;
        // Small whole values would pass for Entrez ids.
        if choice.column > 0
            && rows[0].cells.get(choice.column).is_some_and(is_measure)
            && rows.len() > 1
            && value(rows[1].cell(choice.column)).is_some()
        {
            (choice.column, choice.known) = (0, 0);
        }
        let sample = &rows[..rows.len().min(SAMPLE)];
        let width = sample.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let others = || (0..width).filter(|&column| column != choice.column);
        let mostly = |rows: &[Row], column: usize, fits: &dyn Fn(&str) -> bool| {
            let cells = rows
                .iter()
                .take(SAMPLE)
                .map(|row| row.cell(column))
                .filter(|cell| !is_missing(cell));
            let fitting = cells.clone().filter(|cell| fits(cell)).count();
            fitting > 0 && 2 * fitting >= cells.count()
        };
        let mut numbers: Vec<_> = others()
            .filter(|&column| mostly(rows, column, &|cell| value(cell).is_some()))
            .collect();
        // "ID" is a heading, though it is also the name of a family.
        let is_header = |row: &Row| {
            let is_heading = |&column: &usize| {
                value(row.cell(column)).is_none() && !is_missing(row.cell(column))
            };
            numbers.iter().any(is_heading)
                && !numbers.iter().any(|&column| value(row.cell(column)).is_some())
        };
        let first_known =
            rows.iter().position(|row| is_known(row.cell(choice.column))).unwrap_or(0);
        let header = rows.iter().take(MOST_HEADINGS.min(first_known) + 1).position(is_header);
        let start = header.map_or(choice.start, |header| choice.start.max(header + 1));
        // There may be a title above the header, and units below it.
        let header = rows[..start]
            .iter()
            .max_by_key(|row| row.cells.iter().filter(|cell| is_measure(cell)).count());
        let (headings, body) = (header.map_or(&[][..], |row| &row.cells), &rows[start..]);

        let headed = |names: &[&str]| {
            others().find(|&column| {
                headings.get(column).is_some_and(|heading| names.contains(&&*plain(heading)))
            })
        };
        let is_role = |cell: &str| is_one_of(cell, SOURCE_ROLES) || is_one_of(cell, TARGET_ROLES);
        let roles = others().find(|&column| mostly(body, column, &is_role));
        let (sources, targets) =
            (headed(&["sources", "source"]).or(roles), headed(&["targets", "target"]).or(roles));
        let is_site = |cell: &str| sites::split(&format!("gene_{cell}")).0 == "gene";
        let sites = match others().find(|&column| mostly(body, column, &is_site)) {
            Some(column) => vec![column],
            None => headed(&["residue", "aminoacid", "aa"])
                .zip(headed(&["position", "pos"]))
                .map_or(Vec::new(), |(residue, position)| vec![residue, position]),
        };
        let flags = [sources, targets, headed(&["active"]), headed(&["dummy"])];
        let counts_rows = |column: usize| {
            column < choice.column
                && columns::are_row_numbers(body.iter().map(|row| row.cell(column)))
        };
        numbers.retain(|&column| {
            !flags.contains(&Some(column)) && !sites.contains(&column) && !counts_rows(column)
        });
        Self {
            headings,
            body,
            names: choice.column,
            known: choice.known,
            numbers,
            sites,
            sources,
            targets,
        }
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    pub fn measure(&self, column: usize) -> Measure {
        let heading = self.heading(column);
        let is_maxquant = || self.headings.iter().any(|heading| is_one_of(heading, OF_MAXQUANT));
        if is_one_of(heading, OF_IDENTITY) && is_maxquant() {
            Measure::Aside
        } else {
            Measure::of(heading)
        }
    }

    pub fn is_source(&self, row: &Row) -> bool {
        self.sources.is_some_and(|column| {
            is_one_of(row.cell(column), TRUE) || is_one_of(row.cell(column), SOURCE_ROLES)
        })
    }

    /// None if the table marks no row so.
    pub fn targets(&self) -> Option<Vec<bool>> {
        let column = self.targets?;
        let is_target = |row: &Row| {
            is_one_of(row.cell(column), TRUE) || is_one_of(row.cell(column), TARGET_ROLES)
        };
        Some(self.body.iter().map(is_target).collect::<Vec<_>>())
            .filter(|marks| marks.contains(&true))
    }
}
