//! Whether a flux can meet a demand, asked many times of one network. It is in floating point.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::lumps::Lumps;
use super::program::FluxProgram;
use super::simplex::{Simplex, Verdict};
use super::system::{Amounts, System};
use crate::hypergraph::{EdgeId, VertexId};
use crate::solve::error::SolverError;
use crate::solve::stop::Stop;

/// A demand of more parts, or of amounts that are farther apart, goes to HiGHS.
const MOST_PARTS: usize = 4;
const MOST_RATIO: f64 = 100.0;
/// Each share of the losses has a program of its own.
const LEAST_IN_A_SHARE: usize = 40;

pub struct Trials {
    whole: System,
    pub(super) lumps: Lumps,
    /// For each watched vertex, its number among the lumps.
    numbers: FxHashMap<VertexId, VertexId>,
    /// For each column, the lumps that it is in.
    lumps_of: Vec<Vec<EdgeId>>,
}

/// Meets one demand again and again.
struct Tester<'t> {
    system: &'t System,
    demand: &'t Amounts,
    program: Option<FluxProgram>,
}

impl<'t> Tester<'t> {
    fn new(system: &'t System, demand: &'t Amounts) -> Result<Self, SolverError> {
        let is_uneven = |a: f64| demand.iter().any(|own| own.1.abs() > MOST_RATIO * a.abs());
        let is_wide = demand.len() > MOST_PARTS || demand.iter().any(|own| is_uneven(own.1));
        Ok(Self {
            system,
            demand,
            program: is_wide.then(|| FluxProgram::new(system, demand)).transpose()?,
        })
    }

    /// The lumps that run. `off` ascends.
    fn without(&mut self, off: &[EdgeId]) -> Result<Option<Vec<EdgeId>>, SolverError> {
        let is_off = |lump: EdgeId| off.binary_search(&lump).is_ok();
        if let Some(program) = &mut self.program {
            return program.running(is_off);
        }
        match Simplex::new(self.system, self.demand, 0)
            .switch_on(self.system.graph.edges().filter(|&lump| !is_off(lump)))
        {
            Verdict::Makes(fluxes) => Ok(Some(fluxes.into_iter().map(|own| own.0).collect())),
            Verdict::Blocked => Ok(None),
            Verdict::Open => FluxProgram::new(self.system, self.demand)?.running(is_off),
        }
    }
}

impl Trials {
    /// A demand may name only `watched` vertices. What it has less than none of is to be got rid of.
    pub fn new(
        columns: Vec<Amounts>,
        watched: &[VertexId],
        is_open: impl Fn(VertexId) -> bool,
    ) -> Self {
        let whole =
            System::new(columns, watched.iter().map(|&vertex| (vertex, 1.0)).collect(), is_open);
        let lumps = Lumps::of(&whole);
        let mut lumps_of = vec![Vec::new(); whole.columns.len()];
        for (lump, members) in lumps.system.graph.edges().zip(&lumps.members) {
            members.iter().for_each(|&member| lumps_of[member].push(lump));
        }
        let outer = |own: VertexId| whole.vertices[lumps.system.vertices[own]];
        let numbers = lumps.system.demand.iter().map(|&(own, _)| (outer(own), own)).collect();
        Self { whole, lumps, numbers, lumps_of }
    }

    pub(super) fn local(&self, demand: &[(VertexId, f64)]) -> Amounts {
        demand.iter().map(|&(vertex, amount)| (self.numbers[&vertex], amount)).collect()
    }

    /// For a demand that cannot be met: prices under which it has a value, and no column gains.
    pub fn prices(&self, demand: &[(VertexId, f64)]) -> Amounts {
        let (system, demand) = (&self.lumps.system, self.local(demand));
        let mut simplex = Simplex::new(system, &demand, 0);
        simplex.switch_on(system.graph.edges());
        self.spread(simplex.prices(), &vec![true; self.lumps_of.len()])
    }

    /// From the prices of the lumps' vertices to those of all that have one.
    pub(super) fn spread(&self, prices: &[f64], is_on: &[bool]) -> Amounts {
        let prices = self.lumps.whole_prices(&self.whole, prices, is_on);
        self.whole.vertices.iter().copied().zip(prices).filter(|own| own.1 != 0.0).collect()
    }

    pub fn meets(&self, demand: &[(VertexId, f64)]) -> Result<bool, SolverError> {
        Ok(Tester::new(&self.lumps.system, &self.local(demand))?.without(&[])?.is_some())
    }

    /// For each set of columns, whether the demand can be met without it. After a stop, some are true in vain.
    pub fn survives(
        &self,
        demand: &[(VertexId, f64)],
        losses: &[Vec<usize>],
        stop: &Stop,
    ) -> Result<Vec<bool>, SolverError> {
        let (system, demand) = (&self.lumps.system, &self.local(demand));
        let lumps = |loss: &Vec<usize>| {
            let mut all: Vec<_> =
                loss.iter().flat_map(|&column| &self.lumps_of[column]).copied().collect();
            all.sort_unstable();
            all.dedup();
            all
        };
        let losses: Vec<_> = losses.iter().map(lumps).collect();
        let mut distinct: Vec<_> = losses.iter().collect();
        distinct.sort_unstable();
        distinct.dedup();
        let shares = (distinct.len() / LEAST_IN_A_SHARE).clamp(1, rayon::current_num_threads());
        let fatal_in = |share: usize| {
            let mut left: Vec<_> = distinct.iter().copied().skip(share).step_by(shares).collect();
            let (mut tester, mut fatal, mut next) =
                (Tester::new(system, demand)?, Vec::new(), None);
            loop {
                match (tester.without(next.map_or(&[], Vec::as_slice))?, next) {
                    // A flux clears every loss that it does not touch.
                    (Some(running), _) => left
                        .retain(|lost| running.iter().any(|own| lost.binary_search(own).is_ok())),
                    (None, Some(lost)) => {
                        fatal.extend(left.extract_if(.., |other| {
                            lost.iter().all(|own| other.binary_search(own).is_ok())
                        }));
                        fatal.push(lost);
                    }
                    (None, None) => return Ok(left),
                }
                next = left
                    .iter()
                    .enumerate()
                    .min_by_key(|own| own.1.len())
                    .map(|own| own.0)
                    .map(|at| left.swap_remove(at));
                if next.is_none() || stop.is_due() {
                    return Ok(fatal);
                }
            }
        };
        let mut fatal = (0..shares)
            .into_par_iter()
            .map(fatal_in)
            .collect::<Result<Vec<_>, SolverError>>()?
            .concat();
        fatal.sort_unstable();
        Ok(losses.iter().map(|lost| fatal.binary_search(&lost).is_err()).collect())
    }
}
