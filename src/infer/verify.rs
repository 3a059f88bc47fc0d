//! Checks a result against the stored network. Of the search's code it uses only reachability.

mod certificate;
mod claim;
mod hyperpath;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::Serialize;

use claim::Claim;

use super::base::Base;
use super::scenario::Scenario;
use crate::hypergraph::EdgeId;
use crate::model::{Record, Settings, Status};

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
    /// Whether all that was checked holds.
    pub valid: bool,
    /// The status is proved without trusting the solver.
    pub complete: bool,
    /// No hyperpath is lighter than this.
    pub certified_bound: Option<f64>,
    /// What was found, in words.
    pub message: String,
}

pub struct Verifier<'b> {
    base: &'b Arc<Base>,
    /// Results of one batch share their network.
    last: Option<(Scenario, FxHashMap<String, EdgeId>)>,
}

impl<'b> Verifier<'b> {
    pub fn new(base: &'b Arc<Base>) -> Self {
        Self { base, last: None }
    }

    pub fn check(&mut self, record: &Record) -> Verdict {
        let settings = Settings { weights: Arc::default(), ..record.question.settings.clone() };
        self.last.take_if(|(scenario, _)| *scenario.settings != settings);
        let (scenario, edges) = self.last.get_or_insert_with(|| {
            let scenario = Scenario::new(self.base, Arc::new(settings));
            let id = |edge: EdgeId| (scenario.links[edge].id(&self.base.release), edge);
            let edges = scenario.graph.edges().map(id).collect();
            (scenario, edges)
        });
        let outcome = Claim::new(record, scenario, edges).and_then(|claim| claim.check());
        let valid = outcome.is_ok();
        let (complete, certified_bound, message) =
            outcome.unwrap_or_else(|reason| (false, None, reason));
        Verdict {
            run: record.run,
            query: record.query.clone(),
            status: record.status,
            valid,
            complete,
            certified_bound,
            message,
        }
    }
}
