//! What a normal cell does not hold: mutants, the proteins of pathogens, and drugs.

use rustc_hash::FxHashMap;

use crate::model::{Class, Item, ItemId, Modification, Release, Stranger, StrangerKind};

const AMINO_ACIDS: &str = "ACDEFGHIKLMNPQRSTVWY";

/// Only entities with no parts; those that hold them follow from these.
pub fn strangers(release: &Release) -> FxHashMap<ItemId, Stranger> {
    let notes = &release.notes;
    let of = |id: ItemId| {
        let item = &release.items[id];
        if !item.class.is_entity() || item.parts().next().is_some() {
            return None;
        }
        let has_chebi = item.molecule_key().starts_with("CHEBI:");
        let (kind, evidence) = if let Some(organism) = notes.organisms.get(&id) {
            (StrangerKind::Pathogen, organism.clone())
        } else if let Some(xref) = notes.drugs.get(&id).filter(|_| !has_chebi) {
            (StrangerKind::Drug, xref.clone())
        } else {
            (StrangerKind::Mutant, mutation(item)?)
        };
        Some((id, Stranger { kind, evidence }))
    };
    release.ids().filter_map(of).collect()
}

fn mutation(item: &Item) -> Option<String> {
    // RNA editing replaces residues too, in a healthy cell.
    if item.class == Class::SmallMolecule || item.name.contains("dited") {
        return None;
    }
    let replaced = item.modifications().iter().find(|mark| is_replacement(mark));
    let is_alone = !item.name.contains(' ');
    let word = || item.name.split([' ', ':']).find(|word| !is_alone && names_a_mutation(word));
    replaced.map(Modification::short).or_else(|| word().map(String::from))
}

/// PSI-MOD's words for a residue that is taken out.
fn is_replacement(mark: &Modification) -> bool {
    mark.term.starts_with("L-") && mark.term.ends_with(" removal") || mark.term == "glycine removal"
}

/// `mutants`, `G12C`, `R130*`, `E746_A750del` or `T319fs`.
fn names_a_mutation(word: &str) -> bool {
    if ["mutant", "mutants", "fusions"].iter().any(|known| known.eq_ignore_ascii_case(word)) {
        return true;
    }
    let Some(rest) = word.strip_prefix(|c| AMINO_ACIDS.contains(c)) else { return false };
    let change = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_substitution = change == "*" || (change.len() == 1 && AMINO_ACIDS.contains(change));
    rest.len() - change.len() >= 2
        && (is_substitution || ["del", "ins", "fs", "dup"].iter().any(|kind| change.contains(kind)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mutation_is_told_from_a_name_that_looks_like_one() {
        assert!(["G12C", "R130*", "E746_A750del", "T319Nfs*6"].into_iter().all(names_a_mutation));
        assert!(
            !["H2B", "K121ub", "E2F", "S100A8", "C5b", "P450"].into_iter().any(names_a_mutation)
        );
    }
}
