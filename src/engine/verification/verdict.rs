//! What a check of one result found.

use serde::Serialize;

use crate::infer::Check;
use crate::infer::verify::status::Established;
use crate::kinds::growth::told::Growth;
use crate::model::{Record, Status};

/// What a check of one result found.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let runs = Engine::example()?.infer(&Question::target("AP-1"))?;
/// assert_eq!(runs.verify()[0].certified_bound, Some(11.0));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// The result's run.
    pub run: i64,
    /// Its pathway or first target.
    pub query: String,
    /// What it claims.
    pub status: Status,
    /// How its claims stand.
    pub verdict: Judgement,
    /// The claims that are neither proved nor refuted, in words.
    pub unchecked: Vec<String>,
    /// Whether all that was checked holds.
    pub valid: bool,
    /// The status is proved without trusting the solver.
    pub complete: bool,
    /// No hyperpath is lighter than this.
    pub certified_bound: Option<f64>,
    /// What was found, in words.
    pub message: String,
    /// What was checked, such as "Run 3".
    #[serde(skip)]
    pub(crate) title: String,
}

/// How the claims of a result stand.
///
/// ```
/// use pipeline::{Engine, Judgement, Question};
///
/// let runs = Engine::example()?.infer(&Question::target("AP-1"))?;
/// assert_eq!(runs.verify()[0].verdict, Judgement::Proved);
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Judgement {
    /// Every one holds.
    Proved,
    /// None is refuted, but some are not proved.
    PartlyChecked,
    /// One is false.
    Rejected,
}

impl Verdict {
    /// A chain can be checked, but no prediction is ever proved.
    pub(crate) fn of_prediction(name: &str, outcome: Check<String>) -> Self {
        const UNCHECKED: &str = "that the cell behaves so, and that no better chain says otherwise";
        Self {
            run: 0,
            query: name.into(),
            status: Status::Unknown,
            verdict: if outcome.is_ok() { Judgement::PartlyChecked } else { Judgement::Rejected },
            unchecked: outcome.iter().map(|_| UNCHECKED.into()).collect(),
            valid: outcome.is_ok(),
            complete: false,
            certified_bound: None,
            message: outcome
                .map_or_else(|reason| reason, |words| format!("{words}. Not checked: {UNCHECKED}")),
            title: format!("The prediction for {name}"),
        }
    }

    pub(crate) fn of_growth(growth: &Growth, outcome: Check<(String, Vec<String>)>) -> Self {
        let established = |(words, unchecked): (String, Vec<String>)| {
            let is_status_proved = unchecked.is_empty();
            (
                Established { edges: Vec::new(), is_status_proved, certified_bound: None, words },
                unchecked,
            )
        };
        let status = if growth.grows { Status::Feasible } else { Status::Unreachable };
        let title = format!("The answer on the growth of {}", growth.release);
        Self { title, ..Self::new(0, &growth.biomass, status, outcome.map(established)) }
    }

    pub(crate) fn of(record: &Record, outcome: Check<(Established, Vec<String>)>) -> Self {
        let verdict = Self::new(record.run, &record.query, record.status, outcome);
        Self { message: record.question.settings.worded(&verdict.message), ..verdict }
    }

    fn new(
        run: i64,
        query: &str,
        status: Status,
        outcome: Check<(Established, Vec<String>)>,
    ) -> Self {
        let mut verdict = Self {
            run,
            query: query.into(),
            status,
            verdict: Judgement::Rejected,
            unchecked: Vec::new(),
            valid: outcome.is_ok(),
            complete: false,
            certified_bound: None,
            message: String::new(),
            title: format!("Run {run}"),
        };
        match outcome {
            Err(reason) => verdict.message = reason,
            Ok((finding, unchecked)) => {
                (verdict.complete, verdict.certified_bound) =
                    (finding.is_status_proved, finding.certified_bound);
                (verdict.verdict, verdict.message) = match unchecked.is_empty() {
                    true => (Judgement::Proved, finding.words),
                    false => (
                        Judgement::PartlyChecked,
                        format!("{}. Not checked: {}", finding.words, unchecked.join("; ")),
                    ),
                };
                verdict.unchecked = unchecked;
            }
        }
        verdict
    }
}
