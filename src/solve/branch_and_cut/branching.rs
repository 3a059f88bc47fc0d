//! The integer step: best-first branch and cut on the warm LP.

use super::cutting_planes::{CuttingPlanes, Rounds, Tightened};
use crate::hypergraph::EdgeId;
use crate::solve::error::SolverError;
use crate::solve::frontier::Frontier;

/// So many splits of whole solutions mean that the weights are too far apart for HiGHS.
const MOST_WHOLE_SPLITS: usize = 2000;

/// Hyperedges fixed in (true) or out (false).
pub type Fixings = Vec<(EdgeId, bool)>;

pub fn search(search: &mut CuttingPlanes, most_nodes: usize) -> Result<(), SolverError> {
    let mut open: Frontier<Fixings> = Frontier::default();
    let mut pseudo_costs = PseudoCosts::new(search.lp.x.len());
    let mut whole_splits = 0;
    open.push(search.bounds.lower, Vec::new());
    while let Some((inherited, mut fixings)) = open.pop() {
        search.bounds.raise(inherited.min(search.bounds.upper));
        if search.bounds.have_met() || search.bounds.effort.nodes >= most_nodes {
            return Ok(());
        }
        search.bounds.effort.nodes += 1;
        search.lp.fix(&fixings)?;
        let outcome = search.tighten(Rounds::BelowRoot)?;
        let bound = match outcome {
            Tightened::Closed => search.bounds.most_of_interest(),
            Tightened::Open(bound) => bound,
            Tightened::Stopped => return Ok(()),
        };
        pseudo_costs.record(&fixings, bound - inherited);
        let Tightened::Open(_) = outcome else { continue };
        // With no fractional value, x is a superpath and has been offered. HiGHS calls it optimal,
        // but its duals do not prove that, so the node stays open until all of x is fixed.
        let fractional = pseudo_costs.best_split(&search.lp.x);
        let Some(edge) = fractional.or_else(|| search.lp.loose_edge()) else {
            let weight =
                search.lp.x.iter().zip(search.bounds.weights).map(|(x, weight)| x * weight);
            // If rounding kept the oracle from offering x, the search proves no more.
            if search.bounds.rules_out(weight.sum()) {
                continue;
            }
            return Ok(());
        };
        whole_splits += usize::from(fractional.is_none());
        if whole_splits > MOST_WHOLE_SPLITS {
            return Ok(());
        }
        fixings.extend(
            search.lp.too_costly(|bound| search.bounds.rules_out(bound)).map(|e| (e, false)),
        );
        for is_in in [false, true] {
            open.push(bound, [&fixings[..], &[(edge, is_in)]].concat());
        }
    }
    search.bounds.close();
    Ok(())
}

/// How much the bound rose when each hyperedge was fixed out and in: sum and count.
pub struct PseudoCosts {
    gains: Vec<[(f64, f64); 2]>,
    overall: (f64, f64),
}

impl PseudoCosts {
    pub fn new(edge_count: usize) -> Self {
        Self { gains: vec![[(0.0, 0.0); 2]; edge_count], overall: (1e-9, 1.0) }
    }

    /// The gain is that of the last of the `fixings`.
    pub fn record(&mut self, fixings: &Fixings, gain: f64) {
        let Some(&(edge, is_in)) = fixings.last() else { return };
        for tally in [&mut self.gains[edge][usize::from(is_in)], &mut self.overall] {
            *tally = (tally.0 + gain.max(0.0), tally.1 + 1.0);
        }
    }

    /// The fractional hyperedge that promises to raise both branches the most.
    pub fn best_split(&self, x: &[f64]) -> Option<EdgeId> {
        let prior = self.overall.0 / self.overall.1;
        let score = |edge: EdgeId| {
            let [out, within] = self.gains[edge].map(|(sum, count)| (sum + prior) / (count + 1.0));
            out * x[edge] * within * (1.0 - x[edge])
        };
        let fractional = (0..x.len()).map(EdgeId::new).filter(|&e| 0.0 < x[e] && x[e] < 1.0);
        fractional.max_by(|&a, &b| score(a).total_cmp(&score(b)))
    }
}
