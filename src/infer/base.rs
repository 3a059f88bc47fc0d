//! A release with its hypergraph, as all questions find it.

use std::sync::Arc;

use crate::hypergraph::{Hypergraph, Roles};
use crate::model::{ItemId, Release};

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

    /// The entities and pathways with these URIs.
    pub fn things(&self, uris: &[String]) -> Vec<ItemId> {
        let is_thing = |&item: &ItemId| {
            let class = self.release.items[item].class;
            !class.is_reaction() && !class.is_control()
        };
        uris.iter().filter_map(|uri| self.release.with_uri(uri).find(is_thing)).collect()
    }
}
