//! What the user says in place of the reading.

use rustc_hash::FxHashMap;

use crate::model::{Fact, ItemId, Release, Ruling};

#[derive(Default)]
pub struct Rulings(FxHashMap<(ItemId, Fact), bool>);

impl Rulings {
    pub fn new(release: &Release, rulings: &[Ruling]) -> Self {
        let of_items = |ruling: &Ruling| {
            let items = release.with_uri(&ruling.id);
            items.map(|item| ((item, ruling.fact), ruling.holds)).collect::<Vec<_>>()
        };
        Self(rulings.iter().flat_map(of_items).collect())
    }

    pub fn of(&self, item: ItemId, fact: Fact) -> Option<bool> {
        self.0.get(&(item, fact)).copied()
    }
}
