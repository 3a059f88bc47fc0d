//! Comparisons that stand one below another, as Seurat, scanpy, MSstats and Spectronaut write them.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::{Layout, direction, is_missing, value};
use super::measures::{Measure, plain};
use crate::ingest::text::headings::heads_groups;
use crate::ingest::text::sheet::Row;

const MOST_GROUPS: usize = 2000;
/// These part the rows of one gene within one comparison.
const OF_ONE_GENE: [&str; 5] = ["multiplicity", "charge", "probe", "guide", "sgrna"];

pub struct Groups<'r> {
    /// Those that tell the groups apart.
    pub columns: Vec<usize>,
    /// Each with its name, as they first occur. Without columns there is one, with no name.
    pub all: Vec<(String, Vec<&'r Row>)>,
}

/// A column parts the rows if its heading says so, or if it tells the rows of most genes apart.
pub fn groups<'r>(layout: &Layout<'r>) -> Groups<'r> {
    let rows = &layout.body;
    let gene: Vec<_> = layout.sites.iter().copied().chain([layout.names]).collect();
    let (genes, mut columns) = (distinct(rows, &gene), Vec::new());
    let mut candidates: Vec<_> = (0..layout.width)
        .filter(|&column| !gene.contains(&column) && may_label(layout, column))
        .collect();
    candidates.sort_by_key(|&column| !heads_groups(layout.heading(column)));
    let (mut groups, mut told_apart) = (1, genes);
    for column in candidates {
        let with = [&columns[..], &[column]].concat();
        let (now_groups, now_apart) =
            (distinct(rows, &with), distinct(rows, &[&gene[..], &with].concat()));
        let repeats = rows.len() - told_apart;
        let fits = match heads_groups(layout.heading(column)) {
            // Markers of one cluster need not be those of another.
            true => now_apart > told_apart || (columns.is_empty() && 10 * repeats <= rows.len()),
            false => 4 * repeats >= rows.len() && 5 * (now_apart - told_apart) >= 4 * repeats,
        };
        if fits && now_groups > groups && 2 * now_groups <= rows.len() + 1 {
            (columns, groups, told_apart) = (with, now_groups, now_apart);
        }
    }
    let (mut all, mut places) = (Vec::<(String, Vec<&Row>)>::new(), FxHashMap::default());
    for &row in rows {
        let at = *places.entry(key(row, &columns)).or_insert_with(|| {
            let name: Vec<_> = columns.iter().map(|&column| row.cell(column)).collect();
            all.push((name.join(" / "), Vec::new()));
            all.len() - 1
        });
        all[at].1.push(row);
    }
    Groups { columns, all }
}

/// It has a few values, and one in every row. "Up" and "down" are no conditions.
fn may_label(layout: &Layout, column: usize) -> bool {
    let (heading, mut labels) = (layout.heading(column), FxHashSet::default());
    let is_taken = [layout.sources, layout.targets].contains(&Some(column))
        || (layout.numbers.contains(&column) && layout.measure(column) < Measure::Unknown)
        || OF_ONE_GENE.iter().any(|word| plain(heading).contains(word));
    let is_label = |cell: &str| {
        let is_fraction = value(cell).is_some_and(|number| number.fract() != 0.0);
        !cell.is_empty() && (!is_fraction || heads_groups(heading))
    };
    let says_nothing = |label: &&str| {
        direction(label).is_some()
            || is_missing(label)
            || label.to_lowercase().parse::<bool>().is_ok()
    };
    let mut cells = layout.body.iter().map(|row| row.cell(column));
    !is_taken
        && (layout.numbers != [column] || heads_groups(heading))
        && cells.all(|cell| !labels.insert(cell) || (labels.len() <= MOST_GROUPS && is_label(cell)))
        && !labels.iter().all(says_nothing)
}

fn key(row: &Row, columns: &[usize]) -> u64 {
    let mut hasher = DefaultHasher::new();
    columns.iter().for_each(|&column| row.cell(column).hash(&mut hasher));
    hasher.finish()
}

fn distinct(rows: &[&Row], columns: &[usize]) -> usize {
    rows.iter().map(|row| key(row, columns)).collect::<FxHashSet<_>>().len()
}
