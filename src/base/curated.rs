//! A curated pathway's reactions, sources and targets.

use super::{Base, in_graph};
use crate::hypergraph::{Roles, restrict};
use crate::model::{Class, HyperedgeId, ItemId};

/// The paper's P*.
pub struct Curated {
    pub edges: Vec<HyperedgeId>,
    /// Those of the pathway taken alone, with the self-loop fix.
    pub sources: Vec<ItemId>,
    pub targets: Vec<ItemId>,
}

impl Base {
    /// The pathways that can be asked for, and how many others hold hyperedges but no target.
    pub fn pathways(&self) -> (Vec<ItemId>, usize) {
        let pathways =
            self.release.ids().filter(|&id| self.release.items[id].class == Class::Pathway);
        let filled = pathways.filter(|&id| !self.release.pathway_edges(id).is_empty());
        let (askable, others): (Vec<_>, Vec<_>) = filled.partition(|&id| self.has_targets(id));
        (askable, others.len())
    }

    pub fn has_targets(&self, pathway: ItemId) -> bool {
        !Curated::of(self, pathway).targets.is_empty()
    }
}

impl Curated {
    pub fn of(base: &Base, pathway: ItemId) -> Self {
        let edges = base.release.pathway_edges(pathway);
        let part = restrict(&base.graph, &in_graph(&edges));
        let roles = Roles::of(&part.graph);
        let mut targets = part.originals(&roles.targets);
        targets.sort_unstable();
        Self { edges, sources: part.originals(&roles.all_sources()), targets }
    }
}
