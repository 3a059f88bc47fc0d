//! What a search finds.

use serde::{Deserialize, Serialize};

use super::bounds::certificate::Cut;
use crate::hypergraph::EdgeId;

#[derive(Clone, Debug)]
pub enum Outcome {
    /// The hyperedges are in firing order.
    Found(Solution),
    /// Proved to have no (further) hyperpath.
    Unreachable,
    /// Stopped with neither a hyperpath nor a proof.
    Unknown,
}

/// The furthest step that a search needed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    #[default]
    Bounds,
    Lp,
    Integer,
}

/// How much work an answer took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Effort {
    pub stage: Stage,
    /// Linear or integer programs solved.
    pub iterations: usize,
    /// Rows of the last program.
    pub rows: usize,
    /// Subproblems opened by branching.
    pub nodes: usize,
}

impl Effort {
    pub(crate) fn add_subproblem(&mut self, other: Self) {
        self.stage = self.stage.max(other.stage);
        self.iterations += other.iterations;
        self.rows = self.rows.max(other.rows);
        self.nodes += other.nodes + 1;
    }
}

/// A hyperpath with what is known about the lightest one.
#[derive(Clone, Debug)]
pub struct Solution {
    pub edges: Vec<EdgeId>,
    pub weight: f64,
    /// Equal to `weight` exactly when the hyperpath is proved shortest.
    pub lower_bound: f64,
    pub cuts: Vec<Cut>,
    /// The part of the bound that `cuts` prove.
    pub certified: f64,
    pub effort: Effort,
    /// Where there is one, `cuts` hold only in what it leaves.
    pub pruning: Option<Pruning>,
}

/// Rounds of valued cuts, each of which rules out hyperedges for any hyperpath below `limit`.
#[derive(Clone, Debug)]
pub struct Pruning {
    pub rounds: Vec<Vec<Cut>>,
    pub limit: f64,
}

impl Solution {
    /// The same hyperpath with the certificate of `other`.
    pub fn certified_by(self, other: &Self) -> Self {
        Self {
            cuts: other.cuts.clone(),
            certified: other.certified,
            pruning: other.pruning.clone(),
            ..self
        }
    }

    pub fn is_certified(&self) -> bool {
        self.certified >= self.weight
    }

    pub fn is_optimal(&self) -> bool {
        self.lower_bound >= self.weight
    }
}

/// One node of a proof by cases.
#[derive(Default)]
pub struct Case {
    /// Each breaks a rule together with the forced ones, and is banned from here on.
    pub excluded: Vec<EdgeId>,
    /// For each of these, a case that bans it and forces those before it; then one that forces all.
    pub split: Vec<EdgeId>,
    /// They hold among what is not banned, and charge nothing to what is forced.
    pub cuts: Vec<Cut>,
    pub pruning: Option<Pruning>,
}

pub enum Proof {
    /// Each case is followed by those that it is split into.
    Cases(Vec<Case>),
    /// A hyperpath against the claim.
    Refuted(Vec<EdgeId>),
    GaveUp,
}
