//! The weight beyond which nothing is added to a signal's problem.
//!
//! An answer pays for its chain, and for the supporting steps behind any link of that. So a move is
//! of no use if the lightest chain through its link, and the supports between, weigh too much.

/// Covers the rounding in sums of weights.
const LEEWAY: f64 = 1.0 + 1e-9;

#[derive(Clone, Copy, Default)]
pub struct Budget {
    most: Option<f64>,
    /// The least that an answer weighs which holds the move that was last afforded.
    spent: f64,
    /// Whether a larger budget might have given more.
    pub is_binding: bool,
}

impl Budget {
    /// With `f64::MAX`, all is afforded that leads anywhere.
    pub fn of(most: f64) -> Self {
        Self { most: (most < f64::MAX).then_some(most * LEEWAY), ..Self::default() }
    }

    pub fn most(&self) -> f64 {
        self.most.unwrap_or(f64::MAX)
    }

    pub fn spent(&self) -> f64 {
        self.spent
    }

    /// Whether an answer may weigh this much, for a move whose inputs are asked for next.
    pub fn affords(&mut self, weight: f64) -> bool {
        self.spent = self.most.map_or(0.0, |_| weight);
        let is_within = weight <= self.most();
        self.is_binding |= !is_within && weight.is_finite();
        is_within
    }
}
