//! Hyperedges with amounts, and what a flux through them has to meet.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::hypergraph::{Builder, EdgeId, Hypergraph, VertexId};
use crate::solve::subgraph::instance::Instance;

/// Net amounts, ascending by vertex. What is consumed is negative.
pub type Amounts = Vec<(VertexId, f64)>;

/// What a network needs for factories.
#[derive(Clone)]
pub struct Stoichiometry {
    /// Per hyperedge; none for one that cannot be used.
    pub amounts: Vec<Option<Amounts>>,
    /// Per vertex: whether more of it may be made than is used.
    pub is_open: Vec<bool>,
    /// Most hyperedges are free, and an answer need be minimal only in the others.
    pub is_mostly_free: bool,
}

/// Sources have no vertex in it.
pub struct System {
    pub columns: Vec<Amounts>,
    /// Tails are what is consumed, and heads what is made.
    pub graph: Hypergraph,
    pub is_open: Vec<bool>,
    /// The number that each vertex had before.
    pub vertices: Vec<VertexId>,
    /// What is to be made.
    pub demand: Amounts,
    /// For each hyperedge, those that just undo it. No minimal factory holds both.
    pub reverses: Vec<Vec<EdgeId>>,
    pub is_mostly_free: bool,
}

impl System {
    /// Numbers the vertices anew, and leaves out those that nothing touches.
    pub fn new(
        mut columns: Vec<Amounts>,
        mut demand: Amounts,
        is_open: impl Fn(VertexId) -> bool,
    ) -> Self {
        let (mut numbers, mut vertices) = (FxHashMap::default(), Vec::new());
        for amounts in std::iter::once(&mut demand).chain(&mut columns) {
            for (vertex, _) in amounts.iter_mut() {
                *vertex = *numbers.entry(*vertex).or_insert_with(|| {
                    vertices.push(*vertex);
                    VertexId::new(vertices.len() - 1)
                });
            }
            amounts.sort_unstable_by_key(|amount| amount.0);
        }
        let mut builder = Builder::default();
        for column in &columns {
            let side = |sign: f64| {
                column.iter().filter(move |amount| amount.1 * sign > 0.0).map(|amount| amount.0)
            };
            builder.add(side(-1.0), side(1.0));
        }
        let graph = builder.build(vertices.len());
        let reverses = graph.edges().map(|edge| reverses(&graph, &columns, edge)).collect();
        Self {
            columns,
            graph,
            is_open: vertices.iter().copied().map(is_open).collect(),
            vertices,
            demand,
            reverses,
            is_mostly_free: false,
        }
    }

    /// Some of its hyperedges, in this order.
    pub fn restricted(&self, edges: &[EdgeId]) -> Self {
        let columns = edges.iter().map(|&edge| self.columns[edge].clone()).collect();
        let part = Self::new(columns, self.demand.clone(), |vertex| self.is_open[vertex]);
        Self {
            vertices: part.vertices.iter().map(|&vertex| self.vertices[vertex]).collect(),
            is_mostly_free: self.is_mostly_free,
            ..part
        }
    }

    /// Lists of hyperedges. Where `edge` carries flux, one of each list does, or one that undoes it.
    pub fn partners(&self, edge: EdgeId) -> impl Iterator<Item = &[EdgeId]> {
        let makers = self.graph.tail(edge).iter().map(|&vertex| self.graph.incoming(vertex));
        let balanced = self.graph.head(edge).iter().filter(|&&vertex| !self.is_open[vertex]);
        makers.chain(balanced.map(|&vertex| self.graph.outgoing(vertex)))
    }

    /// Those of the `allowed` hyperedges that a minimal factory may hold, as far as signs tell.
    pub fn of_use(&self, allowed: impl Fn(EdgeId) -> bool) -> Vec<EdgeId> {
        let mut is_left: Vec<_> = self.graph.edges().map(allowed).collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for edge in self.graph.edges() {
                let serves =
                    |other: &EdgeId| is_left[*other] && !self.reverses[edge].contains(other);
                if is_left[edge] && !self.partners(edge).all(|list| list.iter().any(serves)) {
                    (is_left[edge], has_changed) = (false, true);
                }
            }
        }
        let mut is_needed = vec![false; is_left.len()];
        let mut open: Vec<_> =
            self.demand.iter().map(|&(vertex, _)| self.graph.incoming(vertex)).collect();
        // Each list belongs to one vertex, and is gone through once.
        let mut is_seen = FxHashSet::default();
        while let Some(list) = open.pop() {
            for &edge in list {
                if is_left[edge] && !std::mem::replace(&mut is_needed[edge], true) {
                    open.extend(
                        self.partners(edge)
                            .filter(|list| is_seen.insert(std::ptr::from_ref(*list))),
                    );
                }
            }
        }
        self.graph.edges().filter(|&edge| is_needed[edge]).collect()
    }
}

fn reverses(graph: &Hypergraph, columns: &[Amounts], edge: EdgeId) -> Vec<EdgeId> {
    let makers = graph.tail(edge).iter().map(|&vertex| graph.incoming(vertex));
    let users = graph.head(edge).iter().map(|&vertex| graph.outgoing(vertex));
    let undoes = |other: &EdgeId| {
        columns[*other]
            .iter()
            .copied()
            .eq(columns[edge].iter().map(|&(vertex, amount)| (vertex, -amount)))
    };
    makers
        .chain(users)
        .min_by_key(|list| list.len())
        .into_iter()
        .flatten()
        .copied()
        .filter(undoes)
        .collect()
}

impl Stoichiometry {
    /// The hyperedges that can be used, then free ones that lead from the members of a group of targets
    /// to a vertex of its own.
    pub fn instance(
        &self,
        weights: &[f64],
        is_source: &[bool],
        groups: &[Vec<VertexId>],
    ) -> Instance<System> {
        let (mut columns, mut origin, mut demand) = (Vec::new(), Vec::new(), Amounts::new());
        for (edge, amounts) in (0..).map(EdgeId).zip(&self.amounts) {
            if let Some(amounts) = amounts {
                columns.push(
                    amounts.iter().copied().filter(|&(vertex, _)| !is_source[vertex]).collect(),
                );
                origin.push(Some(edge));
            }
        }
        let mut is_open = self.is_open.clone();
        for group in groups.iter().filter(|group| !group.iter().any(|&target| is_source[target])) {
            let mut wanted = VertexId::new(is_open.len());
            if let [only] = group[..] {
                wanted = only;
            } else {
                is_open.push(true);
                columns.extend(group.iter().map(|&target| vec![(target, -1.0), (wanted, 1.0)]));
            }
            if !demand.contains(&(wanted, 1.0)) {
                demand.push((wanted, 1.0));
            }
        }
        for &target in groups.iter().flatten() {
            is_open[target] = true;
        }
        origin.resize(columns.len(), None);
        Instance {
            graph: System {
                is_mostly_free: self.is_mostly_free,
                ..System::new(columns, demand, |vertex| is_open[vertex])
            },
            weights: origin.iter().map(|edge| edge.map_or(0.0, |edge| weights[edge])).collect(),
            origin,
        }
    }
}
