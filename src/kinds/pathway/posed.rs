//! A pathway's end products, from its own sources and those that start its cycles.

use std::sync::Arc;

use crate::base::curated::Curated;
use crate::base::{Base, in_graph};
use crate::hypergraph::{Goal, Reach, restrict};
use crate::infer::posing::problem::Moves;
use crate::infer::posing::seeds::{cheapest_seeds, seed_cost};
use crate::infer::{Pose, Problem, Result, Scenario};
use crate::model::{ItemId, Move, ascending};
use crate::solve::{Rules, Stop};

pub struct Posed {
    pub curated: Curated,
    /// The sources that start a cycle which nothing else does.
    pub added: Vec<ItemId>,
    pub is_repair_cut_short: bool,
}

impl Posed {
    pub fn of(base: &Base, pathway: ItemId) -> Self {
        Self { curated: Curated::of(base, pathway), added: Vec::new(), is_repair_cut_short: false }
    }
}

impl Pose for Posed {
    fn goal(&self, _: &Base) -> Goal {
        Goal::all(self.curated.targets.clone())
    }

    fn prepare(&mut self, scenario: &Scenario, stop: &Stop) -> Result<()> {
        if !scenario.settings.only_sources {
            let (added, is_cheapest) =
                self.curated.repair(&scenario.base, &scenario.sources, stop)?;
            (self.added, self.is_repair_cut_short) = (added, !is_cheapest);
        }
        Ok(())
    }

    fn problem(&self, scenario: &Scenario, _: &Goal) -> Arc<Problem> {
        let plain = &scenario.problem;
        if scenario.settings.only_sources {
            return plain.clone();
        }
        let own = scenario.present(&[&self.curated.sources[..], &self.added].concat());
        Arc::new(match scenario.settings.other_source_cost {
            Some(cost) => with_priced_sources(scenario, own, cost),
            None => plain.with_sources([&plain.sources[..], &own].concat()),
        })
    }
}

/// The release's sources cost something, unless they are `own`, given, or currency.
fn with_priced_sources(scenario: &Scenario, own: Vec<ItemId>, cost: f64) -> Problem {
    let (plain, release) = (&scenario.problem, &scenario.base.release);
    let currency = plain.sources.iter().copied().filter(|&source| release.is_currency(source));
    let free = ascending(own.into_iter().chain(scenario.present(&scenario.given)).chain(currency));
    let mut moves = Moves::default();
    for edge in plain.graph.edges() {
        moves.copy(plain, edge);
    }
    for &supplied in plain.sources.iter().filter(|source| free.binary_search(source).is_err()) {
        moves.add(Move::Supply { supplied }, cost, [], [supplied]);
    }
    moves.into_problem(release.items.len(), free)
}

impl Curated {
    /// Whether `sources` and the pathway's own leave a target out of reach in the whole network.
    pub fn needs_repair(&self, base: &Base, sources: &[ItemId]) -> bool {
        let reach =
            Reach::through(&base.graph, &[sources, &self.sources].concat(), base.graph.edges());
        !self.targets.iter().all(|&target| reach.has(target))
    }

    /// The cheapest vertices that let every hyperedge of the pathway fire, and whether they
    /// were proved so in time.
    fn repair(&self, base: &Base, sources: &[ItemId], stop: &Stop) -> Result<(Vec<ItemId>, bool)> {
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
