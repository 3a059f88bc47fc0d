//! Asks the solver one question and makes runs of what it says.

use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use super::error::Result;
use super::pathway::Curated;
use super::{Scenario, screen};
use crate::hypergraph::{EdgeId, Goal, find_cycle};
use crate::model::{
    Baseline, Details, ItemId, Link, Nearby, Order, Ranked, Run, Status, Subject, ascending,
};
use crate::solve::{Answer, Blockers, Network, Request, Rules, Solution, Stop, Through};

/// A subject as the solver needs it. It does not depend on knock-outs or modelling options.
pub struct Posed {
    pub goal: Goal,
    pub curated: Option<Curated>,
    /// By the cycle repair.
    pub added: Vec<ItemId>,
    /// Sources beyond the scenario's, the added ones included.
    pub extra: Vec<ItemId>,
}

impl Scenario<'_> {
    /// The runs that answer one question: one, or one for each alternative.
    pub fn answer(
        &self,
        subject: &Subject,
        interrupt: Option<&'static AtomicBool>,
    ) -> Result<Vec<Run>> {
        self.answer_until(subject, self.stop(interrupt))
    }

    pub(super) fn answer_until(&self, subject: &Subject, stop: Stop) -> Result<Vec<Run>> {
        let started = Instant::now();
        let posed = self.pose(subject, stop)?;
        let mut runs =
            self.on_network(&posed.extra, |network| self.runs(network, subject, &posed, stop))?;
        if self.settings.screen && runs[0].status.has_path() {
            runs[0].details.screen = Some(screen::losses(self, &posed, &runs[0], stop)?);
        }
        let seconds = started.elapsed().as_secs_f64() / runs.len() as f64;
        runs.iter_mut().for_each(|run| run.seconds = seconds);
        Ok(runs)
    }

    pub(super) fn stop(&self, interrupt: Option<&'static AtomicBool>) -> Stop {
        Stop::new(
            self.settings.time_limit.and_then(|limit| Duration::try_from_secs_f64(limit).ok()),
            interrupt,
        )
    }

    pub(super) fn pose(&self, subject: &Subject, stop: Stop) -> Result<Posed> {
        let pathway = match subject {
            Subject::Pathway(pathway) => *pathway,
            Subject::Targets { targets, any } => {
                let goal = Goal { targets: targets.clone(), any: *any };
                return Ok(Posed { goal, curated: None, added: Vec::new(), extra: Vec::new() });
            }
        };
        let curated = Curated::of(self.base, pathway)?;
        let (mut added, mut extra) = (Vec::new(), Vec::new());
        if !self.settings.only_sources {
            added = curated.repair(self.base, &self.sources, stop)?;
            extra = [&curated.sources[..], &added].concat();
        }
        Ok(Posed { goal: Goal::all(curated.targets.clone()), curated: Some(curated), added, extra })
    }

    fn rules(&self) -> Rules<'_> {
        let settings = &self.settings;
        let blockers =
            |order| Blockers { of_edge: self.inhibitors(), indirect: order == Order::Second };
        let users = |source| self.graph.outgoing(source).to_vec();
        Rules {
            acyclic: settings.acyclic,
            blockers: settings.avoid_inhibition.map(blockers),
            banned: Vec::new(),
            required: self.base.things(&settings.must_use).into_iter().map(users).collect(),
        }
    }

    fn request<'a>(&'a self, posed: &'a Posed, rules: &'a Rules, stop: Stop) -> Request<'a> {
        Request {
            goal: &posed.goal,
            rules,
            method: self.settings.method,
            without: &self.settings.without,
            stop,
        }
    }

    /// Just the shortest hyperpath.
    pub(super) fn shortest(&self, posed: &Posed, stop: Stop) -> Result<Answer> {
        let rules = self.rules();
        Ok(self.on_network(&posed.extra, |network| {
            network.shortest(&self.request(posed, &rules, stop))
        })?)
    }

    fn runs(
        &self,
        network: &Network,
        subject: &Subject,
        posed: &Posed,
        stop: Stop,
    ) -> Result<Vec<Run>> {
        // The baseline goes first: a long list of alternatives may use up all the time.
        let is_perturbed = !self.settings.knockouts.is_empty();
        let before = is_perturbed.then(|| self.unperturbed().shortest(posed, stop)).transpose()?;
        let mut rules = self.rules();
        let alternatives = self.settings.alternatives;
        if alternatives.is_some_and(|wanted| wanted.fold_duplicates) {
            rules.banned = self.duplicates().to_vec();
        }
        // One more than is wanted tells whether the list is complete.
        let most = alternatives.map_or(1, |wanted| wanted.most);
        let count = most.saturating_add(alternatives.is_some().into());
        let mut answers = network.lightest(&self.request(posed, &rules, stop), count)?;
        let is_cut_short = !matches!(answers.last(), Some(Answer::Unreachable));
        let found = answers.iter().take_while(|answer| matches!(answer, Answer::Found(_))).count();
        answers.truncate(found.clamp(1, most));

        if let (Some(Answer::Found(old)), [Answer::Found(new)], None) =
            (&before, &mut answers[..], alternatives)
        {
            self.keep_if_as_good(network, posed, old, new);
        }
        let mut runs: Vec<_> =
            answers.iter().map(|answer| self.run(network, subject, posed, answer)).collect();
        if let (Some(slack), Some(Answer::Found(optimum))) = (self.settings.slack, answers.first())
        {
            let rules = self.rules();
            let found = network.within_slack(&self.request(posed, &rules, stop), optimum, slack)?;
            runs[0].details.nearby = Some(self.nearby(found));
        }
        for run in &mut runs {
            self.score(posed, run);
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
        posed: &Posed,
        old: &Solution,
        new: &mut Solution,
    ) {
        let edges: Option<Vec<_>> =
            old.edges.iter().map(|&e| self.edge(self.unperturbed().links[e])).collect();
        let replayed = edges.and_then(|edges| network.replay(&posed.goal, &edges));
        if let Some(edges) = replayed.filter(|_| old.weight == new.weight) {
            new.edges = edges;
        }
    }

    fn baseline(&self, before: &Answer, run: &Run) -> Baseline {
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
    fn score(&self, posed: &Posed, run: &mut Run) {
        let Some(curated) = posed.curated.as_ref().filter(|_| run.status.has_path()) else {
            return;
        };
        let links: Vec<_> = run.links().chain(run.further_steps().map(|step| step.link)).collect();
        let (recovery, borrowed, missed) = curated.score(&self.base.release, &links);
        (run.recovery, run.details.borrowed, run.details.missed) =
            (Some(recovery), borrowed, missed);
    }

    fn run(&self, network: &Network, subject: &Subject, posed: &Posed, answer: &Answer) -> Run {
        let (status, solution) = status(answer);
        let edges = solution.map_or(&[][..], |solution| &solution.edges);
        let mut sources: Vec<_> =
            edges.iter().flat_map(|&edge| self.graph.tail(edge)).copied().collect();
        // A target that is a source is used too.
        let needs_targets = solution.is_some() && (!posed.goal.any || edges.is_empty());
        sources.extend(posed.goal.targets.iter().filter(|_| needs_targets));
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
            targets: posed.goal.targets.clone(),
            added_sources: posed.added.clone(),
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

pub fn status(answer: &Answer) -> (Status, Option<&Solution>) {
    match answer {
        Answer::Found(solution) if solution.is_optimal() => (Status::Optimal, Some(solution)),
        Answer::Found(solution) => (Status::Feasible, Some(solution)),
        Answer::Unreachable => (Status::Unreachable, None),
        Answer::Unknown => (Status::Unknown, None),
    }
}
