//! Tells what a binding, a parting or a move means: trapped, freed, recruited or given back.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Reading;
use super::changes::{Change, Verb};
use super::flow::{Form, Forms, stays_bound};
use super::molecules::{ACTIVE, AMID_ACTIVE, GTP, INACTIVE, MoleculeId, Nature, SAID};
use super::places::Space;
use super::reason::Reason;
use super::switching::Verdicts;
use super::words;
use super::work::is_import;
use crate::model::{ItemId, Notes, Release};

/// What may still happen to a molecule while it stays in a complex.
#[derive(Default, Serialize, Deserialize)]
pub struct Prospects {
    pub activated: Forms,
    pub switched_off: Forms,
    pub modified: Forms,
    /// It may get out as it is, and then work.
    pub freed: Forms,
}

impl Prospects {
    pub fn of(release: &Release, reading: &Reading) -> Self {
        let before = |is_end: &dyn Fn(&Change) -> bool, passes: &dyn Fn(&Change) -> bool| {
            let ends = reading.changes.iter().filter(|change| is_end(change));
            let ends = ends.filter_map(|change| Some((change.from?, change.molecule)));
            reading.flow.leading_to(reading, ends, |change| stays_bound(change) && passes(change))
        };
        Self {
            activated: before(&|change| change.verb == Verb::Activated, &|_| true),
            switched_off: before(&|change| change.verb.is_off(), &|change| {
                !is_import(release, change)
            }),
            modified: before(&Change::changes_sites, &|_| true),
            freed: Self::of_freeing(reading),
        }
    }

    /// It narrows once it is known what is only given back.
    pub fn of_freeing(reading: &Reading) -> Forms {
        let ends = reading.changes.iter().filter(|change| may_free(reading, change));
        let ends = ends.filter_map(|change| Some((change.from?, change.molecule)));
        reading
            .flow
            .leading_to(reading, ends, |change| stays_bound(change) && !change.changes_sites())
    }
}

fn may_free(reading: &Reading, change: &Change) -> bool {
    let works = |entity| reading.works((entity, change.molecule));
    let is_parting = change.growth.is_lt() && !change.changes_sites();
    let is_open = matches!(change.verb, Verb::Released | Verb::Freed | Verb::Activated);
    let was_idle = |from| {
        !works(from)
            || (is_prised_out(reading, change)
                && !reading.work.acts.has(reading, (from, change.molecule)))
    };
    is_parting
        && is_open
        && !reading.is_left_behind(change)
        && change.both_ends().is_some_and(|(from, to)| was_idle(from) && works(to))
}

/// Something drives the parting, and changes nothing else.
fn is_prised_out(reading: &Reading, change: &Change) -> bool {
    !reading.steps[change.step].drivers.is_empty()
        && !reading.changes_of(change.step).iter().any(Change::changes_sites)
}

/// The bindings and moves that trap a molecule.
pub fn traps(release: &Release, reading: &Reading) -> Verdicts {
    let mut is_working = vec![false; reading.molecules.all.len()];
    for entity in release.ids().filter(|&entity| reading.takes_part(entity)) {
        for molecule in reading.makeup(entity).molecules() {
            is_working[molecule] |= reading.works((entity, molecule));
        }
    }
    let judge = Judge { release, reading, is_working };
    let found = |matters: &dyn Fn(&Change) -> bool| -> Verdicts {
        let candidates =
            reading.changes.iter().enumerate().filter(|(_, change)| judge.leaves_idle(change));
        candidates
            .filter_map(|(at, change)| {
                Some((at, Verb::Trapped, judge.why_trapped(change, matters(change))?))
            })
            .collect()
    };
    let works = |change: &Change| {
        change.from.is_some_and(|from| {
            let form = (from, change.molecule);
            reading.works(form)
                || reading.prospects.activated.has(reading, form)
                || (release.marks_activity && reading.prospects.freed.has(reading, form))
        })
    };
    // To trap another is work too, so an inhibitor can be trapped in turn.
    let mut victims: FxHashMap<MoleculeId, Vec<&Change>> = FxHashMap::default();
    for (at, ..) in found(&works) {
        let victim = &reading.changes[at];
        let partners =
            reading.changes_of(victim.step).iter().filter(|other| other.from != victim.from);
        partners.for_each(|partner| victims.entry(partner.molecule).or_default().push(victim));
    }
    let mut verdicts = found(&|change| {
        let is_called_so = || {
            words::of_title(&release.items[reading.steps[change.step].origin].name) == Some(false)
        };
        let is_elsewhere = |victim: &&Change| {
            let is_another = change.to.is_some_and(|to| !reading.makeup(to).holds(victim.molecule));
            is_another || (victim.step != change.step && is_called_so())
        };
        works(change)
            || victims.get(&change.molecule).is_some_and(|victims| victims.iter().any(is_elsewhere))
    });
    verdicts.retain(|&(at, _, reason)| {
        reason != Reason::Marked || !judge.is_the_trap(&reading.changes[at])
    });
    verdicts
}

struct Judge<'a> {
    release: &'a Release,
    reading: &'a Reading,
    /// Per molecule, whether any form of it works.
    is_working: Vec<bool>,
}

impl Judge<'_> {
    fn leaves_idle(&self, change: &Change) -> bool {
        let (reading, Some(to)) = (self.reading, change.to) else { return false };
        let form = (to, change.molecule);
        let can_be_trapped = match reading.nature(change.molecule) {
            Nature::Protein => change.from.is_some_and(|from| reading.pools[from].is_none()),
            Nature::Small => change.verb == Verb::Moved,
            _ => false,
        };
        matches!(change.verb, Verb::Bound | Verb::Moved)
            && can_be_trapped
            && (!reading.works(form) || self.only_helps_its_own_end(change))
            && !reading.prospects.activated.has(reading, form)
    }

    /// An inactive complex is marked as a whole. Where an active partner went into it, a protein that
    /// is never active itself is what holds that back.
    fn is_the_trap(&self, change: &Change) -> bool {
        let reading = self.reading;
        let is_active = |entity: ItemId| {
            reading.makeup(entity).parts.iter().any(|part| part.marks & (ACTIVE | AMID_ACTIVE) != 0)
        };
        let mut forms = reading.molecules.all[change.molecule].forms.iter().copied();
        let step = &reading.steps[change.step];
        let joins =
            |&input: &ItemId| change.to.is_some_and(|to| !reading.has_no_part_in(step, input, to));
        let mut others = step.inputs.iter().copied().filter(joins);
        change.from.is_some_and(|from| reading.makeup(from).size() == 1 && !is_active(from))
            && !forms.any(is_active)
            && others.any(is_active)
    }

    /// A kinase may go on to phosphorylate the inhibitor, or the ligase, that has bound it.
    fn only_helps_its_own_end(&self, change: &Change) -> bool {
        let reading = self.reading;
        let Some([before, after]) =
            change.both_ends().map(|(from, to)| [from, to].map(|end| (end, change.molecule)))
        else {
            return false;
        };
        !reading.work.acts.has(reading, after)
            && (reading.work.acts.has(reading, before)
                || reading.prospects.activated.has(reading, before))
            && reading.title(self.release, change.step).is_some_and(|title| !title.0)
    }

    /// `matters` says that the molecule had something to do before.
    fn why_trapped(&self, change: &Change, matters: bool) -> Option<Reason> {
        let (release, reading, (from, to)) = (self.release, self.reading, change.both_ends()?);
        let (form, prospects) = ((to, change.molecule), &reading.prospects);
        if change.verb == Verb::Moved {
            let is_removed = match (Space::of(release, from), Space::of(release, to)) {
                (Space::Nucleus, Space::Cytoplasm) => true,
                (Space::Cytoplasm, Space::Outside | Space::Lumen) => {
                    reading.nature(change.molecule) == Nature::Small
                }
                _ => false,
            };
            let is_removed = is_removed
                || (change.lost & ACTIVE != 0 && release.marks_activity)
                || reading.title(release, change.step).is_some_and(|title| !title.0);
            return (matters && is_removed).then_some(Reason::DeadEnd);
        }
        let title = reading.title(release, change.step);
        let is_plain = |statement: &String| statement == Notes::NO_HINDRANCE;
        match title {
            Some((true, _)) if !prospects.switched_off.has(reading, form) => None,
            _ if prospects.switched_off.has(reading, form) => Some(Reason::LeadsToOff),
            _ if !matters => None,
            _ if change.gained & INACTIVE != 0 && release.marks_activity => Some(Reason::Marked),
            _ if self.inhibits_its_step(form) => Some(Reason::InhibitsItsStep),
            Some((_, named)) => Some(Reason::Title(named)),
            // What follows goes by the network alone, where most such bindings only build a machine.
            _ if release.statements(reading.steps[change.step].origin).iter().any(is_plain) => None,
            // It was held already, and this step is on the way to freeing it.
            _ if reading.makeup(from).size() > 1
                && prospects.freed.has(reading, form)
                && self.ends_a_partner(change) =>
            {
                None
            }
            _ if prospects.freed.has(reading, form) && !self.presents_a_substrate(form) => {
                Some(Reason::FreedLater)
            }
            _ if self.is_assembled_outside(from, to) => None,
            _ => self.is_taken_by_an_idler(change).then_some(Reason::DeadEnd),
        }
    }

    /// A secreted protein that reaches a membrane, or is built on as the complement is, is not idle.
    fn is_assembled_outside(&self, from: ItemId, to: ItemId) -> bool {
        let (reading, is_outside) =
            (self.reading, |item| Space::of(self.release, item) == Space::Outside);
        let is_built_on =
            reading.steps_of(to).iter().any(|&step| reading.steps[step].inputs.contains(&to));
        is_outside(from) && (is_built_on || !is_outside(to))
    }

    /// Whether something that came in with the molecule goes on to be switched off.
    fn ends_a_partner(&self, change: &Change) -> bool {
        let reading = self.reading;
        let mut others = reading.changes_of(change.step).iter();
        others.any(|other| {
            let is_ended = |to| reading.prospects.switched_off.has(reading, (to, other.molecule));
            other.from == change.from && other.to.is_some_and(is_ended)
        })
    }

    /// A scaffold lets go of its substrate too, once that is modified.
    fn presents_a_substrate(&self, (complex, molecule): Form) -> bool {
        let (reading, prospects) = (self.reading, &self.reading.prospects);
        let mut partners = reading
            .makeup(complex)
            .molecules()
            .filter(|&other| other != molecule)
            .map(|other| (complex, other));
        partners.any(|form| {
            prospects.modified.has(reading, form) && !prospects.switched_off.has(reading, form)
        })
    }

    fn inhibits_its_step(&self, (complex, molecule): Form) -> bool {
        self.reading.steps_of(complex).iter().map(|&step| &self.reading.steps[step]).any(|step| {
            let mut others = step.inputs.iter().chain(&step.drivers);
            step.inhibitors.contains(&complex)
                && others.any(|&other| self.reading.makeup(other).holds(molecule))
        })
    }

    /// What binds only the activated form is more often its effector than its inhibitor.
    fn is_taken_by_an_idler(&self, change: &Change) -> bool {
        let reading = self.reading;
        let is_switched_on = change.from.is_some_and(|from| {
            reading.makeup(from).parts.iter().any(|part| {
                part.marks & (ACTIVE | AMID_ACTIVE | GTP) != 0
                    || reading.site_activity(part).is_some_and(|site| site.0)
            })
        });
        let mut partners = reading
            .changes_of(change.step)
            .iter()
            .filter(|other| other.from != change.from)
            .peekable();
        !is_switched_on
            && partners.peek().is_some()
            && partners.all(|partner| {
                !self.is_working[partner.molecule]
                    && reading.nature(partner.molecule) == Nature::Protein
            })
    }
}

/// The rest, once the traps are known. Those that need no reason have none.
pub fn partings_and_recruitments(reading: &Reading) -> Vec<(usize, Verb, Option<Reason>)> {
    let verdict = |(at, change): (usize, &Change)| {
        let (from, to) = change.both_ends()?;
        let (before, after) = ((from, change.molecule), (to, change.molecule));
        let is_parting = change.growth.is_lt() && !change.changes_sites();
        match change.verb {
            Verb::Released | Verb::Activated if is_parting => match entry(reading, change) {
                _ if reading.nature(change.molecule) == Nature::Small
                    && reading.bulk(to).0 == 0 =>
                {
                    Some((at, Verb::GivenBack, None))
                }
                entry
                    if change.verb == Verb::Released
                        && may_free(reading, change)
                        && (entry.is_none_or(|entry| entry == Verb::Trapped)
                            || is_prised_out(reading, change)) =>
                {
                    Some((at, Verb::Freed, Some(Reason::WorksOnlyAfter)))
                }
                Some(Verb::Trapped) | None => None,
                Some(_) => Some((at, Verb::GivenBack, None)),
            },
            Verb::Bound | Verb::Moved => {
                let is_new_work =
                    reading.works(after) && !reading.work.works_as_it_is.has(reading, before);
                // It is the smaller partner that is recruited, unless it comes as a substrate.
                let is_guest = reading.steps[change.step].inputs.iter().any(|&host| {
                    host != from
                        && reading.bulk(host).0.max(1) >= reading.bulk(from).0
                        && reading.pools[host].is_none()
                });
                (is_new_work
                    && (change.verb == Verb::Moved
                        || (is_guest && !reading.prospects.modified.has(reading, after))))
                .then_some((at, Verb::Recruited, Some(Reason::WorksOnlyAfter)))
            }
            _ => None,
        }
    };
    reading.changes.iter().enumerate().filter_map(verdict).collect()
}

/// How a molecule that leaves a complex once came into it, if it came just as it now leaves.
fn entry(reading: &Reading, leaving: &Change) -> Option<Verb> {
    let (from, to) = leaving.both_ends()?;
    let ignored = if leaving.verb == Verb::Activated { 0 } else { SAID };
    let state = |entity| {
        (
            reading.bulk(entity).0,
            reading.makeup(entity).marks(leaving.molecule).map(|marks| marks & !ignored),
        )
    };
    let is_larger =
        |change: &Change| change.from.is_some_and(|from| reading.bulk(from).0 > reading.bulk(to).0);
    let history = reading.flow.history(reading, (from, leaving.molecule), |change| {
        stays_bound(change) && is_larger(change)
    });
    let entries = history
        .iter()
        .filter(|change| change.growth.is_gt() && change.from.map(state) == Some(state(to)));
    entries.map(|change| change.verb).max_by_key(|&verb| verb == Verb::Trapped)
}
