//! Branches within the part of an instance that the root's duals leave cheap.
//!
//! A hyperpath through a hyperedge weighs at least the root's bound, plus what the duals leave of
//! the weights along a chain through it. A short search where that is next to nothing finds a good
//! hyperpath. That in turn rules most hyperedges out for the search that proves.

use super::branching;
use super::cutting_planes::CuttingPlanes;
use super::first::FirstBounds;
use super::separation::Walker;
use crate::solve::bounds::distances;
use crate::solve::error::SolverError;
use crate::solve::oracle::Need;
use crate::solve::subgraph::instance::{Instance, SINK};

/// The share of the gap that counts as next to nothing, and the nodes of the short search.
const NEAR: f64 = 0.01;
const FEW_NODES: usize = 50;

pub fn search(whole: &Instance, root: &mut CuttingPlanes) -> Result<(), SolverError> {
    let through = distances::through(&whole.graph, &root.lp.extra_costs(), SINK);
    let (bound, gap) = (root.lp.bound, root.bounds.upper - root.lp.bound);
    let is_near: Vec<_> = through.iter().map(|&extra| extra <= NEAR * gap).collect();
    search_within(whole, root, &is_near, FEW_NODES)?;
    if !root.bounds.have_met() {
        let may_help: Vec<_> =
            through.iter().map(|&extra| !root.bounds.rules_out(bound + extra)).collect();
        match search_within(whole, root, &may_help, usize::MAX)? {
            Some(bound) => root.bounds.raise(bound.min(root.bounds.upper)),
            None => root.bounds.close(),
        }
    }
    Ok(())
}

/// Offers the root what it finds. If it does not finish, it returns its bound.
fn search_within(
    whole: &Instance,
    root: &mut CuttingPlanes,
    is_kept: &[bool],
    most_nodes: usize,
) -> Result<Option<f64>, SolverError> {
    let Some(core) = whole.part(&whole.weights, |edge| is_kept[edge]) else { return Ok(None) };
    let local = core.locals(whole.weights.len());
    let localise =
        |need: &Need| Need::cut(need.edges.iter().filter_map(|&edge| local[edge]).collect());
    let mut first = FirstBounds::new(
        &core.weights,
        Box::new(Walker::new(&core)),
        root.bounds.most_of_interest(),
    );
    first.cuts = root.lp.rows().map(localise).collect();
    first.bounds.offer_path(first.oracle.path(&core.weights));
    let found = if first.bounds.have_met() {
        first.bounds
    } else {
        let mut search = CuttingPlanes::new(first, root.stop)?;
        branching::search(&mut search, most_nodes)?;
        search.bounds
    };
    root.bounds.offer_path(core.lift(&found.path));
    root.bounds.effort.nodes += found.effort.nodes;
    root.bounds.effort.iterations += found.effort.iterations;
    Ok((!found.have_met()).then_some(found.lower))
}
