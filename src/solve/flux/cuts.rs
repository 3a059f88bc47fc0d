//! Cuts and needs that a point of the linear program violates.

use super::basis::NOISE;
use super::lumps::Lumps;
use super::simplex::Simplex;
use super::system::System;
use crate::hypergraph::EdgeId;
use crate::solve::oracle::{CROSSED, Need};
use crate::solve::stop::Stop;
use crate::solve::subgraph::instance::Instance;

/// A hyperedge whose trial takes more pivots joins the cut, which only makes that wider.
const TRIAL_PIVOTS: usize = 300;

/// How likely a hyperedge is to be chosen next, and so how hard it is kept out of a cut.
#[derive(Clone, Copy)]
pub enum Prospect {
    /// It is tried at its turn.
    Near,
    /// It is tried once it would gain.
    Fair,
    /// It is not tried, and joins the cut if it gains in the end.
    Far,
}

/// Each lump with the last of its members in `order`, in the order of those.
pub fn in_order(lumps: &Lumps, order: &[EdgeId]) -> Vec<(EdgeId, EdgeId)> {
    let mut places = vec![0; order.len()];
    for (place, &edge) in order.iter().enumerate() {
        places[edge] = place;
    }
    let last =
        |lump: EdgeId| lumps.members[lump].iter().map(|&member| places[member]).max().unwrap_or(0);
    let mut all: Vec<_> = lumps.system.graph.edges().map(|lump| (last(lump), lump)).collect();
    all.sort_unstable();
    all.into_iter().map(|(place, lump)| (lump, order[place])).collect()
}

/// What a chosen hyperedge consumes needs a maker, and what must not pile up needs a user.
pub fn missing_partners(instance: &Instance<System>, x: &[f64]) -> Vec<Need> {
    let (system, mut needs) = (&instance.graph, Vec::new());
    for edge in instance.edges().filter(|&edge| x[edge] > 0.0 && instance.weights[edge] > 0.0) {
        for list in system.partners(edge) {
            let others =
                || list.iter().copied().filter(|other| !system.reverses[edge].contains(other));
            if others().map(|other| x[other]).sum::<f64>() + 1.0 - x[edge] < CROSSED {
                needs.push(Need { given: Some(edge), edges: others().collect() });
            }
        }
    }
    needs
}

pub fn by_promise(x: &[f64], extra_costs: &[f64]) -> Vec<EdgeId> {
    let mut order: Vec<_> = (0..x.len()).map(EdgeId::new).collect();
    order.sort_by(|&a, &b| x[b].total_cmp(&x[a]).then(extra_costs[a].total_cmp(&extra_costs[b])));
    order
}

/// Switches on those of the `waiting` lumps that leave `simplex` blocked; of each other one, the
/// member that comes with it joins the cut. It stops as soon as x is known to cross that.
pub fn cut_beyond(
    lumps: &Lumps,
    mut simplex: Simplex,
    mut waiting: Vec<(EdgeId, EdgeId)>,
    x: &[f64],
    prospect: impl Fn(EdgeId) -> Prospect,
    stop: &Stop,
) -> Vec<EdgeId> {
    let (mut cut, mut is_cut, mut crossing) = (Vec::new(), vec![false; x.len()], 0.0);
    let prospect = |edge: EdgeId| if x[edge] > 0.0 { Prospect::Near } else { prospect(edge) };
    let far: Vec<_> =
        waiting.extract_if(.., |own| matches!(prospect(own.1), Prospect::Far)).collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) && crossing < CROSSED && !stop.is_due() {
        waiting.retain(|&(lump, last)| {
            if matches!(prospect(last), Prospect::Fair) && simplex.gain(lump) <= NOISE {
                return true;
            } else if crossing >= CROSSED
                || lumps.members[lump].iter().any(|&member| is_cut[member])
            {
                return false;
            }
            has_changed = true;
            if (simplex.gain(lump) > NOISE && stop.is_due())
                || !simplex.try_switch_on(lump, TRIAL_PIVOTS)
            {
                cut.push(last);
                (is_cut[last], crossing) = (true, crossing + x[last]);
            }
            false
        });
    }
    for (lump, last) in far.into_iter().filter(|_| crossing < CROSSED) {
        if simplex.gain(lump) > NOISE && !lumps.members[lump].iter().any(|&member| is_cut[member]) {
            cut.push(last);
            is_cut[last] = true;
        }
    }
    if stop.is_due() { Vec::new() } else { cut }
}
