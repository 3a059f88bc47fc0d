//! Incremental forward reachability with undo.

use super::graph::Hypergraph;
use super::ids::{EdgeId, VertexId};

/// What is reachable from the supplied vertices through the hyperedges switched on so far.
#[derive(Clone)]
pub struct Reach<'g> {
    graph: &'g Hypergraph,
    /// Per hyperedge: its unreached tail vertices, plus one while it is off. It fires at zero.
    missing: Vec<u32>,
    reached: Vec<bool>,
    trail: Vec<VertexId>,
    /// How much of the trail has been passed on to outgoing hyperedges.
    spread: usize,
    switched: Vec<EdgeId>,
    fired: Vec<EdgeId>,
}

/// A state that [`Reach::undo`] can return to.
#[derive(Clone, Copy)]
pub struct Mark {
    trail: usize,
    switched: usize,
    fired: usize,
}

impl<'g> Reach<'g> {
    /// Nothing supplied and every hyperedge off.
    pub fn new(graph: &'g Hypergraph) -> Self {
        Self {
            graph,
            missing: graph.edges().map(|edge| graph.tail(edge).len() as u32 + 1).collect(),
            reached: vec![false; graph.vertex_count()],
            trail: Vec::new(),
            spread: 0,
            switched: Vec::new(),
            fired: Vec::new(),
        }
    }

    /// What `sources` reach through `edges`, none of which may repeat.
    pub fn through(
        graph: &'g Hypergraph,
        sources: &[VertexId],
        edges: impl IntoIterator<Item = EdgeId>,
    ) -> Self {
        let mut reach = Self::new(graph);
        for &source in sources {
            reach.supply(source);
        }
        for edge in edges {
            reach.switch_on(edge);
        }
        reach
    }

    #[inline]
    pub fn has(&self, vertex: VertexId) -> bool {
        self.reached[vertex]
    }

    pub fn has_fired(&self, edge: EdgeId) -> bool {
        self.missing[edge] == 0
    }

    /// Whether a hyperedge lacks just one thing: to be switched on, or one vertex of its tail.
    #[inline]
    pub fn is_one_short(&self, edge: EdgeId) -> bool {
        self.missing[edge] == 1
    }

    /// The vertices that have been reached since `mark`.
    pub fn since(&self, mark: Mark) -> &[VertexId] {
        &self.trail[mark.trail..]
    }

    /// The hyperedges that have fired, in a valid firing order.
    pub fn fired(&self) -> &[EdgeId] {
        &self.fired
    }

    pub fn supply(&mut self, vertex: VertexId) {
        self.visit(vertex);
        self.spread_until(|_| false);
    }

    /// Switches on a hyperedge that is off.
    #[inline]
    pub fn switch_on(&mut self, edge: EdgeId) {
        self.switched.push(edge);
        if self.release(edge) {
            self.spread_until(|_| false);
        }
    }

    /// Switches on a hyperedge that is off, unless that would reach a forbidden vertex.
    #[inline]
    pub fn try_switch_on(&mut self, edge: EdgeId, forbidden: impl Fn(VertexId) -> bool) -> bool {
        let mark = self.mark();
        self.switched.push(edge);
        let stopped = self.release(edge) && self.spread_until(forbidden);
        if stopped {
            self.undo(mark);
        }
        !stopped
    }

    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { trail: self.trail.len(), switched: self.switched.len(), fired: self.fired.len() }
    }

    pub fn undo(&mut self, mark: Mark) {
        for &vertex in &self.trail[mark.trail..self.spread] {
            for &edge in self.graph.outgoing(vertex) {
                self.missing[edge] += 1;
            }
        }
        for vertex in self.trail.drain(mark.trail..) {
            self.reached[vertex] = false;
        }
        for edge in self.switched.drain(mark.switched..) {
            self.missing[edge] += 1;
        }
        self.spread = mark.trail;
        self.fired.truncate(mark.fired);
    }

    #[inline]
    fn visit(&mut self, vertex: VertexId) {
        if !self.reached[vertex] {
            self.reached[vertex] = true;
            self.trail.push(vertex);
        }
    }

    /// Removes one obstacle of `edge` and tells whether it fired.
    #[inline(always)]
    fn release(&mut self, edge: EdgeId) -> bool {
        self.missing[edge] -= 1;
        let fires = self.missing[edge] == 0;
        if fires {
            self.fired.push(edge);
            for &vertex in self.graph.head(edge) {
                self.visit(vertex);
            }
        }
        fires
    }

    fn spread_until(&mut self, stop: impl Fn(VertexId) -> bool) -> bool {
        while let Some(&vertex) = self.trail.get(self.spread) {
            if stop(vertex) {
                return true;
            }
            self.spread += 1;
            for &edge in self.graph.outgoing(vertex) {
                self.release(edge);
            }
        }
        false
    }

    /// The minimal subset of `edges` (all off) that satisfies `done` and is left by dropping
    /// from the last to the first. `edges` as a whole must satisfy it. The state is kept.
    pub fn minimal(&mut self, edges: &[EdgeId], done: &impl Fn(&Self) -> bool) -> Vec<EdgeId> {
        let mut kept = Vec::new();
        self.keep_needed(edges, done, &mut kept);
        kept
    }

    /// Halves the list, so that long runs of needless hyperedges are dropped in one step.
    fn keep_needed(
        &mut self,
        edges: &[EdgeId],
        done: &impl Fn(&Self) -> bool,
        kept: &mut Vec<EdgeId>,
    ) {
        if done(self) {
            return;
        }
        if edges.len() <= 1 {
            return kept.extend(edges);
        }
        let (early, late) = edges.split_at(edges.len() / 2);
        let (mark, known) = (self.mark(), kept.len());
        for &edge in early.iter() {
            self.switch_on(edge);
        }
        self.keep_needed(late, done, kept);
        self.undo(mark);
        for &edge in kept[known..].iter() {
            self.switch_on(edge);
        }
        self.keep_needed(early, done, kept);
        self.undo(mark);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hyperedge_waits_for_its_whole_tail_and_undo_forgets() {
        let graph = Hypergraph::of(&[(&[0, 1], &[2]), (&[0], &[1])]);
        let mut reach = Reach::through(&graph, &[VertexId(0)], [EdgeId(0)]);
        assert!(!reach.has(VertexId(2)));
        let mark = reach.mark();
        reach.switch_on(EdgeId(1));
        assert_eq!(reach.fired(), [EdgeId(1), EdgeId(0)]);
        reach.undo(mark);
        assert!(!reach.has(VertexId(1)));
        assert!(!reach.try_switch_on(EdgeId(1), |vertex| vertex == VertexId(2)));
        assert!(reach.fired().is_empty());
    }

    #[test]
    fn the_minimal_subset_prefers_early_hyperedges() {
        let graph = Hypergraph::of(&[(&[0], &[1]), (&[0], &[3]), (&[1], &[2]), (&[0], &[2])]);
        let edges: Vec<_> = graph.edges().collect();
        let mut reach = Reach::through(&graph, &[VertexId(0)], []);
        assert_eq!(reach.minimal(&edges, &|r| r.has(VertexId(2))), [EdgeId(2), EdgeId(0)]);
    }
}
