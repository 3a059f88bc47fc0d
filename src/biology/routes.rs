//! What lies a few reactions upstream of an entity.

use rustc_hash::FxHashSet;

use super::Reading;
use super::changes::Verb;
use super::molecules::MoleculeId;
use super::steps::StepId;
use crate::model::ItemId;

/// The links that raise what they lead to, without expression and without doubtful steps.
pub struct Routes<'r> {
    reading: &'r Reading,
    /// For each item, what leads to it by a reaction, and what serves as it.
    by_step: Vec<Vec<ItemId>>,
    by_stand_in: Vec<Vec<ItemId>>,
}

impl<'r> Routes<'r> {
    pub fn new(reading: &'r Reading, doubtful: &FxHashSet<StepId>) -> Self {
        let mut by_step = vec![Vec::new(); reading.stand_ins.len()];
        let mut by_stand_in = by_step.clone();
        for influence in &reading.influences {
            let is_plain = !influence.inverts
                && !matches!(influence.verb, Verb::Expressed | Verb::Released)
                && !influence.verb.is_off();
            if is_plain
                && !doubtful.contains(&influence.step)
                && reading
                    .makeup(influence.to)
                    .parts
                    .iter()
                    .any(|part| reading.is_molecule(part.molecule))
            {
                by_step[influence.to].push(influence.from);
            }
        }
        // Influences come in the order of their starts, so a repeated link is next to its first.
        by_step.iter_mut().for_each(Vec::dedup);
        for (entity, stand_ins) in (0..).map(ItemId).zip(&reading.stand_ins) {
            stand_ins.iter().for_each(|stand_in| by_stand_in[stand_in.role].push(entity));
        }
        Self { reading, by_step, by_stand_in }
    }

    /// Per item, whether it leads to one of `ends` in 1 to `most` reactions, without passing `avoided`.
    pub fn leading_to(&self, ends: &[ItemId], avoided: MoleculeId, most: usize) -> Vec<bool> {
        let mut is_found = vec![false; self.by_step.len()];
        let (mut is_followed, mut last) = (is_found.clone(), ends.to_vec());
        for _ in 0..most {
            for end in std::mem::take(&mut last) {
                for &served in self.by_stand_in[end].iter().chain([&end]) {
                    if std::mem::replace(&mut is_followed[served], true) {
                        continue;
                    }
                    for &earlier in &self.by_step[served] {
                        if !is_found[earlier] && !self.reading.makeup(earlier).holds(avoided) {
                            is_found[earlier] = true;
                            last.push(earlier);
                        }
                    }
                }
            }
        }
        is_found
    }
}
