//! One question's subgraph, renumbered so that its cost does not follow the network's size.

use std::cell::Cell;

use crate::hypergraph::{Builder, EdgeId, Hypergraph, Reach, VertexId};
use crate::solve::bounds::certificate::Cut;
use crate::solve::solution::Pruning;

/// The vertex that a hyperpath has to reach.
pub const SINK: VertexId = VertexId(0);

thread_local! {
    /// A number for each vertex and a mark for each hyperedge of a parent, all unset. To make them
    /// anew for each of many small instances would take time that follows the parent's size.
    static BLANKS: Cell<(Vec<VertexId>, Vec<bool>)> = Cell::default();
}

/// A hypergraph in which sources are implicit (tails may be empty) and every hyperedge can fire.
pub struct Instance<S = Hypergraph> {
    /// For a factory, it has amounts.
    pub graph: S,
    pub weights: Vec<f64>,
    /// The hyperedge of the parent graph that each one stands for; the sink's have none.
    pub origin: Vec<Option<EdgeId>>,
}

impl Instance {
    /// The doubly-reachable part of the `allowed` hyperedges, if they reach `target`.
    pub fn reaching(
        parent: &Hypergraph,
        weights: &[f64],
        target: VertexId,
        allowed: impl Fn(EdgeId) -> bool,
    ) -> Option<Self> {
        let reach = Reach::through(parent, &[], parent.edges().filter(|&edge| allowed(edge)));
        let can_fire = |edge| reach.has_fired(edge);
        reach.has(target).then(|| Self::behind(parent, weights, &[vec![target]], can_fire))
    }

    /// The same for some of its own hyperedges, under `weights`.
    pub fn part(&self, weights: &[f64], allowed: impl Fn(EdgeId) -> bool) -> Option<Self> {
        let mut part = Self::reaching(&self.graph, weights, SINK, allowed)?;
        for origin in &mut part.origin {
            *origin = origin.filter(|&edge| self.origin[edge].is_some());
        }
        Some(part)
    }

    /// What lies behind a new sink, to which free hyperedges lead from one vertex of each group.
    pub fn behind(
        parent: &Hypergraph,
        weights: &[f64],
        groups: &[Vec<VertexId>],
        can_fire: impl Fn(EdgeId) -> bool,
    ) -> Self {
        let (mut local, mut taken) = BLANKS.take();
        local.resize(local.len().max(parent.vertex_count()), SINK);
        taken.resize(taken.len().max(parent.edge_count()), false);
        let mut vertices = Vec::new();
        let mut number = |vertex: VertexId, vertices: &mut Vec<VertexId>| {
            if local[vertex] == SINK {
                vertices.push(vertex);
                local[vertex] = VertexId::new(vertices.len());
            }
        };
        for &target in groups.iter().flatten() {
            number(target, &mut vertices);
        }
        let mut origin = Vec::new();
        let mut visited = 0;
        while let Some(&vertex) = vertices.get(visited) {
            visited += 1;
            for &edge in parent.incoming(vertex) {
                if can_fire(edge) && !std::mem::replace(&mut taken[edge], true) {
                    origin.push(Some(edge));
                    for &before in parent.tail(edge).iter() {
                        number(before, &mut vertices);
                    }
                }
            }
        }

        let mut builder = Builder::default();
        let mut vertex_count = vertices.len() + 1;
        let mut add_free = |tail: Vec<VertexId>, head: VertexId| {
            builder.add(tail, [head]);
            origin.insert(0, None);
        };
        if let [only] = groups {
            for &target in only {
                add_free(vec![local[target]], SINK);
            }
        } else {
            let mut sink_tail = Vec::new();
            for group in groups {
                if let [target] = group[..] {
                    sink_tail.push(local[target]);
                    continue;
                }
                let choice = VertexId::new(vertex_count);
                vertex_count += 1;
                for &target in group {
                    add_free(vec![local[target]], choice);
                }
                sink_tail.push(choice);
            }
            add_free(sink_tail, SINK);
        }
        for &edge in origin.iter().flatten() {
            let head = parent.head(edge).iter().map(|&vertex| local[vertex]);
            builder.add(
                parent.tail(edge).iter().map(|&vertex| local[vertex]),
                head.filter(|&vertex| vertex != SINK),
            );
        }
        vertices.iter().for_each(|&vertex| local[vertex] = SINK);
        origin.iter().flatten().for_each(|&edge| taken[edge] = false);
        BLANKS.set((local, taken));
        Self {
            graph: builder.build(vertex_count),
            weights: origin.iter().map(|edge| edge.map_or(0.0, |edge| weights[edge])).collect(),
            origin,
        }
    }
}

impl<S> Instance<S> {
    pub fn edges(&self) -> impl Iterator<Item = EdgeId> + use<S> {
        (0..self.weights.len()).map(EdgeId::new)
    }

    /// Its weights once the `forced` hyperedges are paid for.
    pub fn weights_after(&self, forced: &[EdgeId]) -> Vec<f64> {
        let mut weights = self.weights.clone();
        for &edge in forced {
            weights[edge] = 0.0;
        }
        weights
    }

    /// Makes it a part of its `parent`'s parent.
    pub fn skip_parent(&mut self, parent: &Self) {
        for origin in &mut self.origin {
            *origin = origin.and_then(|edge| parent.origin[edge]);
        }
    }

    /// For each of the `count` hyperedges of its parent, its own.
    pub fn locals(&self, count: usize) -> Vec<Option<EdgeId>> {
        let mut locals = vec![None; count];
        for edge in self.edges() {
            if let Some(origin) = self.origin[edge] {
                locals[origin] = Some(edge);
            }
        }
        locals
    }

    pub fn weight_of(&self, edges: &[EdgeId]) -> f64 {
        edges.iter().fold(0.0, |sum, &edge| sum + self.weights[edge])
    }

    /// The hyperedges that stand for one of the network.
    pub fn real_edges(&self) -> impl Iterator<Item = EdgeId> {
        self.edges().filter(|&edge| self.origin[edge].is_some())
    }

    pub fn mask(&self, edges: &[EdgeId]) -> Vec<bool> {
        let mut mask = vec![false; self.weights.len()];
        for &edge in edges.iter() {
            mask[edge] = true;
        }
        mask
    }

    /// Gives a certificate the parent graph's numbering.
    pub fn lift_cuts(&self, cuts: &mut [Cut], pruning: &mut Option<Pruning>) {
        for cut in cuts
            .iter_mut()
            .chain(pruning.iter_mut().flat_map(|pruning| &mut pruning.rounds).flatten())
        {
            (cut.edges, cut.given) =
                (self.lift(&cut.edges), cut.given.and_then(|given| self.origin[given]));
        }
    }

    /// `edges` in the parent graph's numbering.
    pub fn lift(&self, edges: &[EdgeId]) -> Vec<EdgeId> {
        edges.iter().filter_map(|&edge| self.origin[edge]).collect()
    }
}
