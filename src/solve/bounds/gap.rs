//! The state of a search: the best hyperpath, the best bound and the rule for when they meet.

use super::certificate::{self, Cut};
use crate::hypergraph::EdgeId;
use crate::solve::precision::Precision;
use crate::solve::solution::{Effort, Solution};

/// A weight is capped at so many times that of the best hyperpath before HiGHS sees it.
const MOST_COST: f64 = 128.0;
/// A step of the grid should cost this much, far above the tolerances of HiGHS.
const LEAST_STEP_COST: f64 = 1e-3;
const MOST_TOTAL_COST: f64 = (1 << 26) as f64;

pub struct Bounds<'i> {
    pub weights: &'i [f64],
    pub path: Vec<EdgeId>,
    pub upper: f64,
    pub lower: f64,
    pub cuts: Vec<Cut>,
    pub effort: Effort,
    /// Hyperpaths heavier than this are of no interest.
    cutoff: f64,
    precision: Precision,
}

impl<'i> Bounds<'i> {
    pub fn new(weights: &'i [f64], cutoff: f64) -> Self {
        Self {
            weights,
            path: Vec::new(),
            upper: f64::INFINITY,
            lower: 0.0,
            cuts: Vec::new(),
            effort: Effort::default(),
            cutoff,
            precision: Precision::of(weights),
        }
    }

    /// Keeps a hyperpath if it is the lightest so far.
    pub fn offer_path(&mut self, path: Vec<EdgeId>) {
        let weight = path.iter().fold(0.0, |sum, &edge| sum + self.weights[edge]);
        if weight < self.upper {
            (self.path, self.upper) = (path, weight);
        }
    }

    /// A power of two that brings the best weight near `total`, or higher where the grid is fine,
    /// and the weights times that.
    pub fn costs(&self, total: f64) -> (f64, Vec<f64>) {
        let for_step =
            self.precision.step(self.upper).map_or(0.0, |step| LEAST_STEP_COST * self.upper / step);
        let total = total.max(for_step.min(MOST_TOTAL_COST));
        let scale = (total.log2().round() - self.upper.log2().round()).clamp(-900.0, 900.0).exp2();
        let cost = |weight: &f64| weight.min(self.upper * MOST_COST) * scale;
        (scale, self.weights.iter().map(cost).collect())
    }

    /// Keeps valued cuts if they prove more than those held.
    pub fn offer_cuts(&mut self, mut cuts: Vec<Cut>) {
        certificate::make_exact(&mut cuts, self.weights);
        let total = certificate::total(&cuts);
        if total > certificate::total(&self.cuts) {
            self.cuts = cuts;
            self.raise(total);
        }
    }

    pub fn raise(&mut self, bound: f64) {
        self.lower = self.lower.max(self.precision.rounded_up(bound));
    }

    /// Records that an exhaustive search found nothing lighter.
    pub fn close(&mut self) {
        let beyond_cutoff = self.cutoff + self.precision.margin(self.cutoff) + f64::MIN_POSITIVE;
        self.lower = self.lower.max(self.upper.min(beyond_cutoff));
    }

    /// Whether hyperpaths of at least this weight can be ignored.
    pub fn rules_out(&self, bound: f64) -> bool {
        let bound = self.precision.rounded_up(bound);
        !self.precision.is_below(bound, self.upper) || bound > self.cutoff
    }

    /// Any lighter hyperpath weighs less than this.
    pub fn to_beat(&self) -> f64 {
        self.upper
            - self
                .precision
                .step(self.upper)
                .map_or(self.precision.margin(self.upper), |step| step / 2.0)
    }

    /// Hyperpaths heavier than this change nothing.
    pub fn most_of_interest(&self) -> f64 {
        self.to_beat().min(self.cutoff)
    }

    pub fn have_met(&self) -> bool {
        self.rules_out(self.lower)
    }

    pub fn into_solution(self) -> Solution {
        let is_proved = !self.precision.is_below(self.lower, self.upper);
        Solution {
            certified: self.precision.rounded_up(certificate::total(&self.cuts)),
            edges: self.path,
            weight: self.upper,
            lower_bound: if is_proved { self.upper } else { self.lower },
            cuts: self.cuts,
            effort: self.effort,
            pruning: None,
        }
    }
}
