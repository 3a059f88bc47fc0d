//! The cycle repair: sources that start a pathway which nothing else does.

use super::curated::Curated;
use crate::hypergraph::{Goal, Reach, restrict};
use crate::infer::base::{Base, in_graph};
use crate::infer::error::Result;
use crate::infer::seeds::{cheapest_seeds, seed_cost};
use crate::model::{ItemId, ascending};
use crate::solve::{Rules, Stop};

impl Curated {
    /// Whether `sources` and the pathway's own leave a target out of reach in the whole network.
    pub fn needs_repair(&self, base: &Base, sources: &[ItemId]) -> bool {
        let reach =
            Reach::through(&base.graph, &[sources, &self.sources].concat(), base.graph.edges());
        !self.targets.iter().all(|&target| reach.has(target))
    }

    /// The cheapest vertices that let every hyperedge of the pathway fire, and whether they
    /// were proved so in time.
    pub fn repair(
        &self,
        base: &Base,
        sources: &[ItemId],
        stop: &Stop,
    ) -> Result<(Vec<ItemId>, bool)> {
        if !self.needs_repair(base, sources) {
            return Ok((Vec::new(), true));
        }
        let part = restrict(&base.graph, &in_graph(&self.edges));
        let given: Vec<_> =
            sources.iter().chain(&self.sources).filter_map(|&v| part.local(v)).collect();
        let tails: Vec<_> =
            part.graph.vertices().filter(|&v| !part.graph.outgoing(v).is_empty()).collect();
        let seeds: Vec<_> =
            tails.iter().map(|&vertex| (vertex, seed_cost(base, part.vertices[vertex]))).collect();
        let chosen = cheapest_seeds(
            &part.graph,
            &given,
            &seeds,
            &Goal::all(tails),
            &Rules::default(),
            stop,
        )?;
        let (seeds, is_cheapest) = chosen.unwrap_or_default();
        Ok((ascending(part.originals(&seeds)), is_cheapest))
    }
}
