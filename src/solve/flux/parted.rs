//! A demand of many parts, such as a biomass, taken part by part.
//!
//! The biomass reaction is parted into drains, one for each precursor, that may run in any
//! proportion. Whatever makes the biomass can serve each of those, so what blocks one blocks it.

use rayon::prelude::*;

use super::lumps::Lumps;
use super::program::FluxProgram;
use super::simplex::{Simplex, Verdict};
use super::system::{Amounts, System};
use super::trials::Trials;
use crate::hypergraph::{EdgeId, VertexId};
use crate::solve::error::SolverError;
use crate::solve::stop::Stop;

/// Amounts whose logarithms differ by less are those of one reaction, or nearly those.
const SAME: f64 = 0.01;
const ALIKE: f64 = 0.15;

pub struct Parted {
    /// The system's columns, that of the biomass emptied, and then the drains.
    trials: Trials,
    first_drain: usize,
    pub biomass: Option<EdgeId>,
    /// What is demanded of the other columns.
    whole: Amounts,
    /// By the lumps' vertices.
    pub parts: Vec<Amounts>,
}

/// Each by-product goes with the precursor of the nearest amount, as ADP does with ATP.
fn parts_of(demand: &Amounts) -> Vec<Amounts> {
    let mut parts: Vec<_> = demand.iter().filter(|own| own.1 > 0.0).map(|&own| vec![own]).collect();
    for &(vertex, amount) in demand.iter().filter(|own| own.1 < 0.0) {
        let distance = |part: &Amounts| (part[0].1 / -amount).ln().abs();
        let least = parts.iter().map(distance).fold(f64::INFINITY, f64::min);
        // Water is as near as ATP, so both go into one part.
        let most = if least < SAME { least + ALIKE } else { least };
        let near: Amounts = parts.extract_if(.., |part| distance(part) <= most).flatten().collect();
        parts.push([near, vec![(vertex, amount)]].concat());
    }
    for part in &mut parts {
        let most = part.iter().map(|own| own.1.abs()).fold(0.0, f64::max);
        part.iter_mut().for_each(|own| own.1 /= most);
    }
    parts
}

fn negated(amounts: &[(VertexId, f64)]) -> Amounts {
    amounts.iter().map(|&(vertex, amount)| (vertex, -amount)).collect()
}

impl Parted {
    /// A hyperedge counts as the biomass reaction if it alone makes the goal, and `is_free`.
    pub fn new(system: &System, is_free: impl Fn(EdgeId) -> bool) -> Self {
        let (mut columns, mut whole, mut biomass) =
            (system.columns.clone(), system.demand.clone(), None);
        if let [(target, _)] = whole[..]
            && let (&[only], []) = (system.graph.incoming(target), system.graph.outgoing(target))
            && is_free(only)
        {
            (whole, biomass) = (negated(&std::mem::take(&mut columns[only])), Some(only));
            whole.retain(|own| own.0 != target);
        }
        let parts = parts_of(&whole);
        columns.extend(parts.iter().map(|part| negated(part)));
        let watched: Vec<_> = whole.iter().map(|own| own.0).collect();
        let trials = Trials::new(columns, &watched, |vertex| system.is_open[vertex]);
        Self {
            parts: parts.iter().map(|part| trials.local(part)).collect(),
            trials,
            first_drain: system.columns.len(),
            biomass,
            whole,
        }
    }

    pub fn lumps(&self) -> &Lumps {
        &self.trials.lumps
    }

    pub fn program(&self) -> Option<FluxProgram> {
        FluxProgram::new(&self.lumps().system, &self.trials.local(&self.whole)).ok()
    }

    /// The hyperedges of a flux that meets the whole demand with those that are on. They ascend.
    pub fn running(&self, program: &mut FluxProgram, is_on: &[bool]) -> Option<Vec<EdgeId>> {
        self.biomass.is_none_or(|own| is_on[own]).then_some(())?;
        let members = &self.lumps().members;
        let is_off =
            |lump: EdgeId| !members[lump].iter().all(|own| is_on.get(own.index()) == Some(&true));
        let lumps = program.running(is_off).ok()??;
        let mut all: Vec<_> = lumps
            .into_iter()
            .flat_map(|lump| &members[lump])
            .copied()
            .chain(self.biomass)
            .collect();
        all.sort_unstable();
        all.dedup();
        Some(all)
    }

    /// See [`Trials::survives`]. No loss holds the biomass reaction.
    pub fn survives(&self, losses: &[Vec<usize>], stop: &Stop) -> Result<Vec<bool>, SolverError> {
        let drains = || self.first_drain..self.first_drain + self.parts.len();
        let losses: Vec<_> =
            losses.iter().map(|own| own.iter().copied().chain(drains()).collect()).collect();
        self.trials.survives(&self.whole, &losses, stop)
    }

    /// Per vertex of `system`: prices that block one of the parts for the hyperedges that are on.
    pub fn prices(&self, system: &System, is_on: &[bool], seed: u64) -> Option<Vec<f64>> {
        let (lumps, is_on) = (self.lumps(), [is_on, &vec![true; self.parts.len()]].concat());
        let whole = lumps
            .system
            .graph
            .edges()
            .filter(|&lump| lumps.members[lump].iter().all(|&own| is_on[own]));
        let whole: Vec<_> = whole.collect();
        let blocking = |part: &Amounts| {
            let mut simplex = Simplex::new(&lumps.system, part, seed);
            let is_blocked = matches!(simplex.switch_on(whole.iter().copied()), Verdict::Blocked);
            is_blocked.then(|| self.trials.spread(simplex.prices(), &is_on))
        };
        let mut prices = vec![0.0; system.is_open.len()];
        for (vertex, price) in self.parts.par_iter().find_map_first(blocking)? {
            prices[vertex] = price;
        }
        if let Some(biomass) = self.biomass {
            // The reaction then loses, by far more than rounding can make up for.
            let (target, value) = (
                system.demand[0].0,
                self.whole.iter().map(|own| own.1 * prices[own.0]).sum::<f64>(),
            );
            let made = system.columns[biomass].iter().find(|own| own.0 == target)?.1;
            prices[target] = (value / made / 2.0).log2().floor().exp2();
        }
        Some(prices)
    }
}
