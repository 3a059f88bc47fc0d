//! A curated pathway's reactions, sources and targets.

use crate::hypergraph::{Roles, restrict};
use crate::infer::base::{Base, in_graph};
use crate::infer::error::{InferError, Result};
use crate::model::{Class, HyperedgeId, ItemId, Subject};

/// The paper's P*.
pub struct Curated {
    pub edges: Vec<HyperedgeId>,
    /// Those of the pathway taken alone, with the self-loop fix.
    pub sources: Vec<ItemId>,
    pub targets: Vec<ItemId>,
}

impl Base {
    /// The question of recovering `pathway`, if it has a target.
    pub fn askable(&self, pathway: ItemId) -> Result<Subject> {
        Curated::of(self, pathway).map(|_| Subject::Pathway(pathway))
    }

    /// The pathways that can be asked for, and how many others hold hyperedges but no target.
    pub fn pathways(&self) -> (Vec<ItemId>, usize) {
        let pathways =
            self.release.ids().filter(|&id| self.release.items[id].class == Class::Pathway);
        let filled = pathways.filter(|&id| !self.release.pathway_edges(id).is_empty());
        let (askable, others): (Vec<_>, Vec<_>) =
            filled.partition(|&id| Curated::of(self, id).is_ok());
        (askable, others.len())
    }
}

impl Curated {
    pub fn of(base: &Base, pathway: ItemId) -> Result<Self> {
        let edges = base.release.pathway_edges(pathway);
        let part = restrict(&base.graph, &in_graph(&edges));
        let roles = Roles::of(&part.graph);
        let mut targets = part.originals(&roles.targets);
        targets.sort_unstable();
        if targets.is_empty() {
            return Err(InferError::Unsuitable {
                name: base.release.items[pathway].name_or_id().into(),
                problem: "has no target: all that it makes, it also uses. Name what you want made with --target".into(),
            });
        }
        Ok(Self { edges, sources: part.originals(&roles.all_sources()), targets })
    }
}
