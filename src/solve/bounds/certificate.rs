//! Valued cuts: a lower bound that can be checked without a solver.

use serde::{Deserialize, Serialize};

use crate::hypergraph::EdgeId;

/// Hyperedges of which every hyperpath holds one, and the share of the bound that they prove.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cut {
    pub edges: Vec<EdgeId>,
    pub value: f64,
    /// With this, it holds only for the solutions that have that hyperedge. Then it proves nothing
    /// itself, but lets the others charge that hyperedge so much more.
    pub given: Option<EdgeId>,
}

impl Cut {
    pub fn new(edges: Vec<EdgeId>, value: f64) -> Self {
        Self { edges, value, given: None }
    }
}

pub fn total(cuts: &[Cut]) -> f64 {
    cuts.iter().filter(|cut| cut.given.is_none()).fold(0.0, |sum, cut| sum + cut.value)
}

/// What the cuts leave of each weight.
pub fn remaining(cuts: &[Cut], weights: &[f64]) -> Vec<f64> {
    let mut remaining = weights.to_vec();
    for cut in cuts {
        for &edge in &cut.edges {
            remaining[edge] = (remaining[edge] - cut.value).max(0.0);
        }
    }
    remaining
}

/// Shaves rounding errors off the values, so that in exact arithmetic no hyperedge carries more
/// than its weight. Values become multiples of one power of two, on which `f64` sums are exact.
pub fn make_exact(cuts: &mut Vec<Cut>, weights: &[f64]) {
    let total: f64 = cuts.iter().map(|cut| cut.value).sum();
    // The last bits are noise, unless they are needed for whole numbers.
    let finest = (total.log2().ceil() - 52.0).exp2().max(f64::MIN_POSITIVE);
    let quantum = (16.0 * finest).min(1.0).max(finest);
    if cuts.iter().any(|cut| cut.given.is_some()) {
        return shrink(cuts, weights, quantum);
    }
    let floor = |weight: f64| (weight.min(2.0 * total) / quantum).floor() * quantum;
    let mut load = vec![0.0; weights.len()];
    for cut in cuts.iter_mut() {
        let wanted = (cut.value / quantum).round() * quantum;
        let room = cut.edges.iter().map(|&edge| floor(weights[edge]) - load[edge]);
        cut.value = room.fold(wanted, f64::min);
        for &edge in cut.edges.iter() {
            load[edge] += cut.value.max(0.0);
        }
    }
    cuts.retain(|cut| cut.value > 0.0);
}

/// Lowering one cut with a condition would overcharge another hyperedge, so all are lowered alike.
fn shrink(cuts: &mut Vec<Cut>, weights: &[f64], quantum: f64) {
    let (wanted, mut loss): (Vec<_>, f64) = (cuts.iter().map(|cut| cut.value).collect(), 0.0);
    loop {
        let mut load = vec![0.0; weights.len()];
        for (cut, wanted) in cuts.iter_mut().zip(&wanted) {
            cut.value = (wanted * (1.0 - loss).max(0.0) / quantum).round() * quantum;
            for &edge in &cut.edges {
                load[edge] += cut.value;
            }
            if let Some(given) = cut.given {
                load[given] -= cut.value;
            }
        }
        if load.iter().zip(weights).all(|(load, weight)| load <= weight) {
            return cuts.retain(|cut| cut.value > 0.0);
        }
        loss = (4.0 * loss).max(1e-13);
    }
}
