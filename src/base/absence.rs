//! A molecule in all its forms, and what is lost with it.

use rustc_hash::FxHashSet;

use super::Base;
use crate::model::{GeneId, Item, ItemId, Named, Release, Settings, ascending};

/// Every entity that is a form of the same molecule as one of `items`.
pub fn all_forms(release: &Release, items: &[ItemId]) -> Vec<ItemId> {
    let keys: FxHashSet<_> = items.iter().map(|&item| release.items[item].molecule_key()).collect();
    let is_form = |item: &Item| item.class.is_entity() && keys.contains(item.molecule_key());
    release.ids().filter(|&id| is_form(&release.items[id])).collect()
}

/// Per item, whether the settings remove it.
pub fn absent(base: &Base, settings: &Settings) -> Vec<bool> {
    let release = &base.release;
    let mut is_lost = vec![false; release.items.len()];
    if let Some(genes) = &settings.genes {
        for id in release.ids() {
            is_lost[id] = release.items[id].is_gene_product();
        }
        for id in genes.iter().flat_map(|uri| release.with_uri(uri)) {
            is_lost[id] = false;
        }
    }
    for id in settings.knockouts.iter().flat_map(|uri| release.with_uri(uri)) {
        is_lost[id] = true;
    }
    let ruled = settings.rulings.iter().flat_map(|ruling| release.with_uri(&ruling.id));
    for id in release.strangers.keys().copied().chain(ruled) {
        is_lost[id] |= settings.is_unwelcome(release, id);
    }
    with_dependants(base, is_lost)
}

/// The mutants, pathogens' molecules and drugs that a signal's own names let in, ascending. A gene
/// that has a normal form means that alone. One protein of a pathogen brings all the others.
pub fn admitted(base: &Base, settings: &Settings, named: &[&Named<ItemId>]) -> Vec<String> {
    let (release, sources) = (&base.release, base.vertices_named(&settings.sources));
    let named = named.iter().map(|named| &named.forms[..]).chain(sources.chunks(1));
    let barred = named.filter(|forms| forms.iter().all(|&form| settings.leaves_out(release, form)));
    let mut admitted = release.inside(barred.flatten().copied());
    admitted.retain(|&item| settings.is_unwelcome(release, item));
    let organism = |item: &ItemId| release.notes.organisms.get(item);
    let organisms: FxHashSet<_> = admitted.iter().filter_map(organism).collect();
    admitted.extend(
        release
            .strangers
            .keys()
            .filter(|item| organism(item).is_some_and(|own| organisms.contains(own))),
    );
    release.uris(&ascending(admitted))
}

/// Adds what goes with the lost items. A complex goes with any of its components; a set lasts as
/// long as one of its members does; a reaction goes with its gene rule.
pub fn with_dependants(base: &Base, mut is_lost: Vec<bool>) -> Vec<bool> {
    let lost: Vec<_> = base.release.ids().filter(|&id| is_lost[id]).collect();
    for item in lost_too(base, &is_lost, &lost) {
        is_lost[item] = true;
    }
    is_lost
}

/// What goes with `lost`, beyond what is absent already.
pub fn lost_too(base: &Base, is_absent: &[bool], lost: &[ItemId]) -> Vec<ItemId> {
    let (mut gone, mut open): (FxHashSet<_>, _) = (lost.iter().copied().collect(), lost.to_vec());
    let mut others = Vec::new();
    while let Some(part) = open.pop() {
        for &whole in base.wholes(part) {
            let goes = base.release.items[whole].entity().is_none_or(|entity| {
                entity.components.iter().any(|amount| amount.item == part)
                    || entity
                        .members
                        .iter()
                        .all(|member| is_absent[*member] || gone.contains(member))
            });
            if goes && !is_absent[whole] && gone.insert(whole) {
                open.push(whole);
                others.push(whole);
            }
        }
    }
    others
}

/// What the loss of a gene removes: its forms, but not a family that has other genes too.
pub fn own_forms(release: &Release, genes: &[GeneId]) -> Vec<ItemId> {
    let forms = genes.iter().flat_map(|&gene| &release.genes.all[gene].forms).copied();
    ascending(forms.filter(|&form| release.genes.of(form).iter().all(|gene| genes.contains(gene))))
}
