//! What many unrelated steps take and give back, and so carries no signal.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::Reading;
use super::changes::{Change, Verb};
use super::molecules::{MoleculeId, Nature};
use super::rulings::Rulings;
use crate::model::{Fact, ItemId, Release};

/// A protein is a pool if so many steps use it up, and as many give it from nothing.
const LEAST_TURNOVER: usize = 20;
/// A small molecule is one if it reacts with so many others, as S-adenosylmethionine and acetyl-CoA do.
const LEAST_ACCEPTORS: usize = 10;
/// The proteasome has dozens of subunits; a ubiquitin ligase, which chooses its substrates, has few.
const LEAST_SUBUNITS_OF_A_MACHINE: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pool {
    Currency,
    Donor,
    Turnover,
    Machine,
    Ruled,
}

impl Pool {
    pub fn words(self) -> &'static str {
        match self {
            Self::Currency => "it carries energy, electrons or charge for all of metabolism",
            Self::Donor => "it is used up to modify other molecules",
            Self::Turnover => "many reactions use it up, and many give it back",
            Self::Machine => "it degrades many proteins",
            Self::Ruled => "your table says so",
        }
    }
}

/// One for each item.
pub fn pools(release: &Release, reading: &Reading, rulings: &Rulings) -> Vec<Option<Pool>> {
    let (of_molecule, victims) = (molecules(reading), victims(reading));
    let of_item = |item: ItemId| {
        let makeup = reading.makeup(item);
        match rulings.of(item, Fact::Pool) {
            Some(is_pool) => is_pool.then_some(Pool::Ruled),
            None if makeup.parts.is_empty() => release.is_currency(item).then_some(Pool::Currency),
            None if makeup.size() <= 1 => {
                makeup.molecules().map(|molecule| of_molecule[molecule]).reduce(Option::and)?
            }
            None => {
                let is_machine =
                    makeup.size() >= LEAST_SUBUNITS_OF_A_MACHINE && victims.get(&item) > Some(&1);
                is_machine.then_some(Pool::Machine)
            }
        }
    };
    release.ids().map(of_item).collect()
}

fn molecules(reading: &Reading) -> Vec<Option<Pool>> {
    let count = reading.molecules.all.len();
    let (mut donations, mut uses, mut returns) = (vec![0; count], vec![0; count], vec![0; count]);
    let mut acceptors = vec![FxHashSet::default(); count];
    for changes in reading.changes.chunk_by(|a, b| a.step == b.step) {
        let gained = |change: &Change| {
            let sites = reading.molecules.all[change.molecule].sites(change.gained);
            sites.filter(|(_, site)| !site.is_fragment()).map(|(_, site)| site.is_ubiquitin()).max()
        };
        let is_tagging = changes.iter().filter_map(gained).max();
        let is_free =
            |end: Option<ItemId>| end.is_some_and(|entity| reading.makeup(entity).size() <= 1);
        for change in changes {
            let molecule: MoleculeId = change.molecule;
            if change.to.is_none() && is_free(change.from) {
                let is_small = reading.nature(molecule) == Nature::Small;
                uses[molecule] += 1;
                let is_acceptor = |other: &&Change| {
                    is_small
                        && other.from.is_some()
                        && other.from != change.from
                        && (other.to.is_none() || other.changes_sites())
                };
                acceptors[molecule]
                    .extend(changes.iter().find(is_acceptor).map(|other| other.molecule));
                // One ubiquitination shows what ubiquitin is.
                donations[molecule] += match is_tagging {
                    Some(true) if !is_small => 2,
                    Some(false) if is_small => 1,
                    _ => 0,
                };
            } else if change.verb == Verb::Made && is_free(change.to) {
                returns[molecule] += 1;
            }
        }
    }
    let pool = |molecule: MoleculeId| {
        let is_protein = reading.nature(molecule) == Nature::Protein;
        let is_donor = donations[molecule] >= 2 && 2 * donations[molecule] >= uses[molecule];
        if is_donor || acceptors[molecule].len() >= LEAST_ACCEPTORS {
            Some(Pool::Donor)
        } else {
            (is_protein && uses[molecule].min(returns[molecule]) >= LEAST_TURNOVER)
                .then_some(Pool::Turnover)
        }
    };
    (0..count).map(MoleculeId::new).map(pool).collect()
}

/// For each driver, how many of its steps destroy something.
fn victims(reading: &Reading) -> FxHashMap<ItemId, usize> {
    let mut victims = FxHashMap::default();
    for (id, step) in reading.numbered_steps() {
        if reading.changes_of(id).iter().any(|change| change.verb == Verb::Destroyed) {
            step.drivers.iter().for_each(|&driver| *victims.entry(driver).or_default() += 1);
        }
    }
    victims
}
