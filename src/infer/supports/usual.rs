//! Which molecules usually activate each molecule, by the release's own reactions.
//!
//! A database may say "IL2 activates AKT1" in one step, where it elsewhere spells out the cascade
//! through PI3K. Such a step has a driver that the other activations of its product lack.

use rustc_hash::FxHashMap;

use crate::infer::base::Base;
use crate::infer::molecules::MoleculeId;
use crate::model::{ItemId, ascending};

/// A product has a usual driver once that has activated it in so many reactions.
const LEAST_REACTIONS: u32 = 3;

#[derive(Default)]
pub struct UsualDrivers {
    /// By product and driver.
    counts: FxHashMap<(MoleculeId, MoleculeId), u32>,
    most: FxHashMap<MoleculeId, u32>,
}

/// A small molecule such as PIP3 can be a driver too.
fn drivers(base: &Base, item: ItemId) -> Vec<MoleculeId> {
    let makeup = base.makeup(item);
    if makeup.molecules.is_empty() { vec![makeup.structure] } else { makeup.molecules.clone() }
}

impl UsualDrivers {
    pub fn of(base: &Base) -> Self {
        let (release, mut usual) = (&base.release, Self::default());
        for edge in &release.hyperedges {
            let mut pairs = Vec::new();
            for &product in &edge.head {
                let made = base.makeup(product);
                let others = edge.tail.iter().copied().filter(|&item| {
                    !release.is_currency(item) && !base.makeup(item).shares_a_molecule(made)
                });
                for driver in ascending(others)
                    .into_iter()
                    .filter(|_| made.is_active)
                    .flat_map(|item| drivers(base, item))
                {
                    pairs.extend(made.molecules.iter().map(|&molecule| (molecule, driver)));
                }
            }
            pairs.sort_unstable();
            pairs.dedup();
            for pair in pairs {
                let count = usual.counts.entry(pair).or_default();
                *count += 1;
                let most = usual.most.entry(pair.0).or_default();
                *most = (*count).max(*most);
            }
        }
        usual
    }

    /// Whether `driver` activates `product` less than half as often as its usual driver does.
    pub fn is_shortcut(&self, base: &Base, driver: ItemId, product: ItemId) -> bool {
        let (made, drivers) = (base.makeup(product), drivers(base, driver));
        let is_unusual = |molecule: &MoleculeId| {
            let most = self.most.get(molecule).copied().unwrap_or(0);
            let count =
                |&driver: &MoleculeId| self.counts.get(&(*molecule, driver)).copied().unwrap_or(0);
            most >= LEAST_REACTIONS && drivers.iter().all(|driver| 2 * count(driver) < most)
        };
        made.is_active
            && !made.molecules.is_empty()
            && !base.makeup(driver).shares_a_molecule(made)
            && made.molecules.iter().all(is_unusual)
    }
}
