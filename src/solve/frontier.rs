//! The open subproblems of a best-first search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Yields the lowest bound first and, among equals, the newest.
#[derive(Clone)]
pub struct Frontier<T> {
    /// Bounds with their positions in `pushed`. The bits of non-negative floats sort like their values.
    open: BinaryHeap<(Reverse<u64>, usize)>,
    pushed: Vec<Option<T>>,
}

impl<T> Default for Frontier<T> {
    fn default() -> Self {
        Self { open: BinaryHeap::new(), pushed: Vec::new() }
    }
}

impl<T> Frontier<T> {
    pub fn push(&mut self, bound: f64, item: T) {
        self.open.push((Reverse(bound.max(0.0).abs().to_bits()), self.pushed.len()));
        self.pushed.push(Some(item));
    }

    /// In the order in which they would be yielded.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        let sorted = self.open.clone().into_sorted_vec();
        sorted.into_iter().rev().filter_map(|(_, at)| self.pushed[at].as_ref())
    }

    pub fn lowest(&self) -> Option<f64> {
        self.open.peek().map(|&(Reverse(bits), _)| f64::from_bits(bits))
    }

    pub fn pop(&mut self) -> Option<(f64, T)> {
        let (Reverse(bits), at) = self.open.pop()?;
        Some((f64::from_bits(bits), self.pushed[at].take()?))
    }
}
