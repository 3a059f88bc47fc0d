//! Asks the solver one question, with all that its settings add.

use std::time::Instant;

use super::cut_sets::cut_sets;
use super::endpoints::Endpoints;
use super::error::Result;
use super::pathway::between::between;
use super::problem::Problem;
use super::scenario::Scenario;
use super::screen;
use super::signal::chain::with_one_chain;
use super::signal::routes::Routes;
use super::solving::status;
use crate::hypergraph::{EdgeId, Goal};
use crate::model::{Baseline, Link, Move, Nearby, Ranked, Run, Status, Step, Subject};
use crate::solve::{Cancel, Outcome, Solution, Stop, Through};

/// The answer without the knock-out.
struct Before {
    status: Status,
    weight: Option<f64>,
    moves: Vec<Move>,
}

impl Scenario {
    /// The runs that answer one question: one, or one for each alternative or route.
    pub fn answer(&self, subject: &Subject, cancel: &Cancel) -> Result<Vec<Run>> {
        self.answer_until(subject, &self.stop(cancel))
    }

    pub(super) fn answer_until(&self, subject: &Subject, stop: &Stop) -> Result<Vec<Run>> {
        let started = Instant::now();
        let endpoints = self.endpoints(subject, stop)?;
        let problem = self.problem_for(&endpoints);
        let mut runs = self.runs(&problem, &endpoints, stop)?;
        if self.settings.screen && runs[0].status.has_path() {
            runs[0].details.screen = Some(screen::losses(self, &endpoints, &runs[0], stop)?);
        }
        if let Some(size) = self.settings.size {
            runs[0].details.cut_sets = Some(cut_sets(self, &problem, &endpoints.goal, size, stop));
        }
        let seconds = started.elapsed().as_secs_f64() / runs.len() as f64;
        for run in &mut runs {
            run.seconds = seconds;
        }
        Ok(runs)
    }

    fn runs(&self, problem: &Problem, endpoints: &Endpoints, stop: &Stop) -> Result<Vec<Run>> {
        let (settings, goal) = (&self.settings, &endpoints.goal);
        // The baseline goes first: a long list of alternatives may use up all the time.
        let before =
            if settings.knockouts.is_empty() { None } else { Some(self.before(endpoints, stop)?) };
        let most = settings.alternatives.map(|wanted| wanted.most).or(settings.routes);
        let mut outcomes = self.outcomes(problem, endpoints, stop)?;
        let is_cut_short = !matches!(outcomes.last(), Some(Outcome::Unreachable));
        let found =
            outcomes.iter().take_while(|outcome| matches!(outcome, Outcome::Found(_))).count();
        outcomes.truncate(found.clamp(1, most.unwrap_or(1)));
        if let (Some(before), [Outcome::Found(new)], None) = (&before, &mut outcomes[..], most) {
            keep_if_as_good(problem, goal, before, new);
        }

        let mut runs: Vec<_> =
            outcomes.iter().map(|outcome| self.run(problem, endpoints, outcome)).collect();
        if let Outcome::Found(optimum) = &outcomes[0] {
            if let Some(slack) = settings.slack {
                let rules = self.rules(problem);
                let found = problem.network().within_slack(
                    &self.request(goal, &rules, stop),
                    optimum,
                    slack,
                )?;
                runs[0].details.nearby = Some(nearby(problem, found));
            } else if settings.all_routes {
                runs[0] = self.all_routes(problem, endpoints, &optimum.edges);
            }
        }
        for run in &mut runs {
            self.score(endpoints, run);
            run.details.baseline = before.as_ref().map(|before| baseline(before, run));
        }
        if let (Some(signal), Run { status: Status::Optimal, weight: Some(weight), details, .. }) =
            (endpoints.subject.signal(), &mut runs[0])
            && let Some(chain) = &mut details.chain
        {
            chain.opposite_weight = self.opposite_weight(signal, chain.effect, *weight, stop)?.0;
        }
        if most.is_some() && found > 0 {
            rank(&mut runs, is_cut_short);
        }
        Ok(runs)
    }

    fn outcomes(
        &self,
        problem: &Problem,
        endpoints: &Endpoints,
        stop: &Stop,
    ) -> Result<Vec<Outcome>> {
        let (settings, goal) = (&self.settings, &endpoints.goal);
        if let Some(signal) = endpoints.subject.signal() {
            return match (self.shortest(problem, endpoints, stop)?, settings.routes) {
                (Outcome::Found(first), Some(count)) if first.is_optimal() => {
                    Routes { scenario: self, signal, problem, goal, stop }.after(&first, count)
                }
                (only, _) => Ok(vec![only]),
            };
        }
        let mut rules = self.rules(problem);
        if settings.alternatives.is_some_and(|wanted| wanted.fold_duplicates) {
            rules.banned = problem.duplicates(&self.base.release, settings).to_vec();
        }
        // One more than is wanted tells whether the list is complete.
        let count = settings.alternatives.map_or(1, |wanted| wanted.most.saturating_add(1));
        Ok(problem.network().lightest(&self.request(goal, &rules, stop), count)?)
    }

    fn shortest(&self, problem: &Problem, endpoints: &Endpoints, stop: &Stop) -> Result<Outcome> {
        let mut outcome = self.solve(problem, &endpoints.goal, stop)?;
        if let (Outcome::Found(solution), Some(_)) = (&mut outcome, endpoints.subject.signal()) {
            let is_optimal = solution.is_optimal();
            solution.edges = with_one_chain(problem, &endpoints.goal, &solution.edges);
            solution.weight = problem.weight_of(&solution.edges);
            solution.lower_bound = if is_optimal {
                solution.weight
            } else {
                solution.lower_bound.min(solution.weight)
            };
        }
        Ok(outcome)
    }

    fn before(&self, endpoints: &Endpoints, stop: &Stop) -> Result<Before> {
        let scenario = self.unperturbed();
        let problem = scenario.problem_for(endpoints);
        let outcome = scenario.shortest(&problem, endpoints, stop)?;
        let (mut status, solution) = status(&outcome);
        let mut edges = solution.map(|solution| solution.edges.clone()).unwrap_or_default();
        let mut weight = solution.map(|solution| solution.weight);
        if self.settings.all_routes && weight.is_some() {
            edges = between(&problem, &endpoints.goal, &edges);
            (status, weight) = (Status::Feasible, Some(problem.weight_of(&edges)));
        }
        Ok(Before {
            status,
            weight,
            moves: edges.iter().map(|&edge| problem.moves[edge]).collect(),
        })
    }

    /// Every reaction between the targets and the sources that `hyperpath` may use.
    pub(super) fn all_routes(
        &self,
        problem: &Problem,
        endpoints: &Endpoints,
        hyperpath: &[EdgeId],
    ) -> Run {
        let edges = between(problem, &endpoints.goal, hyperpath);
        let run = self.run_of(problem, endpoints, Status::Feasible, &edges);
        Run { weight: Some(problem.weight_of(&edges)), lower_bound: Some(0.0), ..run }
    }

    /// With a slack, it is all the reactions within it that are compared with the pathway.
    pub(super) fn score(&self, endpoints: &Endpoints, run: &mut Run) {
        let Some(curated) = endpoints.curated.as_ref().filter(|_| run.status.has_path()) else {
            return;
        };
        let links: Vec<_> = run.links().chain(run.further_steps().map(|step| step.link)).collect();
        let (recovery, borrowed, missed) = curated.score(&self.base.release, &links);
        (run.recovery, run.details.borrowed, run.details.missed) =
            (Some(recovery), borrowed, missed);
    }
}

/// A knock-out that misses the hyperpath should not swap it for another of the same weight.
fn keep_if_as_good(problem: &Problem, goal: &Goal, before: &Before, new: &mut Solution) {
    let edges: Option<Vec<_>> = before.moves.iter().map(|&step| problem.edge(step)).collect();
    let replayed = edges.and_then(|edges| problem.network().replay(goal, &edges));
    if let Some(edges) = replayed.filter(|_| before.weight == Some(new.weight)) {
        new.edges = edges;
    }
}

fn baseline(before: &Before, run: &Run) -> Baseline {
    let old: Vec<_> = before.moves.iter().filter_map(|step| step.link()).collect();
    let new: Vec<_> = run.links().collect();
    let only_in =
        |a: &[Link], b: &[Link]| a.iter().copied().filter(|link| !b.contains(link)).collect();
    Baseline {
        status: before.status,
        weight: before.weight,
        lost: only_in(&old, &new),
        gained: only_in(&new, &old),
    }
}

fn nearby(problem: &Problem, found: Vec<(EdgeId, Through)>) -> Vec<Nearby> {
    let entry = |(edge, through): (EdgeId, Through)| {
        let step = Step { link: problem.moves[edge].link()?, weight: problem.weights[edge] };
        Some(match through {
            Through::Best(weight) => Nearby { step, through: Some(weight), is_decided: true },
            Through::Undecided(through) => Nearby { step, through, is_decided: false },
        })
    };
    let mut nearby: Vec<_> = found.into_iter().filter_map(entry).collect();
    let weight = |entry: &Nearby| entry.through.unwrap_or(f64::INFINITY);
    nearby.sort_by(|a, b| weight(a).total_cmp(&weight(b)).then(a.step.link.cmp(&b.step.link)));
    nearby
}

/// Gives each of a question's alternatives its place among them.
fn rank(runs: &mut [Run], is_cut_short: bool) {
    let mut shared: Vec<Link> = runs[0].links().collect();
    shared.retain(|&link| runs.iter().all(|run| run.links().any(|other| other == link)));
    let count = runs.len();
    for (position, run) in (1..).zip(runs) {
        run.details.rank = Some(Ranked { position, count, is_cut_short, shared: shared.clone() });
    }
}
