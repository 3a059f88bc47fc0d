//! What a name means where a gene may be meant.
//!
//! In order: an id of the release; an identifier; an approved symbol; the release's own names and
//! synonyms; a previous symbol; a family or another spelling in the release; an alias; a rodent's gene.

use super::error::Result;
use super::found::{Found, Way};
use super::identifier::gene_identifier;
use super::index::Tier;
use super::lookup::{Names, Wanted};
use super::miss::Miss;
use super::symbols::InTables;
use crate::base::absence::all_forms;
use crate::model::{Class, Column, ItemId, Named, State};

#[derive(Clone, Debug)]
pub struct Meaning {
    pub found: Found,
    pub named: Named<ItemId>,
}

type Lookup<T> = Result<std::result::Result<T, Miss>>;

impl Names {
    /// In a list of genes (`is_listed`), a symbol never stands for the release's namesake.
    pub fn meaning(&self, text: &str, is_listed: bool) -> Lookup<Meaning> {
        let (name, state) = self.split_state(text)?;
        let mut found = match self.find(name, is_listed)? {
            Ok(found) => found,
            Err(miss) => return Ok(Err(miss)),
        };
        // "p-ERK [nucleus]" narrows one of the release's names, and is not about the whole gene.
        if found.way == Way::Name && state.marks.is_empty() && state.compartment.is_some() {
            found = Found::items(self.all(name, Wanted::Anything)?, Way::Name);
        }
        let named = self.named(name, &found, state);
        let release = &self.base.release;
        if !named.state.is_empty()
            && named.forms_in_state(release).is_empty()
            && self.base.holders(&named).is_empty()
            && !self.base.takes_part(&named)
        {
            return Ok(Err(Miss::NoSuchState(self.states_of(&named.forms))));
        }
        Ok(Ok(Meaning { found, named }))
    }

    /// Whether a cell of a list is a name at all, if only of a gene that the release lacks.
    pub fn is_known(&self, name: &str) -> bool {
        self.meaning(name, true).is_ok_and(|meaning| !matches!(meaning, Err(Miss::Unknown)))
    }

    fn named(&self, name: &str, found: &Found, state: State) -> Named<ItemId> {
        let release = &self.base.release;
        let name = match (&found.genes[..], found.way) {
            ([gene], _) => &release.genes.all[*gene].name,
            ([], Way::Id | Way::Identifier) => release.items[found.items[0]].name_or_id(),
            _ => name,
        };
        Named { name: name.into(), forms: found.items.clone(), state }
    }

    fn find(&self, name: &str, is_listed: bool) -> Lookup<Found> {
        let release = &self.base.release;
        let ids = self.in_tier(name, Tier::Id)?;
        // Where an id is also a name, the molecule in all its forms is meant.
        if !ids.is_empty()
            && (ids.iter().any(|&id| {
                release.uri(id) == name
                    || (self.base.is_metabolic && release.items[id].bare_id() == name)
            }) || !self.is_own_name(name)?)
        {
            return Ok(self.one_thing(ids, Way::Id));
        }
        let identifier = gene_identifier(name);
        if let Some((Column::UniProt, accession)) = &identifier
            && let Some(found) = self.by_accession(accession)
        {
            return Ok(Ok(found));
        }
        let mut missing = None;
        let mut try_tables = |column, value: &str, way| match self.in_tables(column, value, way) {
            InTables::Gene(found) => Some(found),
            InTables::Missing(miss) => {
                missing.get_or_insert(miss);
                None
            }
            InTables::Nothing => None,
        };
        if let Some((column, value)) = &identifier {
            let value = if *column == Column::UniProt {
                value.split('-').next().unwrap_or(value)
            } else {
                value
            };
            if let Some(found) = try_tables(*column, value, Way::Identifier) {
                return Ok(Ok(found));
            }
        }
        if let Some(found) = try_tables(Column::Symbol, name, Way::Symbol) {
            return Ok(Ok(Found { note: self.symbol_note(name, &found)?, ..found }));
        } else if let Some(found) = try_tables(Column::Other, name, Way::Identifier) {
            return Ok(Ok(found));
        }
        match (self.in_release(name)?, missing) {
            (Some(Ok(found)), Some(Miss::NotInRelease { symbol, .. }))
                if found.way == Way::Name =>
            {
                Ok(self.namesake(found, symbol, is_listed))
            }
            (Some(found), _) => Ok(found),
            (None, Some(miss)) => Ok(Err(miss)),
            (None, None) => self.by_other_names(name),
        }
    }

    /// By the release's own names, synonyms and cross-references.
    fn in_release(&self, name: &str) -> Result<Option<std::result::Result<Found, Miss>>> {
        let release = &self.base.release;
        for tier in [Tier::Name, Tier::Identifier, Tier::Synonym, Tier::RelatedIdentifier] {
            let mut items = self.in_tier(name, tier)?;
            items.retain(|&id| {
                self.base.graph.touches(id) || release.items[id].class != Class::Pathway
            });
            if items.is_empty() {
                continue;
            }
            let is_name = matches!(tier, Tier::Name | Tier::Synonym);
            // Reactome's stable ids, and labels with a state, name one form.
            if name.to_uppercase().contains("R-") && !is_name
                || (is_name && !self.is_own_name(name)?)
            {
                return Ok(Some(self.one_thing(items, Way::Id)));
            }
            // Reactome calls a gene "TP53 gene", with "TP53" as a synonym.
            let mut transcripts = self.in_tier(name, Tier::Synonym)?;
            transcripts.retain(|&id| release.items[id].class.is_nucleic_acid());
            items.extend(transcripts);
            let found = self.widened(items, if is_name { Way::Name } else { Way::Identifier });
            // A nickname may belong to several genes.
            if let Ok(found) = &found
                && tier == Tier::Synonym
            {
                let genes = found.genes.iter().map(|&gene| &release.genes.all[gene]);
                let mut proteins: Vec<_> = genes
                    .filter(|gene| gene.uniprot.is_some())
                    .map(|gene| gene.name.clone())
                    .collect();
                proteins.sort_unstable();
                proteins.dedup();
                if proteins.len() > 1 {
                    return Ok(Some(Err(Miss::SeveralGenes(proteins))));
                }
            }
            return Ok(Some(found));
        }
        let pathways = self.all(name, Wanted::Anything)?;
        Ok((!pathways.is_empty()).then(|| self.one_thing(pathways, Way::Id)))
    }

    /// The name of a gene product or a small molecule stands for all its forms, and that of a
    /// family for all the forms of its members.
    fn widened(&self, mut items: Vec<ItemId>, way: Way) -> std::result::Result<Found, Miss> {
        let release = &self.base.release;
        if !items.iter().any(|&id| release.items[id].class.is_entity()) {
            return self.one_thing(items, way);
        }
        items.retain(|&id| release.items[id].class.is_entity());
        let genes: Vec<_> = items.iter().flat_map(|&id| release.genes.of(id)).copied().collect();
        let is_family = |&id: &ItemId| {
            release
                .inside([id])
                .iter()
                .all(|&part| release.items[part].is_set() || release.items[part].is_gene_product())
        };
        Ok(if !genes.is_empty() {
            Found::genes(release, genes, way)
        } else if items.iter().all(|&id| release.items[id].class == Class::SmallMolecule) {
            Found::items(all_forms(release, &items), way)
        } else if way == Way::CommonName && items.iter().any(is_family) {
            Found::genes(release, release.genes_in(items.into_iter().filter(is_family)), way)
        } else {
            Found::items(items, way)
        })
    }

    fn one_thing(&self, items: Vec<ItemId>, way: Way) -> std::result::Result<Found, Miss> {
        if items.len() > 1 { Err(Miss::SeveralItems(items)) } else { Ok(Found::items(items, way)) }
    }

    /// The name is the symbol of a gene that the release lacks, and its own name for `found`.
    fn namesake(
        &self,
        found: Found,
        symbol: String,
        is_listed: bool,
    ) -> std::result::Result<Found, Miss> {
        let release = &self.base.release;
        let genes = || found.genes.iter().map(|&gene| &release.genes.all[gene]);
        if genes().any(|gene| gene.symbol.is_some()) {
            let own = found.in_words(release);
            if is_listed {
                return Err(Miss::NotInRelease {
                    symbol,
                    remark: Some(format!("it gives that name to {own}")),
                });
            }
            return Ok(found.noted(format!("is the release's name for {own}, and was taken so; the gene with the symbol {symbol} is not in the release")));
        }
        let Some(accession) = genes().find_map(|gene| gene.uniprot.clone()) else {
            return Ok(found);
        };
        Ok(found.noted(format!(
            "was taken as the release's own {accession}, an accession that the tables do not give to the human gene"
        )))
    }

    fn by_other_names(&self, name: &str) -> Lookup<Found> {
        let release = &self.base.release;
        let taken = |found: Found| {
            let note = found
                .note
                .clone()
                .unwrap_or_else(|| format!("was taken as {}", found.in_words(release)));
            Ok(Ok(found.noted(note)))
        };
        let unknown = Miss::of(name, &self.identifiers);
        if matches!(unknown, Miss::Date(_)) && name.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(Err(unknown));
        }
        let is_an_id = matches!(unknown, Miss::EntryName) || gene_identifier(name).is_some();
        for find in [Self::by_entry_name, Self::by_orthologue].into_iter().filter(|_| is_an_id) {
            match find(self, name) {
                InTables::Gene(found) => return Ok(Ok(found)),
                InTables::Missing(miss) => return Ok(Err(miss)),
                InTables::Nothing => {}
            }
        }
        let previous = self.in_tables(Column::Previous, name, Way::PreviousSymbol);
        let spelt = self.by_common_name(name)?;
        let common = match spelt.is_empty() {
            true => self.by_numbered_members(name)?.map(Ok),
            false => Some(self.widened(spelt, Way::CommonName)),
        };
        if let InTables::Gene(once) = previous {
            return match common {
                // ERK was once the symbol of EPHB2.
                Some(Ok(family))
                    if family.genes.len() > 1
                        && !once.genes.iter().any(|gene| family.genes.contains(gene)) =>
                {
                    let (taken, other) = (family.in_words(release), once.in_words(release));
                    Ok(Ok(family.noted(format!(
                        "was taken as {taken}, not as a previous symbol of {other}"
                    ))))
                }
                _ => taken(once),
            };
        }
        if let Some(common) = common {
            return common.map_or_else(|miss| Ok(Err(miss)), taken);
        }
        match (previous, self.in_tables(Column::Alias, name, Way::Alias)) {
            (InTables::Missing(miss), _) => Ok(Err(miss)),
            (_, InTables::Gene(found)) => taken(found),
            (_, InTables::Missing(miss)) => Ok(Err(miss)),
            _ if matches!(unknown, Miss::Unknown) => match self.by_orthologue(name) {
                InTables::Gene(found) => taken(found),
                InTables::Missing(miss) => Ok(Err(miss)),
                InTables::Nothing => self.by_loose_symbol(name).map_or(Ok(Err(unknown)), taken),
            },
            _ => Ok(Err(unknown)),
        }
    }
}
