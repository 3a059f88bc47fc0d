//! From floating point to fractions.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{FromPrimitive, One, ToPrimitive, Zero};

pub type Fraction = Ratio<BigInt>;
/// A sum of unknowns times factors, which is to be zero.
pub type Equation = Vec<(usize, Fraction)>;
type Expression = BTreeMap<usize, Fraction>;

/// A number of more digits is a rounded fraction, such as a third.
const MOST_DIGITS: usize = 10;

fn whole(value: f64) -> BigInt {
    BigInt::from_f64(value).unwrap_or_default()
}

/// The number that a file means by an amount.
pub fn meant(value: f64) -> Fraction {
    if value.fract() == 0.0 {
        return whole(value).into();
    }
    let text = format!("{value:e}");
    let (digits, exponent) = text.split_once('e').unwrap_or_default();
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    match (digits.replace('.', "").parse::<BigInt>(), exponent.parse::<i32>()) {
        (Ok(digits), Ok(exponent)) if decimals < MOST_DIGITS => {
            Fraction::from(BigInt::from(10)).pow(exponent - decimals as i32) * digits
        }
        _ => simplest(value, 1e-12),
    }
}

/// The first convergent of its continued fraction that is within a share `tolerance` of `value`.
fn simplest(value: f64, tolerance: f64) -> Fraction {
    let (mut rest, mut before, mut best) = (value, (1.0, 0.0), (value.floor(), 1.0));
    while (best.0 / best.1 - value).abs() > tolerance * value.abs() && best.1 < 1e200 {
        rest = 1.0 / (rest - rest.floor());
        if !rest.is_finite() {
            break;
        }
        (before, best) =
            (best, (rest.floor() * best.0 + before.0, rest.floor() * best.1 + before.1));
    }
    Fraction::new(whole(best.0), whole(best.1).max(BigInt::one()))
}

pub fn approximate(value: &Fraction) -> f64 {
    value
        .numer()
        .to_f64()
        .zip(value.denom().to_f64())
        .map_or(f64::NAN, |(above, below)| above / below)
}

/// The least whole numbers in the same proportion.
pub fn in_whole_numbers(values: &[Fraction]) -> Vec<BigInt> {
    let multiple = values.iter().fold(BigInt::one(), |multiple, value| multiple.lcm(value.denom()));
    let wholes: Vec<_> =
        values.iter().map(|value| value.numer() * (&multiple / value.denom())).collect();
    let divisor =
        wholes.iter().fold(BigInt::zero(), |divisor, value| divisor.gcd(value)).max(BigInt::one());
    wholes.into_iter().map(|value| value / &divisor).collect()
}

/// Whole numbers nearly in the proportion of `values`, for the caller to check. The first come
/// of rounding, which mostly does; the second meet the `equations` exactly.
pub fn candidates(
    values: &[f64],
    equations: impl FnOnce() -> Vec<Equation>,
) -> impl Iterator<Item = Vec<BigInt>> {
    let rounded: Vec<_> = values.iter().map(|&value| simplest(value, 1e-8)).collect();
    let first = in_whole_numbers(&rounded);
    [first]
        .into_iter()
        .chain(std::iter::once_with(move || in_whole_numbers(&solved(equations(), &rounded))))
}

fn add_to(sum: &mut Expression, term: &Expression, factor: &Fraction) {
    for (&unknown, share) in term {
        *sum.entry(unknown).or_insert_with(Fraction::zero) += share * factor;
    }
    sum.retain(|_, share| !share.is_zero());
}

/// Gaussian elimination. What the equations leave open keeps its value from `near`.
fn solved(mut equations: Vec<Equation>, near: &[Fraction]) -> Vec<Fraction> {
    // For each unknown met so far, its value in terms of those that are still open.
    let mut known: Vec<Option<Expression>> = vec![None; near.len()];
    while let Some(at) = (0..equations.len())
        .min_by_key(|&at| equations[at].iter().filter(|term| known[term.0].is_none()).count())
    {
        let (equation, mut sum) = (equations.swap_remove(at), Expression::new());
        let new = equation.iter().map(|term| term.0).find(|&unknown| known[unknown].is_none());
        for (unknown, factor) in &equation {
            add_to(
                &mut sum,
                known[*unknown].get_or_insert_with(|| [(*unknown, Fraction::one())].into()),
                factor,
            );
        }
        let Some((settled, factor)) =
            new.or(sum.keys().next().copied()).and_then(|unknown| sum.remove_entry(&unknown))
        else {
            continue;
        };
        for expression in known.iter_mut().flatten() {
            if let Some(share) = expression.remove(&settled) {
                add_to(expression, &sum, &(-share / &factor));
            }
        }
    }
    let value =
        |expression: &Expression| expression.iter().map(|(&open, share)| share * &near[open]).sum();
    known
        .iter()
        .zip(near)
        .map(|(expression, own)| expression.as_ref().map_or_else(|| own.clone(), value))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ratio(above: i64, below: i64) -> Fraction {
        Fraction::new(above.into(), below.into())
    }

    #[test]
    fn an_amount_is_its_decimal_or_the_fraction_that_was_rounded() {
        assert_eq!(
            [-0.000223, 0.333333, 0.333333333333333, 0.3 - 0.1].map(meant),
            [ratio(-223, 1_000_000), ratio(333_333, 1_000_000), ratio(1, 3), ratio(1, 5)]
        );
    }

    #[test]
    fn equations_mend_what_rounding_gets_wrong() {
        let equations = || {
            vec![
                vec![(0, ratio(1_000_003, 1)), (1, ratio(-999_983, 1))],
                vec![(1, ratio(2, 1)), (2, ratio(-1, 1))],
            ]
        };
        let found: Vec<_> = candidates(&[0.99998, 1.0, 2.0], equations).collect();
        assert_eq!(found[1], [999_983, 1_000_003, 2_000_006].map(BigInt::from));
        assert_ne!(found[0], found[1]);
    }
}
