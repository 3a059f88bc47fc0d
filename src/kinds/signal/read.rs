//! The chain of a solution and its rival of the other sign, or how far a signal gets without one.

pub mod holders;

use super::posed::Posed;
use crate::hypergraph::{EdgeId, Goal, behind};
use crate::infer::chains::ending::Destination;
use crate::infer::chains::frame::goal;
use crate::infer::chains::layers;
use crate::infer::chains::limits::Limits;
use crate::infer::{Problem, Read, Result, Scenario, Search};
use crate::model::{Ending, Extent, ItemId, Move, Run, Sign, Signal, Status, ascending};
use crate::solve::{self, Stop};

const MOST_LISTED: usize = 8;

/// A chain of the opposite effect is close if it weighs at most so much more, or this share more.
const CLOSE: f64 = 2.0;
const CLOSE_SHARE: f64 = 0.2;
/// An inhibition costs more than other links, which can hide a protein's second role. So a chain of
/// up to so many links is also rivalled by one that is dearer only by that cost, if that is no
/// longer. A trap is the weakest evidence, so its rival may be longer and assume one thing more.
const MOST_LINKS_OF_A_ROLE: usize = 5;

/// What decides which chains rival one.
pub(super) struct Rivalled {
    pub effect: Sign,
    pub weight: f64,
    pub links: usize,
    pub ending: Ending,
}

impl Read for Posed {
    fn read(&self, scenario: &Scenario, problem: &Problem, edges: &[EdgeId], run: &mut Run) {
        let (signal, outcome) = (&*self.0, Destination::new(scenario, &self.0.to));
        run.details.chain = scenario.chain(problem, &signal.from, &outcome, edges);
        let reached = run.details.chain.as_ref().and_then(|chain| chain.entities.last().copied());
        run.targets = vec![reached.unwrap_or(run.subject.query())];
        run.details.genes = Some(scenario.genes_used(run, signal.all()));
        run.details.extent =
            (run.status == Status::Unreachable).then(|| extent(scenario, signal, outcome));
    }

    fn look_further(&self, search: Search, run: &mut Run) -> Result<()> {
        if let (Status::Optimal, Some(weight), Some(chain)) =
            (run.status, run.weight, &mut run.details.chain)
        {
            let own = Rivalled {
                effect: chain.effect,
                weight,
                links: chain.steps.len(),
                ending: chain.ending,
            };
            chain.opposite_weight = search.scenario.opposite_weight(&self.0, own, search.stop)?.0;
        }
        Ok(())
    }
}

impl Scenario {
    /// The weight of the lightest chain of the opposite effect, if that is a rival. Also tells whether
    /// the search came to its end.
    pub(super) fn opposite_weight(
        &self,
        signal: &Signal<ItemId>,
        Rivalled { effect, weight, links, ending }: Rivalled,
        stop: &Stop,
    ) -> Result<(Option<f64>, bool)> {
        let Some(opposite) = effect.opposite().filter(|_| self.settings.effect.is_none()) else {
            return Ok((None, true));
        };
        let (close, costs) = (weight + CLOSE.max(CLOSE_SHARE * weight), &self.supports().costs);
        let inhibition = costs.release + costs.active_source;
        let doubt = if ending == Ending::Trapped { costs.active_source } else { 0.0 };
        let budget = if links > MOST_LINKS_OF_A_ROLE {
            close
        } else {
            close.max(weight + inhibition + doubt)
        };
        let limits = Limits { effect: Some(opposite), budget: Some(budget), ..Limits::of(self) };
        let problem = layers::build(
            self,
            &signal.from,
            &signal.via,
            &[Destination::new(self, &signal.to)],
            &limits,
        );
        let goal = goal(&self.base, 0);
        if problem.network().floors()[goal] > budget {
            return Ok((None, true));
        }
        Ok(match self.solve(&problem, &Goal::all(vec![goal]), stop)? {
            solve::Outcome::Found(found) => {
                let passes = found.edges.iter().filter_map(|&edge| problem.moves[edge].pass());
                let most = if passes.count() <= links || ending == Ending::Trapped {
                    budget
                } else {
                    close
                };
                ((found.weight <= most).then_some(found.weight), found.is_optimal())
            }
            solve::Outcome::Unreachable => (None, true),
            solve::Outcome::Unknown => (None, false),
        })
    }
}

fn extent(scenario: &Scenario, signal: &Signal<ItemId>, outcome: Destination) -> Extent {
    let everywhere = Limits { budget: None, ..Limits::of(scenario) };
    let problem = layers::build(scenario, &signal.from, &signal.via, &[outcome], &everywhere);
    let (graph, reach) = (&problem.graph, problem.reach());
    let passes: Vec<_> =
        reach.fired().iter().filter_map(|&edge| problem.moves[edge].pass()).collect();
    let passed_on = ascending(passes.iter().map(|pass| pass.from));
    let mut extent = Extent {
        count: ascending(passes.iter().map(|pass| pass.to)).len(),
        waypoints: passes.iter().map(|pass| pass.waypoints.into()).max().unwrap_or(0),
        ..Extent::default()
    };
    for pass in passes.iter().rev().filter(|pass| pass.link.is_reaction()) {
        if passed_on.binary_search(&pass.to).is_err() && !extent.farthest.contains(&pass.to) {
            extent.farthest.push(pass.to);
        }
    }
    let is_pass = |edge| matches!(problem.moves[edge], Move::Pass(_));
    let leads_on = behind(graph, &[goal(&scenario.base, 0)], |vertex| reach.has(vertex), is_pass);
    for edge in graph.edges().filter(|&edge| leads_on[edge] && reach.has(graph.tail(edge)[0])) {
        let missing = graph.tail(edge).iter().copied().find(|&input| !reach.has(input));
        // An abridged step lacks no entity, but the kinase that it leaves out.
        let cascade = || {
            scenario
                .reading()
                .abridgements
                .get(&scenario.step_of(problem.moves[edge].link()?)?)?
                .through
                .first()
                .copied()
        };
        let missing = missing.and_then(|input| {
            if input.index() < scenario.is_absent.len() { Some(input) } else { cascade() }
        });
        let stall = problem.moves[edge].link().zip(missing);
        extent.stalled.extend(stall.filter(|stall| !extent.stalled.contains(stall)));
    }
    extent.farthest.truncate(MOST_LISTED);
    extent.stalled.truncate(MOST_LISTED);
    extent
}
