//! The state of a search: the best hyperpath, the best bound and the rule for when they meet.

use crate::solve::solution::{Effort, Solution, TOLERANCE};

use super::certificate::{self, Cut};
use crate::hypergraph::EdgeId;
use crate::solve::subgraph::instance::Instance;

/// Scaled costs are capped here, far above the cost of the best hyperpath.
pub const MOST_COST: f64 = 1e4;

pub struct Bounds<'i> {
    pub instance: &'i Instance,
    pub path: Vec<EdgeId>,
    pub upper: f64,
    pub lower: f64,
    pub cuts: Vec<Cut>,
    pub effort: Effort,
    /// Hyperpaths heavier than this are of no interest.
    cutoff: f64,
    /// A step that divides every weight, or zero.
    grid: f64,
}

impl<'i> Bounds<'i> {
    pub fn new(instance: &'i Instance, cutoff: f64) -> Self {
        let divides = |step: &f64| {
            instance.weights.iter().all(|weight| (weight / step) as u64 as f64 == weight / step)
        };
        Self {
            instance,
            path: Vec::new(),
            upper: f64::INFINITY,
            lower: 0.0,
            cuts: Vec::new(),
            effort: Effort::default(),
            cutoff,
            grid: [1.0, 0.5, 0.25, 0.125].into_iter().find(divides).unwrap_or(0.0),
        }
    }

    /// Keeps a hyperpath if it is the lightest so far.
    pub fn offer_path(&mut self, path: Vec<EdgeId>) {
        let weight = self.instance.weight_of(&path);
        if weight < self.upper {
            (self.path, self.upper) = (path, weight);
        }
    }

    /// A power of two that brings the best weight near 64, to suit the tolerances of HiGHS.
    pub fn scale(&self) -> f64 {
        (6.0 - self.upper.log2().round()).clamp(-900.0, 900.0).exp2()
    }

    /// Keeps valued cuts if they prove more than those held.
    pub fn offer_cuts(&mut self, mut cuts: Vec<Cut>) {
        certificate::make_exact(&mut cuts, &self.instance.weights);
        let total = certificate::total(&cuts);
        if total > certificate::total(&self.cuts) {
            self.cuts = cuts;
            self.raise(total);
        }
    }

    pub fn raise(&mut self, bound: f64) {
        self.lower = self.lower.max(self.rounded_up(bound));
    }

    /// Records that an exhaustive search found nothing lighter.
    pub fn close(&mut self) {
        self.lower = self
            .lower
            .max(self.upper.min(self.cutoff * (1.0 + 2.0 * TOLERANCE) + f64::MIN_POSITIVE));
    }

    fn rounded_up(&self, bound: f64) -> f64 {
        if self.grid == 0.0 {
            return bound;
        }
        // The margin keeps a sum that is a hair too high from gaining a whole step.
        let steps = bound / self.grid;
        (steps - (steps * 1e-12).max(1e-6)).ceil().max(0.0) * self.grid
    }

    /// Whether hyperpaths of at least this weight can be ignored.
    pub fn rules_out(&self, bound: f64) -> bool {
        let bound = self.rounded_up(bound);
        bound >= self.upper * (1.0 - TOLERANCE) || bound > self.cutoff * (1.0 + TOLERANCE)
    }

    pub fn have_met(&self) -> bool {
        self.rules_out(self.lower)
    }

    pub fn into_solution(self) -> Solution {
        let is_proved = self.lower >= self.upper * (1.0 - TOLERANCE);
        Solution {
            certified: self.rounded_up(certificate::total(&self.cuts)),
            edges: self.path,
            weight: self.upper,
            lower_bound: if is_proved { self.upper } else { self.lower },
            cuts: self.cuts,
            effort: self.effort,
            pruning: None,
        }
    }
}
