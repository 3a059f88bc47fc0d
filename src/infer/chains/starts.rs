//! The forms of a stimulus at which a chain may start.

use crate::biology::{MoleculeId, Nature};
use crate::infer::posing::scenario::Scenario;
use crate::model::{ItemId, Named};

#[derive(Clone, Copy)]
pub struct Start {
    pub entity: ItemId,
    /// The question supplies it. Any other has to be a source, or be assumed or made.
    pub is_given: bool,
    /// The stimulus, where it is one of a family in the entity.
    pub member: Option<MoleculeId>,
    /// The stimulus holds back what else is in it, so more of it means less of what follows.
    pub inverts: bool,
}

pub fn starts(scenario: &Scenario, from: &[Named<ItemId>]) -> Vec<Start> {
    let mut starts: Vec<_> = from.iter().flat_map(|named| of_one(scenario, named)).collect();
    starts.sort_by_key(|start| (start.entity, !start.is_given, start.inverts));
    starts.dedup_by(|later, first| {
        let is_same = later.entity == first.entity;
        first.member = first.member.filter(|_| !is_same || later.member == first.member);
        is_same
    });
    starts
}

/// The free form and a homo-oligomer are given, and so is a ligand of several subunits. A larger
/// complex is a start only where the release does not tell how the stimulus got into it, and
/// never for a ligand that is seen to bind its receptor. A set is reached through its member.
fn of_one(scenario: &Scenario, named: &Named<ItemId>) -> Vec<Start> {
    let (release, reading) = (&scenario.base.release, scenario.reading());
    let mut molecules: Vec<_> =
        named.forms.iter().flat_map(|&form| reading.makeup(form).molecules()).collect();
    molecules.sort_unstable();
    molecules.dedup();
    let mut holders = scenario.holders(named);
    let is_protein = |&molecule: &MoleculeId| reading.nature(molecule) == Nature::Protein;
    let is_entered =
        |&holder: &ItemId| reading.is_used(holder) || !reading.stand_ins[holder].is_empty();
    // NCI-PID marks a family as active, and not its members.
    let is_own_form = |holder: ItemId| {
        let item = &release.items[holder];
        !item.is_set() || named.forms.contains(&holder) || !item.modifications().is_empty()
    };
    holders.retain(|holder| is_entered(holder) && is_own_form(*holder));
    // Its gene and its transcript start a chain only where its protein cannot.
    let holds_protein = |&holder: &ItemId| {
        molecules.iter().any(|own| is_protein(own) && reading.makeup(holder).holds(*own))
    };
    if holders.iter().any(holds_protein) {
        holders.retain(holds_protein);
    }

    let size = named.forms.iter().map(|&form| reading.makeup(form).size()).max().unwrap_or(0);
    let is_ligand = |item: ItemId| reading.is_ligand(item);
    let has_ligand = holders.iter().any(|&item| is_ligand(item));
    let own = |item: ItemId| {
        molecules.iter().copied().filter(move |&own| reading.makeup(item).holds(own))
    };
    let is_in = |item: ItemId, is_active: bool| {
        own(item).next().is_some()
            && own(item).all(|own| {
                reading.stated_activity(item, own).is_some_and(|activity| activity.0 == is_active)
            })
    };
    // An active complex of a ligand is its receptor's, whatever parts the release lists.
    let is_bound = |item: ItemId| {
        has_ligand
            && is_in(item, true)
            && release.items[item].class == crate::model::Class::Complex
            && !is_ligand(item)
    };
    let is_given =
        |item: ItemId| (reading.makeup(item).size() <= size && !is_bound(item)) || is_ligand(item);
    let is_made_of_it = |item: ItemId| {
        let makers = reading.makers[item].iter();
        makers
            .flat_map(|&step| &reading.steps[step].inputs)
            .any(|&input| own(input).next().is_some())
    };
    let is_first = |item: ItemId| {
        let substitutes = reading.substitutes[item].iter().map(|substitute| substitute.0);
        !has_ligand && !substitutes.chain([item]).any(is_made_of_it)
    };
    let has_first = holders.iter().any(|&item| is_given(item) || is_first(item));
    holders.retain(|&item| is_given(item) || is_first(item) || !has_first);
    let start = |entity: ItemId| Start {
        entity,
        is_given: is_given(entity),
        member: own(entity)
            .next()
            .filter(|&first| own(entity).count() == 1 && reading.is_a_choice(entity, first)),
        inverts: !is_given(entity) && own(entity).all(|own| reading.holds_back(entity, own)),
    };
    holders.into_iter().map(start).collect()
}
