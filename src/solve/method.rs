//! The choice of algorithm.

use serde::{Deserialize, Serialize};

use super::bounds::Solution;
use super::highs::SolverError;
use super::instance::Instance;
use super::{Stop, cutting_planes, heuristic, published};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// Exact: LM-cut bounds, cutting planes on the LP, then branch and cut
    #[default]
    Auto,
    /// Exact: the algorithm of Krieger and Kececioglu (2023), an integer program each round
    Published,
    /// Hhugin: a hyperpath that need not be shortest
    Heuristic,
}

/// A class of rows of the published method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Class {
    DistanceCuts,
    HeadHitting,
    TailCovering,
    TargetProduction,
    Augmentation,
}

impl Method {
    pub(super) fn solve(
        self,
        instance: &Instance,
        without: &[Class],
        cutoff: f64,
        stop: &Stop,
    ) -> Result<Solution, SolverError> {
        match self {
            Self::Auto => cutting_planes::solve(instance, cutoff, stop),
            Self::Published => published::solve(instance, without, stop),
            Self::Heuristic => Ok(heuristic::solve(instance, stop)),
        }
    }
}
