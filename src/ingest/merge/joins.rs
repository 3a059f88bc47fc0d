//! Which items have turned out to be one.

use crate::model::{ItemId, ascending};

/// For each item, an earlier one that it has joined, or itself.
pub struct Joins(pub Vec<ItemId>);

impl Joins {
    pub fn none(count: usize) -> Self {
        Self((0..count).map(ItemId::new).collect())
    }

    pub fn home(&self, mut item: ItemId) -> ItemId {
        while self.0[item] != item {
            item = self.0[item];
        }
        item
    }

    pub fn homes(&self, items: impl IntoIterator<Item = ItemId>) -> Vec<ItemId> {
        ascending(items.into_iter().map(|item| self.home(item)))
    }

    /// Joins two items and tells whether they were apart.
    pub fn join(&mut self, a: ItemId, b: ItemId) -> bool {
        let (a, b) = (self.home(a), self.home(b));
        self.0[a.max(b)] = a.min(b);
        a != b
    }
}
