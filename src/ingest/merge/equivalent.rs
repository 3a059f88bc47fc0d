//! `--merge-equivalent`: entities of different databases that are the same molecule in the same state.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::joins::Joins;
use crate::ingest::draft::{Draft, DraftItem};
use crate::model::{ItemId, Modification};

/// Complexes nest about ten deep. One that holds itself never gets a description.
const MOST_ROUNDS: usize = 64;

/// Joins the equivalent entities and counts those that went into another.
pub fn join(draft: &Draft, joins: &mut Joins) -> usize {
    let ids = || (0..draft.items.len()).map(ItemId::new);
    let whole_chains = whole_chains(draft);

    let mut kind_of: Vec<Option<usize>> = vec![None; draft.items.len()];
    let database = |id: ItemId| (draft.items[id].document, draft.items[id].provider);
    let name = |id: ItemId| draft.items[id].item.name.to_lowercase();
    let mut is_used = vec![false; draft.items.len()];
    for item in draft.items.iter().map(|entry| &entry.item) {
        let sides =
            item.reaction().into_iter().flat_map(|r| r.left.iter().chain(&r.right)).map(|a| a.item);
        for id in sides.chain(item.control().into_iter().flat_map(|c| c.regulators())) {
            is_used[id] = true;
        }
    }
    let (mut kinds, mut merged) = (0, 0);
    for _ in 0..MOST_ROUNDS {
        let mut alike: BTreeMap<String, Vec<ItemId>> = BTreeMap::new();
        for id in ids().filter(|&id| kind_of[id].is_none()) {
            for text in describe(draft, id, &kind_of, &whole_chains).into_iter() {
                alike.entry(text).or_default().push(id);
            }
        }
        if alike.is_empty() {
            break;
        }
        for mut group in alike.into_values() {
            // Where one database tells look-alikes apart by name, such as Ras-GDP and Ras-GTP,
            // it knows a difference that we cannot see, and the names have to agree too.
            let mut names = FxHashMap::default();
            let needs_names = group
                .iter()
                .any(|&id| *names.entry(database(id)).or_insert_with(|| name(id)) != name(id));
            group.sort_by_cached_key(|&id| (needs_names.then(|| name(id)), !is_used[id]));
            for kind in group.chunk_by(|&a, &b| !needs_names || name(a) == name(b)) {
                kinds += 1;
                for &id in kind.iter() {
                    kind_of[id] = Some(kinds);
                }
                let mut seen = FxHashSet::default();
                let firsts = kind.iter().filter(|&&id| seen.insert(database(id)));
                merged += firsts.filter(|&&id| joins.join(kind[0], id)).count();
            }
        }
    }
    merged
}

/// Reactome gives every protein a range. Where a protein has just one, it is the whole chain.
fn whole_chains(draft: &Draft) -> FxHashSet<&str> {
    let mut ranges: FxHashMap<&str, FxHashSet<&str>> = FxHashMap::default();
    for entry in draft.items.iter().filter(|entry| entry.annotation.stable_id().is_some()) {
        if let Some((entity, reference)) =
            entry.item.entity().and_then(|e| Some((e, e.reference.as_deref()?)))
        {
            let fragments = entity.modifications.iter().filter(|m| m.is_fragment());
            ranges.entry(reference).or_default().extend(fragments.map(|m| m.position.as_str()));
        }
    }
    ranges
        .into_iter()
        .filter(|(_, ranges)| ranges.len() == 1)
        .map(|(reference, _)| reference)
        .collect()
}

/// Equal for equivalent entities; none while a part has none, or if nothing identifies it.
fn describe(
    draft: &Draft,
    id: ItemId,
    kind_of: &[Option<usize>],
    whole_chains: &FxHashSet<&str>,
) -> Option<String> {
    let DraftItem { item, annotation, .. } = &draft.items[id];
    let entity = item.entity()?;
    let has_parts = item.parts().next().is_some();
    let reference = if has_parts { "" } else { entity.reference.as_deref()? };
    let is_whole = annotation.stable_id().is_some() && whole_chains.contains(reference);
    let state = |m: &Modification| {
        (m.accession.clone().unwrap_or_else(|| m.term.to_lowercase()), m.position.clone())
    };
    let mut modifications: Vec<_> =
        entity.modifications.iter().filter(|m| !(m.is_fragment() && is_whole)).map(state).collect();
    modifications.sort_unstable();
    let place = entity.compartment.map(|index| &draft.compartments[index as usize]);
    // Names come first: one database may give the term's accession and another not.
    let place = place.map(|place| {
        let same =
            draft.compartments.iter().filter(|other| other.name.eq_ignore_ascii_case(&place.name));
        same.filter_map(|other| other.accession.clone())
            .min()
            .unwrap_or_else(|| place.name.to_lowercase())
    });
    let component = |a: &crate::model::Amount| {
        Some((kind_of[a.item]?, a.stoichiometry.unwrap_or(1.0).to_bits()))
    };
    let mut components = entity.components.iter().map(component).collect::<Option<Vec<_>>>()?;
    let mut members =
        entity.members.iter().map(|&member| kind_of[member]).collect::<Option<Vec<_>>>()?;
    components.sort_unstable();
    members.sort_unstable();
    Some(format!(
        "{:?} {reference:?} {modifications:?} {place:?} {components:?} {members:?}",
        item.class
    ))
}
