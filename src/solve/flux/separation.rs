//! Factories and cuts for the branch and cut. Needs are added before any cut, since most rounds
//! then want no simplex.

use std::cell::OnceCell;

use super::basis::NOISE;
use super::lumps::{self, Lumps};
use super::parted::Parted;
use super::simplex::{Simplex, Verdict};
use super::system::System;
use crate::hypergraph::EdgeId;
use crate::solve::oracle::{CROSSED, Need, Oracle};
use crate::solve::stop::Stop;
use crate::solve::subgraph::instance::Instance;

/// So many lumps are switched on at a time in the search for a factory.
const BATCH: usize = 4;
/// A hyperedge whose trial takes more pivots joins the cut, which only makes that wider.
const TRIAL_PIVOTS: usize = 200;
/// A round ends after so many cuts, or so many tries.
const MOST_CUTS: usize = 10;
const MOST_TRIES: usize = 15;
/// A hyperedge is likely to be chosen next if the cuts leave less than this share of its weight.
const NEAR: f64 = 0.5;

/// The oracle for factories.
pub struct Pricer<'i> {
    instance: &'i Instance<System>,
    lumps: OnceCell<Lumps>,
    seed: u64,
    /// In the largest models, one round of cuts takes seconds.
    stop: Stop,
}

pub fn holds_factory(whole: &System) -> bool {
    if whole.is_mostly_free {
        let (parted, is_on) = (Parted::new(whole, |_| true), vec![true; whole.columns.len()]);
        return parted.program().is_some_and(|mut own| parted.running(&mut own, &is_on).is_some());
    }
    let lumps = (whole.columns.len() > lumps::FEW).then(|| Lumps::of(whole));
    let system = lumps.as_ref().map_or(whole, |lumps| &lumps.system);
    matches!(
        Simplex::new(system, &system.demand, 0).switch_on(system.graph.edges()),
        Verdict::Makes(_)
    )
}

/// The least of `edges` that `start` needs for a factory, keeping early ones where it can.
fn keep_needed(start: &Simplex, edges: &[EdgeId], kept: &mut Vec<EdgeId>) {
    if edges.len() <= 1 {
        return kept.extend(edges);
    }
    let (early, late) = edges.split_at(edges.len() / 2);
    let known = kept.len();
    let mut with = start.clone();
    if !matches!(with.switch_on(early.iter().copied()), Verdict::Makes(_)) {
        keep_needed(&with, late, kept);
    }
    let mut with = start.clone();
    if !matches!(with.switch_on(kept[known..].iter().copied()), Verdict::Makes(_)) {
        keep_needed(&with, early, kept);
    }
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

impl<'i> Pricer<'i> {
    pub fn new(instance: &'i Instance<System>, stop: Stop) -> Self {
        Self { instance, lumps: OnceCell::new(), seed: 0, stop }
    }

    fn lumps(&self) -> &Lumps {
        self.lumps.get_or_init(|| Lumps::of(&self.instance.graph))
    }

    /// A factory that holds none of the less promising hyperedges, if it can.
    fn earliest(&mut self, x: &[f64], extra_costs: &[f64]) -> Vec<EdgeId> {
        self.seed += 1;
        let lumps = self.lumps();
        let mut simplex = Simplex::new(&lumps.system, &lumps.system.demand, self.seed);
        let mut held = by_promise(x, extra_costs);
        let order = in_order(lumps, &held);
        // No batch may reach beyond the support of x, or a factory within that could be missed.
        let (chosen, others) = order.split_at(order.partition_point(|&(_, last)| x[last] > 0.0));
        for chunk in chosen.chunks(BATCH).chain(others.chunks(BATCH)) {
            if let Verdict::Makes(fluxes) = simplex.switch_on(chunk.iter().map(|pair| pair.0)) {
                let members: Vec<_> =
                    fluxes.iter().flat_map(|&(lump, _)| &lumps.members[lump]).copied().collect();
                let is_held = self.instance.mask(&members);
                held.retain(|&edge| is_held[edge]);
                break;
            }
        }
        held.retain(|&edge| self.instance.origin[edge].is_some());
        self.within(&held).unwrap_or_else(|| self.instance.real_edges().collect())
    }

    /// The hyperedges that have to stay off when they are switched on in `order`.
    fn cut(&self, order: &[EdgeId], x: &[f64], is_near: impl Fn(EdgeId) -> bool) -> Vec<EdgeId> {
        let lumps = self.lumps();
        let mut waiting = in_order(lumps, order);
        let mut simplex = Simplex::new(&lumps.system, &lumps.system.demand, self.seed);
        let whole = waiting.drain(..waiting.partition_point(|&(_, last)| x[last] >= 1.0));
        if !matches!(simplex.switch_on(whole.map(|pair| pair.0)), Verdict::Blocked) {
            return Vec::new();
        }
        cut_beyond(lumps, simplex, waiting, x, is_near, &self.stop)
    }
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
/// member that comes with it joins the cut. It stops as soon as x is known to cross that. A lump
/// that is neither chosen nor near waits until it would gain.
pub fn cut_beyond(
    lumps: &Lumps,
    mut simplex: Simplex,
    mut waiting: Vec<(EdgeId, EdgeId)>,
    x: &[f64],
    is_near: impl Fn(EdgeId) -> bool,
    stop: &Stop,
) -> Vec<EdgeId> {
    let (mut cut, mut is_cut, mut crossing) = (Vec::new(), vec![false; x.len()], 0.0);
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) && crossing < CROSSED {
        waiting.retain(|&(lump, last)| {
            if x[last] == 0.0 && !is_near(last) && simplex.gain(lump) <= NOISE {
                return true;
            } else if crossing >= CROSSED
                || stop.is_due()
                || lumps.members[lump].iter().any(|&member| is_cut[member])
            {
                return false;
            }
            has_changed = true;
            if !simplex.try_switch_on(lump, TRIAL_PIVOTS) {
                cut.push(last);
                (is_cut[last], crossing) = (true, crossing + x[last]);
            }
            false
        });
    }
    if stop.is_due() { Vec::new() } else { cut }
}

impl Oracle for Pricer<'_> {
    fn path(&mut self, guide: &[f64]) -> Vec<EdgeId> {
        let free: Vec<_> = guide.iter().map(|&weight| f64::from(weight == 0.0)).collect();
        self.earliest(&free, guide)
    }

    fn rounded(&mut self, x: &[f64], extra_costs: &[f64]) -> Option<Vec<EdgeId>> {
        missing_partners(self.instance, x).is_empty().then(|| self.earliest(x, extra_costs))
    }

    fn within(&mut self, edges: &[EdgeId]) -> Option<Vec<EdgeId>> {
        let to_groups = self.instance.edges().filter(|&edge| self.instance.origin[edge].is_none());
        let all: Vec<_> = edges.iter().copied().chain(to_groups).collect();
        let part = self.instance.graph.restricted(&all);
        if !holds_factory(&part) {
            return None;
        }
        let local: Vec<_> = part.graph.edges().collect();
        let (mut start, mut kept) = (Simplex::new(&part, &part.demand, 0), Vec::new());
        if !matches!(start.switch_on(local[edges.len()..].iter().copied()), Verdict::Makes(_)) {
            keep_needed(&start, &local[..edges.len()], &mut kept);
        }
        Some(kept.into_iter().map(|edge| all[edge]).collect())
    }

    fn violated_cuts(&mut self, x: &[f64], extra_costs: &[f64]) -> Vec<Need> {
        let mut needs = missing_partners(self.instance, x);
        if !needs.is_empty() {
            return needs;
        }
        // As in dual ascent, each cut is taken to be paid for before the next is sought.
        let (mut x, mut left) = (x.to_vec(), extra_costs.to_vec());
        for _ in (0..MOST_TRIES).take_while(|_| !self.stop.is_due()) {
            self.seed += 1;
            let is_near = |edge: EdgeId| left[edge] <= NEAR * self.instance.weights[edge];
            let cut = self.cut(&by_promise(&x, &left), &x, is_near);
            let Some(&first) = cut.first() else { break };
            let is_violated = cut.iter().map(|&edge| x[edge]).sum::<f64>() < CROSSED;
            x[first] = 1.0;
            if is_violated {
                for &edge in &cut {
                    x[edge] = if x[edge] > 0.0 { 1.0 } else { 0.0 };
                    left[edge] -= self.instance.weights[edge];
                }
                needs.push(Need::cut(cut));
            }
            if needs.len() == MOST_CUTS {
                break;
            }
        }
        needs
    }
}
