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

/// For each hyperedge, a lower bound on any hyperpath that holds it: the farthest vertex of its
/// tail, its own weight, and the lightest chain from its head to `sink`. In a minimal hyperpath,
/// the first part fires before it and the last after it, so nothing is counted twice.
pub fn through(graph: &Hypergraph, weights: &[f64], sink: VertexId) -> Vec<f64> {
    let before = farthest(graph, weights).to;
    let mut through = vec![f64::INFINITY; graph.edge_count()];
    let mut after = vec![f64::INFINITY; graph.vertex_count()];
    let mut heap = BinaryHeap::from([Reverse((0, sink))]);
    after[sink] = 0.0;
    while let Some(Reverse((bits, vertex))) = heap.pop() {
        if f64::from_bits(bits) > after[vertex] {
            continue;
        }
        for &edge in graph.incoming(vertex) {
            if through[edge].is_finite() {
                continue;
            }
            let (onwards, mut tail) = (after[vertex] + weights[edge], 0.0);
            for &earlier in graph.tail(edge) {
                tail = before[earlier].max(tail);
                if onwards < after[earlier] {
                    after[earlier] = onwards;
                    heap.push(Reverse((onwards.to_bits(), earlier)));
                }
            }
            through[edge] = tail + onwards;
        }
    }
    through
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
