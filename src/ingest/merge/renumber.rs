//! Folds joined items together, makes URIs unique and sorts the items by them.

use rustc_hash::FxHashSet;

use super::joins::Joins;
use crate::ingest::draft::{Draft, DraftItem};
use crate::model::{Amount, Annotation, Body, ItemId, Release, Report};

pub fn apply(draft: Draft, joins: &Joins, report: &mut Report) -> (Release, Vec<Annotation>) {
    let mut entries: Vec<Option<DraftItem>> = draft.items.into_iter().map(Some).collect();
    let ids = || (0..joins.0.len()).map(ItemId::new);
    for id in ids().filter(|&id| joins.home(id) != id) {
        if let (Some(joined), Some(home)) = (entries[id].take(), &mut entries[joins.home(id)]) {
            absorb(home, joined);
        }
    }
    let mut kept: Vec<(ItemId, DraftItem)> =
        ids().zip(entries).filter_map(|(id, e)| Some((id, e?))).collect();
    let order = sorted_order(&mut kept, report);
    let mut position = vec![ItemId::default(); joins.0.len()];
    for (new, &old) in order.iter().enumerate() {
        position[kept[old].0] = ItemId::new(new);
    }
    let position: Vec<ItemId> = ids().map(|id| position[joins.home(id)]).collect();
    kept.sort_by_cached_key(|(id, _)| position[*id]);

    let mut self_references = 0;
    let renumbered = kept.into_iter().map(|(id, mut entry)| {
        self_references += renumber(&mut entry.item.body, position[id], &position);
        (entry.item, entry.annotation)
    });
    let (items, annotations) = renumbered.unzip();
    report.repaired("pathways, sets or complexes that hold themselves", self_references);
    (Release::new(items, draft.compartments), annotations)
}

/// The positions of `kept` by URI, after a later item that repeats a URI has got a suffix.
fn sorted_order(kept: &mut [(ItemId, DraftItem)], report: &mut Report) -> Vec<usize> {
    // A table may give a vertex and a reaction one id.
    let key = |entry: &DraftItem| (entry.item.uri.clone(), entry.item.class.is_reaction());
    let mut order: Vec<usize> = (0..kept.len()).collect();
    let sort = |order: &mut [usize], kept: &[(ItemId, DraftItem)]| {
        order.sort_by_key(|&at| (&kept[at].1.item.uri, kept[at].1.item.class.is_reaction()));
    };
    sort(&mut order, kept);
    if order.windows(2).any(|pair| kept[pair[0]].1.item.uri == kept[pair[1]].1.item.uri) {
        let mut taken = FxHashSet::default();
        let repeats: Vec<_> =
            (0..kept.len()).filter(|&at| !taken.insert(key(&kept[at].1))).collect();
        report
            .repaired("ids that different things share, told apart by a ~N suffix", repeats.len());
        for at in repeats {
            let entry = &mut kept[at].1;
            let (uri, is_reaction) = key(entry);
            let mut candidates = (entry.document.max(2)..).map(|number| format!("{uri}~{number}"));
            entry.item.uri = candidates
                .find(|uri| taken.insert((uri.clone(), is_reaction)))
                .unwrap_or(uri.clone());
        }
        sort(&mut order, kept);
    }
    order
}

fn absorb(home: &mut DraftItem, joined: DraftItem) {
    let DraftItem { item, annotation, .. } = joined;
    if home.item.name.is_empty() {
        home.item.name.clone_from(&item.name);
    }
    home.annotation.synonyms.extend(annotation.synonyms.into_iter().chain([item.name]));
    home.annotation.synonyms.retain(|name| !name.is_empty() && *name != home.item.name);
    home.annotation.xrefs.extend(annotation.xrefs);
    home.annotation.evidence.extend(annotation.evidence);
    home.annotation.statements.extend(annotation.statements);
    home.annotation.tidy();
    // An export names the pathways around it without their content.
    if let (Body::Pathway(whole), Body::Pathway(part)) = (&mut home.item.body, item.body) {
        whole.components.extend(part.components);
    }
}

/// Rewrites the ids in `body`, and counts the references to `own` that it drops.
fn renumber(body: &mut Body, own: ItemId, position: &[ItemId]) -> usize {
    let items = |list: &mut Vec<ItemId>| {
        for item in list.iter_mut() {
            *item = position[*item];
        }
        list.sort_unstable();
        list.dedup();
    };
    let amounts = |list: &mut Vec<Amount>| {
        for amount in list.iter_mut() {
            amount.item = position[amount.item];
        }
        list.sort_by_key(|amount| amount.item);
        // Level 2 lists a homodimer's subunit twice.
        list.dedup_by(|later, first| {
            let is_same = later.item == first.item;
            if is_same {
                first.stoichiometry =
                    Some(first.stoichiometry.unwrap_or(1.0) + later.stoichiometry.unwrap_or(1.0));
            }
            is_same
        });
    };
    let drop_own = |list: &mut Vec<ItemId>| list.extract_if(.., |item| *item == own).count();
    match body {
        Body::Entity(entity) => {
            amounts(&mut entity.components);
            items(&mut entity.members);
            drop_own(&mut entity.members)
                + entity.components.extract_if(.., |part| part.item == own).count()
        }
        Body::Reaction(reaction) => {
            amounts(&mut reaction.left);
            amounts(&mut reaction.right);
            reaction.enzyme = reaction.enzyme.map(|enzyme| position[enzyme]);
            0
        }
        Body::Control(control) => {
            [&mut control.controlled, &mut control.controllers, &mut control.cofactors]
                .into_iter()
                .for_each(items);
            0
        }
        Body::Pathway(pathway) => {
            items(&mut pathway.components);
            drop_own(&mut pathway.components)
        }
    }
}
