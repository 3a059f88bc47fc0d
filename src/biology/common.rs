//! Steps that belong to no pathway in particular, such as ERK's activation of RSK.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Reading;
use super::changes::{Change, Verb};
use super::molecules::{MoleculeId, Nature};
use crate::model::ItemId;

/// Curators have one protein do that to another in so many pathways.
const LEAST_PATHWAYS: usize = 3;

/// One for each step.
pub fn common_steps(reading: &Reading) -> Vec<bool> {
    let changes = || reading.changes.iter().filter(|change| change.verb == Verb::Activated);
    let mut pathways: FxHashMap<_, FxHashSet<ItemId>> = FxHashMap::default();
    for change in changes() {
        let parents = reading.parents(reading.steps[change.step].origin);
        pairs(reading, change).for_each(|pair| pathways.entry(pair).or_default().extend(parents));
    }
    let mut is_common = vec![false; reading.steps.len()];
    for change in changes().filter(|change| !reading.abridgements.contains_key(&change.step)) {
        is_common[change.step] |=
            pairs(reading, change).any(|pair| pathways[&pair].len() >= LEAST_PATHWAYS);
    }
    is_common
}

/// Each protein that drives a change on its own, with the molecule that changes.
fn pairs(reading: &Reading, change: &Change) -> impl Iterator<Item = (MoleculeId, MoleculeId)> {
    let drivers = reading.steps[change.step].drivers.iter().map(|&driver| reading.makeup(driver));
    let molecules =
        drivers.filter(|driver| driver.size() == 1).flat_map(|driver| driver.molecules());
    molecules
        .filter(|&own| reading.nature(own) == Nature::Protein)
        .map(|own| (own, change.molecule))
}
