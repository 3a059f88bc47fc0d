//! All that the searches have to know of what they look for, be it a hyperpath or a factory.

use crate::hypergraph::EdgeId;

/// A cut counts as violated when x sums to less than this over it.
pub const CROSSED: f64 = 1.0 - 1e-4;

/// Hyperedges of which every solution holds one, or every one that holds `given`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Need {
    pub given: Option<EdgeId>,
    pub edges: Vec<EdgeId>,
}

impl Need {
    pub fn cut(edges: Vec<EdgeId>) -> Self {
        Self { given: None, edges }
    }

    /// Its row in a linear program.
    pub fn terms(&self) -> impl Iterator<Item = (EdgeId, f64)> {
        self.edges.iter().map(|&edge| (edge, 1.0)).chain(self.given.map(|given| (given, -1.0)))
    }

    /// It is met where this is 1 or more.
    pub fn crossing(&self, x: &[f64]) -> f64 {
        self.edges.iter().map(|&edge| x[edge]).sum::<f64>()
            + self.given.map_or(0.0, |given| 1.0 - x[given])
    }
}

/// Its solutions are minimal, and leave out the free hyperedges that only lead to the goal.
pub trait Oracle {
    /// A solution that is light under `guide`.
    fn path(&mut self, guide: &[f64]) -> Vec<EdgeId>;

    /// A solution close to the LP's `x`, if it is worth looking; within its support if `x` holds one.
    fn rounded(&mut self, x: &[f64], extra_costs: &[f64]) -> Option<Vec<EdgeId>>;

    /// A solution within `edges`, if there is one, that keeps early hyperedges where it can.
    fn within(&mut self, edges: &[EdgeId]) -> Option<Vec<EdgeId>>;

    /// Always finds one when `x` is integral and holds no solution.
    fn violated_cuts(&mut self, x: &[f64], extra_costs: &[f64]) -> Vec<Need>;
}
