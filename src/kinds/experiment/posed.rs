//! Prizes as an ordinary shortest hyperpath.
//!
//! Each prize is a goal. A step that moves its gene the measured way earns it, and a forfeit makes
//! it at the cost of the prize. `ends` says which steps earn what, and `layers` leads the signal there.

pub mod candidates;
pub mod ends;
mod layers;
mod scale;

use std::sync::Arc;

use crate::base::Base;
use crate::hypergraph::{Goal, VertexId};
use crate::infer::chains::frame;
use crate::infer::{Pose, Problem, Result, Scenario, Search};
use crate::model::{Experiment, ItemId};
use crate::solve::{Outcome, Stop};

pub use layers::build;

pub struct Posed(pub Arc<Experiment<ItemId>>);

impl Pose for Posed {
    fn goal(&self, base: &Base) -> Goal {
        goal(base, &self.0)
    }

    fn prepare(&mut self, scenario: &Scenario, stop: &Stop) -> Result<()> {
        if self.0.scale.is_none() {
            // A knock-out is compared with its baseline at one scale.
            let is_whole = scenario.settings.knockouts.is_empty();
            let whole = if is_whole { scenario } else { scenario.unperturbed() };
            Arc::make_mut(&mut self.0).scale = Some(whole.scale(&self.0, stop)?);
        }
        Ok(())
    }

    fn problem(&self, scenario: &Scenario, _: &Goal) -> Arc<Problem> {
        Arc::new(build(scenario, &self.0))
    }

    fn list(&self, search: Search) -> Result<Vec<Outcome>> {
        Ok(vec![self.shortest(search)?])
    }
}

/// The vertices of one prize.
#[derive(Clone, Copy)]
pub struct Marks {
    /// It is earned or forfeited.
    pub settled: VertexId,
    /// A step would earn all of it, or half.
    pub whole: VertexId,
    pub half: VertexId,
    /// That step is taken up on it. No answer has both this and the next.
    pub earned: VertexId,
    /// A step moves its gene the other way.
    pub opposed: VertexId,
}

const MARKS: usize = 5;

pub fn marks(base: &Base, prize: usize) -> Marks {
    let [settled, whole, half, earned, opposed] =
        std::array::from_fn(|at| frame::goal(base, MARKS * prize + at));
    Marks { settled, whole, half, earned, opposed }
}

/// The positions of the prizes of the genes that the release has.
pub fn offered(experiment: &Experiment<ItemId>) -> impl Iterator<Item = usize> {
    (0..experiment.prizes.len()).filter(|&number| !experiment.prizes[number].named.forms.is_empty())
}

pub fn goal(base: &Base, experiment: &Experiment<ItemId>) -> Goal {
    Goal::all(offered(experiment).map(|number| marks(base, number).settled).collect())
}

/// Whether some chain gets to the gene of a prize, whichever way it moves it.
pub fn is_downstream(base: &Base, problem: &Problem, prize: usize) -> bool {
    let Marks { whole, half, opposed, .. } = marks(base, prize);
    [whole, half, opposed].into_iter().any(|mark| problem.network().reaches(mark))
}
