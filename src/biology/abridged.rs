//! Steps that stand for a whole cascade, such as "IL2 activates ERK".
//!
//! Of the steps that activate one protein, those are direct that show their mechanism best. Another
//! is abridged if its driver is no enzyme for the job, or leads on to a direct step.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Reading;
use super::changes::{Change, Verb};
use super::kinases::{Kinases, Residue, residues};
use super::molecules::{GTP, MoleculeId, Nature};
use super::places::Space;
use super::resting::Presence;
use super::rulings::Rulings;
use super::steps::StepId;
use crate::model::{Fact, ItemId, Release, ascending};

/// The most reactions in the route that an abridged step stands for; fewer where its driver might
/// well act directly.
const LONG_ROUTE: usize = 7;
const SHORT_ROUTE: usize = 3;
/// A protein has a usual driver once that has activated it in so many steps.
const LEAST_USUAL: usize = 3;

#[derive(Clone, Debug)]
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
    proteins: Vec<MoleculeId>,
    rank: Rank,
    /// In how many of the protein's activations its commonest driver takes part.
    count: usize,
    /// Its driver is a kinase of serines and threonines, and those activate each other in turn.
    is_in_a_cascade: bool,
}

pub fn abridgements(reading: &Reading, rulings: &Rulings) -> FxHashMap<StepId, Abridgement> {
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
    found
}

impl Reading {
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
        .filter(|_| best_ones.iter().any(|one| is_open(one)))
        .map(|&one| leading_to(&[one], SHORT_ROUTE))
        .collect();
    let (mut found, mut direct) = (Vec::new(), Vec::new());
    for (at, &one) in best_ones.iter().enumerate() {
        let is_later = |&(other, leading): &(&&Activation, &FxHashSet<ItemId>)| {
            other.proteins.iter().any(|protein| !one.proteins.contains(protein))
                && one.is_among(leading)
                && (other.count > one.count
                    || (one.rank == Rank::Bare && !other.is_among(&before[at])))
        };
        let later = best_ones.iter().zip(&before).filter(|later| is_open(one) && is_later(later));
        match drivers(later.map(|(&other, _)| other)) {
            later if later.is_empty() => direct.push(one),
            later => found.push(entry(one, later, true)),
        }
    }
    if others.is_empty() || direct.is_empty() {
        return found;
    }
    // Where kinases act in turn, a cascade needs the one that acts first.
    let is_first =
        |one: &&Activation| direct.iter().all(|other| other.change.to != one.change.from);
    let through = match drivers(direct.iter().copied().filter(is_first)) {
        first if first.is_empty() => drivers(direct.iter().copied()),
        first => first,
    };
    let (near, far) = (leading_to(&direct, SHORT_ROUTE), leading_to(&direct, LONG_ROUTE));
    for one in others.into_iter().filter(|_| !through.is_empty()) {
        // A G protein has many exchange factors, and a tyrosine many kinases.
        let may_be_direct =
            one.rank != Rank::Unfit && (best == Some(Rank::Kinase) || one.change.gained & GTP != 0);
        let has_route = one.is_among(if may_be_direct { &near } else { &far });
        found.extend(
            (has_route || one.rank == Rank::Unfit).then(|| entry(one, through.clone(), has_route)),
        );
    }
    found
}

impl Activation<'_> {
    fn is_among(&self, entities: &FxHashSet<ItemId>) -> bool {
        self.drivers.iter().any(|driver| entities.contains(driver))
    }
}

fn drivers<'a, 'r: 'a>(steps: impl Iterator<Item = &'a Activation<'r>>) -> Vec<ItemId> {
    ascending(steps.flat_map(|one| one.drivers.iter().copied()))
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
    shown.retain(|&(protein, _)| {
        needed.as_ref().is_some_and(|needed| kinases.is_kinase(protein, needed))
            || 2 * counts[&protein] >= most
    });
    for one in group {
        let changes = reading.changes_of(one.change.step);
        let has_mechanism =
            changes.iter().any(|change| change.changes_sites() || change.verb == Verb::Freed);
        let is_unfit = |needed: &Vec<Residue>| {
            !one.proteins.iter().any(|&protein| kinases.is_known_for(protein, needed))
        };
        one.count = one.proteins.iter().map(|protein| counts[protein]).max().unwrap_or(0);
        one.rank =
            if one.proteins.iter().any(|protein| shown.iter().any(|kinase| kinase.0 == *protein)) {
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
        one.is_in_a_cascade = one.rank == Rank::Kinase
            && most >= LEAST_USUAL
            && needed.as_ref().is_some_and(|needed| needed.contains(&Residue::SerineOrThreonine));
    }
}

/// The links that raise what they lead to, without expression and without doubtful steps.
struct Routes<'r> {
    reading: &'r Reading,
    /// For each item, what leads to it by a reaction, and what serves as it.
    by_step: Vec<Vec<ItemId>>,
    by_stand_in: Vec<Vec<ItemId>>,
}

impl<'r> Routes<'r> {
    fn new(reading: &'r Reading, doubtful: &FxHashSet<StepId>) -> Self {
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
        for (entity, stand_ins) in (0..).map(ItemId).zip(&reading.stand_ins) {
            stand_ins.iter().for_each(|stand_in| by_stand_in[stand_in.role].push(entity));
        }
        Self { reading, by_step, by_stand_in }
    }

    /// What leads to one of `ends` in 1 to `most` reactions, without passing `avoided`.
    fn leading_to(&self, ends: &[ItemId], avoided: MoleculeId, most: usize) -> FxHashSet<ItemId> {
        let (mut found, mut last) = (FxHashSet::default(), ends.to_vec());
        for _ in 0..most {
            let served = last
                .iter()
                .flat_map(|&entity| self.by_stand_in[entity].iter().copied().chain([entity]));
            let earlier = served.flat_map(|entity| &self.by_step[entity]).copied();
            last = earlier
                .filter(|&entity| {
                    !self.reading.makeup(entity).holds(avoided) && found.insert(entity)
                })
                .collect();
        }
        found
    }
}
