//! The default method: cheap bounds, then cutting planes on the LP, then branching.

mod branching;
pub mod cases;
mod core;
mod cutting_planes;
pub mod first;
mod relaxation;
pub mod separation;

use cutting_planes::{CuttingPlanes, Rounds, Tightened};
use first::FirstBounds;

use super::bounds::ascent::{Growth, ascend};
use super::error::SolverError;
use super::solution::{Solution, Stage};
use super::stop::Stop;
use super::subgraph::instance::Instance;
use crate::hypergraph::EdgeId;

/// Each case of a proof starts anew, so it pays to have few of them.
const PATIENCE_IN_A_CASE: usize = 10;

/// Searches until the lightest hyperpath is proved, or is proved heavier than `cutoff`.
pub fn solve(instance: &Instance, cutoff: f64, stop: &Stop) -> Result<Solution, SolverError> {
    search(FirstBounds::of(instance, cutoff, stop), stop, |root| core::search(instance, root))
}

/// The same for any oracle.
pub fn solve_from(first: FirstBounds, stop: &Stop) -> Result<Solution, SolverError> {
    search(first, stop, |root| branching::search(root, usize::MAX))
}

fn search(
    first: FirstBounds,
    stop: &Stop,
    branch: impl FnOnce(&mut CuttingPlanes) -> Result<(), SolverError>,
) -> Result<Solution, SolverError> {
    if first.bounds.have_met() || stop.is_due() {
        return Ok(first.bounds.into_solution());
    }
    let mut search = CuttingPlanes::new(first, stop)?;
    if let Tightened::Open(_) = search.tighten(Rounds::AtRoot)? {
        search.bounds.effort.stage = Stage::Integer;
        branch(&mut search)?;
    }
    Ok(search.bounds.into_solution())
}

/// The same without branching. Where the bounds do not meet, it also gives a hyperedge to branch on.
pub fn relax(first: FirstBounds, stop: &Stop) -> Result<(Solution, Option<EdgeId>), SolverError> {
    if first.bounds.have_met() || stop.is_due() {
        return Ok((first.bounds.into_solution(), None));
    }
    let mut search = CuttingPlanes::new(first, stop)?;
    search.pace.patience_at_root = search.pace.patience_at_root.max(PATIENCE_IN_A_CASE);
    search.tighten(Rounds::AtRoot)?;
    let doubt = |&edge: &EdgeId| {
        search.lp.x[edge] * (1.0 - search.lp.x[edge]) * search.bounds.weights[edge]
    };
    let split = (0..search.lp.x.len())
        .map(EdgeId::new)
        .filter(|edge| doubt(edge) > 0.0)
        .max_by(|a, b| doubt(a).total_cmp(&doubt(b)));
    Ok((search.bounds.into_solution(), split))
}

/// How much of each hyperedge a light hyperpath holds, by a short search among those whose weight
/// a dual ascent uses up.
pub fn estimate(instance: &Instance, stop: &Stop) -> Result<Vec<(EdgeId, f64)>, SolverError> {
    let left =
        [Growth::Last, Growth::FewestMakers].map(|growth| ascend(instance, growth, stop).remaining);
    let is_used_up = |edge: EdgeId| left.iter().any(|remaining| remaining[edge] == 0.0);
    let Some(core) = instance.part(&instance.weights, is_used_up) else { return Ok(Vec::new()) };
    let whole = |path: &[EdgeId]| core.lift(path).into_iter().map(|edge| (edge, 1.0)).collect();
    let first = FirstBounds::of(&core, f64::INFINITY, stop);
    if first.bounds.have_met() {
        return Ok(whole(&first.bounds.path));
    }
    let mut search = CuttingPlanes::new(first, stop)?;
    Ok(match search.tighten(Rounds::Few)? {
        Tightened::Open(_) => core
            .graph
            .edges()
            .filter_map(|edge| Some((core.origin[edge]?, search.lp.x[edge])))
            .collect(),
        Tightened::Closed | Tightened::Stopped => whole(&search.bounds.path),
    })
}
