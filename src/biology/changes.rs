//! Follows each molecule from the inputs of a step to its outputs.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::Reading;
use super::molecules::{Marks, MoleculeId, Nature, SITES};
use super::reason::Reason;
use super::steps::{Step, StepId};
use super::words;
use crate::model::{Class, Ending, ItemId, Release};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Verb {
    Activated,
    Inactivated,
    /// Its marks change, and nothing tells to what end.
    Modified,
    Expressed,
    Made,
    Destroyed,
    /// It is bound or moved so that it can no longer work.
    Trapped,
    /// It gets out of such a hold.
    Freed,
    /// It is bound or moved so that it can work.
    Recruited,
    Bound,
    Moved,
    /// It stays as and where it is.
    Kept,
    Released,
    /// It leaves a complex as it once came in.
    GivenBack,
    /// It turns into something else.
    Used,
    /// It is left over, or is the resting form to which a messenger returns.
    ByProduct,
}

/// What one step does to one molecule.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Change {
    pub step: StepId,
    pub molecule: MoleculeId,
    /// The input and the output that hold it.
    pub from: Option<ItemId>,
    pub to: Option<ItemId>,
    pub gained: Marks,
    pub lost: Marks,
    /// Whether it ends in something larger than it came in.
    #[serde(with = "Growth")]
    pub growth: Ordering,
    pub verb: Verb,
    pub reason: Option<Reason>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Ordering")]
enum Growth {
    Less,
    Equal,
    Greater,
}

impl Verb {
    /// Whether the molecule then does more (true) or less, if that is known.
    pub fn direction(self) -> Option<bool> {
        match self {
            Self::Activated | Self::Expressed | Self::Made | Self::Freed | Self::Recruited => {
                Some(true)
            }
            Self::Inactivated | Self::Destroyed | Self::Trapped => Some(false),
            _ => None,
        }
    }

    pub fn is_off(self) -> bool {
        self.direction() == Some(false)
    }

    /// None where a chain has no business ending.
    pub fn ending(self) -> Option<Ending> {
        Some(match self {
            Self::Activated => Ending::Activated,
            Self::Inactivated => Ending::Inactivated,
            Self::Modified => Ending::Modified,
            Self::Expressed => Ending::Expressed,
            Self::Made => Ending::Made,
            Self::Destroyed => Ending::Destroyed,
            Self::Trapped => Ending::Trapped,
            Self::Freed => Ending::Released,
            Self::Recruited => Ending::Recruited,
            Self::Bound | Self::Moved | Self::Kept | Self::Released => Ending::Unchanged,
            Self::GivenBack | Self::Used | Self::ByProduct => return None,
        })
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Activated => "activated",
            Self::Inactivated => "inactivated",
            Self::Modified => "modified",
            Self::Expressed => "expressed",
            Self::Made => "made",
            Self::Destroyed => "destroyed",
            Self::Trapped => "trapped",
            Self::Freed => "freed",
            Self::Recruited => "recruited",
            Self::Bound => "bound",
            Self::Moved => "moved",
            Self::Kept => "kept",
            Self::Released => "released",
            Self::GivenBack => "given back",
            Self::Used => "used up",
            Self::ByProduct => "left over",
        }
    }
}

impl Change {
    pub fn changes_sites(&self) -> bool {
        (self.gained | self.lost) & SITES != 0
    }

    /// It names no other way of switching the molecule than a phosphate, if any.
    pub fn is_only_phosphorylation(&self, reading: &Reading) -> bool {
        let mut gained = reading.molecules.all[self.molecule].sites(self.gained);
        self.lost & SITES == 0 && gained.all(|(_, site)| site.is_phosphate())
    }

    pub fn both_ends(&self) -> Option<(ItemId, ItemId)> {
        self.from.zip(self.to)
    }
}

/// In the order of the steps. The verbs say only what can be seen in the step itself.
pub fn changes(release: &Release, reading: &Reading) -> Vec<Change> {
    let mut changes = Vec::new();
    for (id, step) in reading.numbered_steps() {
        let first = changes.len();
        let blank = |molecule, verb| Change {
            step: id,
            molecule,
            from: None,
            to: None,
            gained: 0,
            lost: 0,
            growth: Ordering::Equal,
            verb,
            reason: None,
        };
        for &input in &step.inputs {
            for molecule in reading.makeup(input).molecules() {
                let change = Change { from: Some(input), ..blank(molecule, Verb::Used) };
                for to in fates(reading, step, input, molecule) {
                    changes.push(follow(release, reading, step, Change { to, ..change }));
                }
            }
        }
        let alters_a_protein = changes[first..]
            .iter()
            .any(|change| change.changes_sites() || change.verb == Verb::Destroyed);
        let is_relisted = |output: ItemId| {
            let mut natures = step.inputs.iter().flat_map(|&input| reading.natures(input));
            !release.marks_activity
                && reading.makeup(output).size() > 1
                && natures.clone().any(|nature| nature == Nature::Protein)
                && natures.all(|nature| nature != Nature::Unknown)
        };
        for &output in &step.outputs {
            let is_new =
                |&molecule: &MoleculeId| marks_in(reading, &step.inputs, molecule).is_none();
            for molecule in reading.makeup(output).molecules().filter(is_new) {
                let verb = match reading.nature(molecule) {
                    Nature::Protein | Nature::Transcript if step.is_expression => Verb::Expressed,
                    Nature::Small if alters_a_protein => Verb::ByProduct,
                    // Two exports, or two curators, may list the members of a complex differently.
                    Nature::Protein if is_relisted(output) => Verb::Bound,
                    _ => Verb::Made,
                };
                changes.push(Change { to: Some(output), ..blank(molecule, verb) });
            }
        }
    }
    changes
}

/// Those of all its copies on one side of a step.
fn marks_in(reading: &Reading, side: &[ItemId], molecule: MoleculeId) -> Option<Marks> {
    side.iter().filter_map(|&entity| reading.makeup(entity).marks(molecule)).reduce(|a, b| a | b)
}

/// The output that a molecule ends in, if any; two where an antagonist competes for it.
fn fates(
    reading: &Reading,
    step: &Step,
    from: ItemId,
    molecule: MoleculeId,
) -> impl Iterator<Item = Option<ItemId>> {
    let marks = |entity: ItemId| reading.makeup(entity).marks(molecule);
    let mut holders = step.outputs.iter().copied().filter(|&output| marks(output).is_some());
    let first = holders.clone().max_by_key(|&to| (marks(to) != marks(from), reading.bulk(to)));
    let second = holders.find(|&other| {
        first.is_some_and(|first| {
            reading.is_shut_off(first) != reading.is_shut_off(other)
                && reading.are_alternatives(step, first, other)
        })
    });
    [first].into_iter().chain(second.map(Some))
}

fn follow(release: &Release, reading: &Reading, step: &Step, mut change: Change) -> Change {
    let (molecule, Some(from)) = (change.molecule, change.from) else { return change };
    let marks = |entity: ItemId| reading.makeup(entity).marks(molecule);
    let Some(to) = change.to else {
        if is_destroyed(release, reading, step, from, molecule) {
            change.verb = Verb::Destroyed;
        }
        return change;
    };
    let all = |side: &[ItemId]| marks_in(reading, side, molecule).unwrap_or(0);
    change.gained = marks(to).unwrap_or(0) & !all(&step.inputs);
    change.lost = marks(from).unwrap_or(0) & !all(&step.outputs);
    change.growth = reading.bulk(to).cmp(&reading.bulk(from));
    change.verb = match change.growth {
        _ if change.changes_sites() => Verb::Modified,
        Ordering::Greater => Verb::Bound,
        Ordering::Less => Verb::Released,
        Ordering::Equal if release.compartment(from) == release.compartment(to) => Verb::Kept,
        Ordering::Equal => Verb::Moved,
    };
    change
}

/// A protein that no output holds may as well be hidden in one whose parts are not listed.
fn is_destroyed(
    release: &Release,
    reading: &Reading,
    step: &Step,
    from: ItemId,
    molecule: MoleculeId,
) -> bool {
    let (origin, own) = (&release.items[step.origin], &reading.molecules.all[molecule]);
    let mut left = step.outputs.iter().flat_map(|&output| reading.natures(output));
    match own.nature {
        _ if origin.class == Class::Degradation || step.outputs.is_empty() => true,
        Nature::Protein if !left.clone().any(|nature| nature == Nature::Unknown) => {
            left.all(|nature| nature == Nature::Small)
                || own.bears_ubiquitin(reading.makeup(from).marks(molecule).unwrap_or(0))
                || words::speaks_of_degradation(&origin.name)
        }
        _ => false,
    }
}
