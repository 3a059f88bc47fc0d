//! Asks the solver one question and makes runs of what it says.

use std::time::Instant;

use super::endpoints::{Endpoints, status};
use super::error::Result;
use super::scenario::Scenario;
use super::screen;
use crate::hypergraph::{EdgeId, find_cycle};
use crate::model::{Baseline, Details, Link, Nearby, Ranked, Run, Subject, ascending};
use crate::solve::{Cancel, Network, Outcome, Solution, Stop, Through};

impl Scenario {
    /// The runs that answer one question: one, or one for each alternative.
    pub fn answer(&self, subject: &Subject, cancel: &Cancel) -> Result<Vec<Run>> {
        self.answer_until(subject, &self.stop(cancel))
    }

    pub(super) fn answer_until(&self, subject: &Subject, stop: &Stop) -> Result<Vec<Run>> {
        let started = Instant::now();
        let endpoints = self.endpoints(subject, stop)?;
        let mut runs = self.on_network(&endpoints.extra, |network| {
            self.runs(network, subject, &endpoints, stop)
        })?;
        if self.settings.screen && runs[0].status.has_path() {
            runs[0].details.screen = Some(screen::losses(self, &endpoints, &runs[0], stop)?);
        }
        let seconds = started.elapsed().as_secs_f64() / runs.len() as f64;
        for run in runs.iter_mut() {
            run.seconds = seconds;
        }
        Ok(runs)
    }

    fn runs(
        &self,
        network: &Network,
        subject: &Subject,
        endpoints: &Endpoints,
        stop: &Stop,
    ) -> Result<Vec<Run>> {
        // The baseline goes first: a long list of alternatives may use up all the time.
        let is_perturbed = !self.settings.knockouts.is_empty();
        let before =
            is_perturbed.then(|| self.unperturbed().shortest(endpoints, stop)).transpose()?;
        let mut rules = self.rules();
        let alternatives = self.settings.alternatives;
        if alternatives.is_some_and(|wanted| wanted.fold_duplicates) {
            rules.banned = self.duplicates().to_vec();
        }
        // One more than is wanted tells whether the list is complete.
        let most = alternatives.map_or(1, |wanted| wanted.most);
        let count = most.saturating_add(alternatives.is_some().into());
        let mut answers = network.lightest(&self.request(endpoints, &rules, stop), count)?;
        let is_cut_short = !matches!(answers.last(), Some(Outcome::Unreachable));
        let found = answers.iter().take_while(|answer| matches!(answer, Outcome::Found(_))).count();
        answers.truncate(found.clamp(1, most));

        if let (Some(Outcome::Found(old)), [Outcome::Found(new)], None) =
            (&before, &mut answers[..], alternatives)
        {
            self.keep_if_as_good(network, endpoints, old, new);
        }
        let mut runs: Vec<_> =
            answers.iter().map(|answer| self.run(network, subject, endpoints, answer)).collect();
        if let (Some(slack), Some(Outcome::Found(optimum))) = (self.settings.slack, answers.first())
        {
            let rules = self.rules();
            let found =
                network.within_slack(&self.request(endpoints, &rules, stop), optimum, slack)?;
            runs[0].details.nearby = Some(self.nearby(found));
        }
        for run in &mut runs {
            self.score(endpoints, run);
            run.details.baseline = before.as_ref().map(|before| self.baseline(before, run));
        }
        if alternatives.is_some() && found > 0 {
            rank(&mut runs, is_cut_short);
        }
        Ok(runs)
    }

    /// A knock-out that misses the hyperpath should not swap it for another of the same weight.
    fn keep_if_as_good(
        &self,
        network: &Network,
        endpoints: &Endpoints,
        old: &Solution,
        new: &mut Solution,
    ) {
        let edges: Option<Vec<_>> =
            old.edges.iter().map(|&e| self.edge(self.unperturbed().links[e])).collect();
        let replayed = edges.and_then(|edges| network.replay(&endpoints.goal, &edges));
        if let Some(edges) = replayed.filter(|_| old.weight == new.weight) {
            new.edges = edges;
        }
    }

    fn baseline(&self, before: &Outcome, run: &Run) -> Baseline {
        let (status, solution) = status(before);
        let old: Vec<_> =
            solution.iter().flat_map(|s| &s.edges).map(|&e| self.unperturbed().links[e]).collect();
        let new: Vec<_> = run.links().collect();
        let only_in =
            |a: &[Link], b: &[Link]| a.iter().copied().filter(|link| !b.contains(link)).collect();
        Baseline {
            status,
            weight: solution.map(|s| s.weight),
            lost: only_in(&old, &new),
            gained: only_in(&new, &old),
        }
    }

    fn nearby(&self, found: Vec<(EdgeId, Through)>) -> Vec<Nearby> {
        let entry = |(edge, through)| match through {
            Through::Best(weight) => {
                Nearby { step: self.step(edge), through: Some(weight), is_decided: true }
            }
            Through::Undecided(through) => {
                Nearby { step: self.step(edge), through, is_decided: false }
            }
        };
        let mut nearby: Vec<_> = found.into_iter().map(entry).collect();
        let weight = |entry: &Nearby| entry.through.unwrap_or(f64::INFINITY);
        nearby.sort_by(|a, b| weight(a).total_cmp(&weight(b)).then(a.step.link.cmp(&b.step.link)));
        nearby
    }

    /// With a slack, it is all the reactions within it that are compared with the pathway.
    fn score(&self, endpoints: &Endpoints, run: &mut Run) {
        let Some(curated) = endpoints.curated.as_ref().filter(|_| run.status.has_path()) else {
            return;
        };
        let links: Vec<_> = run.links().chain(run.further_steps().map(|step| step.link)).collect();
        let (recovery, borrowed, missed) = curated.score(&self.base.release, &links);
        (run.recovery, run.details.borrowed, run.details.missed) =
            (Some(recovery), borrowed, missed);
    }

    fn run(
        &self,
        network: &Network,
        subject: &Subject,
        endpoints: &Endpoints,
        answer: &Outcome,
    ) -> Run {
        let (status, solution) = status(answer);
        let edges = solution.map_or(&[][..], |solution| &solution.edges);
        let mut sources: Vec<_> =
            edges.iter().flat_map(|&edge| self.graph.tail(edge)).copied().collect();
        // A target that is a source is used too.
        let needs_targets = solution.is_some() && (!endpoints.goal.any || edges.is_empty());
        sources.extend(endpoints.goal.targets.iter().filter(|_| needs_targets));
        sources.retain(|&vertex| network.is_source(vertex));

        let details = solution.map(|solution| {
            let links = |edges: &[EdgeId]| edges.iter().map(|&edge| self.links[edge]).collect();
            Details {
                effort: solution.effort,
                cuts: solution.cuts.iter().map(|cut| (cut.value, links(&cut.edges))).collect(),
                is_certified: solution.is_certified(),
                ..Details::default()
            }
        });
        Run {
            id: 0,
            subject: subject.clone(),
            settings: self.settings.clone(),
            status,
            weight: solution.map(|solution| solution.weight),
            lower_bound: solution.map(|solution| solution.lower_bound),
            steps: edges.iter().map(|&edge| self.step(edge)).collect(),
            sources: ascending(sources),
            targets: endpoints.goal.targets.clone(),
            added_sources: endpoints.added.clone(),
            cyclic: find_cycle(&self.graph, edges).is_some(),
            recovery: None,
            seconds: 0.0,
            details: details.unwrap_or_default(),
        }
    }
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
