//! UniProt's entry names, and the genes of mice and rats, as the human genes of a release.

use super::found::Way;
use super::lookup::Names;
use super::symbols::InTables;
use crate::ingest::other_names;
use crate::model::{Column, Organism};

const RODENTS: [Organism; 2] = [Organism::Mouse, Organism::Rat];

/// `Trp53`, `ENSMUSG00000059552` or `P53_MOUSE`, but not `TP53` or `P04637`.
fn looks_like_a_rodents(name: &str) -> bool {
    let is_capitalised = name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
    is_capitalised || ["ENSMUS", "ENSRNO", "_MOUSE", "_RAT"].iter().any(|part| name.contains(part))
}

/// The human symbols for a name that is spelt just so in `organism`'s table.
fn symbols(organism: Organism, name: &str) -> Vec<&'static str> {
    let unversioned = name.split('.').next().filter(|_| name.starts_with("ENS")).unwrap_or(name);
    let rows = other_names(organism).find(Column::Other, unversioned);
    rows.into_iter().filter_map(|row| row.symbol()).collect()
}

impl Names {
    /// A release of another species has its own genes.
    pub fn is_human(&self) -> bool {
        let proteins = self.base.release.genes.all.iter().filter(|gene| gene.uniprot.is_some());
        2 * proteins.clone().filter(|gene| gene.symbol.is_some()).count() >= proteins.count()
    }

    /// Whose genes most of these names are.
    pub fn organism_of(&self, names: &[&str]) -> Organism {
        let is_own = |organism: Organism, name: &str| {
            let is_human = || self.identifiers.find(Column::UniProt, name).next().is_some();
            let may_be =
                looks_like_a_rodents(name) || (crate::ingest::is_accession(name) && !is_human());
            may_be && !symbols(organism, name).is_empty()
        };
        let count =
            |&organism: &Organism| names.iter().filter(|name| is_own(organism, name)).count();
        let likelier = RODENTS.into_iter().rev().max_by_key(count);
        likelier.filter(|own| 2 * count(own) > names.len() && self.is_human()).unwrap_or_default()
    }

    /// The human symbol for a rodent's gene. Of several, one that the release has comes first.
    pub fn orthologue(&self, organism: Organism, name: &str) -> Option<&'static str> {
        let is_there = |symbol: &&str| {
            matches!(self.in_tables(Column::Symbol, symbol, Way::Symbol), InTables::Gene(_))
        };
        let all = symbols(organism, name);
        all.iter().copied().find(is_there).or(all.first().copied())
    }

    pub(super) fn by_entry_name(&self, name: &str) -> InTables {
        match self.orthologue(Organism::Human, name) {
            Some(symbol) => self.in_tables(Column::Symbol, symbol, Way::Identifier),
            None => InTables::Nothing,
        }
    }

    /// For a name that no human gene has.
    pub(super) fn by_orthologue(&self, name: &str) -> InTables {
        let may_be = looks_like_a_rodents(name) || crate::ingest::is_accession(name);
        let mut rodents = RODENTS.into_iter().filter(|_| may_be);
        let found = rodents.find_map(|organism| Some((organism, self.orthologue(organism, name)?)));
        let Some((organism, symbol)) = found.filter(|_| self.is_human()) else {
            return InTables::Nothing;
        };
        match self.in_tables(Column::Symbol, symbol, Way::Identifier) {
            InTables::Gene(found) => InTables::Gene(found.noted(format!(
                "is a {} gene; took its human orthologue {symbol}",
                organism.name()
            ))),
            other => other,
        }
    }
}
