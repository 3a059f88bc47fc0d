//! Which forms do something.

use serde::{Deserialize, Serialize};

use super::Reading;
use super::changes::{Change, Verb};
use super::flow::{Form, Forms, stays_bound};
use super::molecules::{ACTIVE, AMID_ACTIVE, GDP, GTP, INACTIVE, Nature};
use super::places::Space;
use super::steps::{Step, StepId};
use crate::model::{ItemId, Release};

#[derive(Default, Serialize, Deserialize)]
pub struct Work {
    /// It catalyses or regulates a step, as it is or once it is bound or moved.
    pub acts: Forms,
    /// That, or it is called active, helps to change a partner, or is taken into the nucleus.
    pub works: Forms,
    /// It works with no further step.
    pub works_as_it_is: Forms,
}

impl Work {
    pub fn of(release: &Release, reading: &Reading) -> Self {
        let (mut acting, mut working) = (Vec::new(), Vec::new());
        for (id, step) in reading.numbered_steps() {
            acting.extend(regulators(reading, step));
            working.extend(helpers(reading, id));
        }
        let is_not_inactive = |&(entity, molecule): &Form| {
            reading.makeup(entity).marks(molecule).is_some_and(|marks| marks & INACTIVE == 0)
        };
        acting.retain(is_not_inactive);
        working.retain(is_not_inactive);
        working.extend(&acting);
        for entity in release.ids().filter(|&entity| reading.takes_part(entity)) {
            let parts = reading.makeup(entity).parts.iter();
            let said = parts.filter(|part| part.marks & (ACTIVE | AMID_ACTIVE) != 0);
            // A name may go on calling a receptor activated after it has been shut off.
            let is_believed = release.marks_activity || reading.makeup(entity).size() == 1;
            working.extend(said.filter(|_| is_believed).map(|part| (entity, part.molecule)));
        }
        let imports = reading.changes.iter().filter(|change| is_import(release, change));
        working.extend(imports.filter_map(|change| Some((change.to?, change.molecule))));

        let is_passive = |change: &Change| stays_bound(change) && !is_switched(change);
        let flow = &reading.flow;
        Self {
            acts: flow.leading_to(reading, acting, is_passive),
            works: flow.leading_to(reading, working.iter().copied(), is_passive),
            works_as_it_is: flow.leading_to(reading, working, |_| false),
        }
    }
}

pub fn is_import(release: &Release, change: &Change) -> bool {
    change.verb == Verb::Moved
        && change.both_ends().is_some_and(|(from, to)| {
            [from, to].map(|end| Space::of(release, end)) == [Space::Cytoplasm, Space::Nucleus]
        })
}

/// Its state changes, and not just its partners or its place.
pub fn is_switched(change: &Change) -> bool {
    let trades_a_nucleotide = change.gained & (GTP | GDP) != 0 && change.lost & (GTP | GDP) != 0;
    change.changes_sites()
        || trades_a_nucleotide
        || (change.growth.is_eq() && change.gained & (ACTIVE | GTP) != 0)
}

fn forms(reading: &Reading, entity: ItemId) -> impl Iterator<Item = Form> {
    reading.makeup(entity).molecules().map(move |molecule| (entity, molecule))
}

/// A complex that inhibits a step by holding one of its inputs does no work for that input.
fn regulators(reading: &Reading, step: &Step) -> impl Iterator<Item = Form> {
    let is_held = move |&(_, molecule): &Form| {
        let mut others = step.inputs.iter().chain(&step.drivers);
        others.any(|&other| reading.makeup(other).holds(molecule))
    };
    let inhibitors = step.inhibitors.iter().flat_map(move |&entity| forms(reading, entity));
    let drivers = step.drivers.iter().flat_map(move |&entity| forms(reading, entity));
    drivers.chain(inhibitors.filter(move |form| !is_held(form)))
}

/// Reactome writes an enzyme as an input that is bound to its substrate, with no other catalyst.
fn helpers(reading: &Reading, step: StepId) -> Vec<Form> {
    let changes = reading.changes_of(step);
    let is_altered = |change: &Change| {
        reading.nature(change.molecule) != Nature::Small
            && (is_switched(change) || change.gained & ACTIVE != 0)
    };
    let is_displacement = changes.iter().any(|change| change.growth.is_lt())
        && changes.iter().any(|change| change.growth.is_gt());
    let step = &reading.steps[step];
    let is_at_work =
        step.is_self_catalysed || (step.drivers.is_empty() && changes.iter().any(is_altered));
    let helps = |change: &&Change| {
        let is_beside_a_change = is_at_work
            && !is_altered(change)
            && (step.drivers.is_empty() || !changes.iter().any(is_altered));
        change.to.is_some() && (is_beside_a_change || (is_displacement && change.growth.is_gt()))
    };
    changes
        .iter()
        .filter(helps)
        .filter_map(|change| Some((change.from?, change.molecule)))
        .collect()
}
