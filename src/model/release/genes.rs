//! Which gene each protein, transcript and stretch of DNA is a form of.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::annotation::{Annotation, Relation};
use super::class::Class;
use super::identifiers::{Column, GeneRow, Identifiers};
use super::item::{Item, ItemId};
use crate::hypergraph::typed_index;

typed_index! {
    /// The position of a gene among those of its release.
    GeneId
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Gene {
    /// The approved one, where a table of identifiers has the gene.
    pub symbol: Option<String>,
    /// The symbol, else the plainest name of its forms.
    pub name: String,
    pub uniprot: Option<String>,
    /// Ascending. A family that the release lists only as identifiers counts as a form of each.
    pub forms: Vec<ItemId>,
    /// No form has an identifier, so the symbol rests on a name alone.
    pub is_by_name: bool,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Genes {
    pub all: Vec<Gene>,
    of_item: FxHashMap<ItemId, Vec<GeneId>>,
    by_symbol: FxHashMap<String, GeneId>,
    /// By accession, or by whatever else the forms of a gene share.
    by_key: FxHashMap<String, GeneId>,
}

/// The databases whose identifiers name a gene.
const GENE_DATABASES: [(&str, Column); 4] = [
    ("NCBI Gene", Column::Entrez),
    ("Ensembl", Column::Ensembl),
    ("HGNC Symbol", Column::Symbol),
    ("HGNC", Column::Hgnc),
];

impl Genes {
    /// Whether an item's gene can only be told from its cross-references.
    pub fn needs_annotation(item: &Item) -> bool {
        item.is_gene_product() && item.uniprot().is_none()
    }

    pub fn new<'a>(
        items: &[Item],
        annotation: impl Fn(ItemId) -> &'a Annotation,
        identifiers: &Identifiers,
    ) -> Self {
        let mut genes = Self::default();
        for (id, item) in (0..).map(ItemId).zip(items) {
            for gene in genes.identify(item, annotation(id), identifiers) {
                let entry = &mut genes.all[gene];
                let name = item.name_or_id();
                if entry.symbol.is_none()
                    && (entry.name.is_empty() || name.len() < entry.name.len())
                {
                    entry.name = name.into();
                }
                if entry.forms.last() != Some(&id) {
                    entry.forms.push(id);
                    genes.of_item.entry(id).or_default().push(gene);
                }
            }
        }
        genes
    }

    /// The genes of which `item` itself is a form; none for a complex or a set.
    pub fn of(&self, item: ItemId) -> &[GeneId] {
        self.of_item.get(&item).map_or(&[], Vec::as_slice)
    }

    pub fn ids(&self) -> impl Iterator<Item = GeneId> + use<> {
        (0..self.all.len()).map(GeneId::new)
    }

    /// The symbol of an item that is a form of just one gene.
    pub fn symbol_of(&self, item: ItemId) -> Option<&str> {
        match self.of(item) {
            [only] => self.all[*only].symbol.as_deref(),
            _ => None,
        }
    }

    /// An old export may have a gene by an accession that has been retired, and a newer one by today's.
    pub fn current(&self, gene: GeneId) -> GeneId {
        let own = &self.all[gene];
        let is_retired = own.symbol.is_none() && own.uniprot.is_some();
        self.by_symbol.get(&own.name).filter(|_| is_retired).copied().unwrap_or(gene)
    }

    /// By its approved symbol, in just that spelling.
    pub fn protein_with_symbol(&self, symbol: &str) -> Option<GeneId> {
        self.by_symbol.get(symbol).copied().filter(|&gene| self.all[gene].uniprot.is_some())
    }

    pub fn with_accession(&self, accession: &str) -> Option<GeneId> {
        self.by_key.get(accession).copied()
    }

    /// The release's gene for a row of a table. Symbols are compared in their case, which is
    /// all that tells a mouse's from a human's.
    pub fn for_row(&self, row: GeneRow) -> Option<GeneId> {
        let by_accession =
            row.values(Column::UniProt).find_map(|accession| self.with_accession(accession));
        by_accession.or_else(|| self.by_symbol.get(row.symbol()?).copied())
    }

    fn identify(
        &mut self,
        item: &Item,
        annotation: &Annotation,
        identifiers: &Identifiers,
    ) -> Vec<GeneId> {
        let is_untyped = item.class == Class::PhysicalEntity && item.parts().next().is_none();
        if !item.is_gene_product() && !is_untyped {
            return Vec::new();
        }
        if let Some(accession) = item.uniprot() {
            return vec![self.add_accession(accession, item, identifiers)];
        }
        for relations in [&[Relation::Is, Relation::Reference][..], &[Relation::Member]] {
            let xrefs = annotation.related(|relation| relations.contains(&relation));
            let accessions = xrefs.filter(|xref| xref.db.starts_with("UniProt"));
            let genes: Vec<_> = accessions
                .filter_map(|xref| xref.accession.split('-').next())
                .map(|accession| self.add_accession(accession, item, identifiers))
                .collect();
            if !genes.is_empty() {
                return genes;
            }
        }
        let mut has_identifier = false;
        for (database, column) in GENE_DATABASES {
            for xref in
                annotation.identifiers().filter(|xref| xref.db.eq_ignore_ascii_case(database))
            {
                has_identifier = true;
                let value = match column {
                    Column::Hgnc => {
                        format!("HGNC:{}", xref.accession.rsplit(':').next().unwrap_or_default())
                    }
                    _ => xref.accession.split('.').next().unwrap_or_default().into(),
                };
                if let Some(symbol) =
                    identifiers.find(column, &value).find_map(|rows| rows[0].symbol())
                {
                    return vec![self.add_symbol(symbol, false)];
                }
            }
        }
        // With an identifier that no table has, it may well be another species' namesake.
        let name = item.core_name();
        let is_symbol = || {
            identifiers.find(Column::Symbol, name).flatten().any(|row| row.symbol() == Some(name))
        };
        if !has_identifier && !name.contains('_') && is_symbol() {
            vec![self.add_symbol(name, true)]
        } else if is_untyped {
            Vec::new()
        } else {
            vec![self.add_key(item.molecule_key())]
        }
    }

    fn add_accession(&mut self, accession: &str, item: &Item, identifiers: &Identifiers) -> GeneId {
        if let Some(known) = self.with_accession(accession) {
            return known;
        }
        // Several genes may encode one protein, as for calmodulin.
        let symbol = identifiers.find(Column::UniProt, accession).find_map(|rows| {
            let symbols = || rows.iter().filter_map(|row| row.symbol());
            symbols().find(|symbol| symbol.eq_ignore_ascii_case(&item.name)).or(symbols().next())
        });
        let gene = match symbol {
            Some(symbol) => self.add_symbol(symbol, false),
            None => self.add_key(accession),
        };
        self.by_key.insert(accession.into(), gene);
        self.all[gene].uniprot.get_or_insert_with(|| accession.into());
        gene
    }

    fn add_symbol(&mut self, symbol: &str, is_by_name: bool) -> GeneId {
        let gene = *self
            .by_symbol
            .entry(symbol.into())
            .or_insert_with(|| add(&mut self.all, Some(symbol)));
        self.all[gene].is_by_name &= is_by_name;
        gene
    }

    fn add_key(&mut self, key: &str) -> GeneId {
        *self.by_key.entry(key.into()).or_insert_with(|| add(&mut self.all, None))
    }
}

fn add(all: &mut Vec<Gene>, symbol: Option<&str>) -> GeneId {
    all.push(Gene {
        symbol: symbol.map(String::from),
        name: symbol.unwrap_or_default().into(),
        uniprot: None,
        forms: Vec::new(),
        is_by_name: symbol.is_some(),
    });
    GeneId::new(all.len() - 1)
}
