//! Tells the stimuli of a release from its other inputs.

use crate::infer::base::Base;
use crate::model::{Class, ItemId, Release, ascending};

/// The entities outside the cell that bind something on it, ascending. Proteins that meet in the
/// blood, as those of the complement do, are not stimuli of each other.
pub fn ligands(base: &Base) -> Vec<ItemId> {
    let release = &base.release;
    let mut ligands = Vec::new();
    for edge in &release.hyperedges {
        let inputs = || release.sides(edge).0.iter().map(|amount| amount.item);
        let is_outside = |item: ItemId| is_outside(release, item);
        // What stays at rest until it is bound. An adaptor binds what is active already.
        let is_receptor = |item: ItemId| {
            let makeup = base.makeup(item);
            makeup.size() > 0 && !is_outside(item) && makeup.is_resting()
        };
        let binds = edge.head.iter().any(|&made| release.items[made].class == Class::Complex);
        if binds && inputs().any(is_receptor) {
            ligands.extend(inputs().filter(|&item| is_outside(item) && !release.is_currency(item)));
        }
    }
    ascending(ligands)
}

pub fn is_outside(release: &Release, item: ItemId) -> bool {
    release
        .compartment(item)
        .is_some_and(|place| place.name.to_lowercase().contains("extracellular"))
}
