//! Tells the pieces of a cleaved protein from the whole.

use rustc_hash::FxHashMap;

use super::Release;
use super::class::Class;
use super::item::{Item, Modification};

/// The length of the longest form of each protein.
pub struct Pieces<'r>(FxHashMap<&'r str, u32>);

impl<'r> Pieces<'r> {
    pub fn of(release: &'r Release) -> Self {
        let mut longest: FxHashMap<&str, u32> = FxHashMap::default();
        for item in release.items.iter().filter(|item| item.class == Class::Protein) {
            let known = longest.entry(reference(item)).or_default();
            *known = length(item).max(*known);
        }
        Self(longest)
    }

    /// A signal peptide or a first methionine less is still the whole protein.
    pub fn has(&self, item: &Item) -> bool {
        let longest = || self.0.get(reference(item)).copied().unwrap_or(0);
        item.class == Class::Protein
            && item.fragment().is_some()
            && u64::from(length(item)) * 10 < u64::from(longest()) * 9
    }
}

/// Isoforms differ in length without being cleaved, so each is measured on its own.
fn reference(item: &Item) -> &str {
    item.entity().and_then(|entity| entity.reference.as_deref()).unwrap_or(&item.uri)
}

/// A protein that names no stretch of its sequence is whole.
fn length(item: &Item) -> u32 {
    item.fragment().and_then(Modification::span).unwrap_or(u32::MAX)
}
