//! A weighted hypergraph for the solver, and what each of its hyperedges stands for.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::hypergraph::{Builder, EdgeId, Hypergraph, Reach, VertexId};
use crate::model::{ItemId, Move, Release, Settings};
use crate::solve::{Network, Stoichiometry};

/// Its first vertices are the release's items. Any beyond those are its own.
pub struct Problem {
    pub moves: Arc<[Move]>,
    pub graph: Arc<Hypergraph>,
    pub weights: Arc<[f64]>,
    pub sources: Vec<ItemId>,
    /// With this, it asks for factories.
    pub stoichiometry: Option<Arc<Stoichiometry>>,
    /// Pairs of vertices of which no answer makes both.
    pub opposites: Vec<[VertexId; 2]>,
    network: OnceLock<Network>,
    /// Shared with the problems that differ only in their sources.
    derived: Arc<Derived>,
}

#[derive(Default)]
struct Derived {
    edges: OnceLock<FxHashMap<Move, EdgeId>>,
    inhibitors: OnceLock<Vec<Vec<ItemId>>>,
    duplicates: OnceLock<Vec<EdgeId>>,
}

/// Collects the moves of a problem.
#[derive(Clone, Default)]
pub struct Moves {
    builder: Builder,
    moves: Vec<Move>,
    weights: Vec<f64>,
}

impl Moves {
    pub fn add(
        &mut self,
        what: Move,
        weight: f64,
        tail: impl IntoIterator<Item = VertexId>,
        head: impl IntoIterator<Item = VertexId>,
    ) {
        self.builder.add(tail, head);
        self.moves.push(what);
        self.weights.push(weight);
    }

    /// Adds a hyperedge of another problem as it is.
    pub fn copy(&mut self, from: &Problem, edge: EdgeId) {
        let (tail, head) = (from.graph.tail(edge), from.graph.head(edge));
        self.add(from.moves[edge], from.weights[edge], tail.iter().copied(), head.iter().copied());
    }

    pub fn into_problem(self, vertex_count: usize, sources: Vec<ItemId>) -> Problem {
        Problem::new(
            self.moves.into(),
            Arc::new(self.builder.build(vertex_count)),
            self.weights.into(),
            sources,
        )
    }
}

impl Problem {
    pub fn new(
        moves: Arc<[Move]>,
        graph: Arc<Hypergraph>,
        weights: Arc<[f64]>,
        sources: Vec<ItemId>,
    ) -> Self {
        Self {
            moves,
            graph,
            weights,
            sources,
            stoichiometry: None,
            opposites: Vec::new(),
            network: OnceLock::new(),
            derived: Arc::default(),
        }
    }

    pub fn with_sources(&self, sources: Vec<ItemId>) -> Self {
        Self {
            derived: self.derived.clone(),
            ..Self::new(self.moves.clone(), self.graph.clone(), self.weights.clone(), sources)
        }
    }

    pub fn with_stoichiometry(&self, stoichiometry: Stoichiometry) -> Self {
        Self {
            stoichiometry: Some(Arc::new(stoichiometry)),
            derived: Arc::default(),
            ..self.with_sources(self.sources.clone())
        }
    }

    /// The same hyperedges, of which the banned ones do nothing.
    pub fn without(&self, is_banned: impl Fn(EdgeId) -> bool) -> Self {
        let (mut builder, graph) = (Builder::default(), &self.graph);
        let mut stoichiometry = self.stoichiometry.as_deref().cloned();
        for edge in graph.edges() {
            if is_banned(edge) {
                builder.add([], []);
                stoichiometry.iter_mut().for_each(|own| own.amounts[edge] = None);
            } else {
                builder.add(graph.tail(edge).iter().copied(), graph.head(edge).iter().copied());
            }
        }
        let graph = Arc::new(builder.build(graph.vertex_count()));
        Self {
            stoichiometry: stoichiometry.map(Arc::new),
            ..Self::new(self.moves.clone(), graph, self.weights.clone(), self.sources.clone())
        }
    }

    pub fn with_opposites(self, opposites: Vec<[VertexId; 2]>) -> Self {
        Self { opposites, ..self }
    }

    pub fn network(&self) -> &Network {
        self.network.get_or_init(|| {
            Network::new(self.graph.clone(), self.weights.clone(), &self.sources)
                .with_stoichiometry(self.stoichiometry.clone())
        })
    }

    /// All that its sources can make.
    pub fn reach(&self) -> Reach<'_> {
        Reach::through(&self.graph, &self.sources, self.graph.edges())
    }

    pub fn edge(&self, wanted: Move) -> Option<EdgeId> {
        let index = || self.moves.iter().copied().zip(self.graph.edges()).collect();
        self.derived.edges.get_or_init(index).get(&wanted).copied()
    }

    pub fn weight_of(&self, edges: &[EdgeId]) -> f64 {
        edges.iter().fold(0.0, |sum, &edge| sum + self.weights[edge])
    }

    pub fn inhibitors(&self, release: &Release, settings: &Settings) -> &[Vec<ItemId>] {
        let of_move = |step: &Move| {
            step.link().map(|link| link.parts(release, settings).inhibitors).unwrap_or_default()
        };
        self.derived.inhibitors.get_or_init(|| self.moves.iter().map(of_move).collect())
    }

    /// All but the lightest of each group of hyperedges that no rule can tell apart.
    pub fn duplicates(&self, release: &Release, settings: &Settings) -> &[EdgeId] {
        self.derived.duplicates.get_or_init(|| {
            let inhibitors = |edge: EdgeId| {
                settings.avoid_inhibition.map(|_| &self.inhibitors(release, settings)[edge])
            };
            let amounts = |edge: EdgeId| {
                let own = self.stoichiometry.as_ref()?.amounts[edge].as_ref()?;
                Some(
                    own.iter()
                        .map(|&(vertex, amount)| (vertex, amount.to_bits()))
                        .collect::<Vec<_>>(),
                )
            };
            let mut edges: Vec<_> = self.graph.edges().collect();
            edges.sort_by(|&a, &b| self.weights[a].total_cmp(&self.weights[b]));
            let mut seen = FxHashSet::default();
            edges.retain(|&e| {
                !seen.insert((self.graph.tail(e), self.graph.head(e), inhibitors(e), amounts(e)))
            });
            edges
        })
    }
}
