//! A molecule in all its forms, and what is lost with it.

use rustc_hash::FxHashSet;

use crate::model::{Item, ItemId, Release, Settings};

/// What all forms and isoforms of one molecule share.
pub fn molecule_key(item: &Item) -> &str {
    match item.entity().and_then(|entity| entity.reference.as_deref()).filter(|_| !item.is_set()) {
        Some(reference) if reference.starts_with("UniProt:") => {
            reference.split('-').next().unwrap_or(reference)
        }
        Some(reference) => reference,
        None => &item.uri,
    }
}

/// Every entity that is a form of the same molecule as one of `items`.
pub fn all_forms(release: &Release, items: &[ItemId]) -> Vec<ItemId> {
    let keys: FxHashSet<_> = items.iter().map(|&item| molecule_key(&release.items[item])).collect();
    let is_form = |item: &Item| item.class.is_entity() && keys.contains(molecule_key(item));
    release.ids().filter(|&id| is_form(&release.items[id])).collect()
}

/// Per item, whether the settings remove it. A complex goes with any of its components; a set
/// lasts as long as one of its members does.
pub fn absent(release: &Release, settings: &Settings) -> Vec<bool> {
    let mut is_absent = vec![false; release.items.len()];
    if settings.knockouts.is_empty() && settings.genes.is_none() {
        return is_absent;
    }
    if let Some(genes) = &settings.genes {
        for id in release.ids() {
            is_absent[id] = release.items[id].is_gene_product();
        }
        for id in genes.iter().flat_map(|uri| release.with_uri(uri)) {
            is_absent[id] = false;
        }
    }
    for id in settings.knockouts.iter().flat_map(|uri| release.with_uri(uri)) {
        is_absent[id] = true;
    }
    let mut wholes: Vec<_> =
        release.ids().filter(|&id| release.items[id].parts().next().is_some()).collect();
    loop {
        let before = wholes.len();
        wholes.retain(|&id| {
            is_absent[id] |= release.items[id].entity().is_some_and(|entity| {
                entity.components.iter().any(|part| is_absent[part.item])
                    || (!entity.members.is_empty()
                        && entity.members.iter().all(|&member| is_absent[member]))
            });
            !is_absent[id]
        });
        if wholes.len() == before {
            return is_absent;
        }
    }
}
