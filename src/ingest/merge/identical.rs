//! Finds the items that different files have in common.
//!
//! A stable identifier decides where there is one. Exporters reuse ids such as `Protein1`, so
//! an equal URI counts only if the descriptions agree too.

use rustc_hash::FxHashMap;

use super::joins::Joins;
use crate::ingest::draft::{Draft, DraftItem};
use crate::model::{Amount, Body, Class, Item, ItemId, Relation, Report};

pub fn join(draft: &mut Draft, joins: &mut Joins, report: &mut Report) {
    // Each kind is described through the kinds before it.
    let kinds: [fn(Class) -> bool; 5] = [
        Class::is_entity,
        |class| class == Class::Pathway,
        Class::is_reaction,
        Class::is_control,
        Class::is_control,
    ];
    for is_kind in kinds {
        let ids = || {
            (0..draft.items.len())
                .map(ItemId::new)
                .filter(|&id| is_kind(draft.items[id].item.class))
        };
        for key in [by_stable_id, by_database_id, by_description] {
            let mut groups: FxHashMap<String, Vec<ItemId>> = FxHashMap::default();
            for id in ids() {
                for key in key(draft, joins, &draft.items[id]).into_iter() {
                    groups.entry(key).or_default().push(id);
                }
            }
            for group in groups.values().filter(|group| group.len() > 1) {
                // A key that two items of one file share does not say which of them is meant.
                let is_alone = |&&id: &&ItemId| {
                    group
                        .iter()
                        .filter(|&&other| draft.items[other].document == draft.items[id].document)
                        .count()
                        == 1
                };
                let unique: Vec<_> = group.iter().filter(is_alone).collect();
                for &&id in unique.iter().skip(1) {
                    report.joined += usize::from(joins.join(*unique[0], id));
                }
            }
        }
    }
    let differs = |&id: &ItemId| {
        sides(joins, &draft.items[id].item) != sides(joins, &draft.items[joins.home(id)].item)
    };
    let conflicts = (0..draft.items.len()).map(ItemId::new).filter(differs).count();
    report.repaired("reactions that files describe differently; the first was kept", conflicts);
    let rivals = detach_rival_controls(draft, joins);
    report.repaired("controls that an earlier file's copy of the reaction lacks, left out", rivals);
}

/// A joined reaction keeps the controls of the first file that gives it any. Adding up those of
/// all files would make it need more than any file says.
fn detach_rival_controls(draft: &mut Draft, joins: &Joins) -> usize {
    let mut governing: FxHashMap<ItemId, ItemId> = FxHashMap::default();
    let controls = draft.items.iter().filter_map(|entry| entry.item.control());
    for &copy in controls.flat_map(|control| &control.controlled) {
        if draft.items[copy].item.class.is_reaction() {
            governing
                .entry(joins.home(copy))
                .and_modify(|first| *first = copy.min(*first))
                .or_insert(copy);
        }
    }
    let is_rival =
        |copy: &mut ItemId| governing.get(&joins.home(*copy)).is_some_and(|first| first != copy);
    let mut detached = 0;
    for (index, entry) in draft.items.iter_mut().enumerate() {
        if let (Body::Control(control), true) =
            (&mut entry.item.body, joins.home(ItemId::new(index)).index() == index)
        {
            detached += control.controlled.extract_if(.., is_rival).count();
        }
    }
    detached
}

fn by_stable_id(_: &Draft, _: &Joins, entry: &DraftItem) -> Option<String> {
    entry.annotation.stable_id().map(String::from)
}

/// Links `REACT_1234` to the later `R-HSA-...`. Reactome hands the numbers of inferred items
/// out anew in each release, so the name has to agree as well.
fn by_database_id(_: &Draft, _: &Joins, entry: &DraftItem) -> Option<String> {
    Some(format!("{} {}", entry.annotation.database_id()?, entry.item.name))
}

fn by_description(draft: &Draft, joins: &Joins, entry: &DraftItem) -> Option<String> {
    let item = &entry.item;
    let body = match &item.body {
        // Controls have no identifiers in Reactome; the same regulation is the same control.
        Body::Control(control) => {
            let lists = [&control.controlled, &control.controllers, &control.cofactors];
            let lists = lists.map(|list| joins.homes(list.iter().copied()));
            let is_reactome_like =
                lists[0].iter().all(|&id| draft.items[id].annotation.stable_id().is_some());
            let uri = if is_reactome_like { "" } else { &item.uri };
            return Some(format!(
                "{uri} {:?} {:?} {:?} {lists:?}",
                item.class, control.control_type, control.direction
            ));
        }
        Body::Entity(entity) => {
            let mut parts: Vec<_> = item
                .parts()
                .map(|id| (&draft.items[id].item.uri, &draft.items[id].item.name))
                .collect();
            parts.sort_unstable();
            let identifiers: Vec<_> =
                entry.annotation.related(|r| r <= Relation::Reference).collect();
            format!("{:?} {identifiers:?} {:?} {parts:?}", entity.compartment, entity.modifications)
        }
        Body::Reaction(_) => format!("{:?}", sides(joins, item)),
        Body::Pathway(_) => String::new(),
    };
    Some(format!(
        "{:?} {:?} {:?} {:?} {body}",
        item.uri,
        item.class,
        item.name,
        entry.annotation.stable_id()
    ))
}

fn sides(joins: &Joins, item: &Item) -> Option<[Vec<ItemId>; 2]> {
    let side = |amounts: &[Amount]| joins.homes(amounts.iter().map(|amount| amount.item));
    item.reaction().map(|reaction| [side(&reaction.left), side(&reaction.right)])
}
