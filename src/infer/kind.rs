//! How one kind of question differs from the plainest: the shortest hyperpath to some targets.
//!
//! Every method does what that question needs, so a kind overrides only its differences.

use std::sync::Arc;

use super::Result;
use super::losses::obstacles::{self, Obstacles};
use super::posing::problem::Problem;
use super::posing::scenario::Scenario;
use super::telling::page::Page;
use super::telling::verdict::{self, Words};
use super::verify::claim::{Check, Claim};
use super::verify::rebuilt::Rebuilt;
use super::verify::steps::check_none_added;
use crate::asking::{self, Call, Resolver};
use crate::base::Base;
use crate::hypergraph::{EdgeId, Goal};
use crate::model::{ItemId, Labels, Link, Release, Run, Settings, Subject, number};
use crate::solve::{Cancel, Outcome, Stop};

/// A subject as the solver needs it. It does not depend on knock-outs or modelling options.
pub struct Query {
    pub subject: Subject,
    pub goal: Goal,
    pub kind: Box<dyn Kind>,
}

impl Query {
    pub fn problem(&self, scenario: &Scenario) -> Arc<Problem> {
        self.kind.problem(scenario, &self.goal)
    }

    pub fn search<'a>(
        &'a self,
        scenario: &'a Scenario,
        problem: &'a Problem,
        stop: &'a Stop,
    ) -> Search<'a> {
        Search { scenario, problem, goal: &self.goal, stop }
    }
}

/// All that the solver is given.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub scenario: &'a Scenario,
    pub problem: &'a Problem,
    pub goal: &'a Goal,
    pub stop: &'a Stop,
}

/// A checked question whose answers are runs.
pub trait Ask {
    /// What it is about, one for each answer, and its settings.
    fn look_up(&self, resolver: &Resolver) -> asking::Result<(Vec<Subject>, Settings)>;

    /// Says what its options came to, where that cannot be told from their names.
    fn remark(&self, _: &Scenario, _: &[Subject], _: &Call) {}

    /// Fills in what the question left for the release to tell.
    fn settle(&self, _: &Scenario, _: &mut Subject, _: &Call) -> asking::Result<()> {
        Ok(())
    }

    /// Adds to an answer what takes many further searches.
    fn assess(&self, _: &Scenario, _: &mut Run, _: &Call) -> asking::Result<()> {
        Ok(())
    }
}

pub trait Kind: Pose + Read + Verify + Send + Sync {}

impl<T: Pose + Read + Verify + Send + Sync> Kind for T {}

/// How it is posed to the solver.
pub trait Pose {
    fn goal(&self, base: &Base) -> Goal;

    /// Settles what takes a search of its own. A check takes that from the record instead.
    fn prepare(&mut self, _: &Scenario, _: &Stop) -> Result<()> {
        Ok(())
    }

    fn problem(&self, scenario: &Scenario, _: &Goal) -> Arc<Problem> {
        scenario.problem.clone()
    }

    fn shortest(&self, search: Search) -> Result<Outcome> {
        search.scenario.solve(search.problem, search.goal, search.stop)
    }

    /// As many answers as the settings want. A list that ends early ends in its reason.
    fn list(&self, search: Search) -> Result<Vec<Outcome>> {
        search.alternatives()
    }

    /// What keeps the goal out of reach.
    fn obstacles(&self, search: Search, cancel: &Cancel) -> Result<Obstacles> {
        obstacles::find(search, cancel)
    }
}

/// How the solver's hyperedges are read.
pub trait Read {
    /// The order in which they are told.
    fn ordered(&self, _: &Release, _: &Problem, edges: &[EdgeId]) -> Vec<EdgeId> {
        edges.to_vec()
    }

    /// Adds to `run` all that follows from its hyperedges.
    fn read(&self, _: &Scenario, _: &Problem, _: &[EdgeId], _: &mut Run) {}

    /// Compares a run, with all that lies within its slack, to what is known.
    fn score(&self, _: &Release, _: &mut Run) {}

    /// Adds to the first run of a list what takes a further search.
    fn look_further(&self, _: Search, _: &mut Run) -> Result<()> {
        Ok(())
    }
}

/// How a record is checked.
pub trait Verify {
    /// Whether a question of this kind can have these settings.
    fn takes(&self, settings: &Settings) -> bool {
        settings.factory.is_none() && settings.costs.is_none() && settings.biology.is_none()
    }

    /// Takes over and checks what [`Pose::prepare`] settled. `added` are the record's own sources.
    fn restore(&mut self, _: &Scenario, added: Vec<ItemId>) -> Check<()> {
        check_none_added(&added)
    }

    /// Whether the hyperedges, none of which repeats, make the goal.
    fn check_steps(&self, rebuilt: &Rebuilt, edges: &[EdgeId]) -> Check<()> {
        rebuilt.check_firing(edges)
    }

    /// How the hyperedges come to one of their own `inhibitors`, if they do.
    fn self_inhibition(
        &self,
        rebuilt: &Rebuilt,
        edges: &[EdgeId],
        inhibitors: &[ItemId],
    ) -> Option<&'static str> {
        rebuilt.leads_to(edges, inhibitors, rebuilt.scenario.settings.avoid_inhibition?)
    }

    /// Takes over into `run` what the record was free to choose, if that is sound.
    fn adopt(&self, _: &Claim, _: &[EdgeId], _: &mut Run) -> Check<()> {
        Ok(())
    }

    /// Checks what only this kind claims.
    fn check(&self, _: &Claim) -> Check<()> {
        Ok(())
    }
}

/// How a run is told. It needs no more than the release, so stored runs are told alike.
pub trait Tell {
    fn words(&self) -> Words {
        Words::HYPERPATH
    }

    /// Whether it has chains, which are told in full and drawn with the states of their entities.
    fn has_chains(&self) -> bool {
        false
    }

    /// Whether its steps have fluxes, and so amounts.
    fn has_fluxes(&self) -> bool {
        false
    }

    /// Whether it is the user who named the targets.
    fn has_named_targets(&self) -> bool {
        true
    }

    fn heading(&self, release: &Release, run: &Run) -> String {
        run.subject.title(release)
    }

    /// The answer itself, below the heading.
    fn body(&self, page: &mut Page) {
        page.hyperpaths();
    }

    /// The result in one phrase, such as "11 reactions, proved shortest, acyclic".
    fn verdict(&self, run: &Run) -> String {
        verdict::phrase(run, self.words())
    }

    /// What it comes to for the cell, such as "PTEN inhibits AKT1".
    fn conclusion(&self, _: &Release, _: &Run) -> Option<String> {
        None
    }

    /// What a report says of the run as a whole, each under its heading.
    fn facts(&self, _: &Release, _: &Run, _: &Labels) -> Vec<(&'static str, String)> {
        Vec::new()
    }

    /// The reactions that a knock-out frees of an inhibitor, each with those inhibitors.
    fn disinhibited(&self, scenario: &Scenario) -> Vec<(Link, Vec<ItemId>)> {
        scenario.disinhibited()
    }

    /// What a knock-out comes to that raises the weight from `before` to `after`.
    fn knockout_cost(&self, before: f64, after: f64) -> String {
        format!(
            "the weight is {}, so the knock-out costs {}",
            number(before),
            number(after - before)
        )
    }
}
