//! The measurements that go against the release.

use rustc_hash::FxHashMap;

use crate::biology::chief_genes;
use crate::hypergraph::EdgeId;
use crate::infer::{Problem, Scenario};
use crate::kinds::experiment::posed::{marks, offered};
use crate::model::{Experiment, ItemId, Move};

/// A chain that leaves the answer for longer than this predicts little, however large the prize.
const FARTHEST: f64 = 12.0;

/// The prizes whose nearest chain from the answer moves them the other way, each with the genes
/// that drive its last step.
pub fn contradictions(
    scenario: &Scenario,
    problem: &Problem,
    experiment: &Experiment<ItemId>,
    held: &[EdgeId],
) -> FxHashMap<usize, Vec<String>> {
    let (base, mut weights) = (&scenario.base, problem.weights.to_vec());
    held.iter().for_each(|&edge| weights[edge] = 0.0);
    let opposed =
        offered(experiment).filter(|&own| problem.network().reaches(marks(base, own).opposed));
    let opposed: Vec<_> = opposed.collect();
    let targets =
        opposed.iter().map(|&own| marks(base, own)).flat_map(|own| [own.opposed, own.whole]);
    let ways = problem.network().light_ways(&weights, &targets.collect::<Vec<_>>());
    let cost = |way: &Option<Vec<EdgeId>>| {
        way.as_ref().map_or(f64::INFINITY, |edges| edges.iter().map(|&edge| weights[edge]).sum())
    };
    let mut found = FxHashMap::default();
    for (&number, ways) in opposed.iter().zip(ways.chunks(2)) {
        let (against, with) = (cost(&ways[0]), cost(&ways[1]));
        if against <= FARTHEST && against < with {
            let makers = problem.graph.incoming(marks(base, number).opposed).iter();
            let last = makers.copied().find(|edge| {
                held.contains(edge) || ways[0].iter().flatten().any(|own| own == edge)
            });
            found.insert(
                number,
                last.map(|last| drivers(scenario, problem.moves[last])).unwrap_or_default(),
            );
        }
    }
    found
}

fn drivers(scenario: &Scenario, last: Move) -> Vec<String> {
    let (release, Some(link)) = (&scenario.base.release, last.link()) else { return Vec::new() };
    let parts = link.parts(release, &scenario.settings);
    let mut roles = [parts.activators, parts.inhibitors, parts.inputs].into_iter();
    let drivers = roles.find(|own| !own.is_empty()).unwrap_or_default();
    chief_genes(release, &drivers)
}
