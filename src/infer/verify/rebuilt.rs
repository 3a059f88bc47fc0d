//! A question rebuilt from the store, and what makes a set of hyperedges an answer to it.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::claim::{Check, ensure};
use super::scope::Scope;
use crate::hypergraph::{EdgeId, Goal, Reach, find_cycle};
use crate::infer::kind::Query;
use crate::infer::posing::opposites::Permits;
use crate::infer::posing::problem::Problem;
use crate::infer::posing::scenario::Scenario;
use crate::model::{ItemId, Order, ascending};
use crate::solve::Stop;

pub const NO_TARGET: &str = "its steps do not make the target";

pub struct Rebuilt<'a> {
    pub scenario: &'a Scenario,
    pub query: &'a Query,
    pub problem: Arc<Problem>,
    pub goal: Goal,
    pub scope: Scope,
    /// For the search for witnesses and proofs.
    pub stop: &'a Stop,
}

impl<'a> Rebuilt<'a> {
    pub fn new(scenario: &'a Scenario, query: &'a Query, stop: &'a Stop) -> Self {
        let (problem, goal) = (query.problem(scenario), query.goal.clone());
        Self { scenario, query, scope: Scope::new(&problem, &goal), problem, goal, stop }
    }

    /// The same question with permits in place of its opposites.
    pub fn with(&self, permits: &Permits) -> Self {
        let (problem, goal) = permits.pose(&self.problem, &self.goal, |_| true);
        Self { scope: Scope::new(&problem, &goal), problem: Arc::new(problem), goal, ..*self }
    }

    pub fn is_reachable(&self) -> bool {
        self.scope.reaches_goal(&self.scope.graph.edges().collect::<Vec<_>>())
    }

    /// The position of a hyperedge that can be left out of `edges`, which reach the goal.
    pub fn needless(&self, edges: &[EdgeId]) -> Option<usize> {
        let scope = &self.scope;
        if scope.ledger.is_some() {
            let counts = |&at: &usize| {
                self.scenario.settings.filling.is_none() || scope.weights[edges[at]] > 0.0
            };
            return (0..edges.len())
                .filter(counts)
                .find(|&at| scope.reaches_goal(&[&edges[..at], &edges[at + 1..]].concat()));
        }
        let needed =
            Reach::new(&scope.graph).minimal(&scope.local(edges), &|reach| scope.is_met(reach));
        let needed: FxHashSet<_> = scope.original(&needed).into_iter().collect();
        edges.iter().position(|edge| !needed.contains(edge))
    }

    /// Whether `edges`, none of which repeats, are a hyperpath that meets the conditions.
    pub fn is_answer(&self, edges: &[EdgeId]) -> bool {
        self.scope.reaches_goal(&self.scope.local(edges))
            && self.needless(edges).is_none()
            && self.broken_rule(edges).is_none()
            && self.unused(edges).is_none()
    }

    /// The hyperedges of some of the reactions that a repair may add.
    pub fn additions(&self, is_meant: impl Fn(&str) -> bool) -> Vec<EdgeId> {
        let (release, problem) = (&self.scenario.base.release, &self.problem);
        let added = |edge: EdgeId| problem.moves[edge].link()?.addition(release);
        problem
            .graph
            .edges()
            .filter(|&edge| added(edge).is_some_and(|own| is_meant(release.uri(own))))
            .collect()
    }

    /// What the question wants used and none of `edges` uses.
    pub fn unused(&self, edges: &[EdgeId]) -> Option<&str> {
        let (base, graph) = (&self.scenario.base, &self.problem.graph);
        let mut wanted = base.vertices_named(&self.scenario.settings.must_use).into_iter();
        let unused =
            wanted.find(|source| !edges.iter().any(|&edge| graph.tail(edge).contains(source)));
        unused.map(|source| base.release.uri(source))
    }

    /// A condition that `edges` break, as any set that holds them would.
    pub fn broken_rule(&self, edges: &[EdgeId]) -> Option<&'static str> {
        let (scenario, graph) = (self.scenario, &self.problem.graph);
        if scenario.settings.acyclic && find_cycle(graph, edges).is_some() {
            return Some("it was to be acyclic");
        }
        if !self.problem.clashes(edges).is_empty() {
            return Some("it has something go both up and down");
        }
        scenario.settings.avoid_inhibition?;
        let of_edge = self.problem.inhibitors(&scenario.base.release, &scenario.settings);
        let inhibitors = ascending(edges.iter().flat_map(|&edge| &of_edge[edge]).copied());
        self.query.kind.self_inhibition(self, edges, &inhibitors)
    }

    /// Whether `edges` fire in their order, and make the goal.
    pub fn check_firing(&self, edges: &[EdgeId]) -> Check<()> {
        let mut reach = Reach::through(&self.problem.graph, &self.problem.sources, []);
        for (number, &edge) in (1..).zip(edges) {
            reach.switch_on(edge);
            ensure(reach.has_fired(edge), || {
                format!("step {number} needs something that is not there yet")
            })?;
        }
        ensure(self.goal.is_met(|target| reach.has(target)), || NO_TARGET.into())
    }

    /// Says so if `edges` make one of `inhibitors`, or at the second order let the network do so.
    pub fn leads_to(
        &self,
        edges: &[EdgeId],
        inhibitors: &[ItemId],
        order: Order,
    ) -> Option<&'static str> {
        let graph = &self.problem.graph;
        let makers = if order == Order::First || inhibitors.is_empty() {
            edges.to_vec()
        } else {
            let present: Vec<_> = edges.iter().flat_map(|&edge| graph.ends(edge)).collect();
            let reactions = graph.edges().filter(|&edge| !graph.tail(edge).is_empty());
            Reach::through(graph, &present, reactions).fired().to_vec()
        };
        let mut made = makers.iter().flat_map(|&edge| graph.head(edge));
        made.any(|vertex| inhibitors.contains(vertex))
            .then_some("it leads to one of its own inhibitors")
    }
}
