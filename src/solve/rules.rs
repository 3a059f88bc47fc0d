//! Conditions on a hyperpath beyond reaching its goal.

use std::cell::{OnceCell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};

use super::flux::ledger::Ledger;
use super::flux::system::Stoichiometry;

use crate::hypergraph::{EdgeId, Hypergraph, Reach, VertexId, find_cycle};

#[derive(Clone, Default)]
pub struct Rules<'a> {
    pub acyclic: bool,
    pub blockers: Option<Blockers<'a>>,
    pub banned: Vec<EdgeId>,
    /// The hyperpath must hold a hyperedge of each of these sets.
    pub required: Vec<Vec<EdgeId>>,
}

/// Vertices that must not be made while a hyperedge is in the hyperpath.
#[derive(Clone, Copy)]
pub struct Blockers<'a> {
    pub of_edge: &'a [Vec<VertexId>],
    /// Also counts what any hyperedges can make from all that the hyperpath uses and makes. For
    /// a factory, that is what another can make from the sources that it uses.
    pub indirect: bool,
}

impl Rules<'_> {
    pub fn are_none(&self) -> bool {
        !self.acyclic
            && self.blockers.is_none()
            && self.banned.is_empty()
            && self.required.is_empty()
    }
}

/// The network that the rules are about.
#[derive(Clone, Copy)]
pub struct Whole<'a> {
    pub graph: &'a Hypergraph,
    pub is_source: &'a [bool],
    pub stoichiometry: Option<&'a Stoichiometry>,
}

/// Tests the rules that no superset of a violating set can satisfy: cycles and blockers.
pub struct RuleChecker<'a> {
    graph: &'a Hypergraph,
    whole: Whole<'a>,
    /// Whether a factory can make a vertex from some sources.
    is_makeable: RefCell<FxHashMap<(VertexId, Vec<VertexId>), bool>>,
    rules: &'a Rules<'a>,
    downstream: OnceCell<RefCell<Reach<'a>>>,
}

impl<'a> RuleChecker<'a> {
    pub fn new(whole: Whole<'a>, rules: &'a Rules<'a>) -> Self {
        Self {
            graph: whole.graph,
            whole,
            is_makeable: RefCell::default(),
            rules,
            downstream: OnceCell::new(),
        }
    }

    pub fn is_violated_by(&self, edges: &[EdgeId]) -> bool {
        edges.split_last().is_some_and(|(&last, others)| self.violations_with(others, &[last])[0])
            || (self.rules.acyclic && find_cycle(self.graph, edges).is_some())
    }

    /// A minimal part of the violating `edges` that still violates, keeping early ones.
    pub fn violation(&self, mut edges: Vec<EdgeId>) -> Vec<EdgeId> {
        for position in (0..edges.len()).rev() {
            let edge = edges.remove(position);
            if !self.is_violated_by(&edges) {
                edges.insert(position, edge);
            }
        }
        edges
    }

    /// For each candidate, whether it violates together with `chosen`.
    pub fn violations_with(&self, chosen: &[EdgeId], candidates: &[EdgeId]) -> Vec<bool> {
        let mut violates = match self.rules.blockers {
            Some(blockers) if blockers.indirect => match self.whole.stoichiometry {
                Some(amounts) => self.blocked_by_factories(amounts, blockers, chosen, candidates),
                None => self.blocked_indirectly(blockers, chosen, candidates),
            },
            Some(blockers) => self.blocked_directly(blockers, chosen, candidates),
            None => vec![false; candidates.len()],
        };
        if self.rules.acyclic {
            let graph = self.graph;
            let touched: FxHashSet<_> = chosen.iter().flat_map(|&edge| graph.ends(edge)).collect();
            let meets = |side: &[VertexId]| side.iter().any(|vertex| touched.contains(vertex));
            for (violates, &edge) in violates.iter_mut().zip(candidates) {
                let may_close = meets(graph.tail(edge)) && meets(graph.head(edge));
                *violates |= graph.is_self_loop(edge)
                    || (may_close && find_cycle(graph, &[chosen, &[edge]].concat()).is_some());
            }
        }
        violates
    }

    fn blocked_directly(
        &self,
        blockers: Blockers,
        chosen: &[EdgeId],
        candidates: &[EdgeId],
    ) -> Vec<bool> {
        let made: FxHashSet<_> = chosen.iter().flat_map(|&edge| self.graph.head(edge)).collect();
        let feared: FxHashSet<_> =
            chosen.iter().flat_map(|&edge| &blockers.of_edge[edge]).collect();
        let already = !made.is_disjoint(&feared);
        let violates = |&edge: &EdgeId| {
            let head = self.graph.head(edge);
            already
                || head.iter().any(|vertex| feared.contains(vertex))
                || blockers.of_edge[edge].iter().any(|v| made.contains(v) || head.contains(v))
        };
        candidates.iter().map(violates).collect()
    }

    fn blocked_by_factories(
        &self,
        amounts: &Stoichiometry,
        blockers: Blockers,
        chosen: &[EdgeId],
        candidates: &[EdgeId],
    ) -> Vec<bool> {
        let mut violates = self.blocked_directly(blockers, chosen, candidates);
        for (violates, &candidate) in violates.iter_mut().zip(candidates).filter(|pair| !*pair.0) {
            let edges = || chosen.iter().copied().chain([candidate]);
            let mut sources: Vec<_> = edges()
                .flat_map(|edge| self.graph.tail(edge))
                .copied()
                .filter(|&vertex| self.whole.is_source[vertex])
                .collect();
            sources.sort_unstable();
            sources.dedup();
            let mut feared = edges()
                .flat_map(|edge| &blockers.of_edge[edge])
                .filter(|vertex| !sources.contains(vertex));
            *violates = feared.any(|&vertex| {
                *self.is_makeable.borrow_mut().entry((vertex, sources.clone())).or_insert_with(
                    || {
                        Ledger::from_some(amounts, self.whole.is_source, &sources, vertex)
                            .has_factory()
                    },
                )
            });
        }
        violates
    }

    fn blocked_indirectly(
        &self,
        blockers: Blockers,
        chosen: &[EdgeId],
        candidates: &[EdgeId],
    ) -> Vec<bool> {
        let graph = self.graph;
        // A hyperedge with no tail stands for a supply, which no reaction brings about.
        let reactions = || graph.edges().filter(|&edge| !graph.tail(edge).is_empty());
        let everything = || RefCell::new(Reach::through(graph, &[], reactions()));
        let mut reach = self.downstream.get_or_init(everything).borrow_mut();
        let start = reach.mark();
        for vertex in chosen.iter().flat_map(|&edge| graph.ends(edge)) {
            reach.supply(vertex);
        }
        let feared: Vec<_> = chosen.iter().flat_map(|&edge| &blockers.of_edge[edge]).collect();
        let violates = candidates.iter().map(|&edge| {
            let mark = reach.mark();
            for vertex in graph.ends(edge) {
                reach.supply(vertex);
            }
            let is_made = |&v: &VertexId| {
                reach.has(v) && graph.incoming(v).iter().any(|&e| reach.has_fired(e))
            };
            let violates = feared.iter().copied().chain(&blockers.of_edge[edge]).any(is_made);
            reach.undo(mark);
            violates
        });
        let violates = violates.collect();
        reach.undo(start);
        violates
    }
}
