//! The signed links of which chains are made: what more of one participant of a step means for
//! another.

use serde::{Deserialize, Serialize};

use super::Reading;
use super::changes::{Change, Verb};
use super::molecules::MoleculeId;
use super::resting::Presence;
use super::steps::StepId;
use crate::model::ItemId;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Influence {
    pub step: StepId,
    pub from: ItemId,
    /// An output, or an input that the step takes out of play.
    pub to: ItemId,
    /// More of the one means less of the other.
    pub inverts: bool,
    /// What the step does to `to`, where that bears on how it is told or what it costs.
    pub verb: Verb,
}

/// In the order of `from`, then of the steps.
pub fn influences(reading: &Reading) -> Vec<Influence> {
    let mut all = Vec::new();
    for (id, step) in reading.numbered_steps() {
        let (changes, first) = (reading.changes_of(id), all.len());
        let mut add = |from: ItemId, to: ItemId, inverts: bool, verb: Verb| {
            let is_known =
                all[first..].iter().any(|known: &Influence| (known.from, known.to) == (from, to));
            if from != to && !is_known && reading.pools[to].is_none() {
                let inverts = inverts != step.is_only_inhibited_by(from);
                all.push(Influence { step: id, from, to, inverts, verb });
            }
        };
        for &output in &step.outputs {
            let own = changes_in(reading, changes, output);
            let Some(verb) = chief_verb(&own) else { continue };
            // A cell has plenty of what its messengers are made of.
            let is_plentiful = own.iter().all(|change| reading.is_precursor(change.molecule));
            if verb == Verb::Released && is_only_let_go(reading, &own, output) {
                continue;
            }
            let is_cause = |&from: &ItemId| {
                (!is_plentiful || step.inputs.contains(&from))
                    && !reading.has_no_part_in(step, from, output)
            };
            for from in step.entrances().filter(is_cause) {
                let inverts = match verb.is_off() {
                    true => past_a_switch_off(reading, &own, from, output),
                    false => Some(false),
                };
                inverts.into_iter().for_each(|inverts| add(from, output, inverts, verb));
            }
        }
        for &input in &step.inputs {
            let own = changes_from(reading, changes, input);
            let Some(verb) = chief_verb(&own).filter(|verb| verb.is_off()) else { continue };
            let goes_on = |to: ItemId| past_a_switch_off(reading, &own, input, to).is_some();
            let lets_go = own
                .iter()
                .any(|change| change.verb == Verb::Released && reading.works_after(change));
            if !lets_go
                && !own
                    .iter()
                    .filter(|change| change.verb.is_off())
                    .filter_map(|change| change.to)
                    .any(goes_on)
            {
                let mut ends = own.iter().filter(|change| change.verb.is_off());
                let end = ends.find_map(|change| change.to);
                let culprits = step.entrances().filter(|&from| {
                    !reading.is_a_fellow_victim(id, from)
                        && end.is_none_or(|end| !reading.has_no_part_in(step, from, end))
                });
                culprits.for_each(|from| add(from, input, true, verb));
            }
        }
    }
    all.sort_by_key(|influence| influence.from);
    all
}

impl Reading {
    /// Whether a step traps this input while another input, which is then the one to blame, is spared.
    pub fn is_a_fellow_victim(&self, step: StepId, input: ItemId) -> bool {
        let verbs = |input: ItemId| {
            let own = self.changes_of(step).iter().filter(move |change| change.from == Some(input));
            own.map(|change| change.verb)
        };
        let is_spared = |other: ItemId, trap: ItemId| {
            self.pools[other].is_none()
                && !verbs(other).any(Verb::is_off)
                && !self.has_no_part_in(&self.steps[step], other, trap)
        };
        let is_caught = |change: &&Change| {
            change.verb == Verb::Trapped || (change.verb.is_off() && change.growth.is_gt())
        };
        let own = self.changes_of(step).iter().filter(|change| change.from == Some(input));
        let mut traps = own.filter(is_caught).filter_map(|own| own.to);
        traps.any(|trap| self.steps[step].inputs.iter().any(|&other| is_spared(other, trap)))
    }
}

/// A partner that leaves a complex unmarked is no news where the cell has it anyway, or where it
/// worked in there too.
fn is_only_let_go(reading: &Reading, own: &[&Change], output: ItemId) -> bool {
    let is_unmarked = reading.makeup(output).parts.iter().all(|part| part.marks == 0);
    let has_acted = |change: &&Change| {
        change.from.is_some_and(|from| reading.work.acts.has(reading, (from, change.molecule)))
    };
    match reading.presences[output] {
        Presence::Made => is_unmarked && own.iter().all(has_acted),
        presence => presence.is_resting(),
    }
}

/// Of an input that an antagonist competes for, only those by which the antagonist gets it.
fn changes_from<'c>(reading: &Reading, changes: &'c [Change], input: ItemId) -> Vec<&'c Change> {
    let own: Vec<_> = changes.iter().filter(|change| change.from == Some(input)).collect();
    let is_contested = own.windows(2).any(|pair| pair[0].molecule == pair[1].molecule);
    let is_lost = |change: &&Change| change.to.is_some_and(|to| reading.is_shut_off(to));
    own.into_iter().filter(|change| !is_contested || is_lost(change)).collect()
}

/// Both pieces of a cleaved protein share one change.
fn changes_in<'c>(reading: &Reading, changes: &'c [Change], output: ItemId) -> Vec<&'c Change> {
    let own: Vec<_> = changes.iter().filter(|change| change.to == Some(output)).collect();
    if !own.is_empty() {
        return own;
    }
    changes.iter().filter(|change| reading.makeup(output).holds(change.molecule)).collect()
}

/// What happens to an entity as a whole; none if the step is not about it.
fn chief_verb(changes: &[&Change]) -> Option<Verb> {
    let rank = |verb: &Verb| match verb {
        Verb::Activated | Verb::Freed | Verb::Expressed => 0,
        _ if verb.is_off() => 1,
        Verb::Released => 3,
        _ => 2,
    };
    let verbs = changes.iter().map(|change| change.verb);
    verbs.filter(|verb| verb.ending().is_some()).min_by_key(rank)
}

/// Whether a signal goes on from `from` to an `output` in which a molecule has been switched off
/// or trapped, and if so whether it is turned round.
fn past_a_switch_off(
    reading: &Reading,
    own: &[&Change],
    from: ItemId,
    output: ItemId,
) -> Option<bool> {
    let prospects = &reading.prospects;
    let off = || own.iter().filter(|change| change.verb.is_off());
    let others = || {
        let all = reading.makeup(output).molecules();
        all.filter(|&molecule| off().all(|change| change.molecule != molecule))
    };
    let is_freed = |molecule: MoleculeId| prospects.freed.has(reading, (output, molecule));
    let comes_back =
        |molecule| is_freed(molecule) || prospects.activated.has(reading, (output, molecule));
    // A cyclin's kinase has to pass through its inhibited form on its way to work.
    let is_a_waystation = off().any(|change| {
        change.verb == Verb::Inactivated
            && change.growth.is_eq()
            && change.changes_sites()
            && comes_back(change.molecule)
            && !reading.worked_before(change)
    });
    let frees_another = others().any(is_freed) && off().all(|change| !is_freed(change.molecule));
    if off().any(|change| change.from == Some(from)) {
        (frees_another || is_a_waystation).then_some(false)
    } else if frees_another {
        Some(false)
    } else if is_a_waystation {
        Some(true)
    } else {
        let is_final = off().all(|change| !comes_back(change.molecule));
        let is_held = off().all(|change| change.verb == Verb::Trapped);
        let goes_on =
            reading.regulates(output) || others().any(|molecule| reading.works((output, molecule)));
        ((is_final && goes_on) || (is_held && reading.inhibits(output))).then_some(false)
    }
}
