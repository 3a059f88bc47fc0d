//! Many short lists in two allocations.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy> Lists<T> {
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        for item in list {
            self.items.push(item);
        }
        self.starts.push(self.items.len() as u32);
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[T] {
        &self.items[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    /// For each of `count` keys, the lists that hold it, in ascending order.
    pub fn transposed<U: Copy + Default>(
        &self,
        count: usize,
        key: impl Fn(T) -> usize,
        label: impl Fn(usize) -> U,
    ) -> Lists<U> {
        let mut starts = vec![0u32; count + 2];
        for &item in &self.items {
            starts[key(item) + 2] += 1;
        }
        for index in 2..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut items = vec![U::default(); self.items.len()];
        for index in 0..self.len() {
            for &item in self.get(index) {
                let next = &mut starts[key(item) + 1];
                items[*next as usize] = label(index);
                *next += 1;
            }
        }
        starts.pop();
        Lists { starts, items }
    }
}
