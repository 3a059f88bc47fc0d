//! Where the searches for hyperpaths and for factories differ.

use super::branch_and_cut::first::FirstBounds;
use super::branch_and_cut::separation::Walker;
use super::enumeration::chain;
use super::error::SolverError;
use super::flux::repair::Repairer;
use super::flux::separation::{Pricer, holds_factory};
use super::flux::system::System;
use super::oracle::Oracle;
use super::request::Request;
use super::solution::Solution;
use super::stop::Stop;
use super::subgraph::instance::Instance;
use super::{branch_and_cut, pruning};
use crate::hypergraph::{EdgeId, Hypergraph, Reach};

/// What an instance is made of.
pub trait Shape: Sized {
    /// What can matter of the hyperedges that are not banned, if they hold a solution. The
    /// `forced` ones are free in it.
    fn case(
        instance: &Instance<Self>,
        forced: &[EdgeId],
        is_banned: &[bool],
    ) -> Option<Instance<Self>>;

    fn oracle(instance: &Instance<Self>) -> Box<dyn Oracle + '_>;

    fn first_bounds<'i>(instance: &'i Instance<Self>, cutoff: f64, stop: &Stop) -> FirstBounds<'i>;

    /// Searches until the lightest solution is proved, or is proved heavier than `cutoff`.
    fn solve(
        instance: &Instance<Self>,
        request: &Request,
        cutoff: f64,
    ) -> Result<Solution, SolverError>;

    /// The same by way of pruning, where the request asks for that.
    fn pruned(_: &Instance<Self>, _: &Request) -> Result<Option<Solution>, SolverError> {
        Ok(None)
    }

    /// A relaxation of "the solution needs one of the required hyperedges". Both tests take the
    /// parent's ids.
    fn demanding(
        case: Instance<Self>,
        _is_required: &[bool],
        _forced: &[EdgeId],
    ) -> Option<Instance<Self>> {
        Some(case)
    }

    /// See [`chain::bypass`].
    fn bypass(
        _: &Instance<Self>,
        _superpath: &[EdgeId],
        _forced: &[EdgeId],
        _is_required: &[bool],
    ) -> Option<Vec<EdgeId>> {
        None
    }
}

impl Shape for Hypergraph {
    fn case(instance: &Instance, forced: &[EdgeId], is_banned: &[bool]) -> Option<Instance> {
        instance.part(&instance.weights_after(forced), |edge| !is_banned[edge])
    }

    fn oracle(instance: &Instance) -> Box<dyn Oracle + '_> {
        Box::new(Walker::new(instance))
    }

    fn first_bounds<'i>(instance: &'i Instance, cutoff: f64, stop: &Stop) -> FirstBounds<'i> {
        FirstBounds::of(instance, cutoff, stop)
    }

    fn solve(instance: &Instance, request: &Request, cutoff: f64) -> Result<Solution, SolverError> {
        request.method.solve(instance, request.without, cutoff, request.stop)
    }

    fn pruned(instance: &Instance, request: &Request) -> Result<Option<Solution>, SolverError> {
        request.prunes().then(|| pruning::solve(instance, request, None)).transpose()
    }

    fn demanding(case: Instance, is_required: &[bool], forced: &[EdgeId]) -> Option<Instance> {
        let is_required = |edge: EdgeId| case.origin[edge].is_some_and(|e| is_required[e]);
        let is_forced = |edge: EdgeId| case.origin[edge].is_some_and(|e| forced.contains(&e));
        let settled = case.edges().filter(|&e| is_forced(e) && !is_required(e));
        let bypassed = Reach::through(&case.graph, &[], settled);
        chain::demand(&case, is_required, |vertex| bypassed.has(vertex))
    }

    fn bypass(
        instance: &Instance,
        superpath: &[EdgeId],
        forced: &[EdgeId],
        is_required: &[bool],
    ) -> Option<Vec<EdgeId>> {
        chain::bypass(instance, superpath, forced, is_required)
    }
}

fn flux_oracle(instance: &Instance<System>, stop: Stop) -> Box<dyn Oracle + '_> {
    match instance.graph.is_mostly_free {
        true => Box::new(Repairer::new(instance, stop)),
        false => Box::new(Pricer::new(instance, stop)),
    }
}

impl Shape for System {
    fn case(
        instance: &Instance<Self>,
        forced: &[EdgeId],
        is_banned: &[bool],
    ) -> Option<Instance<Self>> {
        let (edges, weights) =
            (instance.graph.of_use(|edge| !is_banned[edge]), instance.weights_after(forced));
        let graph = instance.graph.restricted(&edges);
        if !holds_factory(&graph) {
            return None;
        }
        Some(Instance {
            graph,
            weights: edges.iter().map(|&edge| weights[edge]).collect(),
            origin: edges.iter().map(|&edge| instance.origin[edge].and(Some(edge))).collect(),
        })
    }

    fn oracle(instance: &Instance<Self>) -> Box<dyn Oracle + '_> {
        flux_oracle(instance, Stop::default())
    }

    fn first_bounds<'i>(instance: &'i Instance<Self>, cutoff: f64, stop: &Stop) -> FirstBounds<'i> {
        let oracle = flux_oracle(instance, stop.clone());
        let mut first = FirstBounds::new(&instance.weights, oracle, cutoff);
        first.bounds.offer_path(first.oracle.path(&instance.weights));
        let free: Vec<_> =
            instance.weights.iter().map(|&weight| f64::from(weight == 0.0)).collect();
        first.cuts = first.oracle.violated_cuts(&free, &instance.weights);
        first
    }

    fn solve(
        instance: &Instance<Self>,
        request: &Request,
        cutoff: f64,
    ) -> Result<Solution, SolverError> {
        branch_and_cut::solve_from(Self::first_bounds(instance, cutoff, request.stop), request.stop)
    }
}
