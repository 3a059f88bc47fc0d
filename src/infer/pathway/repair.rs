//! The cycle repair: sources that start a pathway which nothing else does.

use super::curated::Curated;
use crate::hypergraph::{Goal, Reach, restrict};
use crate::infer::base::{Base, in_graph};
use crate::infer::error::Result;
use crate::infer::seeds::fewest_seeds;
use crate::model::{Class, ItemId};
use crate::solve::Stop;

impl Curated {
    /// Whether `sources` and the pathway's own leave a target out of reach in the whole network.
    pub fn needs_repair(&self, base: &Base, sources: &[ItemId]) -> bool {
        let reach =
            Reach::through(&base.graph, &[sources, &self.sources].concat(), base.graph.edges());
        !self.targets.iter().all(|&target| reach.has(target))
    }

    /// The fewest vertices that let every hyperedge of the pathway fire, small molecules first.
    pub fn repair(&self, base: &Base, sources: &[ItemId], stop: &Stop) -> Result<Vec<ItemId>> {
        if !self.needs_repair(base, sources) {
            return Ok(Vec::new());
        }
        let part = restrict(&base.graph, &in_graph(&self.edges));
        let given: Vec<_> =
            sources.iter().chain(&self.sources).filter_map(|&v| part.local(v)).collect();
        let tails: Vec<_> =
            part.graph.vertices().filter(|&v| !part.graph.outgoing(v).is_empty()).collect();
        let is_large = |vertex: ItemId| {
            base.release.items[part.vertices[vertex]].class != Class::SmallMolecule
        };
        let seeds: Vec<_> =
            tails.iter().map(|&vertex: &ItemId| (vertex, u32::from(is_large(vertex)))).collect();
        let chosen = fewest_seeds(&part.graph, &given, &seeds, &Goal::all(tails), stop)?;
        let mut added = part.originals(&chosen.map(|(seeds, _)| seeds).unwrap_or_default());
        added.sort_unstable();
        Ok(added)
    }
}
