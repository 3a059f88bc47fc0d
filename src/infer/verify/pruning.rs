//! Repeats a round of pruning, with distances worked out in the plainest way.
//!
//! A hyperpath weighs the sum of the round's cuts, plus what they leave of its weights. If it
//! holds a hyperedge, that is at least the way to the farthest vertex of the tail, the hyperedge
//! itself, and a chain from its head to a target, of hyperedges that pass this same test.

use super::scope::Scope;
use crate::hypergraph::{EdgeId, VertexId};
use crate::solve::Cut;

impl Scope {
    /// The hyperedges of `left` that need less than `room` beyond the sum of `cuts`.
    pub fn pruned(&self, left: &[EdgeId], cuts: &[Cut], weights: &[f64], room: f64) -> Vec<EdgeId> {
        let (graph, mut remaining) = (&self.graph, weights.to_vec());
        for cut in cuts {
            for &edge in &cut.edges {
                remaining[edge] = (remaining[edge] - cut.value).max(0.0);
            }
        }
        let mut before = vec![f64::INFINITY; graph.vertex_count()];
        let farthest = |before: &[f64], edge| {
            graph.tail(edge).iter().map(|&vertex| before[vertex]).fold(0.0, f64::max)
        };
        settle(&mut before, left, |before, edge| {
            (farthest(before, edge) + remaining[edge], graph.head(edge))
        });

        let nearest = |after: &[f64], edge| {
            graph.head(edge).iter().map(|&vertex| after[vertex]).fold(f64::INFINITY, f64::min)
        };
        let mut after = vec![f64::INFINITY; graph.vertex_count()];
        for target in self.goal.targets() {
            after[target] = 0.0;
        }
        let firing: Vec<_> = left
            .iter()
            .rev()
            .copied()
            .filter(|&edge| farthest(&before, edge).is_finite())
            .collect();
        settle(&mut after, &firing, |after, edge| {
            let onwards = nearest(after, edge) + remaining[edge];
            (onwards, if farthest(&before, edge) + onwards < room { graph.tail(edge) } else { &[] })
        });
        let is_of_use = |&edge: &EdgeId| {
            farthest(&before, edge) + remaining[edge] + nearest(&after, edge) < room
        };
        left.iter().copied().filter(is_of_use).collect()
    }
}

/// Lowers distances until no hyperedge offers a shorter one to its vertices.
fn settle<'g>(
    distances: &mut [f64],
    edges: &[EdgeId],
    offer: impl Fn(&[f64], EdgeId) -> (f64, &'g [VertexId]),
) {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &edge in edges {
            let (distance, vertices) = offer(distances, edge);
            for &vertex in vertices {
                has_changed |= distance < distances[vertex];
                distances[vertex] = distances[vertex].min(distance);
            }
        }
    }
}
