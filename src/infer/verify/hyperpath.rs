//! Replays the steps of a result.

use std::collections::BTreeSet;

use super::claim::{Check, Claim, ensure};
use crate::hypergraph::{EdgeId, Reach};
use crate::model::{ItemId, Order, Step, StepRecord};

impl Claim<'_> {
    /// Whether its hyperedges are more than its steps.
    fn has_own_moves(&self) -> bool {
        self.endpoints.subject.signal().is_some()
            || self.scenario.settings.other_source_cost.is_some()
    }

    /// Its hyperedges, which fire in their order, make the target and weigh `weight`.
    pub(super) fn replay(&self, weight: f64) -> Check<Vec<EdgeId>> {
        let (record, problem) = (self.record, self.problem);
        let ids: Vec<_> = match self.has_own_moves() {
            true => record.certificate.solution.iter().collect(),
            false => record.steps.iter().map(|step| &step.hyperedge).collect(),
        };
        let mut reach = Reach::through(&problem.graph, &problem.sources, []);
        let (mut edges, mut total) = (Vec::new(), 0.0);
        for (number, id) in (1..).zip(ids) {
            let edge = self.edge(id)?;
            ensure(!edges.contains(&edge), || format!("step {number} repeats an earlier one"))?;
            reach.switch_on(edge);
            ensure(reach.has_fired(edge), || {
                format!("step {number} needs something that is not there yet")
            })?;
            edges.push(edge);
            total += self.weight(edge)?;
        }
        ensure(self.endpoints.goal.is_met(|target| reach.has(target)), || {
            "its steps do not make the target".into()
        })?;
        ensure((total - weight).abs() <= 1e-12 * total, || {
            format!("its steps weigh {total}, not {weight}")
        })?;
        Ok(edges)
    }

    pub(super) fn check_hyperpath(&self, weight: f64) -> Check<()> {
        let edges = self.replay(weight)?;
        for (number, left_out) in (1..).zip(&edges) {
            let others = edges.iter().copied().filter(|edge| edge != left_out);
            ensure(!self.reaches_goal(others), || {
                format!("it is not minimal: step {number} can be left out")
            })?;
        }
        if self.has_own_moves() {
            self.check_reading(&edges)?;
        } else {
            self.check_steps(&edges)?;
        }
        self.check_scores(&edges)?;
        self.check_rules(&edges)
    }

    fn check_steps(&self, edges: &[EdgeId]) -> Check<()> {
        let (record, problem, release) = (self.record, self.problem, &self.scenario.base.release);
        for (number, (claimed, &edge)) in (1..).zip(record.steps.iter().zip(edges)) {
            let weight = self.weight(edge)?;
            let actual = problem.moves[edge].link().map(|link| StepRecord {
                standing: claimed.standing,
                ..StepRecord::of(Step { link, weight }, release, &self.scenario.settings)
            });
            ensure(actual.as_ref() == Some(claimed), || {
                format!("step {number} differs from the network's reaction")
            })?;
        }
        let sources: BTreeSet<_> =
            problem.sources.iter().map(|&source| release.uri(source)).collect();
        let listed: BTreeSet<_> = record.sources.iter().map(String::as_str).collect();
        let tails = edges
            .iter()
            .flat_map(|&edge| problem.graph.tail(edge))
            .map(|&vertex| release.uri(vertex));
        let used: BTreeSet<_> = tails.filter(|uri| sources.contains(uri)).collect();
        ensure(used.is_subset(&listed) && listed.is_subset(&sources), || {
            "it misstates its sources".into()
        })?;
        ensure(
            record.assumed.is_empty() && record.assumptions.is_empty() && record.chain.is_none(),
            || "it has a chain or assumptions that its question has not".into(),
        )?;
        ensure(self.is_cyclic(edges) == record.cyclic, || {
            "it misstates whether it is cyclic".into()
        })
    }

    pub(super) fn check_scores(&self, edges: &[EdgeId]) -> Check<()> {
        let Some(curated) = &self.endpoints.curated else { return Ok(()) };
        let mut edges = edges.to_vec();
        for nearby in self.record.slack.iter().flatten().filter(|nearby| nearby.weight.is_some()) {
            edges.push(self.edge(&nearby.hyperedge)?);
        }
        let links: Vec<_> =
            edges.iter().filter_map(|&edge| self.problem.moves[edge].link()).collect();
        let scores = curated.score(&self.scenario.base.release, &links).0;
        let claimed = [self.record.precision, self.record.recall, self.record.overlap];
        ensure(claimed == [scores.precision, scores.recall, scores.overlap].map(Some), || {
            "it misstates its scores".into()
        })
    }

    fn check_rules(&self, edges: &[EdgeId]) -> Check<()> {
        let (scenario, graph) = (self.scenario, &self.problem.graph);
        let settings = &scenario.settings;
        ensure(!(settings.acyclic && self.record.cyclic), || "it was to be acyclic".into())?;
        for source in scenario.base.vertices_named(&settings.must_use) {
            let is_used = edges.iter().any(|&edge| graph.tail(edge).contains(&source));
            ensure(is_used, || format!("it does not use {}", scenario.base.release.uri(source)))?;
        }
        let makers = match settings.avoid_inhibition {
            None => return Ok(()),
            Some(Order::First) => edges.to_vec(),
            Some(Order::Second) => {
                let present: Vec<_> = edges.iter().flat_map(|&edge| graph.ends(edge)).collect();
                Reach::through(
                    graph,
                    &present,
                    graph.edges().filter(|&edge| !graph.tail(edge).is_empty()),
                )
                .fired()
                .to_vec()
            }
        };
        let made: BTreeSet<&ItemId> = makers.iter().flat_map(|&edge| graph.head(edge)).collect();
        let mut inhibitors = edges
            .iter()
            .flat_map(|&edge| &self.problem.inhibitors(&scenario.base.release, settings)[edge]);
        ensure(!inhibitors.any(|inhibitor| made.contains(inhibitor)), || {
            "it leads to one of its own inhibitors".into()
        })
    }

    /// Takes away steps that no remaining step feeds; only a cycle can resist that.
    fn is_cyclic(&self, edges: &[EdgeId]) -> bool {
        let graph = &self.problem.graph;
        let mut rest = edges.to_vec();
        loop {
            let made: BTreeSet<_> = rest.iter().flat_map(|&edge| graph.head(edge)).collect();
            let before = rest.len();
            rest.retain(|&edge| graph.tail(edge).iter().any(|vertex| made.contains(vertex)));
            if rest.len() == before {
                return before > 0;
            }
        }
    }
}
