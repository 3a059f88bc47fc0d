//! Follows one change through the release, along its least doubtful chains.

use super::asked::Perturbation;
use crate::base::Base;
use crate::base::absence::with_dependants;
use crate::biology::{
    Cause, Change, Consequence, Doubt, Influence, MoleculeId, Nature, Reading, StepId, UNASSEMBLED,
    Verb,
};
use crate::infer::Scenario;
use crate::model::{ItemId, Named};

/// A form that reactions make of the gene is a start only where no chain gets to it.
const LATE_START: Doubt = 12;

/// How far back a chain is searched for where it took up a partner.
const MOST_STEPS_HELD: usize = 6;

/// An entity, a process or a reaction that a change gets to.
#[derive(Clone, Copy, Debug)]
pub struct Visit {
    pub item: ItemId,
    /// More of what was changed means less of it.
    pub inverts: bool,
    pub doubt: Doubt,
    /// The position of the visit before it, and how that leads here. A start has none.
    pub after: Option<(u32, Cause)>,
    /// The chain passes a set in which other members can serve as well.
    pub is_partial: bool,
    pub goes_on: bool,
}

pub struct Spread {
    /// The least doubtful first. Of the two signs at one item, only the first goes on.
    pub visits: Vec<Visit>,
    /// Per item, whether it holds what was changed.
    pub is_holder: Vec<bool>,
}

pub struct Cell<'a> {
    pub base: &'a Base,
    pub reading: &'a Reading,
    pub is_absent: &'a [bool],
    pub perturbations: &'a [Perturbation],
}

impl Visit {
    fn is_serving(&self) -> bool {
        matches!(self.after, Some((_, Cause::Serves)))
    }

    /// Its bit among those of one item; the next is that of the other sign.
    fn bit(&self, inverts: bool) -> u8 {
        let role = if self.goes_on { u8::from(self.is_serving()) } else { 2 };
        1 << (2 * role + u8::from(inverts))
    }
}

impl Cell<'_> {
    pub fn spread(&self, perturbation: &Perturbation, most_doubt: Doubt) -> Spread {
        let count = self.is_absent.len();
        let mut spread = Spread { visits: Vec::new(), is_holder: vec![false; count] };
        let holders = self.base.holders_as_read(self.reading, &perturbation.named);
        holders.iter().for_each(|&holder| spread.is_holder[holder] = true);
        // Doubts are small whole numbers, so a list for each takes the place of a heap.
        let mut waiting = vec![Vec::new(); most_doubt as usize + 1];
        let wait = |waiting: &mut [Vec<Visit>], visit: Visit| {
            if let Some(list) = waiting.get_mut(visit.doubt as usize) {
                list.push(visit);
            }
        };
        for start in holders.iter().filter_map(|&holder| self.start(perturbation, holder, &spread))
        {
            wait(&mut waiting, start);
        }
        let (links, mut seen) =
            (&self.reading.consequences(&self.base.release).links, vec![0u8; count]);
        for doubt in 0..waiting.len() {
            let mut nearest = std::mem::take(&mut waiting[doubt]);
            // Most regulation activates, so that wins a tie.
            nearest.sort_by_key(|visit| (visit.inverts, visit.is_partial));
            for visit in nearest {
                let before = seen[visit.item];
                seen[visit.item] |= visit.bit(visit.inverts);
                if before == seen[visit.item] {
                    continue;
                }
                let goes_on = visit.goes_on && before & visit.bit(!visit.inverts) == 0;
                spread.visits.push(Visit { goes_on, ..visit });
                for link in links[visit.item].iter().filter(|_| goes_on) {
                    let next = self.after(&spread, perturbation, link);
                    if let Some(next) =
                        next.filter(|next| seen[next.item] & next.bit(next.inverts) == 0)
                    {
                        wait(&mut waiting, next);
                    }
                }
            }
        }
        spread
    }

    /// Sets are reached through their members.
    fn start(&self, perturbation: &Perturbation, holder: ItemId, spread: &Spread) -> Option<Visit> {
        let (release, reading, named) = (&self.base.release, self.reading, &perturbation.named);
        let is_named = named.forms.contains(&holder);
        if self.is_absent[holder] || (release.items[holder].is_set() && !is_named) {
            return None;
        }
        let is_made_of_it = |entity: ItemId| {
            let inputs = |link: &Influence| &reading.steps[link.step].inputs;
            reading.influences_on(entity).any(|link| {
                !inputs(link).contains(&entity)
                    && inputs(link).iter().any(|&input| spread.is_holder[input])
            })
        };
        let sets =
            self.base.wholes(holder).iter().copied().filter(|&whole| release.items[whole].is_set());
        let is_first = match is_named {
            true => {
                !is_made_of_it(holder)
                    || reading.presences[holder].is_resting()
                    || !named.state.is_empty()
            }
            false => !sets.chain([holder]).any(is_made_of_it),
        };
        let is_partial = self.has_others(holder, perturbation);
        Some(Visit {
            item: holder,
            inverts: is_first && !is_named && self.is_a_trap(perturbation, holder),
            doubt: Doubt::from(is_partial)
                + if is_first { 0 } else { LATE_START }
                + if is_named { 0 } else { UNASSEMBLED },
            after: None,
            is_partial,
            goes_on: true,
        })
    }

    /// Whether what is changed is in `complex` to hold something else back.
    fn is_a_trap(&self, perturbation: &Perturbation, complex: ItemId) -> bool {
        let (reading, forms) = (self.reading, perturbation.named.forms.iter());
        forms
            .flat_map(|&form| reading.makeup(form).molecules())
            .any(|own| reading.makeup(complex).holds(own) && reading.holds_back(complex, own))
    }

    /// Whether a holder can be had without all that is changed in the same direction.
    fn has_others(&self, holder: ItemId, perturbation: &Perturbation) -> bool {
        let alike = || self.perturbations.iter().filter(|own| own.is_up == perturbation.is_up);
        let is_changed =
            |part| self.is_absent[part] || alike().any(|own| own.named.forms.contains(&part));
        !perturbation.is_drug && !self.base.release.needs_one_of(holder, &is_changed)
    }

    /// Where `link` leads from the last visit, if a change can go that way.
    fn after(
        &self,
        spread: &Spread,
        perturbation: &Perturbation,
        link: &Consequence,
    ) -> Option<Visit> {
        let (position, from) = (spread.visits.len() as u32 - 1, spread.visits.last()?);
        let (is_holder, inverts) = (&spread.is_holder, from.inverts != link.inverts);
        let is_barred = match link.cause {
            Cause::Step(step) => {
                !self.can_enter(spread, from, step)
                    || !link.inverts && self.gives_back(spread, from, step, link.to)
            }
            // Such a complex is a start of its own, with the other sign.
            Cause::Part => is_holder[from.item] && self.is_a_trap(perturbation, link.to),
            // A change stays with its own member of a set.
            Cause::Serves | Cause::Member => {
                is_holder[from.item] && !is_holder[link.to]
                    || from.is_serving()
                        && !self.base.release.items[link.to].members().contains(&from.item)
            }
        };
        // More of a protein never means less of what holds it.
        if is_barred || self.is_absent[link.to] || (is_holder[link.to] && link.inverts && inverts) {
            return None;
        }
        let meets_others = link.cause == Cause::Serves
            && is_holder[link.to]
            && self.has_others(link.to, perturbation);
        Some(Visit {
            item: link.to,
            inverts,
            doubt: from.doubt + link.doubt,
            after: Some((position, link.cause)),
            is_partial: from.is_partial || meets_others,
            goes_on: !link.is_last,
        })
    }

    /// Whether a step only hands on what the chain took up a few steps ago, as it was: a receptor
    /// that lets go of its substrate, or what a cycle comes round to. More of a protein does not
    /// make more of the partners that it has bound.
    pub fn gives_back(&self, spread: &Spread, from: &Visit, step: StepId, to: ItemId) -> bool {
        let (items, reading) = (&self.base.release.items, self.reading);
        let before = |visit: &&Visit| Some(&spread.visits[visit.after?.0 as usize]);
        let way = || std::iter::successors(Some(from), before).take(MOST_STEPS_HELD);
        let partners = || {
            way().filter_map(|visit| visit.after).flat_map(|(before, cause)| {
                let own = spread.visits[before as usize].item;
                let inputs = cause.step().map_or(&[][..], |step| &reading.steps[step].inputs);
                inputs.iter().copied().filter(move |&input| input != own)
            })
        };
        let is_it = |partner: ItemId| {
            partner == to
                || items[partner].members().contains(&to)
                || items[to].members().contains(&partner)
        };
        // Something else takes apart a complex of the changed protein.
        let is_prised =
            spread.is_holder[from.item] && !from.inverts && !reading.steps[step].drivers.is_empty();
        let is_handed_on = |change: &Change| {
            let marks = |entity| reading.makeup(entity).marks(change.molecule);
            match change.verb {
                Verb::Freed => is_prised,
                Verb::Released | Verb::GivenBack => {
                    is_prised || partners().any(|partner| marks(partner) == marks(to))
                }
                _ => false,
            }
        };
        let changes = reading.changes_of(step).iter();
        let mut own =
            changes.filter(|change| change.both_ends() == Some((from.item, to))).peekable();
        partners().any(is_it)
            || (!spread.is_holder[to] && own.peek().is_some() && own.all(is_handed_on))
    }

    pub fn can_enter(&self, spread: &Spread, from: &Visit, id: StepId) -> bool {
        let step = &self.reading.steps[id];
        // A step that uses up an input does not make less of its outputs for that.
        let is_again = from.after.is_some_and(|after| after.1 == Cause::Step(id));
        // A complex that keeps a protein from a step does not make that protein an inhibitor.
        let is_kept_from_it = spread.is_holder[from.item]
            && step.is_only_inhibited_by(from.item)
            && self.reading.makeup(from.item).parts.len() > 1
            && step.inputs.iter().chain(&step.drivers).any(|&other| spread.is_holder[other]);
        !is_again && !is_kept_from_it && step.can_run(self.is_absent)
    }

    /// Whether a visit is about this molecule of its entity, and not about another member of a set.
    pub fn is_about(&self, spread: &Spread, visit: &Visit, molecule: MoleculeId) -> bool {
        match visit.after {
            Some((before, Cause::Serves)) => {
                self.reading.makeup(spread.visits[before as usize].item).holds(molecule)
            }
            _ => {
                !spread.is_holder[visit.item]
                    || !visit.is_partial
                    || !self.reading.is_a_choice(visit.item, molecule)
            }
        }
    }
}

/// Cells that are treated with `given` get no other ligand.
pub fn without_other_ligands(
    scenario: &Scenario,
    reading: &Reading,
    given: &[&Named<ItemId>],
) -> Vec<bool> {
    let proteins = |entity: ItemId| {
        reading.makeup(entity).molecules().filter(|&own| reading.nature(own) == Nature::Protein)
    };
    let named: Vec<_> =
        given.iter().flat_map(|named| &named.forms).flat_map(|&form| proteins(form)).collect();
    let is_given = |ligand: ItemId| {
        let mut certain = reading.makeup(ligand).certain();
        certain.any(|molecule| named.contains(&molecule))
    };
    // A ligand of several subunits comes whole.
    let whole = reading.ligands.iter().filter(|&&ligand| is_given(ligand));
    let kept: Vec<_> =
        whole.flat_map(|&ligand| proteins(ligand)).chain(named.iter().copied()).collect();
    let mut is_lost = scenario.is_absent.clone();
    for molecule in reading.ligands.iter().flat_map(|&ligand| proteins(ligand)) {
        for &form in
            reading.molecules.all[molecule].forms.iter().filter(|_| !kept.contains(&molecule))
        {
            is_lost[form] = true;
        }
    }
    with_dependants(&scenario.base, is_lost)
}
