//! How much of a lost prize other routes win back, by a heuristic: solving again for each gene
//! would take a hundred times as long as the answer did.

use rustc_hash::FxHashMap;

use crate::hypergraph::{EdgeId, VertexId};
use crate::infer::Problem;

/// What is lost of one prize, in units of cost, and the vertex that would win it back.
pub struct Shortfall {
    pub mark: VertexId,
    pub worth: f64,
}

/// The cost of the detours that pay, plus the worth of what stays lost. Under `weights`, what the
/// answer has is free, and what is lost is infinite.
pub fn net_loss(problem: &Problem, weights: &[f64], shortfalls: &[Shortfall]) -> f64 {
    let marks: Vec<_> = shortfalls.iter().map(|shortfall| shortfall.mark).collect();
    let ways = problem.network().light_ways(weights, &marks);
    let mut uses: FxHashMap<EdgeId, usize> = FxHashMap::default();
    for &edge in ways.iter().flatten().flatten() {
        *uses.entry(edge).or_default() += 1;
    }
    // Detours share steps, so each is judged by those that no other still needs.
    let mut loss = 0.0;
    for (Shortfall { worth, .. }, way) in shortfalls.iter().zip(&ways).rev() {
        let own = way.iter().flatten().filter(|edge| uses[edge] == 1);
        if way.is_none() || own.map(|&edge| weights[edge]).sum::<f64>() > *worth {
            loss += worth;
            for edge in way.iter().flatten() {
                uses.entry(*edge).and_modify(|count| *count -= 1);
            }
        }
    }
    let mut taken: Vec<_> = uses.into_iter().filter(|&(_, count)| count > 0).collect();
    taken.sort_unstable();
    loss += taken.into_iter().map(|(edge, _)| weights[edge]).sum::<f64>();
    loss.min(shortfalls.iter().map(|shortfall| shortfall.worth).sum())
}
