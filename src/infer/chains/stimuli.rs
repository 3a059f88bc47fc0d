//! The links that a chain may not take because of what they do to its own stimulus.

use rustc_hash::FxHashSet;

use super::frame::Frame;
use super::limits::large_molecules;
use crate::biology::{Change, Influence, MoleculeId, Reading, StepId};
use crate::model::{ItemId, Named, Release};

pub struct Stimuli<'a> {
    reading: &'a Reading,
    molecules: FxHashSet<MoleculeId>,
    /// The complexes of the chains that start with less of what a stimulus holds back; ascending.
    holding: Vec<ItemId>,
}

impl<'a> Stimuli<'a> {
    pub fn new(frame: &Frame<'a>, from: &[Named<ItemId>]) -> Self {
        let (reading, forms) = (frame.reading, from.iter().flat_map(|named| &named.forms));
        let molecules = forms.flat_map(|&form| large_molecules(reading, form)).collect();
        let stimuli = Self { reading, molecules, holding: Vec::new() };
        let starts = frame.starts.iter().filter(|start| start.inverts).map(|start| start.entity);
        let holding = Release::closure(starts, |entity| {
            let products = reading.influences_of(entity).iter().map(|link| link.to);
            let roles = reading.stand_ins[entity].iter().map(|own| own.role);
            products
                .chain(roles)
                .filter(|&own| stimuli.are_in(own) && reading.makeup(own).size() > 1)
        });
        Self { holding, ..stimuli }
    }

    fn are_in(&self, entity: ItemId) -> bool {
        self.reading.makeup(entity).molecules().any(|own| self.molecules.contains(&own))
    }

    /// To come back to a stimulus that the chain has left is feedback, and not its effect.
    pub fn comes_back(&self, link: &Influence) -> bool {
        self.reading.makeup(link.to).size() == 1 && self.are_in(link.to) && !self.are_in(link.from)
    }

    /// Whether `from` inhibits a step only as the idle state of the stimulus that drives it.
    pub fn is_idle_in(&self, step: StepId, from: ItemId) -> bool {
        let (step, size) = (&self.reading.steps[step], |own| self.reading.makeup(own).size());
        step.is_only_inhibited_by(from)
            && self.are_in(from)
            && step.drivers.iter().any(|&driver| self.are_in(driver) && size(driver) == size(from))
    }

    /// A stimulus does not raise a partner that gets away from it by its being switched off.
    pub fn gets_away(&self, step: StepId, from: ItemId, to: ItemId) -> bool {
        let (before, after) = (self.reading.makeup(from), self.reading.makeup(to));
        let is_overcome = |change: &Change| {
            change.verb.is_off()
                && before.holds(change.molecule)
                && self.molecules.contains(&change.molecule)
                && !after.holds(change.molecule)
        };
        self.reading.changes_of(step).iter().any(is_overcome)
            && after.molecules().any(|own| before.holds(own))
            && self.holding.binary_search(&from).is_err()
    }
}
