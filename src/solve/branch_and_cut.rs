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

/// Searches until the lightest hyperpath is proved, or is proved heavier than `cutoff`.
pub fn solve(instance: &Instance, cutoff: f64, stop: &Stop) -> Result<Solution, SolverError> {
    let mut bounds = Bounds::new(instance, cutoff);
    let mut tracer = Tracer::new(instance);

    let first = lm_cut(instance, stop);
    bounds.offer_cuts(first.cuts);
    bounds.offer_path(tracer.path(&first.remaining));
    if !bounds.have_met() {
        bounds.offer_path(tracer.path(&instance.weights));
    }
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
