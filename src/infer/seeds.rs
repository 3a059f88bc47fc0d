//! The cheapest extra sources that meet a goal.

use std::sync::Arc;

use super::error::Result;
use crate::hypergraph::{Builder, Goal, Hypergraph};
use crate::model::ItemId;
use crate::solve::{Method, Network, Outcome, Request, Rules, Stop};

/// The fewest `seeds` that meet `goal` when hyperedges cost nothing; among equally few, those
/// with the least sum of their penalties. Also tells whether that was proved in time.
pub fn fewest_seeds(
    graph: &Hypergraph,
    sources: &[ItemId],
    seeds: &[(ItemId, u32)],
    goal: &Goal,
    stop: &Stop,
) -> Result<Option<(Vec<ItemId>, bool)>> {
    let mut builder = Builder::default();
    for &(seed, _) in seeds.iter() {
        builder.add([], [seed]);
    }
    for edge in graph.edges() {
        builder.add(graph.tail(edge).iter().copied(), graph.head(edge).iter().copied())
    }
    let seeded = Arc::new(builder.build(graph.vertex_count()));
    // One seed more has to outweigh all the penalties together.
    let one_seed = 1.0 + seeds.iter().map(|&(_, penalty)| f64::from(penalty)).sum::<f64>();
    let weights = seeds.iter().map(|&(_, penalty)| one_seed + f64::from(penalty));
    let network =
        Network::new(seeded, weights.chain(graph.edges().map(|_| 0.0)).collect(), sources);
    let request =
        Request { goal, rules: &Rules::default(), method: Method::Auto, without: &[], stop };
    let Outcome::Found(solution) = network.shortest(&request)? else { return Ok(None) };
    let mut chosen: Vec<_> = solution
        .edges
        .iter()
        .filter_map(|edge| seeds.get(edge.index()))
        .map(|seed| seed.0)
        .collect();
    chosen.sort_unstable();
    Ok(Some((chosen, solution.is_optimal())))
}
