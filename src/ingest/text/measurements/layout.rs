//! Finds out what each column of a table of measurements holds.

use super::header::Header;
use super::measures::{Measure, plain};
use super::sites;
use crate::ingest::text::columns::{self, IsKnown};
use crate::ingest::text::headings::{MOST_HEADINGS, heads_groups, is_digits};
use crate::ingest::text::sheet::{self, Row};

pub const SAMPLE: usize = 200;
const MISSING: &[&str] = &[
    "", "na", "nan", "n/a", "#n/a", "#num!", "#div/0!", "null", "none", "nd", "-", ".", "inf",
    "-inf", "filtered", "<na>",
];
const SOURCE_ROLES: &[&str] = &["input", "receptor", "source"];
const TARGET_ROLES: &[&str] = &["output", "tf", "target"];
const TRUE: &[&str] = &["true", "1", "1.0", "yes", "y", "t", "x", "+", "wahr", "vrai"];
/// Some of these are aliases of genes.
const OTHER_WORDS: &[&str] = &["up", "down", "no", "false", "ns", "true", "yes"];
/// How search engines mark what is no protein of the sample: by a column, or by a prefix.
const DECOY_HEADINGS: &[&str] =
    &["reverse", "decoy", "isdecoy", "contaminant", "potentialcontaminant", "iscontaminant"];
const DECOY_PREFIXES: &[&str] = &["rev_", "con__", "cont_", "contam_", "decoy_", "crap-", "crap_"];

/// Only MaxQuant's tables have these. Their scores tell how sure a protein's identity is, not its change.
const OF_MAXQUANT: &[&str] = &["proteinids", "localizationprob", "leadingproteins"];
const OF_IDENTITY: &[&str] = &["qvalue", "score", "pep"];

/// Proteome Discoverer's other column of modifications counts from the start of the peptide.
const IN_THE_PROTEIN: &[&str] =
    &["modificationsinmasterproteins", "modificationsinmasterproteinsallsites"];

pub struct Layout<'r> {
    pub header: Header,
    /// Without the decoys and contaminants, which are counted.
    pub body: Vec<&'r Row>,
    pub decoys: usize,
    pub width: usize,
    pub names: usize,
    /// How many of the sampled cells there are known names.
    pub known: usize,
    /// All the columns that hold names, ascending.
    pub all_names: Vec<usize>,
    /// Those that hold measurements.
    pub numbers: Vec<usize>,
    /// One that holds sites, or two that hold the residue and its position.
    pub sites: Vec<usize>,
    /// One that says "up" or "down".
    pub directions: Option<usize>,
    /// SPRAS's flags, or one column of words for both.
    pub sources: Option<usize>,
    pub targets: Option<usize>,
    /// One for each column.
    measures: Vec<Measure>,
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

/// 1 for "up" or "increased", -1 for "down", and 0 for what says that nothing has changed.
pub fn direction(cell: &str) -> Option<i8> {
    match plain(cell).trim_start_matches("sig").trim_end_matches("regulated") {
        "up" | "increased" | "enriched" | "induced" | "activated" => Some(1),
        "down" | "decreased" | "depleted" | "repressed" | "inhibited" => Some(-1),
        "ns" | "no" | "not" | "notsig" | "notsignificant" | "nonsignificant" | "stable"
        | "unchanged" | "nochange" | "notde" => Some(0),
        _ => None,
    }
}

/// Whether most of the cells of a column that are filled fit.
fn mostly(rows: &[&Row], column: usize, fits: impl Fn(&str) -> bool) -> bool {
    let cells = rows.iter().map(|row| row.cell(column)).filter(|cell| !is_missing(cell));
    let cells = cells.take(SAMPLE);
    let fitting = cells.clone().filter(|cell| fits(cell)).count();
    fitting > 0 && 2 * fitting >= cells.count()
}

impl<'r> Layout<'r> {
    pub fn of(rows: &'r [Row], is_known: IsKnown, is_misspelt: IsKnown) -> Self {
        let is_word = |cell: &str| {
            let mut lists = [MISSING, SOURCE_ROLES, TARGET_ROLES, OTHER_WORDS].into_iter();
            cell != "TF" && lists.any(|words| is_one_of(cell, words))
        };
        let mut choice =
            columns::by_content(rows, &|cell| !is_word(cell) && is_known(cell), is_misspelt);
        // Small whole values would pass for Entrez ids.
        if choice.column > 0
            && Measure::of(rows[0].cell(choice.column)) < Measure::Unknown
            && rows.get(1).is_some_and(|row| value(row.cell(choice.column)).is_some())
        {
            (choice.column, choice.known) = (0, 0);
        }
        let names = choice.column;
        let has_a_name = |row: &&Row| {
            choice.all.iter().chain([&names]).any(|&column| !row.cell(column).is_empty())
        };
        let sample = |start: usize| -> Vec<_> {
            rows[start..].iter().filter(has_a_name).take(10 * SAMPLE).collect()
        };
        let top = sample(0);
        let width = top.iter().map(|row| row.width()).max().unwrap_or(0);
        let first_known = rows.iter().take(SAMPLE).position(|row| is_known(row.cell(names)));
        let is_number = |cell: &str| value(cell).is_some();
        let below = &sample(choice.start)[..];
        let mut numbers: Vec<_> = (0..width).filter(|&column| column != names).collect();
        numbers
            .retain(|&column| mostly(&top, column, is_number) || mostly(below, column, is_number));
        // "ID" is a heading, though it is also the name of a family.
        let is_header = |row: &Row| {
            let mut cells = numbers.iter().map(|&column| row.cell(column));
            cells.clone().any(|cell| !is_missing(cell)) && !cells.any(is_number)
        };
        let leading = &rows[..rows.len().min(MOST_HEADINGS.min(first_known.unwrap_or(0)) + 1)];
        let start = leading.iter().position(is_header).map_or(0, |at| at + 1).max(choice.start);
        let mut layout = Self {
            header: Header::of(&rows[..start], &numbers),
            body: rows[start..].iter().filter(has_a_name).collect(),
            decoys: 0,
            width,
            names,
            known: choice.known,
            all_names: choice.all,
            numbers,
            sites: Vec::new(),
            directions: None,
            sources: None,
            targets: None,
            measures: Vec::new(),
        };
        layout.drop_decoys();
        layout.find_roles();
        layout.find_measures();
        layout
    }

    fn drop_decoys(&mut self) {
        let flags: Vec<_> =
            DECOY_HEADINGS.iter().filter_map(|own| self.header.find(&[own])).collect();
        let is_marked = |cell: &str| {
            let starts = |prefix: &&str| {
                cell.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
            };
            DECOY_PREFIXES.iter().any(starts)
        };
        let before = self.body.len();
        self.body.retain(|row| {
            !flags.iter().any(|&column| is_one_of(row.cell(column), TRUE))
                && !self.all_names.iter().chain([&0]).any(|&column| is_marked(row.cell(column)))
        });
        self.decoys = before - self.body.len();
    }

    fn find_roles(&mut self) {
        let sample = &self.body[..self.body.len().min(10 * SAMPLE)];
        let others = || (0..self.width).filter(|&column| column != self.names);
        let holding = |fits: &dyn Fn(&str) -> bool| others().find(|&at| mostly(sample, at, fits));
        let headed = |names: &[&str]| self.header.find(names).filter(|&at| at != self.names);
        let roles = holding(&|cell| is_one_of(cell, SOURCE_ROLES) || is_one_of(cell, TARGET_ROLES));
        self.sources = headed(&["sources", "source"]).or(roles);
        self.targets = headed(&["targets", "target"]).or(roles);
        self.directions = holding(&|cell| direction(cell).is_some());
        self.sites = self.site_columns(sample);
        let flags = [self.sources, self.targets, headed(&["active"]), headed(&["dummy"])];
        let counts_rows = |column: usize| {
            column < self.names
                && columns::are_row_numbers(self.body.iter().map(|row| row.cell(column)))
        };
        let mut numbers = self.numbers.clone();
        numbers.retain(|&column| {
            !flags.contains(&Some(column)) && !self.sites.contains(&column) && !counts_rows(column)
        });
        self.numbers = numbers;
    }

    /// Times and samples are called `T5` and `S1` too, and a protein may be called "S6 kinase".
    fn site_columns(&self, sample: &[&Row]) -> Vec<usize> {
        if let Some(column) = self.header.find(IN_THE_PROTEIN) {
            return vec![column];
        }
        let heading = |column: usize| plain(self.heading(column));
        let others = || {
            let is_fit = |&column: &usize| {
                !heads_groups(self.heading(column))
                    && !["desc", "inpeptide", "well"]
                        .iter()
                        .any(|word| heading(column).contains(word))
            };
            (0..self.width).filter(|&column| column != self.names).filter(is_fit)
        };
        let has_sites = |cell: &str| !sites::split(&format!("gene_{cell}")).1.is_empty();
        let is_whole = |cell: &str| sites::split(&format!("gene_{cell}")).0 == "gene";
        let is_position = |&column: &usize| {
            ["pos", "site", "location"].iter().any(|word| heading(column).contains(word))
                && mostly(sample, column, |cell| cell.split(';').all(is_digits))
        };
        let residue = others().find(|&column| mostly(sample, column, sites::is_residue));
        if let Some(column) = others().find(|&column| mostly(sample, column, is_whole)) {
            vec![column]
        } else if let Some(pair) = residue.zip(others().find(is_position)) {
            vec![pair.0, pair.1]
        } else {
            let in_ids = |cell: &str| cell.split(' ').count() <= 4 && has_sites(cell);
            Vec::from_iter(others().find(|&column| mostly(sample, column, in_ids)))
        }
    }

    /// A search engine's own scores and q-values are no tests of a change.
    fn find_measures(&mut self) {
        self.measures = (0..self.width).map(|column| self.header.measure(column)).collect();
        let has_a_test = self.numbers.iter().any(|&column| {
            self.measures[column].is_change()
                || matches!(self.measures[column], Measure::P | Measure::LogP)
        });
        let is_maxquant = self.header.speaks_of(OF_MAXQUANT);
        let identifies =
            !has_a_test && (is_maxquant || self.header.speaks_of(&["peptide", "precursor", "psm"]));
        for column in 0..self.width {
            let (heading, measure) = (plain(self.heading(column)), self.measures[column]);
            if (is_maxquant && OF_IDENTITY.contains(&&*heading))
                || (identifies && matches!(measure, Measure::AdjustedP | Measure::Statistic))
            {
                self.measures[column] = Measure::Aside;
            } else if self.header.find(&["seb"]).is_some() && heading == "b" {
                // To sleuth it is the effect; to limma, the odds that there is one.
                self.measures[column] = Measure::LogRatio;
            }
        }
    }

    pub fn heading(&self, column: usize) -> &str {
        self.header.heading(column)
    }

    pub fn measure(&self, column: usize) -> Measure {
        self.measures.get(column).copied().unwrap_or_else(|| self.header.measure(column))
    }

    pub fn has_negatives(&self, column: usize) -> bool {
        self.body.iter().any(|row| value(row.cell(column)).is_some_and(|value| value < 0.0))
    }

    /// The name in a row's cell of `column`, and its sites.
    pub fn named<'c>(
        &self,
        row: &'c Row,
        column: usize,
        is_known: IsKnown,
    ) -> (&'c str, Vec<String>) {
        let (name, own) = sites::name_and_sites(row.cell(column), is_known);
        let sites = match self.sites[..] {
            [residue, position] => sites::sites(&format!(
                "{}{}",
                row.cell(residue),
                row.cell(position).split(';').next().unwrap_or_default()
            )),
            [only] if self.counts_within_peptides(only) => {
                let start = self.peptide_start(row);
                start.map_or(Vec::new(), |start| sites::in_the_protein(row.cell(only), start))
            }
            // Where a row has several proteins, each has its own sites.
            [only] if row.cell(column).contains(' ') => {
                sites::sites(row.cell(only).split(' ').next().unwrap_or_default())
            }
            [only] => sites::sites(row.cell(only)),
            _ => Vec::new(),
        };
        (name, if sites.is_empty() { own } else { sites })
    }

    fn counts_within_peptides(&self, column: usize) -> bool {
        plain(self.heading(column)) == "modifications"
            && self.header.speaks_of(&["masterproteinaccessions"])
    }

    /// From a cell such as `P28482 [173-191]`.
    fn peptide_start(&self, row: &Row) -> Option<u32> {
        let cell = row.cell(self.header.find(&["positionsinmasterproteins"])?);
        cell.split_once('[')?.1.split_once('-')?.0.parse().ok()
    }

    pub fn is_source(&self, row: &Row) -> bool {
        self.sources.is_some_and(|column| {
            is_one_of(row.cell(column), TRUE) || is_one_of(row.cell(column), SOURCE_ROLES)
        })
    }

    pub fn is_target(&self, row: &Row) -> bool {
        self.targets.is_some_and(|column| {
            is_one_of(row.cell(column), TRUE) || is_one_of(row.cell(column), TARGET_ROLES)
        })
    }
}
