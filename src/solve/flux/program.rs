//! Fluxes by HiGHS, for a demand of many parts.
//!
//! The amounts in a biomass span seven powers of ten. Our own simplex then takes noise for a flux,
//! and its dense inverse is slow for a basis of the whole network.

use super::system::System;
use crate::hypergraph::{EdgeId, VertexId};
use crate::solve::error::SolverError;
use crate::solve::highs::{Column, Program, Rows, Status};
use crate::solve::stop::Stop;

/// So much of the demand is made, which lifts its least part far above the tolerances.
const AMOUNT: f64 = 1024.0;
const LEAST_FLUX: f64 = 1e-8;

pub struct FluxProgram {
    program: Program,
    is_off: Vec<bool>,
    /// HiGHS has no verdict on a program without columns.
    is_met_idly: bool,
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

impl FluxProgram {
    /// It seeks the fluxes of least sum, so that nothing runs idle.
    pub fn new(system: &System, demand: &[(VertexId, f64)]) -> Result<Self, SolverError> {
        let (mut program, mut balances) = (Program::new()?, Rows::default());
        program.set_integer(c"simplex_dual_edge_weight_strategy", 1)?;
        program.add_columns(system.columns.iter().map(|_| Column {
            cost: 1.0,
            lower: 0.0,
            upper: f64::INFINITY,
        }))?;
        for (vertex, terms) in system.graph.vertices().zip(rows(system)) {
            let wanted =
                AMOUNT * demand.iter().find(|own| own.0 == vertex).map_or(0.0, |own| own.1);
            balances.between(
                wanted,
                if system.is_open[vertex] { f64::INFINITY } else { wanted },
                terms,
            );
        }
        program.add_rows(&balances)?;
        let is_met_idly = demand.iter().all(|own| own.1 < 0.0 && system.is_open[own.0]);
        Ok(Self { program, is_off: vec![false; system.columns.len()], is_met_idly })
    }

    /// One for each column, if the demand can be met without those that are off.
    pub fn fluxes(
        &mut self,
        is_off: impl Fn(EdgeId) -> bool,
    ) -> Result<Option<Vec<f64>>, SolverError> {
        let mut changes = Vec::new();
        for (column, was_off) in self.is_off.iter_mut().enumerate() {
            if is_off(EdgeId::new(column)) != *was_off {
                *was_off = !*was_off;
                changes.push((column, 0.0, if *was_off { 0.0 } else { f64::INFINITY }));
            }
        }
        if !changes.is_empty() {
            self.program.set_bounds(&changes)?;
        }
        if self.is_off.is_empty() {
            return Ok(self.is_met_idly.then(Vec::new));
        }
        if self.program.solve(&Stop::default())? != Status::Optimal {
            return Ok(None);
        }
        let values = self.program.solution()?.0.into_iter();
        Ok(Some(values.map(|flux| if flux > LEAST_FLUX { flux / AMOUNT } else { 0.0 }).collect()))
    }

    /// The same, but tells only which columns run.
    pub fn running(
        &mut self,
        is_off: impl Fn(EdgeId) -> bool,
    ) -> Result<Option<Vec<EdgeId>>, SolverError> {
        let running = |fluxes: Vec<f64>| {
            (0..).map(EdgeId).zip(fluxes).filter(|own| own.1 > 0.0).map(|own| own.0).collect()
        };
        Ok(self.fluxes(is_off)?.map(running))
    }
}
