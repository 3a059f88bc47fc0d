//! Fluxes and prices in floating point, for the ledger to check.

use super::lumps::Lumps;
use super::parted::Parted;
use super::program::FluxProgram;
use super::simplex::{Simplex, Verdict};
use super::system::System;
use crate::hypergraph::EdgeId;

pub enum Proposal {
    /// Some hyperedges in the order given, and their fluxes.
    Flux(Vec<EdgeId>, Vec<f64>),
    /// Per vertex of the whole system.
    Prices(Vec<f64>),
}

pub fn leanest(system: &System) -> Option<Vec<f64>> {
    FluxProgram::new(system, &system.demand).ok()?.fluxes(|_| false).ok()?
}

pub fn plain(whole: &System, edges: &[EdgeId], seed: u64) -> Option<Proposal> {
    let columns = edges.iter().map(|&edge| whole.columns[edge].clone()).collect();
    let part = System::new(columns, whole.demand.clone(), |vertex| whole.is_open[vertex]);
    let mut simplex = Simplex::new(&part, &part.demand, seed);
    match simplex.switch_on(part.graph.edges()) {
        Verdict::Makes(fluxes) => {
            let mut values = vec![0.0; edges.len()];
            for (edge, flux) in fluxes {
                values[edge] = flux;
            }
            Some(Proposal::Flux(edges.to_vec(), values))
        }
        Verdict::Blocked => {
            let mut prices = vec![0.0; whole.is_open.len()];
            for (&vertex, &price) in part.vertices.iter().zip(simplex.prices()) {
                prices[vertex] = price;
            }
            Some(Proposal::Prices(prices))
        }
        Verdict::Open => None,
    }
}

pub fn by_lumps(whole: &System, lumps: &Lumps, edges: &[EdgeId], seed: u64) -> Option<Proposal> {
    let mut is_on = vec![false; whole.columns.len()];
    for &edge in edges {
        is_on[edge] = true;
    }
    let is_whole = |&lump: &EdgeId| lumps.members[lump].iter().all(|&member| is_on[member]);
    let mut simplex = Simplex::new(&lumps.system, &lumps.system.demand, seed);
    match simplex.switch_on(lumps.system.graph.edges().filter(is_whole)) {
        Verdict::Makes(fluxes) => {
            let mut members: Vec<_> =
                fluxes.iter().flat_map(|&(lump, _)| &lumps.members[lump]).copied().collect();
            members.sort_unstable();
            members.dedup();
            plain(whole, &members, seed)
        }
        Verdict::Blocked => {
            Some(Proposal::Prices(lumps.whole_prices(whole, simplex.prices(), &is_on)))
        }
        Verdict::Open => None,
    }
}

pub fn by_parts(whole: &System, parted: &Parted, edges: &[EdgeId], seed: u64) -> Option<Proposal> {
    let mut is_on = vec![false; whole.columns.len()];
    edges.iter().for_each(|&edge| is_on[edge] = true);
    parted.biomass.is_none_or(|own| is_on[own]).then_some(())?;
    let Some(running) = parted.running(&mut parted.program()?, &is_on) else {
        return parted.prices(whole, &is_on, seed).map(Proposal::Prices);
    };
    let fluxes = leanest(&whole.restricted(&running))?;
    Some(Proposal::Flux(running, fluxes))
}
