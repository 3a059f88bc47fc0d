//! Good hyperpaths, quickly: best supporters under additive distances, trimmed.

use super::distances;
use crate::hypergraph::{EdgeId, Hypergraph, Reach};
use crate::solve::subgraph::instance::{Instance, SINK};

/// Its hyperpaths leave out the free hyperedges that only lead to the sink.
pub struct Tracer<'i> {
    instance: &'i Instance,
    reach: Reach<'i>,
}

impl<'i> Tracer<'i> {
    pub fn new(instance: &'i Instance) -> Self {
        let to_sink = instance.graph.edges().filter(|&edge| instance.origin[edge].is_none());
        Self { instance, reach: Reach::through(&instance.graph, &[], to_sink) }
    }

    /// A hyperpath that is light under `guide`.
    pub fn path(&mut self, guide: &[f64]) -> Vec<EdgeId> {
        let found = distances::additive(&self.instance.graph, guide, Some(SINK));
        self.trim(trace(&self.instance.graph, &found.supporter))
    }

    /// A hyperpath close to the LP solution `x`; within its support if `x` is a superpath.
    pub fn rounded(&mut self, x: &[f64]) -> Vec<EdgeId> {
        // Chosen hyperedges must cost exactly nothing: additive distances double along a
        // hyperpath, and would blow any small remainder up until a detour looked cheaper.
        let guide: Vec<_> =
            x.iter().zip(&self.instance.weights).map(|(x, w)| w * (1.0 - x)).collect();
        self.path(&guide)
    }

    /// A hyperpath within `superpath`, dropping heavy hyperedges first.
    pub fn trim(&mut self, mut superpath: Vec<EdgeId>) -> Vec<EdgeId> {
        let weights = &self.instance.weights;
        superpath.retain(|&edge| self.instance.origin[edge].is_some());
        superpath.sort_by(|&a, &b| weights[a].total_cmp(&weights[b]));
        self.reach.minimal(&superpath, &|reach| reach.has(SINK))
    }

    /// A hyperpath within `edges`, if there is one, that keeps early hyperedges where it can.
    pub fn within(&mut self, edges: &[EdgeId]) -> Option<Vec<EdgeId>> {
        let mark = self.reach.mark();
        for &edge in edges.iter() {
            self.reach.switch_on(edge);
        }
        let is_superpath = self.reach.has(SINK);
        self.reach.undo(mark);
        is_superpath.then(|| self.reach.minimal(edges, &|reach| reach.has(SINK)))
    }
}

/// The supporters behind the sink.
fn trace(graph: &Hypergraph, supporter: &[EdgeId]) -> Vec<EdgeId> {
    let mut taken = vec![false; graph.edge_count()];
    let mut edges = Vec::new();
    let mut open = vec![SINK];
    while let Some(vertex) = open.pop() {
        let edge = supporter[vertex];
        if !std::mem::replace(&mut taken[edge], true) {
            edges.push(edge);
            open.extend(graph.tail(edge));
        }
    }
    edges
}
