//! What each entity is made of, and in what state it holds each molecule.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use super::molecules::{
    ACTIVE, AMID_ACTIVE, GDP, GTP, INACTIVE, Marks, MoleculeId, Molecules, Nature, RULED, SAID,
};
use super::rulings::Rulings;
use super::words;
use crate::model::{Class, Entity, Fact, Item, ItemId, Modification, Pieces, Release};

/// Parts nested deeper than this, or in a circle, count as having none.
const MOST_DEPTH: usize = 64;
/// An active complex of more subunits than this may hold a protein that it has merely recruited.
const MOST_ACTIVE_SUBUNITS: usize = 3;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Part {
    pub molecule: MoleculeId,
    /// Of all its copies in the entity.
    pub marks: Marks,
    /// It is there whichever members of sets are meant.
    pub is_certain: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Makeup {
    /// All that it may hold but currency, ascending.
    pub parts: Vec<Part>,
    /// Its different subunits, less the small molecules. A family is one.
    subunits: Vec<u64>,
    /// Tells a dimer from its monomer.
    pub copies: u32,
    /// It is, or holds, a set whose members differ in size.
    pub is_mixed: bool,
}

impl Makeup {
    pub fn size(&self) -> usize {
        self.subunits.len()
    }

    /// The place of a molecule among its parts.
    pub fn position(&self, molecule: MoleculeId) -> Option<usize> {
        self.parts.binary_search_by_key(&molecule, |part| part.molecule).ok()
    }

    pub fn holds(&self, molecule: MoleculeId) -> bool {
        self.position(molecule).is_some()
    }

    pub fn marks(&self, molecule: MoleculeId) -> Option<Marks> {
        self.position(molecule).map(|at| self.parts[at].marks)
    }

    pub fn molecules(&self) -> impl Iterator<Item = MoleculeId> + Clone {
        self.parts.iter().map(|part| part.molecule)
    }

    pub fn certain(&self) -> impl Iterator<Item = MoleculeId> + Clone {
        self.parts.iter().filter(|part| part.is_certain).map(|part| part.molecule)
    }
}

/// One makeup for each item.
pub fn survey(release: &Release, rulings: &Rulings) -> (Molecules, Vec<Makeup>) {
    let mut survey = Survey {
        release,
        rulings,
        pieces: Pieces::of(release),
        molecules: Molecules::default(),
        makeups: vec![Makeup::default(); release.items.len()],
        is_visited: vec![false; release.items.len()],
    };
    for item in release.ids() {
        survey.visit(item, 0);
    }
    for molecule in &mut survey.molecules.all {
        molecule.forms.sort_unstable();
    }
    (survey.molecules, survey.makeups)
}

struct Survey<'r> {
    release: &'r Release,
    rulings: &'r Rulings,
    pieces: Pieces<'r>,
    molecules: Molecules,
    makeups: Vec<Makeup>,
    is_visited: Vec<bool>,
}

impl Survey<'_> {
    fn visit(&mut self, id: ItemId, depth: usize) {
        let item = &self.release.items[id];
        let is_vertex = item.class.is_entity() || item.class == Class::Pathway;
        if std::mem::replace(&mut self.is_visited[id], true) || !is_vertex {
            return;
        }
        let mut makeup = match item.entity() {
            Some(entity) if depth < MOST_DEPTH && item.parts().next().is_some() => {
                item.parts().for_each(|part| self.visit(part, depth + 1));
                if item.is_set() { self.set(entity) } else { self.complex(entity) }
            }
            _ if self.release.is_currency(id) => return,
            _ => self.single(id),
        };
        let sites = self.sites(item);
        for part in makeup.parts.iter_mut().filter(|_| !sites.is_empty()) {
            let molecule = &mut self.molecules.all[part.molecule];
            if molecule.nature != Nature::Small {
                part.marks |= molecule.marks(&sites);
            }
        }
        self.add_what_is_said(id, &mut makeup);
        self.makeups[id] = makeup;
    }

    fn single(&mut self, id: ItemId) -> Makeup {
        let mut molecules = self.molecules.enrol(self.release, id);
        molecules.sort_unstable();
        molecules.dedup();
        let is_subunit =
            !matches!(self.release.items[id].class, Class::SmallMolecule | Class::Pathway);
        let part = |&molecule| Part { molecule, marks: 0, is_certain: molecules.len() == 1 };
        Makeup {
            parts: molecules.iter().map(part).collect(),
            subunits: Vec::from_iter(is_subunit.then(|| FxBuildHasher.hash_one(&molecules))),
            copies: is_subunit.into(),
            is_mixed: false,
        }
    }

    fn complex(&self, entity: &Entity) -> Makeup {
        let (mut whole, mut nucleotide) = (Makeup::default(), 0);
        for amount in &entity.components {
            let own = &self.makeups[amount.item];
            whole.parts.extend(&own.parts);
            whole.subunits.extend(&own.subunits);
            whole.is_mixed |= own.is_mixed;
            let copies = own.copies.saturating_mul(amount.stoichiometry.unwrap_or(1.0) as u32);
            whole.copies = whole.copies.saturating_add(copies);
            nucleotide |= match &*self.release.items[amount.item].name {
                "GTP" => GTP,
                "GDP" => GDP,
                _ => 0,
            };
        }
        whole.subunits.sort_unstable();
        whole.subunits.dedup();
        merge(&mut whole.parts, |same| same.iter().any(|part| part.is_certain));
        for part in whole.parts.iter_mut().filter(|part| self.is_protein(part.molecule)) {
            part.marks |= nucleotide;
        }
        whole
    }

    fn set(&self, entity: &Entity) -> Makeup {
        let members = || entity.members.iter().map(|&member| &self.makeups[member]);
        let mut parts: Vec<_> = members().flat_map(|member| &member.parts).copied().collect();
        merge(&mut parts, |same| {
            same.len() == entity.members.len() && same.iter().all(|part| part.is_certain)
        });
        let Some(smallest) = members().min_by_key(|member| member.size()) else {
            return Makeup::default();
        };
        let molecules: Vec<_> = parts.iter().map(|part| part.molecule).collect();
        Makeup {
            subunits: match smallest.size() {
                1 => vec![FxBuildHasher.hash_one(&molecules)],
                _ => smallest.subunits.clone(),
            },
            copies: smallest.copies,
            is_mixed: members().any(|member| member.is_mixed || member.size() != smallest.size()),
            parts,
        }
    }

    fn is_protein(&self, molecule: MoleculeId) -> bool {
        self.molecules.all[molecule].nature == Nature::Protein
    }

    /// Its own modifications. All pieces of a protein share one mark.
    fn sites(&self, item: &Item) -> Vec<Modification> {
        let plain = |term: &str| Modification {
            term: term.into(),
            position: String::new(),
            accession: None,
        };
        let is_site = |mark: &&Modification| !mark.is_fragment() && mark.activity().is_none();
        let site = |mark: &Modification| Modification { accession: None, ..mark.clone() };
        let mut sites: Vec<_> = item.modifications().iter().filter(is_site).map(site).collect();
        if item.class != Class::Protein || item.is_set() {
            return sites;
        } else if sites.is_empty() && item.name.starts_with("p-") {
            sites.push(plain("phosphorylated residue"));
        }
        if self.pieces.has(item) {
            sites.push(plain(Modification::FRAGMENT));
        }
        sites
    }

    /// What is said of the whole overrules what is said of its parts.
    fn add_what_is_said(&self, id: ItemId, makeup: &mut Makeup) {
        let (item, size) = (&self.release.items[id], makeup.size());
        let marked = item.modifications().iter().find_map(Modification::activity);
        if let Some(is_active) = self.rulings.of(id, Fact::Active) {
            for part in &mut makeup.parts {
                part.marks = part.marks & !SAID | RULED | if is_active { ACTIVE } else { INACTIVE };
            }
            return;
        } else if let Some(is_active) = marked {
            for part in makeup.parts.iter_mut().filter(|part| part.marks & RULED == 0) {
                part.marks = match is_active {
                    true if size > MOST_ACTIVE_SUBUNITS => part.marks & !INACTIVE | AMID_ACTIVE,
                    true => part.marks & !SAID | ACTIVE,
                    false => part.marks & !SAID | INACTIVE,
                };
            }
            return;
        }
        let Some((is_active, subject)) = words::activity_in_name(&item.name) else { return };
        let mark = if is_active { ACTIVE } else { INACTIVE };
        // "Activated receptor:adaptor" repeats what its first component is called.
        if makeup.parts.iter().any(|part| part.marks & (mark | RULED) != 0) {
            return;
        }
        let is_meant =
            |part: &Part| self.molecules.all[part.molecule].is_called(self.release, subject);
        let is_of_all =
            size == 1 || (!item.name.contains(':') && !makeup.parts.iter().any(is_meant));
        for part in makeup.parts.iter_mut().filter(|part| self.is_protein(part.molecule)) {
            if is_of_all && size > MOST_ACTIVE_SUBUNITS {
                part.marks |= if is_active { AMID_ACTIVE } else { 0 };
            } else if is_of_all || is_meant(part) {
                part.marks = part.marks & !SAID | mark;
            }
        }
    }
}

/// Sorts the parts, and makes one of those of one molecule.
fn merge(parts: &mut Vec<Part>, is_certain: impl Fn(&[Part]) -> bool) {
    parts.sort_unstable_by_key(|part| part.molecule);
    let one = |same: &[Part]| Part {
        molecule: same[0].molecule,
        marks: same.iter().fold(0, |marks, part| marks | part.marks),
        is_certain: is_certain(same),
    };
    *parts = parts.chunk_by(|a, b| a.molecule == b.molecule).map(one).collect();
}
