//! The cutting-plane loop on one warm linear program.

use super::first::FirstBounds;
use super::relaxation::Relaxation;

use crate::solve::bounds::gap::Bounds;
use crate::solve::error::SolverError;
use crate::solve::highs::Status;
use crate::solve::oracle::{Oracle, Pace};
use crate::solve::solution::Stage;
use crate::solve::stop::Stop;

const FEW_ROUNDS: usize = 6;
/// The cost of the best hyperpath that suits the tolerances of HiGHS.
const TOTAL_COST: f64 = 64.0;

pub struct CuttingPlanes<'i> {
    pub bounds: Bounds<'i>,
    pub lp: Relaxation<'i>,
    oracle: Box<dyn Oracle + 'i>,
    pub pace: Pace,
    pub stop: &'i Stop,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rounds {
    /// With nothing fixed, so that the duals are a certificate.
    AtRoot,
    BelowRoot,
    /// At the root, for a rough answer.
    Few,
}

pub enum Tightened {
    /// Nothing lighter than the best hyperpath agrees with the fixed hyperedges.
    Closed,
    /// Cuts no longer help; this is the bound they reached.
    Open(f64),
    Stopped,
}

impl<'i> CuttingPlanes<'i> {
    pub fn new(first: FirstBounds<'i>, stop: &'i Stop) -> Result<Self, SolverError> {
        let FirstBounds { mut bounds, oracle, cuts } = first;
        bounds.effort.stage = Stage::Lp;
        let pace = oracle.pace();
        let mut lp = Relaxation::new(bounds.weights, bounds.costs(TOTAL_COST), &bounds.cuts, pace)?;
        lp.add(cuts)?;
        Ok(Self { bounds, lp, oracle, pace, stop })
    }

    /// The cutting-plane loop: solve the LP, round it to a hyperpath, add violated cuts.
    pub fn tighten(&mut self, rounds: Rounds) -> Result<Tightened, SolverError> {
        let is_root = rounds != Rounds::BelowRoot;
        let Self { bounds, lp, oracle, pace, stop } = self;
        let patience = if is_root { pace.patience_at_root } else { pace.patience_below_root };
        let (mut best, mut stalled) = (0.0, 0);
        loop {
            let status = match oracle.meanwhile() {
                Some(job) => rayon::in_place_scope(|scope| {
                    scope.spawn(|_| job());
                    lp.solve(stop)
                }),
                None => lp.solve(stop),
            };
            match status? {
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
            let (bound, extra_costs) = (lp.bound, lp.extra_costs());
            if !bounds.rules_out(bound)
                && let Some(path) = oracle.rounded(&lp.x, &extra_costs)
            {
                bounds.offer_path(path);
            }
            if bounds.have_met() || (!is_root && bounds.rules_out(bound)) {
                return Ok(Tightened::Closed);
            }

            if bound > best * (1.0 + pace.least_gain) {
                (best, stalled) = (bound, 0);
            } else {
                stalled += 1;
            }
            let is_enough = rounds == Rounds::Few && bounds.effort.iterations >= FEW_ROUNDS;
            if is_enough || (stalled > patience && lp.is_fractional()) {
                return Ok(Tightened::Open(bound));
            }
            let recalled = lp.exchange()?;
            if recalled + lp.add(oracle.violated_cuts(&lp.x, &extra_costs))? == 0 {
                return Ok(Tightened::Open(bound));
            }
        }
    }
}
