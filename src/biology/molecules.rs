//! The molecules that entities are forms of, and the marks that each can bear.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::words;
use crate::hypergraph::typed_index;
use crate::model::{Class, GeneId, ItemId, Modification, Release};

typed_index! {
    /// The position of a molecule among those of its release.
    MoleculeId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Nature {
    Protein,
    Gene,
    Transcript,
    Small,
    /// A table's vertex, a complex with no listed parts, or a process.
    Unknown,
}

/// A set of marks of one molecule: those below, and a bit for each of its sites.
pub type Marks = u64;

/// The release, or the user, says so.
pub const ACTIVE: Marks = 1;
pub const INACTIVE: Marks = 1 << 1;
/// It is one of many subunits of a complex that is said to be active.
pub const AMID_ACTIVE: Marks = 1 << 2;
pub const GTP: Marks = 1 << 3;
pub const GDP: Marks = 1 << 4;
/// It is the user who says so.
pub const RULED: Marks = 1 << 5;
pub const SAID: Marks = ACTIVE | INACTIVE | AMID_ACTIVE | RULED;
const FIRST_SITE: usize = 6;
pub const SITES: Marks = Marks::MAX << FIRST_SITE;

#[derive(Debug, Serialize, Deserialize)]
pub struct Molecule {
    pub nature: Nature,
    pub gene: Option<GeneId>,
    /// Its entities that have no parts, ascending.
    pub forms: Vec<ItemId>,
    /// A site that a form lists twice, as those with no position may be, is here twice.
    sites: Vec<Modification>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Molecules {
    pub all: Vec<Molecule>,
    /// These two are only needed while molecules are enrolled.
    #[serde(skip)]
    of_gene: FxHashMap<(GeneId, Nature), MoleculeId>,
    #[serde(skip)]
    of_key: FxHashMap<String, MoleculeId>,
}

impl Molecules {
    /// Those of which an entity with no parts is a form; several for a family of identifiers.
    pub fn enrol(&mut self, release: &Release, id: ItemId) -> Vec<MoleculeId> {
        let (item, all) = (&release.items[id], &mut self.all);
        let nature = match item.class {
            Class::SmallMolecule => Nature::Small,
            // Reactome long wrote genes and transcripts as proteins.
            _ if item.name.ends_with(" gene") || item.name.ends_with(" Gene") => Nature::Gene,
            _ if item.name.ends_with(" mRNA") => Nature::Transcript,
            Class::Protein => Nature::Protein,
            Class::Dna | Class::DnaRegion => Nature::Gene,
            Class::Rna | Class::RnaRegion => Nature::Transcript,
            _ => Nature::Unknown,
        };
        let mut add = |gene| {
            all.push(Molecule { nature, gene, forms: Vec::new(), sites: Vec::new() });
            MoleculeId::new(all.len() - 1)
        };
        let is_native = !release.strangers.contains_key(&id);
        let found: Vec<_> = match release.genes.of(id) {
            [] => vec![*self.of_key.entry(item.key_or_name().into()).or_insert_with(|| add(None))],
            genes => genes
                .iter()
                .map(|&gene| if is_native { release.genes.current(gene) } else { gene })
                .map(|gene| *self.of_gene.entry((gene, nature)).or_insert_with(|| add(Some(gene))))
                .collect(),
        };
        for &molecule in &found {
            self.all[molecule].forms.push(id);
        }
        found
    }
}

impl Molecule {
    pub fn name<'r>(&self, release: &'r Release) -> &'r str {
        match self.gene {
            Some(gene) => &release.genes.all[gene].name,
            None => release.items[self.forms[0]].name_or_id(),
        }
    }

    /// By its symbol, by the name of one of its forms, or by the stem of its family.
    pub fn is_called(&self, release: &Release, word: &str) -> bool {
        let forms = self.forms.iter().map(|&form| release.items[form].core_name());
        forms.chain([self.name(release)]).any(|name| words::names(word, name))
    }

    /// The bits of these sites, which are numbered as they are met. Beyond 58 they share the last.
    pub fn marks(&mut self, sites: &[Modification]) -> Marks {
        let mut marks = 0;
        for site in sites {
            let is_unused = |&at: &usize| self.sites[at] == *site && marks & bit(at) == 0;
            let at = (0..self.sites.len()).find(is_unused).unwrap_or(self.sites.len());
            if at == self.sites.len() {
                self.sites.push(site.clone());
            }
            marks |= bit(at);
        }
        marks
    }

    /// The sites among `marks`, each with its bit.
    pub fn sites(&self, marks: Marks) -> impl Iterator<Item = (Marks, &Modification)> {
        let all = self.sites.iter().enumerate().map(|(at, site)| (bit(at), site));
        all.filter(move |(bit, _)| marks & bit != 0)
    }

    pub fn bears_ubiquitin(&self, marks: Marks) -> bool {
        self.sites(marks).any(|(_, site)| site.is_ubiquitin())
    }
}

fn bit(site: usize) -> Marks {
    1 << (FIRST_SITE + site).min(Marks::BITS as usize - 1)
}
