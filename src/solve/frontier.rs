//! The open subproblems of a best-first search.

use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Yields the lowest bound first and, among equals, the newest.
pub struct Frontier<T> {
    /// The bits of non-negative floats sort like their values.
    open: BTreeMap<(u64, Reverse<u64>), T>,
    pushed: u64,
}

impl<T> Default for Frontier<T> {
    fn default() -> Self {
        Self { open: BTreeMap::new(), pushed: 0 }
    }
}

impl<T> Frontier<T> {
    pub fn push(&mut self, bound: f64, item: T) {
        self.pushed += 1;
        self.open.insert((bound.max(0.0).abs().to_bits(), Reverse(self.pushed)), item);
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.open.values()
    }

    pub fn pop(&mut self) -> Option<(f64, T)> {
        self.open.pop_first().map(|((bits, _), item)| (f64::from_bits(bits), item))
    }
}
