//! Tables of gene identifiers: HGNC's, and those that users add.

use std::hash::Hasher;
use std::sync::{Arc, LazyLock, OnceLock};

use rustc_hash::FxHasher;

/// The columns of a table, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Symbol,
    UniProt,
    Hgnc,
    Entrez,
    Ensembl,
    Previous,
    Alias,
    /// UniProt's entry names, and whatever else a user's table has.
    Other,
}

pub const COLUMN_COUNT: usize = 8;

/// One gene on each line, with tabs between columns and `|` between values.
///
/// It stays text, since most commands look up a few thousand accessions and nothing else.
pub struct GeneTable {
    text: LazyLock<String, Box<dyn FnOnce() -> String + Send>>,
    /// Per column, the hash of each value with the start of its line, ascending.
    indexes: [OnceLock<Vec<(u32, u32)>>; COLUMN_COUNT],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GeneRow<'t>(&'t str);

/// Tables in the order in which they are believed.
#[derive(Clone)]
pub struct Identifiers(pub Vec<Arc<GeneTable>>);

fn hash(value: &str) -> u32 {
    let mut hasher = FxHasher::default();
    for byte in value.bytes() {
        hasher.write_u8(byte.to_ascii_uppercase());
    }
    hasher.finish() as u32
}

impl<'t> GeneRow<'t> {
    pub fn values(self, column: Column) -> impl Iterator<Item = &'t str> {
        let cell = self.0.split(['\t']).nth(column as usize).unwrap_or_default();
        cell.split(['|']).filter(|value| !value.is_empty())
    }

    pub fn symbol(self) -> Option<&'t str> {
        self.values(Column::Symbol).next()
    }
}

impl GeneTable {
    pub fn new(text: String) -> Self {
        Self::lazy(|| text)
    }

    /// Its text is made when it is first looked into.
    pub fn lazy(text: impl FnOnce() -> String + Send + 'static) -> Self {
        Self { text: LazyLock::new(Box::new(text)), indexes: Default::default() }
    }

    pub fn index(&self, column: Column) -> &[(u32, u32)] {
        self.indexes[column as usize].get_or_init(|| {
            let (mut index, mut start) = (Vec::new(), 0);
            for end in memchr::memchr_iter(b'\n', self.text.as_bytes()) {
                index.extend(
                    GeneRow(&self.text[start..end])
                        .values(column)
                        .map(|value| (hash(value), start as u32)),
                );
                start = end + 1;
            }
            // A plain sort would be linked to the copy in a crate that is not optimised.
            index.sort_unstable_by_key(|&(hash, start)| u64::from(hash) << 32 | u64::from(start));
            index
        })
    }

    /// The rows that have `value` in `column`, in any letter case.
    pub fn find(&self, column: Column, value: &str) -> Vec<GeneRow<'_>> {
        let (index, wanted) = (self.index(column), hash(value));
        let candidates = &index[index.partition_point(|entry| entry.0 < wanted)..];
        candidates
            .iter()
            .take_while(|entry| entry.0 == wanted)
            .map(|&(_, start)| {
                GeneRow(self.text[start as usize..].lines().next().unwrap_or_default())
            })
            .filter(|row| row.values(column).any(|own| own.eq_ignore_ascii_case(value)))
            .collect()
    }
}

impl Identifiers {
    /// The rows of each table that has any.
    pub fn find(&self, column: Column, value: &str) -> impl Iterator<Item = Vec<GeneRow<'_>>> {
        self.0.iter().map(move |table| table.find(column, value)).filter(|rows| !rows.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_finds_all_its_rows_in_any_case() {
        let table = GeneTable::new("A\tP1\t\t\t\t\tx|Y\nB\tP2\t\t\t\t\ty\nC\n".into());
        let symbols = |column, value| {
            table.find(column, value).iter().filter_map(|row| row.symbol()).collect::<Vec<_>>()
        };
        assert_eq!(symbols(Column::Alias, "y"), ["A", "B"]);
        assert_eq!(symbols(Column::Symbol, "c"), ["C"]);
        assert!(symbols(Column::Previous, "y").is_empty());
    }
}
