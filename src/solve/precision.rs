//! When two weights count as equal, and when they are too far apart for a proof.

/// Weights on no grid count as equal when they are this close, relative to their size.
const TOLERANCE: f64 = 1e-9;
/// Up to so many steps of a grid, the rounding errors of a bound stay far below one step.
const MOST_STEPS: f64 = (1u64 << 40) as f64;
/// Whole numbers below this add up exactly.
const EXACT: f64 = (1u64 << 53) as f64;
const MOST_DECIMALS: i32 = 6;

#[derive(Clone, Copy, Debug)]
pub struct Precision {
    /// What divides every weight below `reach`; zero if nothing does.
    grid: f64,
    reach: f64,
}

impl Precision {
    pub fn of(weights: &[f64]) -> Self {
        let on_grid = |decimals: i32| {
            let (unit, mut divisor, mut last) = (10f64.powi(decimals), 0.0, 0.0);
            for &weight in weights {
                if weight == 0.0
                    || std::mem::replace(&mut last, weight) == weight
                    || weight * unit >= EXACT
                {
                    continue;
                }
                let mut units = (weight * unit).round();
                if units / unit != weight {
                    return None;
                }
                while units != 0.0 {
                    (divisor, units) = (units, divisor % units);
                }
            }
            Some(Self { grid: divisor / unit, reach: EXACT / unit })
        };
        (0..=MOST_DECIMALS).find_map(on_grid).unwrap_or(Self { grid: 0.0, reach: 0.0 })
    }

    /// The least difference between sums of about this size, if it can be told from their errors.
    pub fn step(self, sum: f64) -> Option<f64> {
        (self.grid > 0.0 && sum < self.reach && sum <= self.grid * MOST_STEPS).then_some(self.grid)
    }

    /// Sums within this of `sum` equal it.
    pub fn margin(self, sum: f64) -> f64 {
        let relative = if sum.is_finite() { sum.abs() * TOLERANCE } else { 0.0 };
        self.step(sum).map_or(relative, |step| relative.min(step / 4.0))
    }

    pub fn is_below(self, sum: f64, other: f64) -> bool {
        sum < other - self.margin(other)
    }

    pub fn are_equal(self, sum: f64, other: f64) -> bool {
        !self.is_below(sum, other) && !self.is_below(other, sum)
    }

    /// The least sum that is possible from `bound` on.
    pub fn rounded_up(self, bound: f64) -> f64 {
        let Some(step) = self.step(bound) else { return bound };
        // A bound that is a hair too high must not gain a whole step.
        let steps = bound / step;
        (steps - (steps * 1e-13).max(1e-6)).ceil().max(0.0) * step
    }

    /// Whether a bound that equals the sum of `path` proves that nothing is lighter. It does not
    /// where a step of the grid, or a whole weight, may hide in the margin. `certified` is exact.
    pub fn can_prove(self, path: &[f64], certified: f64) -> bool {
        let (sum, own) = (path.iter().sum(), Self::of(path));
        let is_exactly_proved = certified >= sum && sum < own.reach;
        match self.step(sum) {
            Some(_) => true,
            None if self.grid > 0.0 && sum < self.reach => is_exactly_proved,
            None => path.iter().all(|&weight| weight == 0.0 || weight > self.margin(sum)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_grid_makes_comparisons_exact() {
        let whole = Precision::of(&[1e10, 2.0, 3.0, 1e30]);
        assert!(whole.is_below(1e10 + 2.0, 1e10 + 3.0));
        assert_eq!(whole.rounded_up(1e10 + 1.5), 1e10 + 2.0);
        assert!(Precision::of(&[0.1, 0.2, 0.3]).are_equal(0.1 + 0.2, 0.3));
        assert!(Precision::of(&[2f64.ln()]).are_equal(1.0, 1.0 + 1e-10));
    }

    #[test]
    fn too_wide_a_range_proves_nothing() {
        let proves = |path: &[f64], certified| Precision::of(path).can_prove(path, certified);
        assert!(!proves(&[1e20, 2.0], 1e20) && !proves(&[1e10, 2f64.ln()], 0.0));
        assert!(!proves(&[1e15, 1.0], 1e15) && proves(&[1e15, 1.0], 1e15 + 1.0));
        assert!(proves(&[1e20, 3e20], 0.0));
    }
}
