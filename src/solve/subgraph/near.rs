//! The part of a network that lies near one target, found in time that follows its own size.

use rustc_hash::FxHashSet;

use super::instance::Instance;
use crate::hypergraph::{EdgeId, Hypergraph, Reach, VertexId, restrict};
use crate::solve::bounds::distances;
use crate::solve::frontier::Frontier;

/// Covers the rounding in sums of weights.
const LEEWAY: f64 = 1.0 + 1e-9;

/// What the searches for all targets share.
pub struct Outlook {
    /// For each vertex, a weight that no hyperpath to it falls below.
    pub floors: Vec<f64>,
    /// And the last hyperedge of a light way to it.
    supporters: Vec<EdgeId>,
}

impl Outlook {
    pub fn new(graph: &Hypergraph, weights: &[f64]) -> Self {
        Self {
            floors: distances::farthest(graph, weights).to,
            supporters: distances::additive(graph, weights, None).supporter,
        }
    }

    /// A light hyperpath to a target that can be made.
    pub fn light_path(&self, graph: &Hypergraph, weights: &[f64], target: VertexId) -> Vec<EdgeId> {
        let (mut edges, mut open, mut seen) = (Vec::new(), vec![target], FxHashSet::default());
        while let Some(vertex) = open.pop() {
            let edge = self.supporters[vertex];
            if seen.insert(edge) {
                edges.push(edge);
                open.extend(graph.tail(edge));
            }
        }
        edges.sort_by(|&a, &b| weights[a].total_cmp(&weights[b]));
        let part = restrict(graph, &edges);
        // Where nothing is made twice, none can be spared. Trying would take long on a long chain.
        if part.graph.vertices().all(|own| part.graph.incoming(own).len() <= 1) {
            return edges;
        }
        let (all, end): (Vec<_>, _) = (part.graph.edges().collect(), part.local(target));
        let is_made = |reach: &Reach| end.is_some_and(|end| reach.has(end));
        Reach::new(&part.graph).minimal(&all, &is_made).into_iter().map(|own| edges[own]).collect()
    }

    /// All that a hyperpath to `target` of at most this `weight` may hold. It pays for the farthest
    /// vertex of a hyperedge's tail, the hyperedge, and a chain of such hyperedges onwards.
    pub fn near(
        &self,
        graph: &Hypergraph,
        weights: &[f64],
        target: VertexId,
        weight: f64,
    ) -> Instance {
        let mut is_near = vec![false; graph.edge_count()];
        let (mut open, mut is_settled) = (Frontier::default(), vec![false; graph.vertex_count()]);
        open.push(0.0, target);
        while let Some((after, vertex)) = open.pop() {
            if std::mem::replace(&mut is_settled[vertex], true) {
                continue;
            }
            for &edge in graph.incoming(vertex) {
                let (tail, onwards) = (graph.tail(edge), after + weights[edge]);
                let before = tail.iter().map(|&own| self.floors[own]).fold(0.0, f64::max);
                if before + onwards <= weight * LEEWAY
                    && !std::mem::replace(&mut is_near[edge], true)
                {
                    let unsettled = tail.iter().filter(|&&own| !is_settled[own]);
                    unsettled.for_each(|&own| open.push(onwards, own));
                }
            }
        }
        Instance::behind(graph, weights, &[vec![target]], |edge| is_near[edge])
    }
}
