//! The default method: cheap bounds, then cutting planes on the LP, then branching.

mod branching;
mod cutting_planes;
mod relaxation;
mod separation;

use cutting_planes::{CuttingPlanes, Tightened};

use super::bounds::gap::Bounds;
use super::bounds::lower::lm_cut;
use super::bounds::upper::Tracer;
use super::error::SolverError;
use super::solution::{Solution, Stage};
use super::stop::Stop;
use super::subgraph::instance::Instance;
use crate::hypergraph::EdgeId;

/// Searches until the lightest hyperpath is proved, or is proved heavier than `cutoff`.
pub fn solve(instance: &Instance, cutoff: f64, stop: &Stop) -> Result<Solution, SolverError> {
    let (bounds, tracer) = first_bounds(instance, cutoff, stop);
    if bounds.have_met() || stop.is_due() {
        return Ok(bounds.into_solution());
    }
    let mut search = CuttingPlanes::new(bounds, tracer, stop)?;
    if let Tightened::Open(_) = search.tighten(true)? {
        search.bounds.effort.stage = Stage::Integer;
        branching::search(&mut search)?;
    }
    Ok(search.bounds.into_solution())
}

/// The same without branching. Where the bounds do not meet, it also gives a hyperedge to branch on.
pub fn relax(
    instance: &Instance,
    cutoff: f64,
    stop: &Stop,
) -> Result<(Solution, Option<EdgeId>), SolverError> {
    let (bounds, tracer) = first_bounds(instance, cutoff, stop);
    if bounds.have_met() || stop.is_due() {
        return Ok((bounds.into_solution(), None));
    }
    let mut search = CuttingPlanes::new(bounds, tracer, stop)?;
    search.tighten(true)?;
    let doubt =
        |&edge: &EdgeId| search.lp.x[edge] * (1.0 - search.lp.x[edge]) * instance.weights[edge];
    let split = instance
        .graph
        .edges()
        .filter(|edge| doubt(edge) > 0.0)
        .max_by(|a, b| doubt(a).total_cmp(&doubt(b)));
    Ok((search.bounds.into_solution(), split))
}

fn first_bounds<'i>(instance: &'i Instance, cutoff: f64, stop: &Stop) -> (Bounds<'i>, Tracer<'i>) {
    let (mut bounds, mut tracer) = (Bounds::new(instance, cutoff), Tracer::new(instance));
    let first = lm_cut(instance, stop);
    bounds.offer_cuts(first.cuts);
    bounds.offer_path(tracer.path(&first.remaining));
    if !bounds.have_met() {
        bounds.offer_path(tracer.path(&instance.weights));
    }
    (bounds, tracer)
}
