//! Dual ascent (Wong 1984): cuts that share out the weights, grown around many goals in turn.
//!
//! It keeps no distances, so it is much faster than LM-cut. And it takes the narrowest cut first,
//! which suits many goals; LM-cut is the better for a deep one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::certificate::Cut;
use super::lower::SharedOut;
use crate::hypergraph::{EdgeId, Hypergraph, Reach, VertexId};
use crate::solve::stop::Stop;
use crate::solve::subgraph::instance::{Instance, SINK};

/// A goal keeps its turn until its cut is this much wider than another's.
const TURN: f64 = 1.25;

/// Which missing vertex of a tail the zone grows by.
#[derive(Clone, Copy)]
pub enum Growth {
    Last,
    FewestMakers,
}

struct Ascent<'g> {
    graph: &'g Hypergraph,
    growth: Growth,
    found: SharedOut,
    /// Through the hyperedges that have no weight left.
    reach: Reach<'g>,
    /// A zone that takes in another goal leaves the work to that.
    is_goal: Vec<bool>,
    zone: Vec<VertexId>,
    is_inside: Vec<bool>,
    met: Vec<EdgeId>,
    is_met: Vec<bool>,
}

pub fn ascend(instance: &Instance, growth: Growth, stop: &Stop) -> SharedOut {
    let graph = &instance.graph;
    let mut ascent = Ascent {
        graph,
        growth,
        found: SharedOut { cuts: Vec::new(), remaining: instance.weights.clone() },
        reach: Reach::through(
            graph,
            &[],
            graph.edges().filter(|&edge| instance.weights[edge] == 0.0),
        ),
        is_goal: vec![false; graph.vertex_count()],
        zone: Vec::new(),
        is_inside: vec![false; graph.vertex_count()],
        met: Vec::new(),
        is_met: vec![false; graph.edge_count()],
    };
    let goals = goals(instance);
    while !ascent.reach.has(SINK) && !stop.is_due() {
        let mut open: BinaryHeap<_> = goals.iter().map(|&goal| Reverse((0, goal))).collect();
        for &goal in &goals {
            ascent.is_goal[goal] = true;
        }
        while let Some(Reverse((_, goal))) = open.pop() {
            let widest = open.peek().map_or(f64::INFINITY, |next| TURN * next.0.0 as f64);
            match ascent.grow(goal, widest) {
                Some(width) if !stop.is_due() => open.push(Reverse((width, goal))),
                _ => ascent.is_goal[goal] = false,
            }
            ascent.clear();
        }
    }
    ascent.found
}

/// What the sink cannot do without, as far as single makers tell.
fn goals(instance: &Instance) -> Vec<VertexId> {
    let (graph, mut open, mut goals) = (&instance.graph, vec![SINK], Vec::new());
    let mut is_seen = vec![false; graph.vertex_count()];
    while let Some(vertex) = open.pop() {
        if std::mem::replace(&mut is_seen[vertex], true) {
            continue;
        }
        match *graph.incoming(vertex) {
            [only] => {
                open.extend(graph.tail(only));
                goals.extend((instance.weights[only] > 0.0).then_some(vertex));
            }
            _ => goals.push(vertex),
        }
    }
    goals
}

impl Ascent<'_> {
    /// Takes cuts around `goal` while they are no wider than `widest`. Returns the width of the
    /// last, unless the goal is done with.
    fn grow(&mut self, goal: VertexId, widest: f64) -> Option<usize> {
        if self.reach.has(goal) {
            return None;
        }
        self.is_inside[goal] = true;
        self.zone.push(goal);
        let (mut cut, mut visited) = (Vec::new(), 0);
        loop {
            while let Some(&vertex) = self.zone.get(visited) {
                visited += 1;
                for &edge in self.graph.incoming(vertex) {
                    if std::mem::replace(&mut self.is_met[edge], true) {
                        continue;
                    }
                    self.met.push(edge);
                    if self.found.remaining[edge] > 0.0 {
                        cut.push(edge);
                    } else {
                        self.absorb(edge)?;
                    }
                }
            }
            cut.retain(|&edge| !self.starts_inside(edge));
            let width = cut.len();
            if width as f64 > widest {
                return Some(width);
            }
            let used_up = self.take(&mut cut);
            if self.zone.iter().any(|&vertex| self.reach.has(vertex)) {
                return Some(width);
            }
            for edge in used_up {
                self.absorb(edge)?;
            }
        }
    }

    /// Gives `cut` its value, and moves the hyperedges with no weight left out of it.
    fn take(&mut self, cut: &mut Vec<EdgeId>) -> Vec<EdgeId> {
        let remaining = &mut self.found.remaining;
        let value = cut.iter().map(|&edge| remaining[edge]).fold(f64::INFINITY, f64::min);
        self.found.cuts.push(Cut::new(cut.clone(), value));
        let is_used_up = |edge: &mut EdgeId| {
            remaining[*edge] -= value;
            remaining[*edge] == 0.0
        };
        let used_up: Vec<_> = cut.extract_if(.., is_used_up).collect();
        for &edge in &used_up {
            self.reach.switch_on(edge);
        }
        used_up
    }

    fn starts_inside(&self, edge: EdgeId) -> bool {
        self.graph.tail(edge).iter().any(|&vertex| self.is_inside[vertex])
    }

    /// Keeps a free hyperedge from crossing into the zone. None if that takes in another goal.
    fn absorb(&mut self, edge: EdgeId) -> Option<()> {
        if self.starts_inside(edge) {
            return Some(());
        }
        let mut missing =
            self.graph.tail(edge).iter().copied().filter(|&vertex| !self.reach.has(vertex));
        let vertex = match self.growth {
            Growth::Last => missing.next_back(),
            Growth::FewestMakers => missing.min_by_key(|&vertex| self.graph.incoming(vertex).len()),
        }?;
        self.is_inside[vertex] = true;
        self.zone.push(vertex);
        (!self.is_goal[vertex]).then_some(())
    }

    fn clear(&mut self) {
        for vertex in self.zone.drain(..) {
            self.is_inside[vertex] = false;
        }
        for edge in self.met.drain(..) {
            self.is_met[edge] = false;
        }
    }
}
