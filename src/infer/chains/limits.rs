//! What is demanded of a chain beyond its ends, and how much of that it has met.

use crate::biology::{MoleculeId, Nature, Reading};
use crate::infer::posing::scenario::Scenario;
use crate::model::{ItemId, Sign};

#[derive(Clone, Debug)]
pub struct Limits {
    pub effect: Option<Sign>,
    /// Twins are left out from which no chain this light gets to an outcome.
    pub budget: Option<f64>,
    /// For each of these sets, ascending, it has to hold some molecule outside.
    pub must_leave: Vec<Vec<MoleculeId>>,
    /// Whether it may be at an entity only in this layer (true), or only in the others that have
    /// passed as many waypoints.
    pub visits: Vec<(ItemId, Layer, bool)>,
}

impl Limits {
    pub fn of(scenario: &Scenario) -> Self {
        Self {
            effect: scenario.settings.effect,
            budget: Some(f64::MAX),
            must_leave: Vec::new(),
            visits: Vec::new(),
        }
    }
}

/// How far along a chain is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Layer {
    pub waypoints: u8,
    /// A bit for each set that it has left.
    pub(super) left: u64,
}

/// The genes, and other large molecules, that an entity holds.
pub fn large_molecules(reading: &Reading, entity: ItemId) -> impl Iterator<Item = MoleculeId> {
    let is_large = |&molecule: &MoleculeId| {
        reading.nature(molecule) != Nature::Small && reading.is_molecule(molecule)
    };
    reading.makeup(entity).molecules().filter(is_large)
}

impl Layer {
    /// The layer of a chain that starts at `entity`, or goes on to it by a reaction. `waypoints`
    /// has the holders of each.
    pub fn after(
        mut self,
        reading: &Reading,
        entity: ItemId,
        waypoints: &[Vec<ItemId>],
        limits: &Limits,
    ) -> Self {
        while waypoints
            .get(usize::from(self.waypoints))
            .is_some_and(|holders| holders.binary_search(&entity).is_ok())
        {
            self.waypoints += 1;
        }
        for (bit, set) in limits.must_leave.iter().enumerate() {
            if large_molecules(reading, entity)
                .any(|molecule| set.binary_search(&molecule).is_err())
            {
                self.left |= 1 << bit;
            }
        }
        self
    }
}
