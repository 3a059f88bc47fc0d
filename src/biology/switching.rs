//! Tells the steps that activate a molecule from those that inactivate it.

use rustc_hash::FxHashMap;

use super::Reading;
use super::changes::{Change, Verb};
use super::molecules::{ACTIVE, AMID_ACTIVE, GDP, GTP, INACTIVE, MoleculeId, RULED, SITES};
use super::places::Space;
use super::reason::Reason;
use super::words;
use super::work::is_switched;
use crate::model::{ItemId, Release};

/// A verb for some of the changes, by their positions.
pub type Verdicts = Vec<(usize, Verb, Reason)>;

pub fn switchings(release: &Release, reading: &Reading) -> Verdicts {
    let verdict = |(position, change): (usize, &Change)| {
        change.both_ends().filter(|_| change.gained | change.lost != 0)?;
        let (is_on, reason) = by_marks(release, reading, change)
            .or_else(|| by_nucleotide(change))
            .or_else(|| by_sites(release, reading, change))?;
        let verb = match is_on {
            true if reason == Reason::Marked && is_only_set_free(reading, change) => Verb::Freed,
            true => Verb::Activated,
            false => Verb::Inactivated,
        };
        Some((position, verb, reason))
    };
    let mut verdicts: Verdicts = reading.changes.iter().enumerate().filter_map(verdict).collect();
    outvote(reading, &mut verdicts);
    verdicts.extend(by_family(reading, &verdicts));
    verdicts
}

/// It leaves a complex as it is, since something else drives it out or takes its place.
fn is_only_set_free(reading: &Reading, change: &Change) -> bool {
    let step = &reading.steps[change.step];
    let is_third = |&other: &ItemId| Some(other) != change.from && reading.pools[other].is_none();
    change.growth.is_lt()
        && !is_switched(change)
        && is_alone(reading, change)
        && step.inputs.iter().chain(&step.drivers).any(is_third)
}

/// It ends with no other protein.
fn is_alone(reading: &Reading, change: &Change) -> bool {
    change.to.is_some_and(|to| reading.makeup(to).size() == 1)
}

fn by_marks(release: &Release, reading: &Reading, change: &Change) -> Option<(bool, Reason)> {
    let ((from, to), Change { gained, lost, growth, .. }) = (change.both_ends()?, *change);
    let marks = |entity| reading.makeup(entity).marks(change.molecule).unwrap_or(0);
    let is_ruled = (marks(from) | marks(to)) & RULED != 0;
    // A name calls a form inactive to say that it is not active yet, and drops the word at will.
    let is_marked = release.marks_activity || is_ruled;
    let is_in_place = Space::of(release, from).meets(Space::of(release, to));
    let only_loses_a_word = growth.is_eq() && is_marked && (is_in_place || change.changes_sites());
    let only_leaves_a_complex = marks(from) & AMID_ACTIVE != 0 && !change.changes_sites();
    // Any other binding that ends in an inactive complex is judged as a trap.
    let is_more_than_bound = !growth.is_gt() || (change.changes_sites() && lost & ACTIVE != 0);
    let turns_inactive =
        gained & INACTIVE != 0 && is_more_than_bound && (is_marked || lost & ACTIVE != 0);
    let is_on = if gained & ACTIVE != 0 && !only_leaves_a_complex {
        true
    } else if turns_inactive || (lost & (ACTIVE | AMID_ACTIVE) != 0 && only_loses_a_word) {
        false
    } else if (lost & INACTIVE != 0 || gained & AMID_ACTIVE != 0) && only_loses_a_word {
        true
    } else {
        return None;
    };
    Some((is_on, if is_ruled { Reason::User } else { Reason::Marked }))
}

fn by_nucleotide(change: &Change) -> Option<(bool, Reason)> {
    let trades =
        |new, old| change.gained & new != 0 && (change.lost & old != 0 || change.growth.is_eq());
    (trades(GTP, GDP) || (trades(GDP, GTP) && change.lost & GTP != 0))
        .then_some((change.gained & GTP != 0, Reason::Nucleotide))
}

fn by_sites(release: &Release, reading: &Reading, change: &Change) -> Option<(bool, Reason)> {
    let reaction = reading.steps[change.step].origin;
    let title = words::of_title(&release.items[reaction].name).filter(|_| change.changes_sites());
    if let Some(raises) = title {
        return Some((raises, Reason::Title(reaction)));
    }
    let is_off = |entity: Option<ItemId>| {
        entity
            .and_then(|entity| reading.makeup(entity).marks(change.molecule))
            .is_some_and(|marks| marks & INACTIVE != 0)
    };
    if release.marks_activity && is_off(change.from) && is_off(change.to) {
        // The mark of a complex may be meant for the partner, but not that of the lone protein.
        let is_its_own =
            change.growth.is_lt() && is_alone(reading, change) && change.gained & SITES != 0;
        return is_its_own.then_some((false, Reason::Marked));
    }
    // Such a release often lists the parts of a complex without their sites.
    let lost = if release.marks_activity && change.growth.is_gt() { 0 } else { change.lost };
    let molecule = &reading.molecules.all[change.molecule];
    // Nothing is made whole again: the two forms only have their ends written otherwise.
    let is_cut = molecule.sites(change.gained).any(|(_, site)| site.is_fragment());
    let sites =
        molecule.sites(change.gained | lost).filter(|(_, site)| is_cut || !site.is_fragment());
    let findings = sites.filter_map(|(bit, _)| {
        let &(is_on, reason) = reading.switches.get(&(change.molecule, bit))?;
        Some((is_on == (change.gained & bit != 0), reason))
    });
    // What the release says of the form itself outweighs what its sites do elsewhere.
    let marks = change.to.and_then(|to| reading.makeup(to).marks(change.molecule)).unwrap_or(0);
    let is_called_active = release.marks_activity && marks & (ACTIVE | AMID_ACTIVE) != 0;
    super::sites::majority(findings).filter(|&(is_on, _)| is_on || !is_called_active)
}

/// The members of a family that one reaction modifies alike are taken to respond alike.
fn by_family(reading: &Reading, verdicts: &Verdicts) -> Verdicts {
    let mut borrowed = Verdicts::new();
    for own in verdicts.chunk_by(|a, b| reading.changes[a.0].step == reading.changes[b.0].step) {
        let step = reading.changes[own[0].0].step;
        for (at, change) in (reading.first_changes[step] as usize..).zip(reading.changes_of(step)) {
            let is_member = |change: &Change| {
                change.to.is_some_and(|to| reading.is_a_choice(to, change.molecule))
            };
            let is_relative =
                |other: &Change| other.to == change.to && other.changes_sites() && is_member(other);
            let mut relatives =
                own.iter().filter(|verdict| is_relative(&reading.changes[verdict.0]));
            let is_open = change.changes_sites()
                && is_member(change)
                && own.iter().all(|verdict| verdict.0 != at);
            if let Some(&(_, verb, _)) = relatives
                .next()
                .filter(|first| is_open && relatives.all(|other| other.1 == first.1))
            {
                borrowed.push((at, verb, Reason::Family));
            }
        }
    }
    borrowed
}

/// Where one driver is said both to activate and to inactivate a protein, a reaction that names
/// no site yields to a majority.
fn outvote(reading: &Reading, verdicts: &mut Verdicts) {
    let pairs = |position: usize| {
        let change = &reading.changes[position];
        let drivers = reading.steps[change.step].drivers.iter();
        drivers
            .flat_map(|&driver| reading.makeup(driver).molecules())
            .map(|driver| (driver, change.molecule))
    };
    let vote = |verb: Verb| if verb.is_off() { -1 } else { 1 };
    let mut votes: FxHashMap<(MoleculeId, MoleculeId), i32> = FxHashMap::default();
    for &(position, verb, _) in verdicts.iter() {
        // A reaction that shows its mechanism counts for more.
        let weight = if reading.changes[position].changes_sites() { 2 } else { 1 };
        pairs(position).for_each(|pair| *votes.entry(pair).or_default() += weight * vote(verb));
    }
    for (position, verb, reason) in verdicts {
        let mut against = pairs(*position).map(|pair| votes[&pair] * vote(*verb) < 0).peekable();
        let is_bare = *reason == Reason::Marked && !reading.changes[*position].changes_sites();
        if is_bare && against.peek().is_some() && against.all(|is_against| is_against) {
            (*verb, *reason) = (Verb::Modified, Reason::Outvoted);
        }
    }
}
