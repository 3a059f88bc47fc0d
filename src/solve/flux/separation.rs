//! Factories and cuts for the branch and cut. While one core solves the linear program, another
//! seeks more cuts for the point before, and a factory near that.

use std::sync::OnceLock;

use super::cuts::{Prospect, by_promise, cut_beyond, in_order, missing_partners};
use super::lumps::{self, Lumps};
use super::parted::Parted;
use super::simplex::{Simplex, Verdict};
use super::system::System;
use crate::hypergraph::EdgeId;
use crate::solve::oracle::{CROSSED, Job, Need, Oracle, Pace};
use crate::solve::stop::Stop;
use crate::solve::subgraph::instance::Instance;

/// So many lumps are switched on at a time in the search for a factory.
const BATCH: usize = 4;
/// Cuts that are sought before the next solve, and during it.
const TRIES_AT_ONCE: usize = 12;
const TRIES_MEANWHILE: usize = 10;
/// The shares of its weight that the cuts leave a hyperedge of each prospect.
const NEAR: f64 = 0.05;
const FAR: f64 = 0.9;
/// The share of the last point in the usual one.
const FRESH: f64 = 0.3;
/// What has been chosen of late is likely to come back, and counts as so much cheaper.
const RETURN: f64 = 0.5;

/// The oracle for factories.
pub struct Pricer<'i> {
    instance: &'i Instance<System>,
    lumps: OnceLock<Lumps>,
    seed: u64,
    /// The mean of the recent points.
    usual: Vec<f64>,
    /// The last point with its extra costs, and where the search for its cuts left off.
    last: Option<(Vec<f64>, Vec<f64>)>,
    rest: Option<Ascent>,
    /// What has been found meanwhile.
    cuts: Vec<Need>,
    factory: Option<Vec<EdgeId>>,
    /// In the largest models, one round of cuts takes seconds.
    stop: Stop,
}

/// As in dual ascent, each cut is taken to be paid for before the next is sought.
struct Ascent {
    x: Vec<f64>,
    /// What is left of each weight.
    left: Vec<f64>,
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

impl<'i> Pricer<'i> {
    pub fn new(instance: &'i Instance<System>, stop: Stop) -> Self {
        let usual = instance.weights.iter().map(|&weight| f64::from(weight == 0.0)).collect();
        Self {
            instance,
            lumps: OnceLock::new(),
            seed: 0,
            usual,
            last: None,
            rest: None,
            cuts: Vec::new(),
            factory: None,
            stop,
        }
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

    /// The hyperedges that have to stay off when the most promising are switched on first.
    fn cut(&self, Ascent { x, left }: &Ascent) -> Vec<EdgeId> {
        let lumps = self.lumps();
        let mut waiting = in_order(lumps, &by_promise(x, left));
        let mut simplex = Simplex::new(&lumps.system, &lumps.system.demand, self.seed);
        let whole = waiting.drain(..waiting.partition_point(|&(_, last)| x[last] >= 1.0));
        if !matches!(simplex.switch_on(whole.map(|pair| pair.0)), Verdict::Blocked) {
            return Vec::new();
        }
        let prospect = |edge: EdgeId| match self.instance.weights[edge] {
            weight if left[edge] <= NEAR * weight => Prospect::Near,
            weight if left[edge] <= FAR * weight => Prospect::Fair,
            _ => Prospect::Far,
        };
        cut_beyond(lumps, simplex, waiting, x, prospect, &self.stop)
    }

    /// Gives the ascent back unless it has come to its end.
    fn ascend(&mut self, mut ascent: Ascent, tries: usize) -> Option<Ascent> {
        for _ in 0..tries {
            self.seed += 1;
            let cut = self.cut(&ascent);
            let Ascent { x, left } = &mut ascent;
            let is_violated = cut.iter().map(|&edge| x[edge]).sum::<f64>() < CROSSED;
            x[*cut.first()?] = 1.0;
            if is_violated {
                for &edge in &cut {
                    x[edge] = if x[edge] > 0.0 { 1.0 } else { 0.0 };
                    left[edge] -= self.instance.weights[edge];
                }
                self.cuts.push(Need::cut(cut));
            }
        }
        Some(ascent)
    }
}

impl Oracle for Pricer<'_> {
    fn path(&mut self, guide: &[f64]) -> Vec<EdgeId> {
        let free: Vec<_> = guide.iter().map(|&weight| f64::from(weight == 0.0)).collect();
        self.earliest(&free, guide)
    }

    fn rounded(&mut self, x: &[f64], extra_costs: &[f64]) -> Option<Vec<EdgeId>> {
        let is_whole =
            x.iter().all(|own| own.fract() == 0.0) && missing_partners(self.instance, x).is_empty();
        let own = is_whole.then(|| self.earliest(x, extra_costs));
        let weight = |edges: &Vec<EdgeId>| self.instance.weight_of(edges);
        own.into_iter().chain(self.factory.take()).min_by(|a, b| weight(a).total_cmp(&weight(b)))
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
        self.usual.iter_mut().zip(x).for_each(|(usual, x)| *usual += FRESH * (x - *usual));
        let left = self.instance.edges().map(|edge| {
            extra_costs[edge] - RETURN * self.usual[edge] * self.instance.weights[edge]
        });
        let ascent = Ascent { x: x.to_vec(), left: left.collect() };
        self.rest = self.ascend(ascent, TRIES_AT_ONCE);
        self.last = Some((x.to_vec(), extra_costs.to_vec()));
        [missing_partners(self.instance, x), std::mem::take(&mut self.cuts)].concat()
    }

    /// The bound tails off early, while branching raises it fast.
    fn pace(&self) -> Pace {
        Pace {
            patience_at_root: 1,
            patience_below_root: 0,
            least_gain: 0.005,
            most_idle_rounds: [8, 12],
            columns_per_cut: 4,
            has_long_solves: true,
        }
    }

    fn meanwhile(&mut self) -> Option<Job<'_>> {
        let (x, extra_costs) = self.last.take()?;
        Some(Box::new(move || {
            let mean: Vec<_> =
                x.iter().zip(&self.usual).map(|(x, usual)| x.midpoint(*usual)).collect();
            self.factory = Some(self.earliest(&mean, &extra_costs));
            if let Some(ascent) = self.rest.take() {
                self.ascend(ascent, TRIES_MEANWHILE);
            }
        }))
    }
}
