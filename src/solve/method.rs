//! The choice of algorithm.

use serde::{Deserialize, Serialize};

use super::branch_and_cut;
use super::error::SolverError;
use super::paper::published::RowClass;
use super::paper::{heuristic, published};
use super::solution::Solution;
use super::stop::Stop;
use super::subgraph::instance::Instance;

/// The algorithm.
///
/// ```
/// use pipeline::{Engine, Method, Question};
///
/// let mut question = Question::target("AP-1");
/// question.method = Method::Heuristic;
/// assert!(Engine::example()?.infer(&question)?.records()[0].weight >= Some(11.0));
/// # Ok::<(), pipeline::Error>(())
/// ```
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

impl Method {
    pub(super) fn solve(
        self,
        instance: &Instance,
        without: &[RowClass],
        cutoff: f64,
        stop: &Stop,
    ) -> Result<Solution, SolverError> {
        match self {
            Self::Auto => branch_and_cut::solve(instance, cutoff, stop),
            Self::Published => published::solve(instance, without, stop),
            Self::Heuristic => Ok(heuristic::solve(instance, stop)),
        }
    }
}
