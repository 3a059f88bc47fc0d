//! Checks a result against the stored network. Of the search's code it uses only reachability.

mod certificate;
mod claim;
mod hyperpath;
mod pruning;
mod question;
mod signal;
mod status;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::Serialize;

use claim::{Check, Claim};

use super::base::Base;
use super::scenario::Scenario;
use crate::hypergraph::EdgeId;
use crate::model::{Move, Record, Status};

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

type EdgesById = FxHashMap<String, EdgeId>;

pub struct Verifier<'b> {
    base: &'b Arc<Base>,
    /// Results of one batch share their scenario, and often its hyperedges by id.
    scenario: Option<Scenario>,
    edges: Option<(Arc<[Move]>, EdgesById)>,
    /// The routes that have been checked of the current question.
    routes: Vec<Record>,
}

impl<'b> Verifier<'b> {
    pub fn new(base: &'b Arc<Base>) -> Self {
        Self { base, scenario: None, edges: None, routes: Vec::new() }
    }

    fn finding(&mut self, record: &Record) -> Check<(bool, Option<f64>, String)> {
        let mut settings = record.question.settings.clone();
        // Each record has other weights, and a plain one needs them only for its own hyperedges.
        if settings.costs.is_none() && settings.other_source_cost.is_none() {
            settings.weights = Arc::default();
        }
        self.scenario.take_if(|scenario| *scenario.settings != settings);
        let scenario =
            self.scenario.get_or_insert_with(|| Scenario::new(self.base, Arc::new(settings)));
        let endpoints = question::endpoints(record, scenario)?;
        let problem = &scenario.problem_for(&endpoints);
        self.edges.take_if(|(moves, _)| !Arc::ptr_eq(moves, &problem.moves));
        let (_, edges) = self.edges.get_or_insert_with(|| {
            let ids = problem.moves.iter().map(|step| step.id(&self.base.release));
            (problem.moves.clone(), ids.zip(problem.graph.edges()).collect())
        });
        let claim = Claim { record, scenario, problem, endpoints: &endpoints, edges };
        claim.check_route(&mut self.routes)?;
        claim.check()
    }

    pub fn check(&mut self, record: &Record) -> Verdict {
        let outcome = self.finding(record);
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
