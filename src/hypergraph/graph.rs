//! The hypergraph itself: tails, heads and their inverses.

use super::ids::{EdgeId, VertexId};
use super::lists::Lists;

/// A directed hypergraph. A hyperedge with an empty tail can always fire.
#[derive(Clone, Debug)]
pub struct Hypergraph {
    tails: Lists<VertexId>,
    heads: Lists<VertexId>,
    incoming: Lists<EdgeId>,
    outgoing: Lists<EdgeId>,
}

impl Hypergraph {
    pub fn vertex_count(&self) -> usize {
        self.incoming.len()
    }

    pub fn edge_count(&self) -> usize {
        self.tails.len()
    }

    pub fn vertices(&self) -> impl DoubleEndedIterator<Item = VertexId> + use<> {
        (0..self.vertex_count()).map(VertexId::new)
    }

    pub fn edges(&self) -> impl DoubleEndedIterator<Item = EdgeId> + use<> {
        (0..self.edge_count()).map(EdgeId::new)
    }

    #[inline]
    pub fn tail(&self, edge: EdgeId) -> &[VertexId] {
        self.tails.get(edge.index())
    }

    #[inline]
    pub fn head(&self, edge: EdgeId) -> &[VertexId] {
        self.heads.get(edge.index())
    }

    /// The tail, then the head.
    pub fn ends(&self, edge: EdgeId) -> impl Iterator<Item = VertexId> {
        self.tail(edge).iter().chain(self.head(edge)).copied()
    }

    /// The hyperedges whose head holds `vertex`.
    #[inline]
    pub fn incoming(&self, vertex: VertexId) -> &[EdgeId] {
        self.incoming.get(vertex.index())
    }

    /// The hyperedges whose tail holds `vertex`.
    #[inline]
    pub fn outgoing(&self, vertex: VertexId) -> &[EdgeId] {
        self.outgoing.get(vertex.index())
    }

    /// Whether any hyperedge touches `vertex`.
    pub fn touches(&self, vertex: VertexId) -> bool {
        !self.incoming(vertex).is_empty() || !self.outgoing(vertex).is_empty()
    }

    pub fn is_self_loop(&self, edge: EdgeId) -> bool {
        self.tail(edge).iter().any(|vertex| self.head(edge).contains(vertex))
    }
}

/// Collects hyperedges, which are numbered in the order they are added.
#[derive(Clone, Default)]
pub struct Builder {
    tails: Lists<VertexId>,
    heads: Lists<VertexId>,
}

impl Builder {
    /// Adds a hyperedge. No vertex may repeat within the tail or within the head.
    pub fn add(
        &mut self,
        tail: impl IntoIterator<Item = VertexId>,
        head: impl IntoIterator<Item = VertexId>,
    ) {
        self.tails.push(tail);
        self.heads.push(head);
    }

    pub fn build(self, vertex_count: usize) -> Hypergraph {
        Hypergraph {
            incoming: self.heads.transposed(vertex_count, VertexId::index, EdgeId::new),
            outgoing: self.tails.transposed(vertex_count, VertexId::index, EdgeId::new),
            tails: self.tails,
            heads: self.heads,
        }
    }
}

#[cfg(test)]
impl Hypergraph {
    pub fn of(edges: &[(&[u32], &[u32])]) -> Self {
        let mut builder = Builder::default();
        for (tail, head) in edges {
            builder.add(tail.iter().map(|&v| VertexId(v)), head.iter().map(|&v| VertexId(v)));
        }
        let last = edges.iter().flat_map(|(tail, head)| tail.iter().chain(*head)).max();
        builder.build(last.map_or(0, |&v| v as usize + 1))
    }
}
