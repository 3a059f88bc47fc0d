//! Small molecules that carry a signal, and the resting forms that they are made of.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Reading;
use super::changes::{Change, Verb};
use super::molecules::{MoleculeId, Nature};
use super::reason::Reason;
use super::steps::StepId;
use crate::model::{ItemId, Release};

/// The small molecules from which a messenger is made, and into which it is turned back.
pub fn precursors(release: &Release, reading: &Reading) -> FxHashSet<(MoleculeId, MoleculeId)> {
    // By what is used and what is made, whether any such step spends ATP.
    let mut conversions: FxHashMap<(MoleculeId, MoleculeId), bool> = FxHashMap::default();
    for changes in conversions_of(reading) {
        let inputs = &reading.steps[changes[0].step].inputs;
        let spends = inputs.iter().any(|&input| release.items[input].name == "ATP");
        for used in changes.iter().filter(|change| change.verb == Verb::Used) {
            for made in changes.iter().filter(|change| change.verb == Verb::Made) {
                *conversions.entry((used.molecule, made.molecule)).or_default() |= spends;
            }
        }
    }
    let effects = |molecule: MoleculeId| -> usize {
        reading.molecules.all[molecule].forms.iter().map(|&form| effects(reading, form)).sum()
    };
    let rests = |(&(from, to), &spends): (&(MoleculeId, MoleculeId), &bool)| {
        let back = *conversions.get(&(to, from))?;
        (effects(to) > 0 && (spends, effects(to)) > (back, effects(from))).then_some((from, to))
    };
    conversions.iter().filter_map(rests).collect()
}

/// The steps that end a messenger, and the resting forms that they give.
pub fn removals(reading: &Reading) -> Vec<(usize, Verb, Option<Reason>)> {
    let mut verdicts = Vec::new();
    for changes in conversions_of(reading) {
        let first = reading.first_changes[changes[0].step] as usize;
        for (at, change) in (first..).zip(changes) {
            let is_restored =
                |used: &Change| reading.precursors.contains(&(change.molecule, used.molecule));
            let is_messenger = |from: ItemId| {
                effects(reading, from) > 0
                    && reading.is_made(change.molecule)
                    && !reading.is_precursor(change.molecule)
            };
            if change.verb == Verb::Made && changes.iter().any(is_restored) {
                verdicts.push((at, Verb::ByProduct, None));
            } else if change.verb == Verb::Used && change.from.is_some_and(is_messenger) {
                verdicts.push((at, Verb::Destroyed, Some(Reason::MessengerIsUsed)));
            }
        }
    }
    verdicts
}

/// The changes of each step that deals in small molecules alone.
fn conversions_of(reading: &Reading) -> impl Iterator<Item = &[Change]> {
    let is_small = |change: &Change| reading.nature(change.molecule) == Nature::Small;
    reading
        .changes
        .chunk_by(|a, b| a.step == b.step)
        .filter(move |changes| changes.iter().all(is_small))
}

/// In how many steps a small molecule regulates, or binds a protein.
fn effects(reading: &Reading, form: ItemId) -> usize {
    let has_effect = |&&step: &&StepId| {
        let binds = |change: &Change| change.from == Some(form) && change.growth.is_gt();
        !reading.steps[step].inputs.contains(&form) || reading.changes_of(step).iter().any(binds)
    };
    reading.steps_of(form).iter().filter(has_effect).count()
}
