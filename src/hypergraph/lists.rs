//! Many short lists in two allocations.

use serde::{Deserialize, Serialize};

use super::ids::VertexId;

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

impl<T: Copy> std::ops::Index<VertexId> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, vertex: VertexId) -> &[T] {
        self.get(vertex.index())
    }
}

impl<T: Copy> Lists<T> {
    /// For each of `count` keys, the items that are paired with it, in their order.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self
    where
        T: Default,
    {
        let mut starts = vec![0u32; count + 2];
        pairs.clone().for_each(|(key, _)| starts[key + 2] += 1);
        for index in 2..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut items = vec![T::default(); starts[count + 1] as usize];
        pairs.for_each(|(key, item)| {
            let next = &mut starts[key + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }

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
        let (key, label) = (&key, &label);
        let pairs = |index| self.get(index).iter().map(move |&item| (key(item), label(index)));
        Lists::grouped(count, (0..self.len()).flat_map(pairs))
    }
}
