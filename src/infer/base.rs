//! A release with its hypergraph, as all questions find it.

use std::sync::Arc;

use crate::hypergraph::{EdgeId, Hypergraph, Roles};
use crate::model::{HyperedgeId, ItemId, Release};

pub struct Base {
    pub release: Release,
    pub graph: Arc<Hypergraph>,
    pub roles: Roles,
}

impl Base {
    pub fn new(release: Release) -> Self {
        let graph = release.graph();
        Self { roles: Roles::of(&graph), graph: Arc::new(graph), release }
    }

    /// The hyperedges that make `vertex`.
    pub fn makers(&self, vertex: ItemId) -> impl Iterator<Item = HyperedgeId> {
        self.graph.incoming(vertex).iter().map(|edge| HyperedgeId(edge.0))
    }

    /// The hyperedges that need `vertex`.
    pub fn users(&self, vertex: ItemId) -> impl Iterator<Item = HyperedgeId> {
        self.graph.outgoing(vertex).iter().map(|edge| HyperedgeId(edge.0))
    }

    /// The entities and pathways with these URIs.
    pub fn vertices_named(&self, uris: &[String]) -> Vec<ItemId> {
        let is_vertex = |&item: &ItemId| {
            let class = self.release.items[item].class;
            !class.is_reaction() && !class.is_control()
        };
        uris.iter().filter_map(|uri| self.release.with_uri(uri).find(is_vertex)).collect()
    }
}

/// The release's hyperedges as those of [`Base::graph`].
pub fn in_graph(edges: &[HyperedgeId]) -> Vec<EdgeId> {
    edges.iter().map(|edge| EdgeId(edge.0)).collect()
}
