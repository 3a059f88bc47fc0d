//! Asks the solver one question, with all that its settings add.

use super::between::between;
use crate::hypergraph::{EdgeId, Goal};
use crate::infer::Result;
use crate::infer::kind::{Query, Search};
use crate::infer::losses::cut_sets::cut_sets;
use crate::infer::losses::screen;
use crate::infer::posing::problem::Problem;
use crate::infer::posing::scenario::Scenario;
use crate::infer::posing::solving::status;
use crate::model::{Baseline, Link, Move, Nearby, Ranked, Run, Status, Step};
use crate::solve::{Outcome, Solution, Stop, Through};

/// The answer without the knock-out.
struct Before {
    status: Status,
    weight: Option<f64>,
    moves: Vec<Move>,
}

impl Scenario {
    /// The runs that answer one question: one, or one for each alternative or route.
    pub fn answer(&self, query: &Query, stop: &Stop) -> Result<Vec<Run>> {
        let problem = query.problem(self);
        let mut runs = self.runs(&problem, query, stop)?;
        if self.settings.screen && runs[0].status.has_path() {
            runs[0].details.screen = Some(screen::losses(self, query, &runs[0], stop)?);
        }
        if let Some(size) = self.settings.size {
            runs[0].details.cut_sets = Some(cut_sets(self, &problem, &query.goal, size, stop));
        }
        Ok(runs)
    }

    fn runs(&self, problem: &Problem, query: &Query, stop: &Stop) -> Result<Vec<Run>> {
        let (settings, goal) = (&self.settings, &query.goal);
        // The baseline goes first: a long list of alternatives may use up all the time.
        let before =
            if settings.knockouts.is_empty() { None } else { Some(self.before(query, stop)?) };
        let most = settings.alternatives.map(|wanted| wanted.most).or(settings.routes);
        let mut outcomes = query.kind.list(query.search(self, problem, stop))?;
        let is_cut_short = !matches!(outcomes.last(), Some(Outcome::Unreachable));
        let found =
            outcomes.iter().take_while(|outcome| matches!(outcome, Outcome::Found(_))).count();
        outcomes.truncate(found.clamp(1, most.unwrap_or(1)));
        if let (Some(before), [Outcome::Found(new)], None) = (&before, &mut outcomes[..], most) {
            keep_if_as_good(problem, goal, before, new);
        }

        let mut runs: Vec<_> =
            outcomes.iter().map(|outcome| self.run(problem, query, outcome)).collect();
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
                runs[0] = self.all_routes(problem, query, &optimum.edges);
            }
        }
        for run in &mut runs {
            query.kind.score(&self.base.release, run);
            run.details.baseline = before.as_ref().map(|before| baseline(before, run));
        }
        query.kind.look_further(query.search(self, problem, stop), &mut runs[0])?;
        if most.is_some() && found > 0 {
            rank(&mut runs, is_cut_short);
        }
        Ok(runs)
    }

    fn before(&self, query: &Query, stop: &Stop) -> Result<Before> {
        let scenario = self.unperturbed();
        let problem = query.problem(scenario);
        let outcome = query.kind.shortest(query.search(scenario, &problem, stop))?;
        let (mut status, solution) = status(&outcome);
        let mut edges = solution.map(|solution| solution.edges.clone()).unwrap_or_default();
        let mut weight = solution.map(|solution| solution.weight);
        if self.settings.all_routes && weight.is_some() {
            edges = between(&problem, &query.goal, &edges);
            (status, weight) = (Status::Feasible, Some(problem.weight_of(&edges)));
        }
        Ok(Before {
            status,
            weight,
            moves: edges.iter().map(|&edge| problem.moves[edge]).collect(),
        })
    }

    /// Every reaction between the targets and the sources that `hyperpath` may use.
    pub fn all_routes(&self, problem: &Problem, query: &Query, hyperpath: &[EdgeId]) -> Run {
        let edges = between(problem, &query.goal, hyperpath);
        let run = self.run_of(problem, query, Status::Feasible, &edges);
        Run { weight: Some(problem.weight_of(&edges)), lower_bound: Some(0.0), ..run }
    }
}

impl Search<'_> {
    /// The lightest hyperpaths, with one more than is wanted, which tells whether there are more.
    pub fn alternatives(self) -> Result<Vec<Outcome>> {
        let Self { scenario, problem, goal, stop } = self;
        let (wanted, mut rules) = (scenario.settings.alternatives, scenario.rules(problem));
        if wanted.is_some_and(|wanted| wanted.fold_duplicates) {
            rules.banned = problem.duplicates(&scenario.base.release, &scenario.settings).to_vec();
        }
        let count = wanted.map_or(1, |wanted| wanted.most.saturating_add(1));
        problem.network().lightest(&scenario.request(goal, &rules, stop), count)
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
