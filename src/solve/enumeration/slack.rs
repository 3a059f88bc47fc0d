//! For each hyperedge, the lightest hyperpath through it, as far as that is near the optimum.

use rustc_hash::FxHashMap;

use super::ranking::Ranking;
use crate::hypergraph::EdgeId;
use crate::solve::bounds::{certificate, distances};
use crate::solve::error::SolverError;
use crate::solve::precision::Precision;
use crate::solve::request::Request;
use crate::solve::rules::Whole;
use crate::solve::solution::{Outcome, Solution};
use crate::solve::subgraph::instance::{Instance, SINK};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Through {
    /// The weight of the lightest hyperpath that holds the hyperedge.
    Best(f64),
    /// Time ran out. A weight is that of some hyperpath within the slack that holds it.
    Undecided(Option<f64>),
}

/// Hyperedges that no hyperpath within the slack holds are left out. Ids are the network's.
pub fn survey(
    instance: &Instance,
    network: Whole,
    request: &Request,
    optimum: &Solution,
    slack: f64,
) -> Result<Vec<(EdgeId, Through)>, SolverError> {
    let (cutoff, precision) = (optimum.weight + slack, Precision::of(&instance.weights));
    let floors = floors(instance, optimum);
    let is_near = |edge: EdgeId| floors[edge] <= cutoff * (1.0 + 1e-6);
    let Some(mut near) = Instance::reaching(&instance.graph, &instance.weights, SINK, is_near)
    else {
        return Ok(Vec::new());
    };
    let floors: Vec<_> = near.origin.iter().map(|edge| edge.map_or(0.0, |e| floors[e])).collect();
    near.skip_parent(instance);

    let mut seen: FxHashMap<EdgeId, f64> =
        optimum.edges.iter().map(|&e| (e, optimum.weight)).collect();
    let mut found = Vec::new();
    let mut order: Vec<_> = near.real_edges().collect();
    order.sort_by(|&a, &b| floors[a].total_cmp(&floors[b]));
    for (&edge, original) in order.iter().zip(near.lift(&order)) {
        let known = seen.get(&original).copied();
        let floor = floors[edge].max(optimum.lower_bound);
        if let Some(weight) = known.filter(|&weight| !precision.is_below(floor, weight)) {
            found.push((original, Through::Best(weight)));
            continue;
        }
        let answer = if request.stop.is_due() {
            Outcome::Unknown
        } else {
            Ranking::new(&near, network, request, vec![edge], known.unwrap_or(cutoff)).next()?
        };
        match answer {
            Outcome::Unreachable => {}
            Outcome::Unknown => found.push((original, Through::Undecided(known))),
            Outcome::Found(path) => {
                for member in near.lift(&path.edges) {
                    let weight = seen.entry(member).or_insert(path.weight);
                    *weight = weight.min(path.weight);
                }
                let undecided = Through::Undecided(Some(path.weight));
                let weights: Vec<_> = path.edges.iter().map(|&edge| near.weights[edge]).collect();
                found.push((
                    original,
                    if path.is_optimal() && precision.can_prove(&weights, 0.0) {
                        Through::Best(path.weight)
                    } else {
                        undecided
                    },
                ));
            }
        }
    }
    Ok(found)
}

/// A lower bound on any hyperpath through each hyperedge: what the certificate proves, plus
/// what it leaves of the weights along a chain from the sources through it to the sink.
fn floors(instance: &Instance, optimum: &Solution) -> Vec<f64> {
    let graph = &instance.graph;
    let mut load: FxHashMap<EdgeId, f64> = FxHashMap::default();
    for cut in &optimum.cuts {
        for &edge in cut.edges.iter() {
            *load.entry(edge).or_default() += cut.value;
        }
    }
    let carried =
        |edge: EdgeId| instance.origin[edge].and_then(|e| load.get(&e)).copied().unwrap_or(0.0);
    let left: Vec<f64> =
        graph.edges().map(|e| (instance.weights[e] - carried(e)).max(0.0)).collect();

    let proved = certificate::total(&optimum.cuts);
    distances::through(graph, &left, SINK).into_iter().map(|through| proved + through).collect()
}
