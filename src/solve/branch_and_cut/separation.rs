//! Finds inclusion-minimal cuts that a fractional solution violates. The plain cuts around the
//! goal zone make the search many times slower, and maximum flow gives no higher bound.

use crate::hypergraph::{EdgeId, Hypergraph, Reach, VertexId};
use crate::solve::bounds::upper::Tracer;
use crate::solve::oracle::{CROSSED, Need, Oracle};
use crate::solve::subgraph::instance::{Instance, SINK};

const CUTS_PER_ROUND: usize = 20;
const TRIES_PER_ROUND: usize = 3 * CUTS_PER_ROUND;

/// The oracle for hyperpaths.
pub struct Walker<'i> {
    instance: &'i Instance,
    tracer: Tracer<'i>,
    /// Most questions never need it.
    separator: Option<Separator<'i>>,
}

impl<'i> Walker<'i> {
    pub fn new(instance: &'i Instance) -> Self {
        Self { instance, tracer: Tracer::new(instance), separator: None }
    }
}

impl Oracle for Walker<'_> {
    fn path(&mut self, guide: &[f64]) -> Vec<EdgeId> {
        self.tracer.path(guide)
    }

    fn rounded(&mut self, x: &[f64], _: &[f64]) -> Option<Vec<EdgeId>> {
        Some(self.tracer.rounded(x))
    }

    fn within(&mut self, edges: &[EdgeId]) -> Option<Vec<EdgeId>> {
        self.tracer.within(edges)
    }

    fn violated_cuts(&mut self, x: &[f64], extra_costs: &[f64]) -> Vec<Need> {
        let separator = self.separator.get_or_insert_with(|| Separator::new(self.instance));
        separator.violated_cuts(x, extra_costs).into_iter().map(Need::cut).collect()
    }
}

struct Separator<'i> {
    graph: &'i Hypergraph,
    reach: Reach<'i>,
    /// Vertices known to bring the sink with them, given the hyperedges that are on.
    is_fatal: Vec<bool>,
    /// Hyperedges with such a vertex in their head.
    is_risky: Vec<bool>,
    open: Vec<VertexId>,
}

impl<'i> Separator<'i> {
    fn new(instance: &'i Instance) -> Self {
        let graph = &instance.graph;
        Self {
            graph,
            reach: Reach::new(graph),
            is_fatal: vec![false; graph.vertex_count()],
            is_risky: vec![false; graph.edge_count()],
            open: Vec::new(),
        }
    }

    fn violated_cuts(&mut self, x: &[f64], extra_costs: &[f64]) -> Vec<Vec<EdgeId>> {
        let start = self.reach.mark();
        let (mut fractional, mut unused) = (Vec::new(), Vec::new());
        for edge in self.graph.edges() {
            match x[edge] {
                1.0.. => self.reach.switch_on(edge),
                0.0 => unused.push(edge),
                _ => fractional.push(edge),
            }
        }
        fractional.sort_by(|&a, &b| x[b].total_cmp(&x[a]));
        unused.retain(|&edge| !self.graph.head(edge).iter().all(|&vertex| self.reach.has(vertex)));
        // What the duals have used up stays out of the cut if it can, so that the cut can take a value.
        unused.sort_by(|&a, &b| extra_costs[a].total_cmp(&extra_costs[b]));
        let mut cuts = Vec::new();
        for _ in 0..TRIES_PER_ROUND {
            if self.reach.has(SINK) || cuts.len() == CUTS_PER_ROUND {
                break;
            }
            let mark = self.reach.mark();
            self.is_fatal.fill(false);
            self.is_risky.fill(false);
            self.condemn(SINK);
            let mut cut = Vec::new();
            self.switch_on_or_skip(&fractional, &mut cut);
            let is_violated = cut.iter().map(|&edge| x[edge]).sum::<f64>() < CROSSED;
            if is_violated {
                self.switch_on_or_skip(&unused, &mut cut);
            }
            self.reach.undo(mark);
            // Raising one member to 1 makes the next cut a different one.
            let raised = cut[0];
            if x[raised] > 0.0 { &mut fractional } else { &mut unused }
                .retain(|&edge| edge != raised);
            self.reach.switch_on(raised);
            if is_violated {
                cuts.push(cut);
            }
        }
        self.reach.undo(start);
        cuts
    }

    /// Switches on each of `edges` that leaves the sink unreached; the others join `cut`.
    fn switch_on_or_skip(&mut self, edges: &[EdgeId], cut: &mut Vec<EdgeId>) {
        let graph = self.graph;
        for &edge in edges {
            let mark = self.reach.mark();
            if !self.reach.is_one_short(edge) {
                self.reach.switch_on(edge);
                self.condemn_last_need(edge);
            } else if self.is_risky[edge] {
                cut.push(edge);
            } else if graph.head(edge).iter().all(|&vertex| self.reach.has(vertex)) {
                continue;
            } else if self.reach.try_switch_on(edge, |vertex| self.is_fatal[vertex]) {
                for position in 0..self.reach.since(mark).len() {
                    for &next in graph.outgoing(self.reach.since(mark)[position]) {
                        self.condemn_last_need(next);
                    }
                }
            } else {
                cut.push(edge);
                let mut new = graph.head(edge).iter().filter(|&&vertex| !self.reach.has(vertex));
                if let (Some(&only), None) = (new.next(), new.next()) {
                    self.condemn(only);
                }
            }
        }
    }

    #[inline]
    fn condemn_last_need(&mut self, edge: EdgeId) {
        if self.is_risky[edge]
            && let Some(vertex) = self.last_need(edge)
        {
            self.condemn(vertex);
        }
    }

    /// The one vertex that a hyperedge which is on still waits for.
    fn last_need(&self, edge: EdgeId) -> Option<VertexId> {
        let tail = if self.reach.is_one_short(edge) { self.graph.tail(edge) } else { &[] };
        tail.iter().copied().find(|&vertex| !self.reach.has(vertex))
    }

    /// Marks a fatal vertex and what leads to it alone, which spares most trials their spreading.
    fn condemn(&mut self, vertex: VertexId) {
        self.open.push(vertex);
        while let Some(vertex) = self.open.pop() {
            if std::mem::replace(&mut self.is_fatal[vertex], true) {
                continue;
            }
            for &edge in self.graph.incoming(vertex) {
                if !std::mem::replace(&mut self.is_risky[edge], true) {
                    self.open.extend(self.last_need(edge));
                }
            }
        }
    }
}
