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

/// How a search spends its rounds.
#[derive(Clone, Copy)]
pub struct Pace {
    /// Rounds without a better bound after which branching takes over.
    pub patience_at_root: usize,
    pub patience_below_root: usize,
    /// A bound that grows by a smaller share than this has stalled.
    pub least_gain: f64,
    /// Rounds for which a row and a column stay in the program unused.
    pub most_idle_rounds: [u32; 2],
    pub columns_per_cut: usize,
    /// Whether each solve takes so many pivots that exact edge weights pay.
    pub has_long_solves: bool,
}

impl Pace {
    /// Cuts are cheap, and mostly settle a question without branching.
    pub const PATIENT: Self = Self {
        patience_at_root: 100,
        patience_below_root: 5,
        least_gain: 1e-6,
        most_idle_rounds: [3, 5],
        columns_per_cut: 10,
        has_long_solves: false,
    };
}

pub type Job<'j> = Box<dyn FnOnce() + Send + 'j>;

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

    fn pace(&self) -> Pace {
        Pace::PATIENT
    }

    /// What another core can do while the linear program is solved.
    fn meanwhile(&mut self) -> Option<Job<'_>> {
        None
    }
}
