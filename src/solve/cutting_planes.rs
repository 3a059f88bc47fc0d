//! The default method: cheap bounds, then cutting planes on the LP, then branching.

use super::bounds::{Bounds, Solution, Stage};
use super::highs::{Outcome, SolverError};
use super::instance::Instance;
use super::lower_bound::lm_cut;
use super::relaxation::Relaxation;
use super::separation::Separator;
use super::upper_bound::Tracer;
use super::{Stop, branch};

/// Rounds without a better bound after which branching takes over.
const PATIENCE_AT_ROOT: usize = 100;
const PATIENCE_BELOW_ROOT: usize = 5;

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

    let mut search = Search::new(bounds, tracer, *stop)?;
    if let Tightened::Open(_) = search.tighten(true)? {
        search.bounds.effort.stage = Stage::Integer;
        branch::and_cut(&mut search)?;
    }
    Ok(search.bounds.into_solution())
}

pub struct Search<'i> {
    pub bounds: Bounds<'i>,
    pub lp: Relaxation<'i>,
    tracer: Tracer<'i>,
    separator: Separator<'i>,
    stop: Stop,
}

pub enum Tightened {
    /// Nothing lighter than the best hyperpath agrees with the fixed hyperedges.
    Closed,
    /// Cuts no longer help; this is the bound they reached.
    Open(f64),
    Stopped,
}

impl<'i> Search<'i> {
    fn new(mut bounds: Bounds<'i>, tracer: Tracer<'i>, stop: Stop) -> Result<Self, SolverError> {
        bounds.effort.stage = Stage::Lp;
        let mut lp = Relaxation::new(bounds.instance, bounds.scale())?;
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
                Outcome::Optimal => {}
                Outcome::Infeasible => return Ok(Tightened::Closed),
                Outcome::Stopped => return Ok(Tightened::Stopped),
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

            (best, stalled) =
                if bound > best * (1.0 + 1e-6) { (bound, 0) } else { (best, stalled + 1) };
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
