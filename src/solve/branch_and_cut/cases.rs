//! Branch and cut that keeps its tree, as a proof that no hyperpath is lighter than a given weight.

use super::branching::{Fixings, PseudoCosts};
use super::cutting_planes::{CuttingPlanes, Rounds, Tightened};
use super::first::FirstBounds;
use crate::solve::bounds::certificate::{self, Cut};
use crate::solve::error::SolverError;
use crate::solve::precision::Precision;
use crate::solve::solution::{Case, Proof};
use crate::solve::stop::Stop;

/// The cutoff of `first` lies just below `least`. Hyperedge ids are those of its instance.
pub fn search(first: FirstBounds, least: f64, stop: &Stop) -> Result<Proof, SolverError> {
    let precision = Precision::of(first.bounds.weights);
    if precision.is_below(first.bounds.upper, least) {
        return Ok(Proof::Refuted(first.bounds.path));
    } else if first.bounds.have_met() {
        return Ok(Proof::Cases(vec![Case { cuts: first.bounds.cuts, ..Case::default() }]));
    }
    let mut search = CuttingPlanes::new(first, stop)?;
    let mut pseudo_costs = PseudoCosts::new(search.lp.x.len());
    let (mut cases, mut open) = (Vec::new(), vec![(0.0, Fixings::new())]);
    while let Some((inherited, fixings)) = open.pop() {
        search.lp.fix(&fixings)?;
        let outcome =
            search.tighten(if fixings.is_empty() { Rounds::AtRoot } else { Rounds::BelowRoot })?;
        if precision.is_below(search.bounds.upper, least) {
            return Ok(Proof::Refuted(search.bounds.path));
        }
        let bound = match outcome {
            Tightened::Closed => least,
            Tightened::Open(bound) => bound,
            Tightened::Stopped => return Ok(Proof::GaveUp),
        };
        pseudo_costs.record(&fixings, bound - inherited);
        if let Tightened::Closed = outcome {
            let cuts = if fixings.is_empty() {
                search.bounds.cuts.clone()
            } else {
                leaf_cuts(&search, &fixings)
            };
            cases.push(Case { cuts, ..Case::default() });
            continue;
        }
        let Some(edge) = pseudo_costs.best_split(&search.lp.x).or_else(|| search.lp.loose_edge())
        else {
            return Ok(Proof::GaveUp);
        };
        cases.push(Case { split: vec![edge], ..Case::default() });
        open.extend([true, false].map(|is_in| (bound, [&fixings[..], &[(edge, is_in)]].concat())));
    }
    Ok(Proof::Cases(cases))
}

fn leaf_cuts(search: &CuttingPlanes, fixings: &Fixings) -> Vec<Cut> {
    let mut cuts = search.lp.valued_cuts();
    for cut in &mut cuts {
        cut.edges.retain(|&edge| !fixings.contains(&(edge, false)));
    }
    let mut limits = search.bounds.weights.to_vec();
    for &(edge, _) in fixings {
        limits[edge] = f64::INFINITY;
    }
    certificate::make_exact(&mut cuts, &limits);
    cuts
}
