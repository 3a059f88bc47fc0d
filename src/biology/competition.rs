//! Reactions that stand for a contest. NCI-PID writes "A + B + C → A:B + A:C" where B and C compete
//! for A, so that an antagonist looks like an input of the active complex.

use super::Reading;
use super::molecules::{ACTIVE, AMID_ACTIVE, INACTIVE, MoleculeId, Nature, SITES};
use super::steps::Step;
use crate::model::ItemId;

impl Reading {
    /// Whether `entrance` goes into another product than `output`, and does nothing for this one.
    pub fn has_no_part_in(&self, step: &Step, entrance: ItemId, output: ItemId) -> bool {
        if step.outputs.len() < 2
            || !step.outputs.contains(&output)
            || self.shares_a_protein(entrance, output)
        {
            return false;
        }
        let is_its_own = |&product: &ItemId| self.shares_a_protein(entrance, product);
        step.outputs.iter().copied().filter(is_its_own).any(|product| {
            let is_bound = self.makeup(product).size() > self.makeup(entrance).size();
            // Where an enzyme either works on its substrate or is shut off, neither does the other's part.
            let is_the_antagonist = || is_bound && self.either_works_or_not(step, output, product);
            let is_the_substrate = || self.either_works_or_not(step, product, output);
            let are_two_traps = || self.is_shut_off(product) && self.is_shut_off(output);
            (is_bound && (self.are_alternatives(step, product, output) || are_two_traps()))
                || (!self.is_called_active(entrance) && (is_the_antagonist() || is_the_substrate()))
        })
    }

    /// Whether `input` only competes for what a step would make an active product of.
    fn is_an_antagonist(&self, step: &Step, input: ItemId) -> bool {
        let mut outputs = step.outputs.iter().copied();
        outputs.clone().any(|own| self.is_shut_off(own) && self.shares_a_protein(input, own))
            && outputs.any(|own| !self.is_shut_off(own) && self.has_no_part_in(step, input, own))
    }

    /// Those of a step, and the inactive complexes that they make.
    pub fn antagonists(&self, step: &Step) -> Vec<ItemId> {
        let mut all = step.inputs.clone();
        all.retain(|&input| self.is_an_antagonist(step, input));
        let has_any = !all.is_empty();
        all.extend(step.outputs.iter().filter(|&&own| has_any && self.is_shut_off(own)));
        all
    }

    /// Whether two complexes take a protein from the same input, and differ in its partner.
    pub(super) fn are_alternatives(&self, step: &Step, one: ItemId, other: ItemId) -> bool {
        let is_contested = |protein| {
            let holders = step.inputs.iter().filter(|&&input| self.makeup(input).holds(protein));
            self.makeup(other).holds(protein) && holders.count() == 1
        };
        let goes_into_one = |&entrance: &ItemId| {
            self.shares_a_protein(entrance, one) != self.shares_a_protein(entrance, other)
        };
        self.makeup(one).size() > 1
            && self.makeup(other).size() > 1
            && self.proteins(one).any(is_contested)
            && step.inputs.iter().chain(&step.drivers).any(goes_into_one)
    }

    /// One product is marked as active and the other as inactive. That is no contest if the first
    /// is only pushed out of a larger input.
    fn either_works_or_not(&self, step: &Step, active: ItemId, inactive: ItemId) -> bool {
        let is_pushed_out = |&input: &ItemId| {
            let (before, after) = (self.makeup(input), self.makeup(active));
            let mut gained = after
                .parts
                .iter()
                .map(|part| part.marks & !before.marks(part.molecule).unwrap_or(part.marks));
            before.size() > after.size()
                && self.shares_a_protein(input, active)
                && gained.all(|marks| marks & SITES == 0)
        };
        self.is_called_active(active)
            && self.is_shut_off(inactive)
            && !step.inputs.iter().any(is_pushed_out)
    }

    /// Whether it is a complex that is marked as inactive.
    pub(super) fn is_shut_off(&self, entity: ItemId) -> bool {
        let makeup = self.makeup(entity);
        makeup.size() > 1 && makeup.parts.iter().all(|part| part.marks & INACTIVE != 0)
    }

    pub(super) fn is_called_active(&self, entity: ItemId) -> bool {
        self.makeup(entity).parts.iter().any(|part| part.marks & (ACTIVE | AMID_ACTIVE) != 0)
    }

    fn proteins(&self, entity: ItemId) -> impl Iterator<Item = MoleculeId> {
        self.makeup(entity).molecules().filter(|&own| self.nature(own) == Nature::Protein)
    }

    fn shares_a_protein(&self, one: ItemId, other: ItemId) -> bool {
        self.proteins(one).any(|protein| self.makeup(other).holds(protein))
    }
}
