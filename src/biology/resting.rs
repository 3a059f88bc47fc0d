//! What a cell holds before any stimulus.

use serde::{Deserialize, Serialize};

use super::Reading;
use super::changes::Verb;
use super::molecules::{ACTIVE, AMID_ACTIVE, GTP, INACTIVE, Nature};
use super::places::Space;
use super::rulings::Rulings;
use crate::model::{Class, Fact, ItemId, Release, ascending};

/// Whether an entity is there at rest, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Presence {
    Pool,
    Source,
    RestingForm,
    Ruled,
    /// It has a stimulus in it.
    Stimulus,
    Active,
    /// A process that nothing starts.
    Process,
    /// Reactions have to make it.
    Made,
    RuledOut,
}

impl Presence {
    pub fn is_resting(self) -> bool {
        matches!(self, Self::Pool | Self::Source | Self::RestingForm | Self::Ruled)
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Pool => "it is a shared pool",
            Self::Source => "no reaction makes it, and it is not activated",
            Self::RestingForm => "it is a form that has not been activated",
            Self::Ruled | Self::RuledOut => "your table says so",
            Self::Stimulus => "it is a stimulus, or is bound to one",
            Self::Active => "it is activated or modified",
            Self::Process => "it is a process",
            Self::Made => "a reaction has to make it",
        }
    }
}

/// The entities outside the cell that bind something on it, ascending. Proteins that meet in the
/// blood, as those of the complement do, are not stimuli of each other.
pub fn ligands(release: &Release, reading: &Reading) -> Vec<ItemId> {
    let is_outside = |&item: &ItemId| Space::of(release, item) == Space::Outside;
    // What stays at rest until it is bound. An adaptor binds what is active already.
    let is_receptor = |item: &ItemId| {
        reading.makeup(*item).size() > 0 && !is_outside(item) && !is_switched_on(reading, *item)
    };
    let bindings = reading.steps.iter().filter(|step| {
        step.outputs.iter().any(|&made| release.items[made].class == Class::Complex)
            && step.inputs.iter().any(is_outside)
            && step.inputs.iter().any(is_receptor)
    });
    let inputs = bindings.flat_map(|step| &step.inputs).copied();
    ascending(inputs.filter(|item| is_outside(item) && reading.pools[*item].is_none()))
}

/// One for each item.
pub fn presences(release: &Release, reading: &Reading, rulings: &Rulings) -> Vec<Presence> {
    let mut is_ligand = vec![false; reading.molecules.all.len()];
    for molecule in reading.ligands.iter().flat_map(|&ligand| reading.makeup(ligand).molecules()) {
        // Calcium outside does not make a stimulus of all that binds it inside.
        is_ligand[molecule] = reading.nature(molecule) != Nature::Small;
    }
    // Per item, whether a step makes it, and whether only steps that a signal would drive do.
    let mut makers = vec![(false, true); release.items.len()];
    for change in reading.changes.iter().filter(|change| change.verb != Verb::GivenBack) {
        if let Some(to) = change.to {
            let is_driven = matches!(
                change.verb,
                Verb::Made | Verb::Freed | Verb::Recruited | Verb::Moved | Verb::Kept | Verb::Bound
            );
            makers[to] = (true, makers[to].1 && is_driven);
        }
    }
    let presence = |item: ItemId| {
        let (makeup, (is_made, is_driven)) = (reading.makeup(item), makers[item]);
        // A receptor stays a receptor where it is also shed.
        let is_in_the_cell = makeup.size() == 1
            && !matches!(Space::of(release, item), Space::Outside | Space::Unknown);
        let holds_ligand = reading.ligands.binary_search(&item).is_ok()
            || (!is_in_the_cell
                && !release.items[item].is_set()
                && makeup.molecules().any(|molecule| is_ligand[molecule]));
        let is_known = reading.natures(item).all(|nature| nature != Nature::Unknown);
        match rulings.of(item, Fact::Resting) {
            Some(true) => Presence::Ruled,
            Some(false) => Presence::RuledOut,
            None if reading.pools[item].is_some() => Presence::Pool,
            None if release.items[item].class == Class::Pathway => Presence::Process,
            None if holds_ligand => Presence::Stimulus,
            None if is_switched_on(reading, item) => Presence::Active,
            None if !is_made => Presence::Source,
            None if makeup.size() == 0
                && makeup.molecules().all(|own| reading.is_precursor(own)) =>
            {
                Presence::RestingForm
            }
            None if makeup.size() == 1 && is_known && !is_driven && !is_cleaved(reading, item) => {
                Presence::RestingForm
            }
            None => Presence::Made,
        }
    };
    let mut presences: Vec<_> = release.ids().map(presence).collect();
    // A set that only its members make rests only if one of them does.
    for set in release.ids().filter(|&id| release.items[id].is_set() && reading.takes_part(id)) {
        let members = release.items[set].members();
        let is_at_rest = |&member: &ItemId| presences[member].is_resting();
        let is_ruled = rulings.of(set, Fact::Resting).is_some();
        match presences[set] {
            Presence::Source if !members.iter().any(is_at_rest) => {
                presences[set] = presences[members[0]]
            }
            Presence::Active
                if !is_ruled
                    && !makers[set].0
                    && release.items[set].modifications().is_empty()
                    && members.iter().any(is_at_rest) =>
            {
                presences[set] = Presence::Source
            }
            _ => {}
        }
    }
    presences
}

/// Whether any of its molecules is active, or bears a phosphate or ubiquitin that does not hold it off.
fn is_switched_on(reading: &Reading, entity: ItemId) -> bool {
    reading.makeup(entity).parts.iter().any(|part| {
        let is_signalling = |(bit, site): (_, &crate::model::Modification)| {
            let is_off =
                reading.switches.get(&(part.molecule, bit)).is_some_and(|switch| !switch.0);
            (site.is_phosphate() || site.is_ubiquitin()) && !is_off
        };
        let mut sites = reading.molecules.all[part.molecule].sites(part.marks);
        part.marks & INACTIVE == 0
            && (part.marks & (ACTIVE | AMID_ACTIVE | GTP) != 0 || sites.any(is_signalling))
    })
}

fn is_cleaved(reading: &Reading, entity: ItemId) -> bool {
    reading.makeup(entity).parts.iter().any(|part| {
        reading.molecules.all[part.molecule].sites(part.marks).any(|(_, site)| site.is_fragment())
    })
}
