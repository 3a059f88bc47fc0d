//! The steps that belong with a stimulus, going by the curated pathways.

use super::starts::Start;
use crate::biology::{Reading, StepId};
use crate::infer::posing::scenario::Scenario;
use crate::model::{ItemId, Named, Release};

/// A pathway of pathways with more steps than this, such as "Signal Transduction", says nothing
/// about what belongs with a stimulus.
const MOST_IN_A_CONTEXT: usize = 300;

/// Per step, whether a curated pathway holds both it and a stimulus.
pub fn home(scenario: &Scenario, from: &[Named<ItemId>]) -> Vec<bool> {
    let (release, reading) = (&scenario.base.release, scenario.reading());
    let holders = from.iter().flat_map(|named| scenario.holders(named));
    let entered = holders.flat_map(|holder| reading.steps_of(holder));
    let parents = |item| reading.parents(item).iter().copied();
    let around =
        Release::closure(entered.flat_map(|&step| parents(reading.steps[step].origin)), parents);
    let context = |pathway: ItemId| {
        let steps = steps_in(release, reading, [pathway]);
        let mut own = release.items[pathway].components().iter();
        let holds_reactions = own.any(|&part| reading.steps_from(part).next().is_some());
        (holds_reactions || steps.len() <= MOST_IN_A_CONTEXT).then_some(steps)
    };
    let homes: Vec<_> = around.into_iter().filter_map(context).collect();
    let mut is_at_home = vec![homes.is_empty(); reading.steps.len()];
    homes.into_iter().flatten().for_each(|step| is_at_home[step] = true);
    is_at_home
}

/// What a ligand raises within its own pathways, ascending.
pub fn raised(reading: &Reading, starts: &[Start], is_at_home: &[bool]) -> Vec<ItemId> {
    let ligands = starts.iter().map(|start| start.entity).filter(|&own| reading.is_ligand(own));
    Release::closure(ligands, |entity| {
        let links = reading.influences_of(entity).iter();
        let products =
            links.filter(|link| !link.inverts && is_at_home[link.step]).map(|link| link.to);
        products.chain(reading.stand_ins[entity].iter().map(|own| own.role))
    })
}

/// Those of some pathways and of all their sub-pathways.
pub fn steps_in(
    release: &Release,
    reading: &Reading,
    pathways: impl IntoIterator<Item = ItemId>,
) -> Vec<StepId> {
    let items = Release::closure(pathways, |item| release.items[item].components().iter().copied());
    items.into_iter().flat_map(|item| reading.steps_from(item)).collect()
}
