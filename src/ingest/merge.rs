//! Joins what several files say about one thing, then gives the items their final order.

mod equivalent;
mod identical;
mod renumber;

use super::biopax::Draft;
use crate::model::{Annotation, ItemId, Release, Report, ascending};

pub fn settle(
    mut draft: Draft,
    merge_equivalent: bool,
    report: &mut Report,
) -> (Release, Vec<Annotation>) {
    let mut joins = Joins((0..draft.items.len()).map(ItemId::new).collect());
    if draft.items.iter().any(|entry| entry.document != draft.items[0].document) {
        identical::join(&mut draft, &mut joins, report);
    }
    if merge_equivalent {
        report.merged_equivalent = equivalent::join(&draft, &mut joins);
    }
    renumber::apply(draft, &joins, report)
}

/// For each item, an earlier one that it has joined, or itself.
struct Joins(Vec<ItemId>);

impl Joins {
    fn home(&self, mut item: ItemId) -> ItemId {
        while self.0[item] != item {
            item = self.0[item];
        }
        item
    }

    fn homes(&self, items: impl IntoIterator<Item = ItemId>) -> Vec<ItemId> {
        ascending(items.into_iter().map(|item| self.home(item)))
    }

    /// Joins two items and tells whether they were apart.
    fn join(&mut self, a: ItemId, b: ItemId) -> bool {
        let (a, b) = (self.home(a), self.home(b));
        self.0[a.max(b)] = a.min(b);
        a != b
    }
}
