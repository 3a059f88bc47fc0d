//! Hhugin (Krieger and Kececioglu 2022): Dijkstra over hyperedges, keyed by trimmed hyperpaths.

use std::collections::BTreeSet;

use crate::hypergraph::{EdgeId, Reach};
use crate::solve::bounds::gap::Bounds;
use crate::solve::bounds::lower::lm_cut;
use crate::solve::bounds::upper::Tracer;
use crate::solve::solution::Solution;
use crate::solve::stop::Stop;
use crate::solve::subgraph::instance::{Instance, SINK};

/// Hhugin's hyperpath, with LM-cut's bound to tell how good it is.
pub fn solve(instance: &Instance, stop: &Stop) -> Solution {
    let mut bounds = Bounds::new(&instance.weights, f64::INFINITY);
    bounds.offer_path(hhugin(instance, stop).path);
    bounds.offer_cuts(lm_cut(instance, stop).cuts);
    bounds.into_solution()
}

pub struct Estimate {
    pub path: Vec<EdgeId>,
    /// Per vertex, the least key of its extracted hyperedges; infinite beyond the sink's.
    pub distances: Vec<f64>,
}

pub fn hhugin(instance: &Instance, stop: &Stop) -> Estimate {
    let graph = &instance.graph;
    let mut search = Hhugin {
        instance,
        reach: Reach::new(graph),
        heap: BTreeSet::new(),
        entries: vec![None; graph.edge_count()],
        rank: vec![None; graph.edge_count()],
    };
    let mut distances = vec![f64::INFINITY; graph.vertex_count()];
    for edge in graph.edges().filter(|&edge| graph.tail(edge).is_empty()) {
        search.enter(edge);
    }
    let mut tracer = Tracer::new(instance);
    let mut extracted = 0;
    while let Some((key, edge)) = search.heap.pop_first().filter(|_| !stop.is_due()) {
        search.rank[edge] = Some((key, extracted));
        extracted += 1;
        for &vertex in graph.head(edge) {
            distances[vertex] = distances[vertex].min(f64::from_bits(key));
        }
        // Later hyperedges are farther, so trimming would drop them all: the answer is final.
        if graph.head(edge).contains(&SINK) {
            return Estimate { path: tracer.trim(search.recover(edge)), distances };
        }
        for &next in graph.head(edge).iter().flat_map(|&vertex| graph.outgoing(vertex)) {
            let is_ready = graph.tail(next).iter().all(|&vertex| distances[vertex].is_finite());
            let may_improve = search.entries[next].is_none_or(|entry| key < entry.farthest);
            if is_ready && may_improve && search.rank[next].is_none() {
                search.enter(next);
            }
        }
    }
    Estimate { path: tracer.path(&instance.weights), distances }
}

/// Keys are the bits of non-negative floats, which sort like their values.
struct Hhugin<'i> {
    instance: &'i Instance,
    reach: Reach<'i>,
    heap: BTreeSet<(u64, EdgeId)>,
    entries: Vec<Option<Entry>>,
    /// The key and turn of each extracted hyperedge.
    rank: Vec<Option<(u64, usize)>>,
}

#[derive(Clone, Copy)]
struct Entry {
    key: u64,
    /// The largest key on the recovered path. A new in-edge beyond it would be dropped first.
    farthest: u64,
}

impl Hhugin<'_> {
    /// Puts a hyperedge on the heap, or lowers its key.
    fn enter(&mut self, edge: EdgeId) {
        let path = self.recover(edge);
        let key = (self.instance.weight_of(&path) + self.instance.weights[edge]).to_bits();
        let farthest = path.iter().filter_map(|&e| self.rank[e]).max().map_or(0, |rank| rank.0);
        let key = self.entries[edge].map_or(key, |old| {
            self.heap.remove(&(old.key, edge));
            old.key.min(key)
        });
        self.heap.insert((key, edge));
        self.entries[edge] = Some(Entry { key, farthest });
    }

    /// Collects all that is behind `edge`, then drops what its tail can do without, farthest
    /// first. In-edge lists keep growing (paper §4.1), so they are the extracted incoming edges.
    fn recover(&mut self, edge: EdgeId) -> Vec<EdgeId> {
        let graph = &self.instance.graph;
        let mut is_visited = vec![false; graph.vertex_count()];
        let mut is_collected = vec![false; graph.edge_count()];
        is_collected[edge] = true;
        let (mut behind, mut open) = (Vec::new(), graph.tail(edge).to_vec());
        while let Some(vertex) = open.pop() {
            if std::mem::replace(&mut is_visited[vertex], true) {
                continue;
            }
            for &before in graph.incoming(vertex) {
                if self.rank[before].is_some()
                    && !std::mem::replace(&mut is_collected[before], true)
                {
                    behind.push(before);
                    open.extend(graph.tail(before));
                }
            }
        }
        behind.sort_unstable_by_key(|&before| self.rank[before]);
        self.reach.minimal(&behind, &|reach| graph.tail(edge).iter().all(|&v| reach.has(v)))
    }
}
