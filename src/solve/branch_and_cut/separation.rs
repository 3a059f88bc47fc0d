//! Finds inclusion-minimal cuts that a fractional solution violates.

use crate::hypergraph::{EdgeId, Hypergraph, Reach};
use crate::solve::subgraph::instance::{Instance, SINK};

/// A cut counts as violated when x sums to less than this over it.
const CROSSED: f64 = 1.0 - 1e-4;
const CUTS_PER_ROUND: usize = 30;
const TRIES_PER_ROUND: usize = 3 * CUTS_PER_ROUND;

pub struct Separator<'i> {
    graph: &'i Hypergraph,
    reach: Reach<'i>,
    random: fastrand::Rng,
    /// Vertices known to bring the sink with them, given the hyperedges that are on.
    is_fatal: Vec<bool>,
}

impl<'i> Separator<'i> {
    pub fn new(instance: &'i Instance) -> Self {
        let graph = &instance.graph;
        // A fixed seed keeps answers the same on every run.
        let random = fastrand::Rng::with_seed(1);
        Self {
            graph,
            reach: Reach::new(graph),
            random,
            is_fatal: vec![false; graph.vertex_count()],
        }
    }

    /// Always finds a cut when `x` is integral and is no superpath.
    pub fn violated_cuts(&mut self, x: &[f64]) -> Vec<Vec<EdgeId>> {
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

        let mut cuts = Vec::new();
        for _ in 0..TRIES_PER_ROUND {
            if self.reach.has(SINK) || cuts.len() == CUTS_PER_ROUND {
                break;
            }
            let mark = self.reach.mark();
            self.is_fatal.fill(false);
            self.is_fatal[SINK] = true;
            let mut cut = Vec::new();
            self.switch_on_or_skip(&fractional, &mut cut);
            let is_violated = cut.iter().map(|&edge| x[edge]).sum::<f64>() < CROSSED;
            if is_violated {
                self.switch_on_or_skip(&unused, &mut cut);
            }
            self.reach.undo(mark);

            // Raising one member to 1 makes the next cut a different one.
            let (list, raised) = if x[cut[0]] > 0.0 {
                (&mut fractional, cut[0])
            } else {
                (&mut unused, cut[self.random.usize(..cut.len())])
            };
            list.retain(|&edge| edge != raised);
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
        for &edge in edges {
            if !self.reach.try_switch_on(edge, |vertex| self.is_fatal[vertex]) {
                cut.push(edge);
                let mut new = self.graph.head(edge).iter().filter(|&&v| !self.reach.has(v));
                if let (Some(&only), None) = (new.next(), new.next()) {
                    self.is_fatal[only] = true;
                }
            }
        }
    }
}
