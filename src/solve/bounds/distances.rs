//! Dijkstra's algorithm on a hypergraph: a hyperedge waits for its whole tail.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::hypergraph::{EdgeId, Hypergraph, VertexId};

/// Estimated distances from the sources; infinite for what cannot be reached.
pub struct Distances {
    pub to: Vec<f64>,
    /// The hyperedge that gave each reached vertex its distance.
    pub supporter: Vec<EdgeId>,
}

/// A hyperedge costs its weight plus the sum of its tail's distances. Stops at `until`.
pub fn additive(graph: &Hypergraph, weights: &[f64], until: Option<VertexId>) -> Distances {
    // Sums can double at each step; the cap keeps them finite.
    dijkstra(graph, weights, until, |sum, next| (sum + next).min(1e300))
}

/// A hyperedge costs its weight plus its farthest tail vertex: h-max, a lower bound.
pub fn farthest(graph: &Hypergraph, weights: &[f64]) -> Distances {
    dijkstra(graph, weights, None, |_, latest| latest)
}

fn dijkstra(
    graph: &Hypergraph,
    weights: &[f64],
    until: Option<VertexId>,
    combine: impl Fn(f64, f64) -> f64,
) -> Distances {
    let mut found = Distances {
        to: vec![f64::INFINITY; graph.vertex_count()],
        supporter: vec![EdgeId(0); graph.vertex_count()],
    };
    let mut tails: Vec<(u32, f64)> =
        graph.edges().map(|e| (graph.tail(e).len() as u32, 0.0)).collect();
    // The bits of non-negative floats sort like their values.
    let mut heap: BinaryHeap<Reverse<u128>> = BinaryHeap::with_capacity(graph.vertex_count());
    let fire = |edge: EdgeId, tail: f64, found: &mut Distances, heap: &mut BinaryHeap<_>| {
        let distance = tail + weights[edge];
        for &vertex in graph.head(edge) {
            if distance < found.to[vertex] {
                (found.to[vertex], found.supporter[vertex]) = (distance, edge);
                heap.push(Reverse(u128::from(distance.to_bits()) << 64 | u128::from(vertex.0)));
            }
        }
    };
    for edge in graph.edges().filter(|&edge| graph.tail(edge).is_empty()) {
        fire(edge, 0.0, &mut found, &mut heap);
    }
    while let Some(Reverse(key)) = heap.pop() {
        let (distance, vertex) = (f64::from_bits((key >> 64) as u64), VertexId(key as u32));
        if Some(vertex) == until {
            break;
        }
        if distance > found.to[vertex] {
            continue;
        }
        for &edge in graph.outgoing(vertex) {
            let (missing, tail) = &mut tails[edge];
            (*missing, *tail) = (*missing - 1, combine(*tail, distance));
            if *missing == 0 {
                fire(edge, *tail, &mut found, &mut heap);
            }
        }
    }
    found
}
