//! Steps that stand for a whole cascade, such as "IL2 activates ERK".
//!
//! Of the steps that activate one protein, those are direct that show their mechanism best. Another
//! is abridged if its driver is no enzyme for the job, or leads on to a direct step.

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::Reading;
use super::changes::{Change, Verb};
use super::kinases::{Kinases, Residue, residues};
use super::molecules::{GTP, MoleculeId, Nature};
use super::places::Space;
use super::resting::Presence;
use super::routes::Routes;
use super::rulings::Rulings;
use super::steps::StepId;
use crate::model::{Fact, ItemId, Release, ascending};

/// The most reactions in the route that an abridged step stands for; fewer where its driver might
/// well act directly.
const LONG_ROUTE: usize = 7;
const SHORT_ROUTE: usize = 3;
/// A protein has a usual driver once that has activated it in so many steps.
const LEAST_USUAL: usize = 3;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Abridgement {
    /// The drivers of the direct steps, of which it needs one; ascending.
    pub through: Vec<ItemId>,
    /// Its driver cannot do the job, and the release has the whole route from there. So no chain
    /// takes the step.
    pub is_spelt_out: bool,
    pub has_route: bool,
    pub is_ruled: bool,
}

/// How well a step shows that its driver acts on the protein itself.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// The protein is switched on by kinases, and its driver is none of their kind.
    Unfit,
    Bare,
    /// It shows a mechanism, or its driver is the protein's usual one.
    Attested,
    /// Its driver is a kinase that is seen to phosphorylate the protein.
    Kinase,
}

struct Activation<'r> {
    change: &'r Change,
    drivers: Vec<ItemId>,
    /// The drivers without the scaffolds and messengers that stand beside a kinase.
    enzymes: Vec<ItemId>,
    /// Each of those holds a ligand, and so is where a cascade starts.
    is_by_a_receptor: bool,
    proteins: Vec<MoleculeId>,
    rank: Rank,
    /// In how many of the protein's activations its commonest driver takes part.
    count: usize,
    /// Its driver is a kinase of serines and threonines, and those activate each other in turn.
    is_in_a_cascade: bool,
}

/// The abridged steps, and the proteins that only help the kinase of a step.
pub fn abridgements(
    reading: &Reading,
    rulings: &Rulings,
) -> (FxHashMap<StepId, Abridgement>, FxHashSet<(StepId, ItemId)>) {
    let (mut all, kinases) = (activations(reading), Kinases::of(reading));
    let is_same_protein = |a: &Activation, b: &Activation| a.change.molecule == b.change.molecule;
    all.chunk_by_mut(is_same_protein).for_each(|group| rank(reading, &kinases, group));
    let unfit = all.iter().filter(|one| one.rank == Rank::Unfit).map(|one| one.change.step);
    let routes = Routes::new(reading, &unfit.collect());
    let mut found = FxHashMap::default();
    for group in all.chunk_by(is_same_protein).filter(|group| group.len() > 1) {
        for (step, abridgement) in among(&routes, group) {
            found.entry(step).or_insert(abridgement);
        }
    }
    for (id, step) in reading.numbered_steps() {
        let ruled = Abridgement {
            through: Vec::new(),
            is_spelt_out: true,
            has_route: true,
            is_ruled: true,
        };
        match rulings.of(step.origin, Fact::Abridged) {
            Some(true) => found.insert(id, ruled),
            Some(false) => found.remove(&id),
            None => None,
        };
    }
    let scaffolds = all.iter().filter(|one| one.is_in_a_cascade).flat_map(|one| {
        let is_scaffold = |&&driver: &&ItemId| {
            let makeup = reading.makeup(driver);
            // A G protein is itself switched by a signal.
            let has_gtp = makeup.parts.iter().any(|part| part.marks & GTP != 0);
            !one.enzymes.contains(&driver) && makeup.size() > 0 && !has_gtp
        };
        one.drivers.iter().filter(is_scaffold).map(|&driver| (one.change.step, driver))
    });
    (found, scaffolds.collect())
}

/// The genes by which to name a cascade: those that most of its last drivers hold.
pub fn chief_genes(release: &Release, drivers: &[ItemId]) -> Vec<String> {
    let mut all: Vec<_> = drivers.iter().flat_map(|&driver| release.symbols_in([driver])).collect();
    all.sort_unstable();
    let most = all.chunk_by(String::eq).map(<[_]>::len).max().unwrap_or(0);
    all.chunk_by(String::eq)
        .filter(|same| 2 * same.len() > most)
        .map(|same| same[0].clone())
        .collect()
}

/// For each protein that has abridged activations, the one that relies on the most drivers.
pub fn cascades(reading: &Reading) -> FxHashMap<MoleculeId, StepId> {
    let mut all: Vec<_> =
        reading.abridgements.iter().filter(|own| !own.1.through.is_empty()).collect();
    all.sort_unstable_by_key(|&(&step, own)| (own.through.len(), step));
    let changes = all.into_iter().flat_map(|(&step, _)| reading.changes_of(step));
    changes
        .filter(|change| change.verb == Verb::Activated)
        .map(|change| (change.molecule, change.step))
        .collect()
}

impl Reading {
    /// The drivers of which an active form needs one, where steps to it are abridged.
    pub fn cascade_to(&self, form: ItemId) -> Option<&[ItemId]> {
        let makeup = Some(self.makeup(form))
            .filter(|own| own.size() == 1 && self.presences[form] == Presence::Active)?;
        let step = makeup.molecules().find_map(|molecule| self.cascades.get(&molecule))?;
        Some(&self.abridgements.get(step)?.through)
    }

    /// Whether a ligand is said to regulate a step inside the cell, with no receptor in between.
    pub fn acts_from_outside(&self, release: &Release, step: StepId, by: ItemId) -> bool {
        let (step, is_outside) =
            (&self.steps[step], |&item: &ItemId| Space::of(release, item) == Space::Outside);
        self.presences[by] == Presence::Stimulus
            && self.makeup(by).size() == 1
            && !step.inputs.contains(&by)
            && is_outside(&by)
            && !step.inputs.iter().chain(&step.outputs).any(is_outside)
    }
}

/// The abridged ones among the activations of one protein.
fn among(routes: &Routes, group: &[Activation]) -> Vec<(StepId, Abridgement)> {
    let (molecule, best) = (group[0].change.molecule, group.iter().map(|one| one.rank).max());
    let (best_ones, others): (Vec<_>, Vec<_>) =
        group.iter().partition(|one| Some(one.rank) == best);
    let leading_to = |steps: &[&Activation], most| {
        routes.leading_to(&drivers(steps.iter().copied()), molecule, most)
    };
    let entry = |one: &Activation, through, has_route: bool| {
        let is_spelt_out = has_route && one.rank == Rank::Unfit;
        (one.change.step, Abridgement { through, is_spelt_out, has_route, is_ruled: false })
    };

    // Among equals, the step that lies farther upstream is the abridged one.
    let is_open = |one: &Activation| one.rank == Rank::Bare || one.is_in_a_cascade;
    let before: Vec<_> = best_ones
        .iter()
        .filter(|_| best_ones.len() > 1 && best_ones.iter().any(|one| is_open(one)))
        .map(|&one| leading_to(&[one], SHORT_ROUTE))
        .collect();
    let (mut found, mut direct) = (Vec::new(), Vec::new());
    for (at, &one) in best_ones.iter().enumerate() {
        let is_later = |&(other, leading): &(&&Activation, &Vec<bool>)| {
            other.proteins.iter().any(|protein| !one.proteins.contains(protein))
                && one.is_among(leading)
                && (other.count > one.count
                    || (one.rank == Rank::Bare && !other.is_among(&before[at])))
        };
        let later = best_ones.iter().zip(&before).filter(|later| is_open(one) && is_later(later));
        match enzymes(later.map(|(&other, _)| other)) {
            later if later.is_empty() => direct.push(one),
            later => found.push(entry(one, later, true)),
        }
    }
    // What is mostly activated from inside the cell is not activated by a receptor itself.
    let inner = direct.iter().filter(|one| !one.is_by_a_receptor).count();
    let is_inner =
        inner >= LEAST_USUAL && 2 * inner > direct.len() && group[0].change.gained & GTP == 0;
    let skips_a_cascade = |one: &Activation| {
        is_inner && one.is_by_a_receptor && (one.is_in_a_cascade || one.rank == Rank::Bare)
    };
    let (skipping, direct): (Vec<_>, Vec<_>) =
        direct.into_iter().partition(|one| skips_a_cascade(one));
    let others = [others, skipping].concat();
    if others.is_empty() || direct.is_empty() {
        return found;
    }
    // Where kinases act in turn, a cascade needs the one that acts first.
    let is_first =
        |one: &&Activation| direct.iter().all(|other| other.change.to != one.change.from);
    let through = match enzymes(direct.iter().copied().filter(is_first)) {
        first if first.is_empty() => enzymes(direct.iter().copied()),
        first => first,
    };
    let near = LazyCell::new(|| leading_to(&direct, SHORT_ROUTE));
    let far = LazyCell::new(|| leading_to(&direct, LONG_ROUTE));
    for one in others.into_iter().filter(|_| !through.is_empty()) {
        // A G protein has many exchange factors, and a tyrosine many kinases.
        let may_be_direct =
            one.rank != Rank::Unfit && (best == Some(Rank::Kinase) || one.change.gained & GTP != 0);
        let has_route = one.is_among(if may_be_direct { &near } else { &far });
        let is_abridged = has_route || one.rank == Rank::Unfit || skips_a_cascade(one);
        found.extend(is_abridged.then(|| entry(one, through.clone(), has_route)));
    }
    found
}

impl Activation<'_> {
    fn is_among(&self, is_leading: &[bool]) -> bool {
        self.drivers.iter().any(|&driver| is_leading[driver])
    }
}

fn drivers<'a, 'r: 'a>(steps: impl Iterator<Item = &'a Activation<'r>>) -> Vec<ItemId> {
    ascending(steps.flat_map(|one| one.drivers.iter().copied()))
}

fn enzymes<'a, 'r: 'a>(steps: impl Iterator<Item = &'a Activation<'r>>) -> Vec<ItemId> {
    ascending(steps.flat_map(|one| one.enzymes.iter().copied()))
}

/// The steps in which something else activates a protein, in the order of the proteins.
fn activations(reading: &Reading) -> Vec<Activation<'_>> {
    let is_protein = |&molecule: &MoleculeId| reading.nature(molecule) == Nature::Protein;
    let changes = reading.changes.iter().filter(|change| {
        matches!(change.verb, Verb::Activated | Verb::Freed)
            && change.growth.is_le()
            && is_protein(&change.molecule)
    });
    let activation = |change| {
        let &Change { step, molecule, .. } = change;
        let is_other = |&driver: &ItemId| {
            !reading.makeup(driver).holds(molecule) && reading.pools[driver].is_none()
        };
        let drivers: Vec<_> =
            reading.steps[step].drivers.iter().copied().filter(is_other).collect();
        let proteins = drivers
            .iter()
            .flat_map(|&driver| reading.makeup(driver).molecules())
            .filter(is_protein)
            .collect();
        (!drivers.is_empty() || !reading.steps[step].inhibitors.is_empty()).then_some(Activation {
            change,
            enzymes: drivers.clone(),
            is_by_a_receptor: false,
            drivers,
            proteins,
            rank: Rank::Bare,
            count: 0,
            is_in_a_cascade: false,
        })
    };
    let mut all: Vec<_> = changes.filter_map(activation).collect();
    all.sort_by_key(|one| one.change.molecule);
    all
}

fn rank(reading: &Reading, kinases: &Kinases, group: &mut [Activation]) {
    let (mut shown, mut counts) = (Vec::new(), FxHashMap::<MoleculeId, usize>::default());
    let is_free =
        |one: &Activation| one.change.from.is_some_and(|from| reading.makeup(from).size() == 1);
    for one in group.iter() {
        let residues = residues(reading, one.change);
        for &protein in &one.proteins {
            *counts.entry(protein).or_default() += 1;
            if is_free(one) && kinases.is_kinase(protein, &residues) {
                shown.push((protein, residues.clone()));
            }
        }
    }
    let most = counts.values().copied().max().unwrap_or(0);
    // The commonest of the kinases that are named tells what kind the protein needs.
    let needed = shown
        .iter()
        .max_by_key(|(protein, residues)| (counts[protein], residues.len()))
        .map(|kinase| kinase.1.clone());
    // Beside a usual driver, a rare one must be seen to do such work elsewhere.
    let is_usual = |protein| 2 * counts[&protein] >= most;
    let is_credible = |protein| {
        needed.as_ref().is_some_and(|needed| match most > LEAST_USUAL {
            true => kinases.is_known_for(protein, needed),
            false => kinases.is_kinase(protein, needed),
        })
    };
    let mut shown: Vec<_> = shown.into_iter().map(|kinase| kinase.0).collect();
    shown.retain(|&protein| is_usual(protein) || is_credible(protein));
    shown.extend(
        counts
            .keys()
            .filter(|&&protein| most >= LEAST_USUAL && is_usual(protein) && is_credible(protein)),
    );
    // What far outnumbers the kinases activates by binding, as a G protein does. It takes their place.
    let is_by_binding = needed.is_some()
        && most > 2 * LEAST_USUAL
        && shown.iter().all(|kinase| 2 * counts[kinase] < most);
    if is_by_binding {
        shown = counts.keys().copied().filter(|&protein| is_usual(protein)).collect();
    }
    for one in group {
        let changes = reading.changes_of(one.change.step);
        let has_mechanism =
            changes.iter().any(|change| change.changes_sites() || change.verb == Verb::Freed);
        let is_unfit = |needed: &Vec<Residue>| {
            is_by_binding
                || !one.proteins.iter().any(|&protein| kinases.is_known_for(protein, needed))
        };
        one.count = one.proteins.iter().map(|protein| counts[protein]).max().unwrap_or(0);
        one.rank = if one.proteins.iter().any(|protein| shown.contains(protein)) {
            Rank::Kinase
        } else if is_free(one)
            && needed.as_ref().is_some_and(is_unfit)
            && one.change.is_only_phosphorylation(reading)
        {
            Rank::Unfit
        } else if has_mechanism || (most >= LEAST_USUAL && 2 * one.count >= most) {
            Rank::Attested
        } else {
            Rank::Bare
        };
        if one.rank == Rank::Kinase {
            // Of two kinases in one step, the far rarer one is its scaffold.
            let own: Vec<_> = shown.iter().filter(|kinase| one.proteins.contains(kinase)).collect();
            let commonest = own.iter().map(|kinase| counts[kinase]).max().unwrap_or(0);
            let does_the_work = |kinase: &MoleculeId| 2 * counts[kinase] > commonest;
            one.enzymes.retain(|&driver| {
                own.iter()
                    .any(|&kinase| does_the_work(kinase) && reading.makeup(driver).holds(*kinase))
            });
        }
        one.is_by_a_receptor = !one.enzymes.is_empty()
            && one.enzymes.iter().all(|&driver| reading.presences[driver] == Presence::Stimulus);
        one.is_in_a_cascade = one.rank == Rank::Kinase
            && most >= LEAST_USUAL
            && needed.as_ref().is_some_and(|needed| needed.contains(&Residue::SerineOrThreonine));
    }
}
