//! The cheapest extra sources that meet a goal.

use std::sync::Arc;

use crate::base::Base;
use crate::hypergraph::{Builder, Goal, Hypergraph, Reach};
use crate::infer::Result;
use crate::model::{Class, ItemId};
use crate::solve::{Approach, Method, Network, Outcome, Request, Rules, Stop};

/// What it costs to add an entity as a source. One that is active already would skip the biology
/// that leads to it, so a dozen resting forms are preferred to it.
pub fn seed_cost(base: &Base, item: ItemId) -> u32 {
    const SMALL_MOLECULE: u32 = 3;
    const PER_SUBUNIT: u32 = 4;
    const NOT_RESTING: u32 = 50;
    let bulk = base.bulk(item);
    let size = match bulk.size() as u32 {
        0 if base.release.items[item].class != Class::Pathway => SMALL_MOLECULE,
        // Squared, so that a complex costs more than its parts together.
        size => PER_SUBUNIT * size.clamp(1, 100).pow(2),
    };
    if bulk.is_untouched() { size } else { size + NOT_RESTING }
}

/// The `seeds` of least cost that meet `goal` when hyperedges cost nothing. Also tells whether
/// that was proved in time.
pub fn cheapest_seeds(
    graph: &Hypergraph,
    sources: &[ItemId],
    seeds: &[(ItemId, u32)],
    goal: &Goal,
    rules: &Rules,
    stop: &Stop,
) -> Result<Option<(Vec<ItemId>, bool)>> {
    let mut builder = Builder::default();

    for edge in graph.edges() {
        builder.add(graph.tail(edge).iter().copied(), graph.head(edge).iter().copied())
    }
    for &(seed, _) in seeds {
        builder.add([], [seed]);
    }
    let seeded = Arc::new(builder.build(graph.vertex_count()));
    let weights = seeds.iter().map(|&(_, cost)| f64::from(cost));
    let network =
        Network::new(seeded, graph.edges().map(|_| 0.0).chain(weights).collect(), sources);
    let request = Request {
        goal,
        rules,
        method: Method::Auto,
        without: &[],
        stop,
        approach: Approach::Direct,
    };
    let Outcome::Found(solution) = network.shortest(&request)? else { return Ok(None) };
    let mut chosen: Vec<_> = solution
        .edges
        .iter()
        .filter_map(|edge| seeds.get(edge.index().checked_sub(graph.edge_count())?))
        .map(|seed| seed.0)
        .collect();
    chosen.sort_unstable();
    // A search that was stopped may leave seeds that other hyperedges make.
    for seed in chosen.clone().into_iter().filter(|_| !solution.is_optimal() && rules.are_none()) {
        let others: Vec<_> = chosen.iter().copied().filter(|&other| other != seed).collect();
        if Reach::through(graph, &[sources, &others].concat(), graph.edges()).has(seed) {
            chosen = others;
        }
    }
    Ok(Some((chosen, solution.is_optimal())))
}
