//! The forms that a gene's name stands for.

use std::collections::BTreeSet;

use super::lookup::{Names, TIERS, Tier, Wanted};
use crate::infer::absence::{all_forms, molecule_key};
use crate::infer::error::Result;
use crate::model::{Class, ItemId};

impl Names {
    /// The proteins, genes and transcripts that answer to any of `names`, in all their forms,
    /// and the names that nothing answers to.
    pub fn genes<'n>(&self, names: &'n [String]) -> Result<(Vec<ItemId>, Vec<&'n str>)> {
        let (mut found, mut unknown) = (Vec::new(), Vec::new());
        for name in names {
            let products = self.gene_products(name)?;
            if products.is_empty() {
                unknown.push(name.as_str());
            }
            found.extend(products.into_iter().map(|(_, id)| id));
        }
        Ok((all_forms(&self.base.release, &found), unknown))
    }

    /// The gene products that fit `name` best, and the genes and transcripts that fit it at all:
    /// Reactome calls a gene "TP53 gene", with "TP53" as a synonym.
    fn gene_products(&self, name: &str) -> Result<Vec<(Tier, ItemId)>> {
        let items = &self.base.release.items;
        let mut found: Vec<(Tier, ItemId)> = Vec::new();
        for tier in TIERS {
            let has_protein = found.iter().any(|&(_, id)| items[id].class == Class::Protein);
            let fits = |&id: &ItemId| {
                items[id].is_gene_product() && !(has_protein && items[id].class == Class::Protein)
            };
            found.extend(self.in_tier(name, tier)?.into_iter().filter(fits).map(|id| (tier, id)));
        }
        Ok(found)
    }

    /// What `--knockout name` removes. An id, or a name with a state or compartment, is just
    /// that; the name of a gene, protein or small molecule is all its forms.
    pub fn knockout(&self, name: &str) -> Result<Vec<ItemId>> {
        let release = &self.base.release;
        let mut found = self.all(name, Wanted::Anything)?;
        found
            .retain(|&id| self.base.graph.touches(id) || release.items[id].class != Class::Pathway);
        // Where an id is also a gene's name, the gene is meant.
        let is_name = self
            .in_tier(name, Tier::Synonym)?
            .iter()
            .chain(&self.in_tier(name, Tier::Name)?)
            .any(|&id| !release.items[id].name.is_empty());
        let is_id = !self.in_tier(name, Tier::Id)?.is_empty();
        let is_precise = (is_id && !is_name)
            || name.trim().to_uppercase().starts_with("R-")
            || (name.ends_with([']', ')'])
                && found.iter().all(|&id| !release.items[id].name.eq_ignore_ascii_case(name)));
        let products = if is_precise { Vec::new() } else { self.gene_products(name)? };
        if products.iter().any(|(_, id)| found.contains(id)) {
            // A nickname may belong to several genes.
            let proteins = products.iter().filter(|&&(tier, id)| {
                tier == Tier::Synonym && release.items[id].class == Class::Protein
            });
            let keys: BTreeSet<_> =
                proteins.map(|&(_, id)| molecule_key(&release.items[id])).collect();
            if keys.iter().filter(|key| key.starts_with("UniProt:")).count() > 1 {
                return Err(self.ambiguous(name, &found));
            }
            return Ok(all_forms(
                release,
                &products.into_iter().map(|(_, id)| id).collect::<Vec<_>>(),
            ));
        }
        let is_entity = |&id: &ItemId| release.items[id].class.is_entity();
        let is_small = |&id: &ItemId| release.items[id].class == Class::SmallMolecule;
        match found[..] {
            [] => Err(self.not_found(name, Wanted::Vertex)?),
            _ if !is_precise && found.iter().all(is_small) => Ok(all_forms(release, &found)),
            [_] => Ok(found),
            _ if found.iter().all(is_entity) && !is_id => Ok(found),
            _ => Err(self.ambiguous(name, &found)),
        }
    }
}
