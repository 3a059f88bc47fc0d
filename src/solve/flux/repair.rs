//! The oracle for a factory in which all but a few hyperedges are free, as a draft model's are.
//!
//! Cuts are sought for each part of the demand on its own, which is quick and keeps them narrow.

use rayon::prelude::*;

use super::cuts::{Prospect, by_promise, cut_beyond, in_order, missing_partners};
use super::lumps::Lumps;
use super::parted::Parted;
use super::program::FluxProgram;
use super::proposal::leanest;
use super::simplex::{Simplex, Verdict};
use super::system::{Amounts, System};
use crate::hypergraph::EdgeId;
use crate::solve::oracle::{CROSSED, Need, Oracle};
use crate::solve::stop::Stop;
use crate::solve::subgraph::instance::Instance;

/// The parts are worked through in so many shares at once, whatever the number of cores.
const SHARES: usize = 2;

pub struct Repairer<'i> {
    instance: &'i Instance<System>,
    parted: Parted,
    /// For each part, sets of hyperedges with a cost that are known to be enough for it.
    enough: Vec<Vec<Vec<EdgeId>>>,
    /// For the whole demand.
    program: Option<FluxProgram>,
    /// What the last search for cuts ended up with.
    raised: Option<Vec<bool>>,
    lightest: f64,
    seed: u64,
    stop: Stop,
}

impl<'i> Repairer<'i> {
    pub fn new(instance: &'i Instance<System>, stop: Stop) -> Self {
        let parted = Parted::new(&instance.graph, |edge| instance.weights[edge] == 0.0);
        let (enough, program) = (vec![Vec::new(); parted.parts.len()], parted.program());
        Self {
            instance,
            parted,
            enough,
            program,
            raised: None,
            lightest: f64::INFINITY,
            seed: 0,
            stop,
        }
    }

    fn costs(&self, edge: EdgeId) -> bool {
        self.instance.weights.get(edge.index()).is_some_and(|&weight| weight > 0.0)
    }

    fn running(&mut self, is_on: &[bool]) -> Option<Vec<EdgeId>> {
        self.parted.running(self.program.as_mut()?, is_on)
    }

    /// What runs once no hyperedge with a cost can be left out. Those late in `order` go first.
    fn pruned(&mut self, mut is_on: Vec<bool>, order: &[EdgeId]) -> Option<Vec<EdgeId>> {
        let mut running = self.running(&is_on)?;
        for &edge in order.iter().rev() {
            if self.costs(edge) && running.binary_search(&edge).is_ok() && !self.stop.is_due() {
                for other in
                    self.instance.edges().filter(|&other| self.instance.weights[other] > 0.0)
                {
                    is_on[other] = other != edge && running.binary_search(&other).is_ok();
                }
                running = self.running(&is_on).unwrap_or(running);
            }
        }
        Some(running)
    }

    /// Lumps may hide a flux that runs idle.
    fn lean(&self, mut edges: Vec<EdgeId>) -> Vec<EdgeId> {
        while let Some(fluxes) =
            leanest(&self.instance.graph.restricted(&edges)).filter(|own| own.contains(&0.0))
        {
            edges =
                edges.into_iter().zip(fluxes).filter(|own| own.1 > 0.0).map(|own| own.0).collect();
        }
        edges.retain(|&edge| self.instance.origin[edge].is_some());
        edges
    }

    /// For an `x` that serves each part, but not all in proportion.
    fn cut_for_the_whole(&mut self, x: &[f64]) -> Option<Need> {
        let (mut is_on, mut cut): (Vec<_>, _) =
            (x.iter().map(|&own| own > 0.0).collect(), Vec::new());
        if self.running(&is_on).is_some() {
            return None;
        }
        loop {
            let all_but_cut: Vec<_> =
                self.instance.mask(&cut).into_iter().map(|own| !own).collect();
            let Some(mut lacking) = self.running(&all_but_cut) else { return Some(Need::cut(cut)) };
            lacking.retain(|&edge| !is_on[edge]);
            let last = lacking.into_iter().find(|&edge| {
                is_on[edge] = true;
                self.running(&is_on).is_some()
            });
            let last = last.filter(|_| !self.stop.is_due())?;
            is_on[last] = false;
            cut.push(last);
        }
    }
}

/// One search for cuts.
struct Round<'r> {
    lumps: &'r Lumps,
    weights: &'r [f64],
    /// Each lump with its least promising member, the most promising first.
    waiting: Vec<(EdgeId, EdgeId)>,
    seed: u64,
    stop: &'r Stop,
}

impl Round<'_> {
    /// Cuts for one part. `x` is raised on one hyperedge of each, until that is enough for it.
    fn cuts_for(
        &self,
        part: &Amounts,
        enough: &[Vec<EdgeId>],
        x: &mut [f64],
    ) -> (Vec<Need>, Option<Vec<EdgeId>>) {
        let (lumps, mut cuts, mut waiting) = (self.lumps, Vec::new(), self.waiting.clone());
        if enough.iter().any(|known| known.iter().all(|&edge| x[edge] >= 1.0)) {
            return (cuts, None);
        }
        let mut simplex = Simplex::new(&lumps.system, part, self.seed);
        loop {
            let whole = waiting
                .extract_if(.., |own| lumps.members[own.0].iter().all(|&edge| x[edge] >= 1.0));
            match simplex.switch_on(whole.map(|own| own.0)) {
                Verdict::Blocked => {}
                Verdict::Open => return (cuts, None),
                Verdict::Makes(fluxes) => {
                    let members = fluxes.iter().flat_map(|own| &lumps.members[own.0]).copied();
                    return (
                        cuts,
                        Some(
                            members
                                .filter(|&edge| {
                                    self.weights.get(edge.index()).is_some_and(|&own| own > 0.0)
                                })
                                .collect(),
                        ),
                    );
                }
            }
            let least = |lump: EdgeId, last: EdgeId| {
                let lacking = lumps.members[lump].iter().copied().filter(|&edge| x[edge] < 1.0);
                if x[last] < 1.0 {
                    last
                } else {
                    lacking.min_by(|&a, &b| x[a].total_cmp(&x[b])).unwrap_or(last)
                }
            };
            let open = waiting.iter().map(|&(lump, last)| (lump, least(lump, last))).collect();
            let cut = cut_beyond(lumps, simplex.clone(), open, x, |_| Prospect::Fair, self.stop);
            let Some(&first) = cut.first() else { return (cuts, None) };
            let is_violated = cut.iter().map(|&edge| x[edge]).sum::<f64>() < CROSSED;
            x[first] = 1.0;
            cuts.extend(is_violated.then(|| Need::cut(cut)));
        }
    }
}

impl Oracle for Repairer<'_> {
    fn path(&mut self, guide: &[f64]) -> Vec<EdgeId> {
        let all = self.running(&vec![true; guide.len()]);
        all.map_or_else(|| self.instance.real_edges().collect(), |own| self.lean(own))
    }

    fn rounded(&mut self, x: &[f64], extra_costs: &[f64]) -> Option<Vec<EdgeId>> {
        let (order, mut best) = (by_promise(x, extra_costs), None);
        let support: Vec<_> = x.iter().map(|&own| own > 0.0).collect();
        let is_first = self.lightest.is_infinite();
        for is_on in [support].into_iter().chain(self.raised.take().filter(|_| is_first)) {
            let Some(found) = self.pruned(is_on, &order) else { continue };
            if self.instance.weight_of(&found) <= self.lightest {
                (self.lightest, best) = (self.instance.weight_of(&found), Some(found));
            }
        }
        best.map(|own| self.lean(own))
    }

    fn within(&mut self, edges: &[EdgeId]) -> Option<Vec<EdgeId>> {
        let mut is_on = self.instance.mask(edges);
        self.instance.edges().for_each(|edge| is_on[edge] |= self.instance.origin[edge].is_none());
        self.pruned(is_on, edges).map(|own| self.lean(own))
    }

    fn violated_cuts(&mut self, x: &[f64], extra_costs: &[f64]) -> Vec<Need> {
        self.seed += 1;
        let (lumps, parts, enough) = (self.parted.lumps(), &self.parted.parts, &self.enough);
        let mut wider = x.to_vec();
        wider.resize(x.len() + parts.len(), 1.0);
        let drains = (x.len()..wider.len()).map(EdgeId::new);
        let waiting =
            in_order(lumps, &drains.chain(by_promise(x, extra_costs)).collect::<Vec<_>>());
        let round = Round {
            lumps,
            weights: &self.instance.weights,
            waiting,
            seed: self.seed,
            stop: &self.stop,
        };
        let share = |first: usize| {
            let mut x = wider.clone();
            let own = (first..parts.len()).step_by(SHARES);
            let found: Vec<_> =
                own.map(|at| (at, round.cuts_for(&parts[at], &enough[at], &mut x))).collect();
            (found, x)
        };
        let shares: Vec<_> = (0..SHARES).into_par_iter().map(share).collect();
        let (mut needs, mut raised) = (missing_partners(self.instance, x), vec![false; x.len()]);
        for (found, own) in shares {
            raised.iter_mut().zip(own).for_each(|(is_on, own)| *is_on |= own > 0.0);
            for (at, (cuts, enough)) in found {
                needs.extend(cuts);
                self.enough[at].extend(enough);
            }
        }
        self.raised = Some(raised);
        if needs.is_empty() {
            needs.extend(self.cut_for_the_whole(x));
        }
        needs
    }
}
