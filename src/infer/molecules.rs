//! What each entity is made of and what state it is in, as far as signalling cares.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::model::{Class, Entity, ItemId, Modification, Release};

/// Parts nested deeper than this, or in a circle, count as having none.
const MOST_DEPTH: usize = 64;

/// A gene, or whatever else the forms of a molecule share.
pub type MoleculeId = u64;

#[derive(Clone, Debug, Default)]
pub struct Makeup {
    /// All that it may hold, ascending, less the small molecules.
    pub molecules: Vec<MoleculeId>,
    /// Its different subunits, ascending. A family is one.
    subunits: Vec<u64>,
    /// Equal for entities of the same parts, whatever their marks and place.
    pub structure: u64,
    /// Equal where the marks agree too. All forms that the release calls active agree.
    pub marks: u64,
    pub is_active: bool,
    pub is_inactive: bool,
    /// It bears a phosphate or ubiquitin.
    pub is_modified: bool,
    /// It is a piece of a longer protein.
    pub is_cleaved: bool,
}

impl Makeup {
    pub fn size(&self) -> usize {
        self.subunits.len()
    }

    pub fn is_resting(&self) -> bool {
        !self.is_active && !self.is_modified && !self.is_cleaved
    }

    pub fn holds(&self, molecule: MoleculeId) -> bool {
        self.molecules.binary_search(&molecule).is_ok()
    }

    pub fn shares_a_molecule(&self, other: &Self) -> bool {
        self.molecules.iter().any(|&molecule| other.holds(molecule))
    }
}

pub fn hash(value: impl Hash) -> u64 {
    // The sums of marks would cancel under a hash that is nearly linear.
    let first = FxBuildHasher.hash_one(value);
    FxBuildHasher.hash_one(first ^ (first >> 29))
}

/// The marks of what the release calls active.
pub const ACTIVE: u64 = 1;

/// One for each item.
pub fn makeups(release: &Release) -> Vec<Makeup> {
    let mut longest: FxHashMap<&str, u32> = FxHashMap::default();
    for item in release.items.iter().filter(|item| item.class == Class::Protein) {
        let known = longest.entry(reference(item)).or_default();
        *known = length(item.modifications()).max(*known);
    }
    let mut survey = Survey { release, longest, found: vec![None; release.items.len()] };
    for item in release.ids() {
        survey.visit(item, 0);
    }
    survey.found.into_iter().map(Option::unwrap_or_default).collect()
}

/// Isoforms differ in length without being cleaved, so each is measured on its own.
fn reference(item: &crate::model::Item) -> &str {
    item.entity().and_then(|entity| entity.reference.as_deref()).unwrap_or(&item.uri)
}

/// A protein that names no stretch of its sequence is whole.
fn length(modifications: &[Modification]) -> u32 {
    modifications
        .iter()
        .find(|mark| mark.is_fragment())
        .and_then(Modification::span)
        .unwrap_or(u32::MAX)
}

struct Survey<'r> {
    release: &'r Release,
    longest: FxHashMap<&'r str, u32>,
    found: Vec<Option<Makeup>>,
}

impl Survey<'_> {
    fn visit(&mut self, id: ItemId, depth: usize) {
        if self.found[id].is_some() {
            return;
        }
        let item = &self.release.items[id];
        self.found[id] = Some(self.leaf(id));
        let Some(entity) = item.entity() else { return };
        if depth < MOST_DEPTH && item.parts().next().is_some() {
            for part in item.parts() {
                self.visit(part, depth + 1);
            }
            self.found[id] = Some(self.whole(entity));
        }
        let looks_active = !self.release.marks_activity && item.looks_active(&self.release.items);
        let Some(makeup) = &mut self.found[id] else { return };
        makeup.is_active |= looks_active;
        for mark in &entity.modifications {
            makeup.marks = makeup.marks.wrapping_add(hash(mark));
            makeup.is_modified |= mark.is_phosphate() || mark.term.contains("ubiquitin");
        }
        // What the release says of the whole overrules what it says of the parts.
        if let Some(is_active) = entity.modifications.iter().find_map(Modification::activity) {
            (makeup.is_active, makeup.is_inactive) = (is_active, !is_active);
        }
        if makeup.is_active && self.release.marks_activity {
            makeup.marks = ACTIVE;
        }
    }

    fn leaf(&self, id: ItemId) -> Makeup {
        let (item, genes) = (&self.release.items[id], self.release.genes.of(id));
        let has_reference = item.entity().is_some_and(|entity| entity.reference.is_some());
        let is_known_by_name = !has_reference && !item.name.is_empty() && item.class.is_entity();
        let own = hash(if is_known_by_name { &item.name } else { item.molecule_key() });
        let mut molecules: Vec<_> = match genes {
            _ if matches!(item.class, Class::SmallMolecule | Class::Pathway)
                || self.release.is_currency(id) =>
            {
                Vec::new()
            }
            [] => vec![own],
            _ => genes.iter().map(|gene| u64::from(gene.0)).collect(),
        };
        molecules.sort_unstable();
        // A signal peptide or a first methionine less is still the whole protein.
        let longest = self.longest.get(reference(item)).copied().unwrap_or(0);
        let is_cleaved = u64::from(length(item.modifications())) * 10 < u64::from(longest) * 9;
        Makeup {
            subunits: if molecules.is_empty() { Vec::new() } else { vec![hash(&molecules)] },
            structure: hash((own, item.class.is_nucleic_acid().then_some(item.class))),
            molecules,
            is_cleaved: is_cleaved && item.class == Class::Protein,
            ..Makeup::default()
        }
    }

    /// A complex is active or modified if any component is, and a set if all its members are.
    fn whole(&self, entity: &Entity) -> Makeup {
        let is_set = !entity.members.is_empty();
        let ids: Vec<_> = if is_set {
            entity.members.clone()
        } else {
            entity.components.iter().map(|part| part.item).collect()
        };
        let parts: Vec<&Makeup> = ids.iter().filter_map(|&id| self.found[id].as_ref()).collect();
        let sorted = |mut values: Vec<u64>| {
            values.sort_unstable();
            values.dedup();
            values
        };
        let has = |test: fn(&&Makeup) -> bool| {
            if is_set { parts.iter().all(test) } else { parts.iter().any(test) }
        };
        let molecules = sorted(parts.iter().flat_map(|part| &part.molecules).copied().collect());
        let subunits = match parts.iter().min_by_key(|part| part.size()).filter(|_| is_set) {
            Some(smallest) if smallest.size() == 1 => vec![hash(&molecules)],
            Some(smallest) => smallest.subunits.clone(),
            None => sorted(parts.iter().flat_map(|part| &part.subunits).copied().collect()),
        };
        let marked = parts.iter().filter(|part| part.marks != 0);
        Makeup {
            molecules,
            subunits,
            structure: hash((is_set, sorted(parts.iter().map(|part| part.structure).collect()))),
            marks: marked.fold(0, |sum, part| sum.wrapping_add(hash((part.structure, part.marks)))),
            is_active: has(|part| part.is_active),
            is_inactive: is_set && has(|part| part.is_inactive),
            is_modified: has(|part| part.is_modified),
            is_cleaved: has(|part| part.is_cleaved),
        }
    }
}
