//! Checks valued cuts, in exact arithmetic.
//!
//! Every hyperpath holds a hyperedge of every cut. If no hyperedge is charged more than its
//! weight, the hyperpath's hyperedges in cuts weigh at least the sum of the values; and they
//! weigh a multiple of the greatest common divisor of all weights in cuts.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{Float, ToPrimitive, Zero};

use super::claim::{Check, Claim, ensure};
use crate::hypergraph::EdgeId;
use crate::model::CutRecord;

/// Weights this close count as equal. It is wider than the solver's, so that all is pruned here
/// that was pruned there.
const SLACK: f64 = 4e-9;

/// Every finite `f64` is a whole multiple of two to the minus this.
const SCALE: i32 = 1075;

fn exact(value: f64) -> BigUint {
    let (mantissa, exponent, _) = value.integer_decode();
    BigUint::from(mantissa) << (i32::from(exponent) + SCALE) as u32
}

/// Rounds down.
fn approximate(value: &BigUint) -> f64 {
    let dropped = value.bits().saturating_sub(53) as i32;
    let half = |exponent: i32| 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
    (value >> dropped as u32).to_f64().unwrap_or(0.0) * half(dropped - SCALE)
}

impl Claim<'_> {
    /// The lower bound that the certificate proves.
    pub(super) fn check_certificate(&self) -> Check<f64> {
        let certificate = &self.record.certificate;
        let mut left: Vec<_> = self.problem.graph.edges().collect();
        let (limit, mut earlier) = (certificate.limit.unwrap_or(f64::INFINITY), 0.0);
        for cuts in &certificate.rounds {
            let (sum, bound) = self.check_cuts(cuts, &left)?;
            earlier = bound.max(earlier);
            left = self.pruned(&left, cuts, limit * (1.0 - SLACK) - sum)?;
        }
        let (sum, bound) = self.check_cuts(&certificate.cuts, &left)?;
        let stated = certificate.bound;
        ensure((sum - stated).abs() <= 1e-9 * stated.abs(), || {
            "its values do not add up to its stated bound".into()
        })?;
        let is_any_left = certificate.rounds.is_empty() || self.reaches_goal(left);
        Ok(if is_any_left { bound.max(earlier).min(limit) } else { limit })
    }

    /// The sum of cuts that hold among the hyperedges `left`, and the bound that they prove.
    fn check_cuts(&self, cuts: &[CutRecord], left: &[EdgeId]) -> Check<(f64, f64)> {
        let mut charges: BTreeMap<EdgeId, BigUint> = BTreeMap::new();
        let mut sum = BigUint::zero();
        for (number, cut) in (1..).zip(cuts) {
            ensure(cut.value >= 0.0 && cut.value.is_finite(), || {
                format!("cut {number} has a negative value")
            })?;
            let edges: BTreeSet<_> =
                cut.hyperedges.iter().map(|id| self.edge(id)).collect::<Check<_>>()?;
            let others = left.iter().copied().filter(|edge| !edges.contains(edge));
            ensure(!self.reaches_goal(others), || {
                format!("cut {number} is no cut: the target can be made without it")
            })?;
            let value = exact(cut.value);
            for edge in edges.into_iter() {
                *charges.entry(edge).or_default() += &value;
            }
            sum += value;
        }
        let mut weights = BTreeSet::new();
        for (&edge, charge) in &charges {
            let weight = exact(self.weight(edge)?);
            let id = || self.problem.moves[edge].id(&self.scenario.base.release);
            ensure(*charge <= weight, || format!("its cuts charge {} more than its weight", id()))?;
            weights.insert(weight);
        }
        let step = weights.iter().fold(BigUint::zero(), |divisor, weight| divisor.gcd(weight));
        Ok((
            approximate(&sum),
            approximate(&if step.is_zero() { sum } else { sum.next_multiple_of(&step) }),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_are_exact_where_floats_are_not() {
        assert_eq!(1.0 + 1e-17, 1.0);
        assert!(exact(1.0) + exact(1e-17) > exact(1.0));
        assert_eq!(approximate(&(exact(0.5) + exact(2.25))), 2.75);
        assert_eq!(approximate(&exact(0.0)), 0.0);
    }
}
