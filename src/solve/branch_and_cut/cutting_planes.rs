//! The cutting-plane loop on one warm linear program.

use super::relaxation::Relaxation;
use super::separation::Separator;
use crate::solve::bounds::gap::Bounds;
use crate::solve::bounds::upper::Tracer;
use crate::solve::error::SolverError;
use crate::solve::highs::Status;
use crate::solve::solution::Stage;
use crate::solve::stop::Stop;

/// Rounds without a better bound after which branching takes over.
const PATIENCE_AT_ROOT: usize = 100;
const PATIENCE_BELOW_ROOT: usize = 5;
/// A bound that grows by a smaller share than this has stalled.
const LEAST_GAIN: f64 = 1e-6;
/// The cost of the best hyperpath that suits the tolerances of HiGHS.
const TOTAL_COST: f64 = 64.0;

pub struct CuttingPlanes<'i> {
    pub bounds: Bounds<'i>,
    pub lp: Relaxation<'i>,
    tracer: Tracer<'i>,
    separator: Separator<'i>,
    stop: &'i Stop,
}

pub enum Tightened {
    /// Nothing lighter than the best hyperpath agrees with the fixed hyperedges.
    Closed,
    /// Cuts no longer help; this is the bound they reached.
    Open(f64),
    Stopped,
}

impl<'i> CuttingPlanes<'i> {
    pub fn new(
        mut bounds: Bounds<'i>,
        tracer: Tracer<'i>,
        stop: &'i Stop,
    ) -> Result<Self, SolverError> {
        bounds.effort.stage = Stage::Lp;
        let mut lp = Relaxation::new(bounds.instance, bounds.costs(TOTAL_COST))?;
        lp.add(bounds.cuts.iter().map(|cut| cut.edges.clone()).collect())?;
        Ok(Self { separator: Separator::new(bounds.instance), bounds, lp, tracer, stop })
    }

    /// The cutting-plane loop: solve the LP, round it to a hyperpath, add violated cuts.
    pub fn tighten(&mut self, is_root: bool) -> Result<Tightened, SolverError> {
        let Self { bounds, lp, tracer, separator, stop } = self;
        let patience = if is_root { PATIENCE_AT_ROOT } else { PATIENCE_BELOW_ROOT };
        let (mut best, mut stalled) = (0.0, 0);
        loop {
            match lp.solve(stop)? {
                Status::Optimal => {}
                Status::Infeasible => return Ok(Tightened::Closed),
                Status::Stopped => return Ok(Tightened::Stopped),
                Status::Unbounded => return Err(SolverError("a covering LP is unbounded".into())),
            }
            bounds.effort.iterations += 1;
            bounds.effort.rows = lp.row_count();
            if is_root {
                bounds.offer_cuts(lp.valued_cuts());
            }
            let bound = lp.bound().0;
            if !bounds.rules_out(bound) {
                bounds.offer_path(tracer.rounded(&lp.x));
            }
            if bounds.have_met() || (!is_root && bounds.rules_out(bound)) {
                return Ok(Tightened::Closed);
            }

            if bound > best * (1.0 + LEAST_GAIN) {
                (best, stalled) = (bound, 0);
            } else {
                stalled += 1;
            }
            if stalled > patience && lp.is_fractional() {
                return Ok(Tightened::Open(bound));
            }
            let cuts = separator.violated_cuts(&lp.x);
            if lp.add(cuts)? == 0 {
                return Ok(Tightened::Open(bound));
            }
        }
    }
}
