//! A question rebuilt from the store, and what makes a set of hyperedges an answer to it.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::scope::Scope;
use crate::hypergraph::{EdgeId, Reach, find_cycle};
use crate::infer::endpoints::Endpoints;
use crate::infer::problem::Problem;
use crate::infer::scenario::Scenario;
use crate::model::{Order, ascending};
use crate::solve::Stop;

pub struct Posed<'a> {
    pub scenario: &'a Scenario,
    pub endpoints: &'a Endpoints,
    pub problem: Arc<Problem>,
    pub scope: Scope,
    /// For the search for witnesses and proofs.
    pub stop: &'a Stop,
}

impl<'a> Posed<'a> {
    pub fn new(scenario: &'a Scenario, endpoints: &'a Endpoints, stop: &'a Stop) -> Self {
        let problem = scenario.problem_for(endpoints);
        Self { scenario, endpoints, scope: Scope::new(&problem, &endpoints.goal), problem, stop }
    }

    pub fn is_reachable(&self) -> bool {
        self.scope.reaches_goal(&self.scope.graph.edges().collect::<Vec<_>>())
    }

    /// The position of a hyperedge that can be left out of `edges`, which reach the goal.
    pub fn needless(&self, edges: &[EdgeId]) -> Option<usize> {
        let scope = &self.scope;
        if scope.ledger.is_some() {
            return (0..edges.len())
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
        let order = scenario.settings.avoid_inhibition?;
        let of_edge = self.problem.inhibitors(&scenario.base.release, &scenario.settings);
        let inhibitors: FxHashSet<_> = edges.iter().flat_map(|&edge| &of_edge[edge]).collect();
        let (network, is_factory) = (self.problem.network(), self.scope.ledger.is_some());
        if is_factory && order == Order::Second {
            let used = ascending(
                edges
                    .iter()
                    .flat_map(|&edge| graph.tail(edge))
                    .copied()
                    .filter(|&vertex| network.is_source(vertex)),
            );
            if inhibitors.iter().any(|&&inhibitor| {
                !used.contains(&inhibitor) && network.makes_from(&used, inhibitor)
            }) {
                return Some("its sources can make one of its inhibitors");
            }
        }
        let makers = if order == Order::First || inhibitors.is_empty() || is_factory {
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
