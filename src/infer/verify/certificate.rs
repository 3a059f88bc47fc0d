//! Checks valued cuts, in exact arithmetic.
//!
//! Every hyperpath holds a hyperedge of every cut. If no hyperedge is charged more than its
//! weight, the hyperpath's hyperedges in cuts weigh at least the sum of the values; and they
//! weigh a multiple of the greatest common divisor of all weights in cuts. A factory that holds
//! the given hyperedge of a need holds one of its others, so a need can move a charge to those.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Float, ToPrimitive, Zero};

use super::claim::{Check, ensure};
use super::scope::Scope;
use crate::hypergraph::EdgeId;
use crate::solve::{Cut, Precision, Pruning};

/// Every finite `f64` is a whole multiple of two to the minus this.
const SCALE: i32 = 1075;

fn exact(value: f64) -> BigInt {
    let (mantissa, exponent, _) = value.integer_decode();
    BigInt::from(mantissa) << (i32::from(exponent) + SCALE) as u32
}

/// Rounds down.
fn approximate(value: &BigInt) -> f64 {
    let dropped = value.bits().saturating_sub(53) as i32;
    let half = |exponent: i32| 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
    (value >> dropped as u32).to_f64().unwrap_or(0.0) * half(dropped - SCALE)
}

impl Scope {
    /// The lower bound that valued cuts prove among the hyperedges `left`, beyond the `forced` ones.
    pub fn certified(
        &self,
        cuts: &[Cut],
        pruning: Option<&Pruning>,
        left: &[EdgeId],
        forced: &[EdgeId],
    ) -> Check<f64> {
        let mut weights = self.weights.clone();
        for &edge in forced {
            weights[edge] = 0.0;
        }
        let (mut left, mut earlier) = (left.to_vec(), 0.0);
        let (rounds, limit) =
            pruning.map_or((&[][..], f64::INFINITY), |pruning| (&pruning.rounds, pruning.limit));
        for cuts in rounds {
            let cuts = self.local_cuts(cuts);
            let (sum, bound) = self.check_cuts(&cuts, &left, &[], &weights)?;
            earlier = bound.max(earlier);
            // Twice the solver's margin, so that all is pruned here that was pruned there.
            left = self.pruned(
                &left,
                &cuts,
                &weights,
                limit - 2.0 * self.precision.margin(limit) - sum,
            );
        }
        let (_, bound) = self.check_cuts(&self.local_cuts(cuts), &left, forced, &weights)?;
        let is_any_left = rounds.is_empty() || self.reaches_goal(&left);
        Ok(if is_any_left { bound.max(earlier).min(limit) } else { limit })
    }

    fn local_cuts(&self, cuts: &[Cut]) -> Vec<Cut> {
        let local = |cut: &Cut| {
            let mut edges = self.local(&cut.edges);
            edges.sort_unstable();
            edges.dedup();
            Cut { edges, ..*cut }
        };
        cuts.iter().map(local).collect()
    }

    /// The sum of the values, and the bound that they prove.
    fn check_cuts(
        &self,
        cuts: &[Cut],
        left: &[EdgeId],
        forced: &[EdgeId],
        weights: &[f64],
    ) -> Check<(f64, f64)> {
        let sets: Vec<_> =
            cuts.iter().filter(|cut| cut.given.is_none()).map(|cut| &cut.edges[..]).collect();
        if let Some(position) = self.first_false_cut(&sets, left) {
            return Err(format!(
                "cut {} is no cut: the target can be made without it",
                position + 1
            ));
        }
        let left =
            &self.ledger.as_ref().map_or_else(|| left.to_vec(), |ledger| ledger.of_use(left));
        let mut charges: BTreeMap<EdgeId, BigInt> = BTreeMap::new();
        let mut sum = BigInt::zero();
        for (number, cut) in (1..).zip(cuts) {
            ensure(cut.value >= 0.0 && cut.value.is_finite(), || {
                format!("cut {number} has a negative value")
            })?;
            let value = exact(cut.value);
            for &edge in &cut.edges {
                *charges.entry(edge).or_default() += &value;
            }
            match cut.given {
                None => sum += value,
                Some(given) => {
                    ensure(
                        self.ledger
                            .as_ref()
                            .is_some_and(|ledger| ledger.is_need(given, &cut.edges, left)),
                        || "one of its needs is none".into(),
                    )?;
                    *charges.entry(given).or_default() -= value;
                }
            }
        }
        // What is forced pays its own charge, which leaves the less for the others to pay.
        let paid: BigInt = forced.iter().filter_map(|edge| charges.remove(edge)).sum();
        let sum = (sum - paid).max(BigInt::zero());
        charges.retain(|edge, _| self.ledger.is_none() || left.binary_search(edge).is_ok());
        ensure(charges.iter().all(|(&edge, charge)| *charge <= exact(weights[edge])), || {
            "its cuts charge a hyperedge more than its weight".into()
        })?;
        let mut charged: Vec<_> = charges.keys().map(|&edge| weights[edge]).collect();
        charged.sort_by(f64::total_cmp);
        charged.dedup();
        let step =
            charged.iter().fold(BigInt::zero(), |divisor, &weight| divisor.gcd(&exact(weight)));
        // Decimals such as 0.1 have a common step that their binary forms lack.
        let in_decimals = Precision::of(&charged).rounded_up(approximate(&sum));
        let in_binary = if step.is_zero() { sum.clone() } else { sum.next_multiple_of(&step) };
        Ok((approximate(&sum), approximate(&in_binary).max(in_decimals)))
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
