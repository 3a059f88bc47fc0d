//! Vertex landmarks: what must have been reached whenever a vertex is.

use std::collections::VecDeque;

use crate::hypergraph::{Builder, EdgeId, Hypergraph, VertexId};

/// Long chains would make the sets quadratic; any subset of a landmark set is still true.
const MOST_LANDMARKS: usize = 128;

/// `graph` without what cannot matter under any choice of hyperedges: unreachable hyperedges,
/// and head vertices that the hyperedge's tail already implies. Ids and every cut are kept.
pub fn first_achievers(graph: &Hypergraph) -> Hypergraph {
    let landmarks = landmarks(graph);
    let mut builder = Builder::default();
    let mut head = Vec::new();
    for edge in graph.edges() {
        let tail = graph.tail(edge);
        head.clear();
        if tail.iter().all(|&vertex| !landmarks[vertex].is_empty()) {
            let implied = |v: &VertexId| tail.iter().any(|&before| landmarks[before].contains(v));
            head.extend(graph.head(edge).iter().filter(|vertex| !implied(vertex)));
        }
        let tail = if head.is_empty() { &[] } else { tail };
        builder.add(tail.iter().copied(), head.iter().copied());
    }
    builder.build(graph.vertex_count())
}

/// A reachable vertex is its own first landmark; an unreachable one has none.
fn landmarks(graph: &Hypergraph) -> Vec<Vec<VertexId>> {
    let mut landmarks: Vec<Vec<VertexId>> = vec![Vec::new(); graph.vertex_count()];
    let mut missing: Vec<usize> = graph.edges().map(|edge| graph.tail(edge).len()).collect();
    let mut queued: Vec<bool> = missing.iter().map(|&count| count == 0).collect();
    let mut queue: VecDeque<EdgeId> = graph.edges().filter(|&edge| queued[edge]).collect();
    let mut is_implied = vec![false; graph.vertex_count()];
    let mut implied = Vec::new();
    while let Some(edge) = queue.pop_front() {
        queued[edge] = false;
        let before = graph.tail(edge).iter().flat_map(|&vertex| &landmarks[vertex]);
        for &vertex in graph.head(edge).iter().chain(before) {
            if !std::mem::replace(&mut is_implied[vertex], true) {
                implied.push(vertex);
            }
        }
        for &vertex in graph.head(edge) {
            let known = landmarks[vertex].len();
            if known == 0 {
                let others = implied.iter().copied().filter(|&other| other != vertex);
                landmarks[vertex] =
                    [vertex].into_iter().chain(others).take(MOST_LANDMARKS).collect();
            } else {
                landmarks[vertex].retain(|&other| is_implied[other]);
            }
            if landmarks[vertex].len() == known {
                continue;
            }
            for &next in graph.outgoing(vertex) {
                missing[next] -= usize::from(known == 0);
                if missing[next] == 0 && !std::mem::replace(&mut queued[next], true) {
                    queue.push_back(next);
                }
            }
        }
        for vertex in implied.drain(..) {
            is_implied[vertex] = false;
        }
    }
    landmarks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_way_back_is_dropped_unless_there_is_another_way_in() {
        let one_way = Hypergraph::of(&[(&[], &[0]), (&[0], &[1]), (&[1], &[0, 2])]);
        assert_eq!(first_achievers(&one_way).head(EdgeId(2)), [VertexId(2)]);
        let two_ways = Hypergraph::of(&[(&[], &[0]), (&[0], &[1]), (&[1], &[0, 2]), (&[], &[1])]);
        assert_eq!(first_achievers(&two_ways).head(EdgeId(2)), [VertexId(0), VertexId(2)]);
    }
}
