//! Genes by the tables of identifiers.

use super::error::Result;
use super::found::{Found, Way};
use super::index::Tier;
use super::lookup::Names;
use super::miss::Miss;
use crate::model::{Column, GeneId, ItemId};

/// What the tables say of a value.
pub enum InTables {
    Nothing,
    Gene(Found),
    Missing(Miss),
}

impl Names {
    /// The first table to name a gene of the release decides.
    pub fn in_tables(&self, column: Column, value: &str, way: Way) -> InTables {
        let release = &self.base.release;
        // Most questions name only such genes, and then no table has to be unpacked.
        if column == Column::Symbol
            && let Some(gene) = release.genes.protein_with_symbol(value)
        {
            return InTables::Gene(Found::genes(release, vec![gene], way));
        }
        let mut outcome = InTables::Nothing;
        for rows in self.identifiers.find(column, value) {
            let symbols: Vec<String> =
                rows.iter().filter_map(|row| row.symbol()).map(String::from).collect();
            let mut genes: Vec<GeneId> =
                rows.iter().filter_map(|&row| release.genes.for_row(row)).collect();
            genes.dedup();
            match genes[..] {
                [] if matches!(outcome, InTables::Nothing) => {
                    let symbol = symbols.first().cloned().unwrap_or_else(|| value.into());
                    outcome = InTables::Missing(Miss::NotInRelease { symbol, remark: None });
                }
                [] => {}
                [_] => {
                    let mut found = Found::genes(release, genes, way);
                    let gene = &release.genes.all[found.genes[0]];
                    if matches!(way, Way::Alias | Way::PreviousSymbol) && symbols.len() > 1 {
                        found.note = Some(format!(
                            "may be {}; took {}, the one in the release",
                            symbols.join(" or "),
                            gene.name
                        ));
                    } else if way == Way::Identifier && gene.is_by_name {
                        found.note = Some(format!(
                            "is {}, which the release has by that name but with no identifier",
                            gene.name
                        ));
                    }
                    return InTables::Gene(found);
                }
                _ => return InTables::Missing(Miss::SeveralGenes(symbols)),
            }
        }
        outcome
    }

    /// An isoform that the release tells apart is just that; any other accession is the gene.
    pub fn by_accession(&self, accession: &str) -> Option<Found> {
        let release = &self.base.release;
        let gene = release.genes.with_accession(accession.split('-').next()?)?;
        let found = Found::genes(release, vec![gene], Way::Identifier);
        if !accession.contains('-') {
            return Some(found);
        }
        let reference = |form: ItemId| {
            release.items[form].entity()?.reference.as_deref()?.strip_prefix("UniProt:")
        };
        let with = |wanted: &dyn Fn(&str) -> bool| -> Vec<ItemId> {
            found
                .items
                .iter()
                .copied()
                .filter(|&form| reference(form).is_some_and(wanted))
                .collect()
        };
        let (same, plain) = (with(&|own| own == accession), with(&|own| !own.contains('-')));
        Some(match (same.is_empty(), with(&|own| own.contains('-')).is_empty()) {
            (false, _) => Found::items(same, Way::Identifier),
            (true, true) => found,
            (true, false) if plain.is_empty() => {
                found.noted("is an isoform that the release lacks; took its others".into())
            }
            (true, false) => Found::items(plain, Way::Identifier).noted(
                "is an isoform that the release lacks; took the forms that name none".into(),
            ),
        })
    }

    pub fn is_symbol(&self, name: &str) -> bool {
        self.identifiers.find(Column::Symbol, name).next().is_some()
    }

    /// The genes whose forms the release itself calls `name`.
    pub fn genes_called(&self, name: &str) -> Result<Vec<GeneId>> {
        let (release, items) = (&self.base.release, self.in_tier(name, Tier::Name)?);
        let mut genes: Vec<_> =
            items.iter().flat_map(|&item| release.genes.of(item)).copied().collect();
        genes.sort_unstable();
        genes.dedup();
        Ok(genes)
    }

    /// What has to be said when `name` is taken as an approved symbol.
    pub fn symbol_note(&self, name: &str, found: &Found) -> Result<Option<String>> {
        let release = &self.base.release;
        let (mut namesakes, symbol) =
            (self.genes_called(name)?, &release.genes.all[found.genes[0]].name);
        let is_own_spelling = !namesakes.is_empty();
        namesakes.retain(|gene| {
            !found.genes.contains(gene) && release.genes.all[*gene].symbol.is_some()
        });
        let is_rodent_spelling = name != symbol
            && name.starts_with(char::is_uppercase)
            && !name.chars().skip(1).any(char::is_uppercase);
        Ok(if !namesakes.is_empty() {
            let others = Found::genes(release, namesakes, Way::Name).in_words(release);
            Some(format!(
                "is the symbol of one gene and the release's own name for another, {others}; took the symbol"
            ))
        } else if is_rodent_spelling && !is_own_spelling {
            Some(format!("is spelt like a mouse or rat gene; took the release's {symbol}"))
        } else {
            None
        })
    }
}
