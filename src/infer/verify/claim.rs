//! A result beside the problem that it claims to solve.

use rustc_hash::FxHashMap;

use crate::hypergraph::{EdgeId, Reach};
use crate::infer::endpoints::Endpoints;
use crate::infer::problem::Problem;
use crate::infer::scenario::{self, Scenario};
use crate::model::{Move, Record};

/// The reason why a claim does not hold.
pub type Check<T> = Result<T, String>;

pub fn ensure(holds: bool, otherwise: impl FnOnce() -> String) -> Check<()> {
    if holds { Ok(()) } else { Err(otherwise()) }
}

/// A result, and the question that it answers, rebuilt from the store.
pub struct Claim<'a> {
    pub record: &'a Record,
    pub scenario: &'a Scenario,
    pub problem: &'a Problem,
    pub endpoints: &'a Endpoints,
    pub edges: &'a FxHashMap<String, EdgeId>,
}

impl Claim<'_> {
    pub fn edge(&self, id: &str) -> Check<EdgeId> {
        self.edges.get(id).copied().ok_or_else(|| format!("the network has no hyperedge {id}"))
    }

    pub fn weight(&self, edge: EdgeId) -> Check<f64> {
        let weight = match self.problem.moves[edge] {
            Move::Step(link) if self.endpoints.subject.signal().is_none() => {
                scenario::weight(&self.scenario.base.release, &self.record.question.settings, link)
            }
            _ => self.problem.weights[edge],
        };
        ensure((0.0..=1e100).contains(&weight), || "a weight is negative or too large".into())?;
        Ok(weight)
    }

    pub fn reaches_goal(&self, edges: impl IntoIterator<Item = EdgeId>) -> bool {
        let reach = Reach::through(&self.problem.graph, &self.problem.sources, edges);
        self.endpoints.goal.is_met(|target| reach.has(target))
    }
}
