//! How large and how untouched each entity looks, which is all that the paper's questions go by
//! when they have to add sources. They do not depend on the reading of the release.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::model::{Class, Item, ItemId, Modification, Pieces, Release};

/// Parts nested deeper than this, or in a circle, count as having none.
const MOST_DEPTH: usize = 64;

#[derive(Clone, Debug, Default)]
pub struct Bulk {
    /// All the large molecules that it may hold, ascending.
    molecules: Vec<u64>,
    /// Its different subunits, ascending. A family is one.
    subunits: Vec<u64>,
    is_active: bool,
    /// It bears a phosphate or ubiquitin.
    is_modified: bool,
    is_cleaved: bool,
}

impl Bulk {
    pub fn size(&self) -> usize {
        self.subunits.len()
    }

    pub fn is_untouched(&self) -> bool {
        !self.is_active && !self.is_modified && !self.is_cleaved
    }
}

/// One for each item.
pub fn bulks(release: &Release) -> Vec<Bulk> {
    let mut survey =
        Survey { release, pieces: Pieces::of(release), found: vec![None; release.items.len()] };
    for item in release.ids() {
        survey.visit(item, 0);
    }
    survey.found.into_iter().map(Option::unwrap_or_default).collect()
}

struct Survey<'r> {
    release: &'r Release,
    pieces: Pieces<'r>,
    found: Vec<Option<Bulk>>,
}

impl Survey<'_> {
    fn visit(&mut self, id: ItemId, depth: usize) {
        if self.found[id].is_some() {
            return;
        }
        let item = &self.release.items[id];
        self.found[id] = Some(self.single(id));
        if depth < MOST_DEPTH && item.parts().next().is_some() {
            item.parts().for_each(|part| self.visit(part, depth + 1));
            self.found[id] = Some(self.whole(item));
        }
        let looks_active = !self.release.marks_activity && item.looks_active(&self.release.items);
        let (Some(bulk), Some(entity)) = (&mut self.found[id], item.entity()) else { return };
        let marks = || entity.modifications.iter();
        // What the release says of the whole overrules what it says of the parts.
        bulk.is_active =
            marks().find_map(Modification::activity).unwrap_or(bulk.is_active || looks_active);
        bulk.is_modified |= marks().any(|mark| mark.is_phosphate() || mark.is_ubiquitin());
    }

    fn single(&self, id: ItemId) -> Bulk {
        let item = &self.release.items[id];
        if matches!(item.class, Class::SmallMolecule | Class::Pathway)
            || self.release.is_currency(id)
        {
            return Bulk::default();
        }
        let molecules = match self.release.genes.of(id) {
            [] => vec![FxBuildHasher.hash_one(item.key_or_name())],
            genes => sorted(genes.iter().map(|gene| u64::from(gene.0))),
        };
        let subunits = vec![FxBuildHasher.hash_one(&molecules)];
        Bulk { molecules, subunits, is_cleaved: self.pieces.has(item), ..Bulk::default() }
    }

    /// A complex is active or modified if any component is, and a set if all its members are.
    fn whole(&self, item: &Item) -> Bulk {
        let is_set = item.is_set();
        let ids = item.parts().filter(|part| !is_set || item.members().contains(part));
        let parts: Vec<&Bulk> = ids.filter_map(|id| self.found[id].as_ref()).collect();
        let has = |test: fn(&&Bulk) -> bool| {
            if is_set { parts.iter().all(test) } else { parts.iter().any(test) }
        };
        let molecules = sorted(parts.iter().flat_map(|part| &part.molecules).copied());
        let subunits = match parts.iter().min_by_key(|part| part.size()).filter(|_| is_set) {
            Some(smallest) if smallest.size() == 1 => vec![FxBuildHasher.hash_one(&molecules)],
            Some(smallest) => smallest.subunits.clone(),
            None => sorted(parts.iter().flat_map(|part| &part.subunits).copied()),
        };
        Bulk {
            molecules,
            subunits,
            is_active: has(|part| part.is_active),
            is_modified: has(|part| part.is_modified),
            is_cleaved: has(|part| part.is_cleaved),
        }
    }
}

fn sorted(values: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.dedup();
    values
}
