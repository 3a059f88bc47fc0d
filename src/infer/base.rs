//! A release with its hypergraph, as all questions find it.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::molecules::{Makeup, makeups};
use crate::hypergraph::{EdgeId, Hypergraph, Roles};
use crate::model::{HyperedgeId, ItemId, Named, Release, ascending};

pub struct Base {
    pub release: Release,
    pub graph: Arc<Hypergraph>,
    pub roles: Roles,
    pub is_metabolic: bool,
    wholes: OnceLock<Vec<Vec<ItemId>>>,
    makeups: OnceLock<Vec<Makeup>>,
}

impl Base {
    pub fn new(release: Release) -> Self {
        let graph = release.graph();
        Self {
            roles: release.roles(&graph),
            is_metabolic: release.is_metabolic(),
            graph: Arc::new(graph),
            release,
            wholes: OnceLock::new(),
            makeups: OnceLock::new(),
        }
    }

    pub fn makeup(&self, item: ItemId) -> &Makeup {
        &self.makeups.get_or_init(|| makeups(&self.release))[item]
    }

    /// The complexes and sets that hold `part` directly, and the reactions whose gene rule it is.
    pub fn wholes(&self, part: ItemId) -> &[ItemId] {
        let index = self.wholes.get_or_init(|| {
            let mut wholes = vec![Vec::new(); self.release.items.len()];
            for whole in self.release.ids() {
                let item = &self.release.items[whole];
                for part in item.parts().chain(item.reaction().and_then(|reaction| reaction.enzyme))
                {
                    wholes[part].push(whole);
                }
            }
            wholes
        });
        &index[part]
    }

    /// The vertices that hold a form of `named` at any depth, in at least its state. A mark may
    /// sit on the form, or on any set or complex around it.
    pub fn holders(&self, named: &Named<ItemId>) -> Vec<ItemId> {
        let (release, state) = (&self.release, &named.state);
        let mut seen = FxHashSet::default();
        let mut open: Vec<_> = named.forms.iter().map(|&form| (form, 0, false)).collect();
        let mut holders = Vec::new();
        while let Some((item, marks_inside, is_placed_inside)) = open.pop() {
            let marks = marks_inside | state.marks_on(release, item);
            let is_placed = state.is_place_of(release, item).unwrap_or(is_placed_inside);
            if !seen.insert((item, marks, is_placed)) {
                continue;
            }
            if state.are_all(marks) && is_placed && self.graph.touches(item) {
                holders.push(item);
            }
            open.extend(self.wholes(item).iter().map(|&whole| (whole, marks, is_placed)));
        }
        ascending(holders)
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
