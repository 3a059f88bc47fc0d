//! Which proteins phosphorylate which kind of residue, going by the release's own steps.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Reading;
use super::changes::{Change, Verb};
use super::makeup::Makeup;
use super::molecules::{MoleculeId, Nature};
use crate::model::Modification;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Residue {
    Tyrosine,
    SerineOrThreonine,
}

/// The kinds of residue that a change phosphorylates.
pub fn residues(reading: &Reading, change: &Change) -> Vec<Residue> {
    let residue = |(_, site): (_, &Modification)| match &site.term {
        term if !site.is_phosphate() || term.contains("phosphorylated residue") => None,
        term if term.contains("tyrosine") => Some(Residue::Tyrosine),
        _ => Some(Residue::SerineOrThreonine),
    };
    reading.molecules.all[change.molecule].sites(change.gained).filter_map(residue).collect()
}

/// For each protein, the substrates of the steps that it drives: those phosphorylated at each kind
/// of residue, and the small molecules made (under none).
pub struct Kinases(FxHashMap<(MoleculeId, Option<Residue>), FxHashSet<MoleculeId>>);

impl Kinases {
    pub fn of(reading: &Reading) -> Self {
        let ligands: FxHashSet<_> =
            reading.ligands.iter().flat_map(|&ligand| reading.makeup(ligand).molecules()).collect();
        let mut substrates: FxHashMap<_, FxHashSet<_>> = FxHashMap::default();
        for change in &reading.changes {
            let is_conversion =
                change.verb == Verb::Made && reading.nature(change.molecule) == Nature::Small;
            for kind in
                residues(reading, change).into_iter().map(Some).chain(is_conversion.then_some(None))
            {
                // A receptor that has bound a lipid kinase is none itself.
                let drivers =
                    reading.steps[change.step].drivers.iter().map(|&driver| reading.makeup(driver));
                let drivers = drivers
                    .filter(|driver| kind.is_some() || driver.size() <= 2)
                    .flat_map(Makeup::molecules);
                // A family is one substrate.
                let relatives = reading
                    .changes_of(change.step)
                    .iter()
                    .filter(|other| other.to == change.to && other.changes_sites());
                let substrate =
                    relatives.map(|other| other.molecule).min().unwrap_or(change.molecule);
                for driver in drivers.filter(|driver| !ligands.contains(driver)) {
                    substrates.entry((driver, kind)).or_default().insert(substrate);
                }
            }
        }
        Self(substrates)
    }

    fn count(&self, protein: MoleculeId, kind: Option<Residue>) -> usize {
        self.0.get(&(protein, kind)).map_or(0, FxHashSet::len)
    }

    /// Whether it could do a job that it is not seen to do. Few kinases take both kinds of residue.
    pub fn is_known_for(&self, protein: MoleculeId, residues: &[Residue]) -> bool {
        let is_one_kind = |first: &Residue| {
            residues.iter().all(|other| other == first) && self.count(protein, Some(*first)) > 1
        };
        self.is_kinase(protein, residues) && residues.first().is_some_and(is_one_kind)
    }

    /// A receptor that is said to phosphorylate a serine, among many tyrosines, does so through others.
    pub fn is_kinase(&self, protein: MoleculeId, residues: &[Residue]) -> bool {
        let count = |kind| self.count(protein, kind);
        let most = count(Some(Residue::Tyrosine)).max(count(Some(Residue::SerineOrThreonine)));
        !residues.is_empty()
            && most > 8 * count(None)
            && residues.iter().all(|&residue| 2 * count(Some(residue)) > most)
    }
}
