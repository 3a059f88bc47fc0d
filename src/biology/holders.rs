//! The proteins that are in a complex only to hold a partner back.

use super::Reading;
use super::changes::{Change, Verb};
use super::molecules::MoleculeId;
use super::steps::StepId;
use crate::model::ItemId;

impl Reading {
    /// Whether `holder` is in `complex` to hold another molecule back, until a step frees that.
    pub fn holds_back(&self, complex: ItemId, holder: MoleculeId) -> bool {
        let is_freed = |molecule| self.prospects.freed.has(self, (complex, molecule));
        let is_held = |molecule| is_freed(molecule) && !self.works((complex, molecule));
        let partings = || {
            self.steps_of(complex).iter().filter_map(|&step| self.parting(step, complex, holder))
        };
        let holds_one = || {
            self.makeup(complex).molecules().any(is_held)
                || partings().any(|parting| parting.is_shed() || parting.is_driven_off())
        };
        !self.prospects.activated.has(self, (complex, holder))
            && (partings().any(|parting| self.is_left_behind(parting.own))
                || (!is_freed(holder) && holds_one()))
    }

    /// Whether a protein drops out of an inactive complex as its partner goes on to be activated.
    pub(super) fn is_left_behind(&self, own: &Change) -> bool {
        let is_activated = |other: &Change| other.verb == Verb::Activated && other.growth.is_ge();
        own.both_ends()
            .is_some_and(|(from, to)| self.is_shut_off(from) && !self.is_called_active(to))
            && Parting { reading: self, own }.partners().any(is_activated)
    }

    fn parting(&self, step: StepId, complex: ItemId, holder: MoleculeId) -> Option<Parting<'_>> {
        let own = self.changes_of(step).iter().find(|change| {
            change.from == Some(complex) && change.molecule == holder && change.growth.is_lt()
        })?;
        Some(Parting { reading: self, own })
    }
}

/// A step in which a protein leaves its complex.
struct Parting<'r> {
    reading: &'r Reading,
    own: &'r Change,
}

impl Parting<'_> {
    fn partners(&self) -> impl Iterator<Item = &Change> {
        let all = self.reading.changes_of(self.own.step).iter();
        all.filter(|other| other.from == self.own.from && other.to != self.own.to)
    }

    fn is_activated_later(&self, partner: &Change) -> bool {
        let activated = &self.reading.prospects.activated;
        partner.to.is_some_and(|to| activated.has(self.reading, (to, partner.molecule)))
    }

    /// Its partner goes on into a complex that works.
    fn is_shed(&self) -> bool {
        let goes_on = |other: &Change| other.growth.is_gt() && self.is_activated_later(other);
        self.own.verb == Verb::Released && self.partners().any(goes_on)
    }

    /// An enzyme from outside modifies it, and so releases its partner.
    fn is_driven_off(&self) -> bool {
        let step = &self.reading.steps[self.own.step];
        !step.drivers.is_empty()
            && !step.is_self_catalysed
            && self.own.changes_sites()
            && self
                .partners()
                .any(|other| other.verb == Verb::Released && self.is_activated_later(other))
    }
}
