//! The answer to any question.

use serde::{Serialize, Serializer};

use super::explanation::Explanation;
use super::losses::{GeneLoss, by_gene};
use super::predictions::Predictions;
use super::runs::Runs;
use crate::asking::{Call, Result};
use crate::engine::tasks::outputs::Outputs;
use crate::kinds::growth::told::Growth;
use crate::kinds::ranking::told::Connections;
use crate::kinds::regulators::told::Regulators;
use crate::model::Status;

/// What a question gives. It serialises as an array of the objects that `--json` prints, and
/// displays as the command line's text.
///
/// ```
/// use pipeline::{Call, Engine, Question};
///
/// let answer = Engine::example()?.ask(&Question::target("AP-1"), &Call::default())?;
/// assert!(answer.to_string().contains("11 reactions, proved shortest"));
/// assert_eq!(serde_json::to_value(&answer)?[0]["weight"], 11.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Answer {
    /// Of `infer` and `screen`.
    Runs(Runs),
    /// Of `why`, with the run of each.
    Explanations(Vec<Explanation>, Runs),
    /// Of `downstream` and `upstream`, which have no runs.
    Connections(Connections, Runs),
    /// Of `screen` for all targets, with each target's run before any loss. Those are not stored.
    Losses(Vec<GeneLoss>, Runs),
    /// Of `predict`, which has no runs.
    Predictions(Predictions, Runs),
    /// Of `regulators`, which has none either.
    Regulators(Regulators, Runs),
    /// Of `grow`, and of a screen of growth. It has none.
    Growth(Box<Growth>, Runs),
}

impl Answer {
    /// The runs that it holds, which can be exported and verified.
    ///
    /// ```
    /// use pipeline::{Call, Engine, Question};
    ///
    /// let answer = Engine::example()?.ask(&Question::target("AP-1"), &Call::default())?;
    /// assert!(answer.runs().verify()[0].valid);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn runs(&self) -> &Runs {
        match self {
            Self::Runs(runs)
            | Self::Explanations(_, runs)
            | Self::Connections(_, runs)
            | Self::Predictions(_, runs)
            | Self::Regulators(_, runs)
            | Self::Growth(_, runs)
            | Self::Losses(_, runs) => runs,
        }
    }

    /// Writes its runs or its predictions to `outputs`, and returns the paths.
    pub fn export(&self, outputs: &Outputs, call: &Call) -> Result<Vec<std::path::PathBuf>> {
        match self {
            Self::Predictions(predictions, _) => return predictions.export(outputs, call),
            Self::Connections(..) | Self::Regulators(..) | Self::Growth(..)
                if !outputs.is_empty() =>
            {
                call.warn("this answer is a list, which has no export. Nothing was written; --json prints it");
            }
            _ => {}
        }
        self.runs().export(outputs, call)
    }

    pub(crate) fn render(&self, extension: &str, hide_missed: bool) -> Result<Vec<u8>> {
        match self {
            Self::Predictions(predictions, _) => predictions.render(extension),
            _ => self.runs().render(extension, hide_missed),
        }
    }

    /// Whether it says no, or does not know. In a batch, an unreachable target is no failure.
    pub(crate) fn is_negative(&self, is_batch: bool) -> bool {
        let is_no =
            |status| status == Status::Unknown || (status == Status::Unreachable && !is_batch);
        match self {
            Self::Runs(runs) => runs.statuses().any(is_no),
            Self::Growth(growth, _) => !growth.grows,
            _ => false,
        }
    }
}

impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match self {
            Self::Runs(runs) => runs.serialize(serializer),
            Self::Explanations(explanations, _) => explanations.serialize(serializer),
            Self::Connections(connections, _) => connections.rows.serialize(serializer),
            Self::Losses(losses, _) => losses.serialize(serializer),
            Self::Predictions(predictions, _) => {
                predictions.rows().map_err(serde::ser::Error::custom)?.serialize(serializer)
            }
            Self::Regulators(regulators, _) => regulators.rows.serialize(serializer),
            Self::Growth(growth, _) => [growth].serialize(serializer),
        }
    }
}

impl std::fmt::Display for Answer {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Runs(runs) => runs.fmt(out),
            Self::Connections(connections, _) => connections.fmt(out),
            Self::Predictions(predictions, _) => predictions.fmt(out),
            Self::Regulators(regulators, _) => regulators.fmt(out),
            Self::Growth(growth, _) => growth.fmt(out),
            Self::Losses(losses, _) => out.write_str(&by_gene(losses)),
            Self::Explanations(explanations, _) => {
                let texts: Vec<_> = explanations.iter().map(Explanation::to_string).collect();
                out.write_str(&texts.join("\n"))
            }
        }
    }
}
