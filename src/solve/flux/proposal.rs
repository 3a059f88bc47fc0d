//! Fluxes and prices in floating point, for the ledger to check.

use super::lumps::Lumps;
use super::simplex::{Simplex, Verdict};
use super::system::System;
use crate::hypergraph::EdgeId;
use crate::solve::highs::{Column, Program, Rows, Status};
use crate::solve::stop::Stop;

pub enum Proposal {
    /// Some hyperedges in the order given, and their fluxes.
    Flux(Vec<EdgeId>, Vec<f64>),
    /// Per vertex of the whole system.
    Prices(Vec<f64>),
}

pub fn rows(system: &System) -> Vec<Vec<(usize, f64)>> {
    let mut rows = vec![Vec::new(); system.is_open.len()];
    for (column, amounts) in system.columns.iter().enumerate() {
        for &(vertex, amount) in amounts {
            rows[vertex].push((column, amount));
        }
    }
    rows
}

/// The fluxes of least sum that meet the demand, so that nothing runs idle.
pub fn leanest(system: &System) -> Option<Vec<f64>> {
    let (mut program, mut balances) = (Program::new().ok()?, Rows::default());
    program
        .add_columns(system.columns.iter().map(|_| Column {
            cost: 1.0,
            lower: 0.0,
            upper: f64::INFINITY,
        }))
        .ok()?;
    for (vertex, terms) in system.graph.vertices().zip(rows(system)) {
        let wanted = f64::from(system.demand.iter().any(|amount| amount.0 == vertex));
        balances.between(wanted, if system.is_open[vertex] { f64::INFINITY } else { 0.0 }, terms);
    }
    program.add_rows(&balances).ok()?;
    (program.solve(&Stop::default()).ok()? == Status::Optimal)
        .then(|| program.solution().ok())?
        .map(|solution| solution.0)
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
