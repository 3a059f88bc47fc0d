//! What more of one entity means for the next, and for the genes that its steps switch.
//!
//! A signal needs all inputs of its steps to be made. A change of amount does not: it spreads
//! through a cell that is already at work, so these links are those of an ordinary signed graph.

use super::Reading;
use super::changes::{Change, Verb};
use super::steps::StepId;
use crate::model::{Class, ItemId, Release};

/// How much doubt a link adds, where a plain reaction adds 1.
pub type Doubt = u32;

/// Expression is slow, and what is let go or used up may be in excess.
const INDIRECT: Doubt = 2;
const ABRIDGED: Doubt = 4;
/// A release that marks activity goes from one protein to the next in one step, where Reactome
/// spells out the binding, the modification, the release and the move.
const WHOLE_HOP: Doubt = 4;
/// The release has a complex, but no reaction that assembles it.
pub const UNASSEMBLED: Doubt = 4;
/// A form that has been switched off seldom does anything.
const SWITCHED_OFF: Doubt = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Step(StepId),
    /// It serves as a set, or as a like form.
    Serves,
    /// More of a set that is made is more of each member.
    Member,
    /// It is part of a complex that no reaction assembles.
    Part,
}

impl Cause {
    pub fn step(self) -> Option<StepId> {
        if let Self::Step(step) = self { Some(step) } else { None }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Consequence {
    /// An entity, a process, or the reaction itself.
    pub to: ItemId,
    pub cause: Cause,
    pub inverts: bool,
    pub doubt: Doubt,
    /// Nothing follows from it, as from a by-product.
    pub is_last: bool,
}

/// A step that switches a protein on or off, or changes how much there is of it.
#[derive(Clone, Copy, Debug)]
pub struct Switch {
    /// Its position among the reading's changes.
    pub change: u32,
    pub inverts: bool,
    pub doubt: Doubt,
}

/// Both have an entry for each item.
#[derive(Default)]
pub struct Consequences {
    pub links: Vec<Vec<Consequence>>,
    pub switches: Vec<Vec<Switch>>,
    /// How many entities enter a step.
    pub used: usize,
}

impl Reading {
    pub fn consequences(&self, release: &Release) -> &Consequences {
        self.consequences.get_or_init(|| {
            let mut all = Consequences {
                links: vec![Vec::new(); release.items.len()],
                switches: vec![Vec::new(); release.items.len()],
                used: release.ids().filter(|&entity| self.is_used(entity)).count(),
            };
            let is_switch = |change: &Change| {
                change.verb.direction().is_some() && self.is_subject(release, change)
            };
            let is_subject: Vec<_> = self.changes.iter().map(is_switch).collect();
            for (id, step) in self.numbered_steps() {
                let doubt = self.step_doubt(release, id);
                for from in step.entrances().filter(|&from| self.pools[from].is_none()) {
                    all.links[from].extend(self.through_step(id, from, doubt));
                    for switch in self.switches_by(id, from, doubt, &is_subject) {
                        all.links[from].extend(self.drained(switch));
                        all.switches[from].push(switch);
                    }
                }
            }
            self.add_likenesses(release, &mut all.links);
            all
        })
    }

    fn step_doubt(&self, release: &Release, id: StepId) -> Doubt {
        let switches = self.changes_of(id).iter().any(|change| change.verb.direction().is_some());
        let own = if release.marks_activity && switches { WHOLE_HOP } else { 1 };
        own + if self.abridgements.contains_key(&id) { ABRIDGED } else { 0 }
    }

    fn through_step(&self, id: StepId, from: ItemId, doubt: Doubt) -> Vec<Consequence> {
        let (cause, step) = (Cause::Step(id), &self.steps[id]);
        let last = |to| Consequence {
            to,
            cause,
            inverts: step.is_only_inhibited_by(from),
            doubt,
            is_last: true,
        };
        let mut links = vec![last(step.origin)];
        for link in self.influences_of(from).iter().filter(|link| link.step == id) {
            let is_indirect = matches!(link.verb, Verb::Expressed | Verb::Released)
                || step.inputs.contains(&link.to);
            // A cell has plenty of a resting form, however much of it one complex lets go.
            let is_last = link.verb == Verb::Released && self.presences[link.to].is_resting();
            let doubt = doubt + if is_indirect { INDIRECT } else { 0 };
            links.push(Consequence { to: link.to, cause, inverts: link.inverts, doubt, is_last });
        }
        for &output in step.outputs.iter().filter(|&&output| self.pools[output].is_none()) {
            let own = self.changes_of(id).iter().filter(|change| change.to == Some(output));
            let verbs: Vec<_> = own.map(|change| change.verb).collect();
            let is_given_back =
                !verbs.is_empty() && verbs.iter().all(|&verb| verb == Verb::GivenBack);
            if is_given_back
                || self.has_no_part_in(step, from, output)
                || links.iter().any(|known| known.to == output)
            {
                continue;
            }
            links.push(last(output));
            if verbs.into_iter().any(Verb::is_off) {
                links.push(Consequence {
                    doubt: doubt + SWITCHED_OFF,
                    is_last: false,
                    ..last(output)
                });
            }
        }
        links
    }

    fn switches_by(
        &self,
        id: StepId,
        from: ItemId,
        doubt: Doubt,
        is_subject: &[bool],
    ) -> impl Iterator<Item = Switch> {
        let numbered = (self.first_changes[id.index()]..).zip(self.changes_of(id));
        numbered.filter_map(move |(position, change)| {
            let is_meant = is_subject[position as usize] && self.is_due_to(change, from);
            let raises = change.verb.direction().filter(|_| is_meant)?;
            let is_indirect = matches!(change.verb, Verb::Expressed | Verb::Recruited);
            Some(Switch {
                change: position,
                inverts: raises == self.steps[id].is_only_inhibited_by(from),
                doubt: doubt + if is_indirect { INDIRECT } else { 0 },
            })
        })
    }

    /// A protein that is switched off or destroyed within a complex is drawn from its free forms.
    fn drained(&self, switch: Switch) -> impl Iterator<Item = Consequence> {
        let change = &self.changes[switch.change as usize];
        let is_drain = matches!(change.verb, Verb::Inactivated | Verb::Destroyed)
            && change.from.is_some_and(|from| {
                self.makeup(from).size() > 1 && !self.is_a_choice(from, change.molecule)
            });
        let forms = self.molecules.all[change.molecule].forms.iter().copied();
        let working = forms.filter(move |&form| {
            is_drain && self.is_used(form) && self.works((form, change.molecule))
        });
        working.map(move |to| Consequence {
            to,
            cause: Cause::Step(change.step),
            inverts: switch.inverts,
            doubt: switch.doubt + INDIRECT,
            is_last: false,
        })
    }

    /// Whether more of `from` can be blamed for a change. A protein does not inhibit itself by the
    /// steps that end it, but an enzyme does its work on a substrate that it has bound.
    pub fn is_due_to(&self, change: &Change, from: ItemId) -> bool {
        let step = &self.steps[change.step];
        let holds_its_substrate = || {
            step.drivers.is_empty()
                && step.inputs.iter().all(|&other| other == from || self.pools[other].is_some())
                && self.makeup(from).size() > 1
        };
        if change.to.is_some_and(|to| self.has_no_part_in(step, from, to)) {
            return false;
        }
        !change.verb.is_off()
            || (change.from != Some(from) || holds_its_substrate())
                && !self.is_a_fellow_victim(change.step, from)
    }

    fn add_likenesses(&self, release: &Release, links: &mut [Vec<Consequence>]) {
        let mut add = |from: ItemId, to: ItemId, cause: Cause, doubt: Doubt| {
            if self.pools[from].is_none() && self.pools[to].is_none() {
                links[from].push(Consequence { to, cause, inverts: false, doubt, is_last: false });
            }
        };
        let is_assembled = self.assembled(release);
        for whole in release.ids() {
            let item = &release.items[whole];
            for stand_in in &self.stand_ins[whole] {
                add(whole, stand_in.role, Cause::Serves, 1);
            }
            for part in item.parts() {
                if item.is_set() {
                    add(part, whole, Cause::Serves, 1);
                    add(whole, part, Cause::Member, 1);
                } else if item.class == Class::Complex && !is_assembled[whole] {
                    add(part, whole, Cause::Part, UNASSEMBLED);
                }
            }
        }
    }

    /// Per item, whether a step makes it, or a set of it, from something that does not hold it.
    fn assembled(&self, release: &Release) -> Vec<bool> {
        let mut is_assembled = vec![false; release.items.len()];
        for step in &self.steps {
            let held = release.inside(step.inputs.iter().copied());
            for &output in &step.outputs {
                is_assembled[output] |= !held.contains(&output);
                release.items[output]
                    .members()
                    .iter()
                    .for_each(|&member| is_assembled[member] = true);
            }
        }
        is_assembled
    }
}
