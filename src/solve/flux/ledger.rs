//! Decides in exact arithmetic whether hyperedges hold a factory.
//!
//! The simplex only proposes. A flux counts once [`Ledger::net`] has added it up, and prices once
//! [`Ledger::gainers`] has, both on the network's own amounts.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::exact::{Equation, Fraction, approximate, candidates, in_whole_numbers, meant};
use super::lumps::{FEW, Lumps};
use super::parted::Parted;
use super::program::rows;
use super::proposal::{self, Proposal, leanest};
use super::system::{Amounts, Stoichiometry, System};
use crate::hypergraph::{EdgeId, Goal, VertexId};
use crate::solve::subgraph::instance::Instance;

const MOST_TRIES: u64 = 4;
/// A sum is meant to be zero below this share of its terms.
const TIGHT: f64 = 1e-7;
/// Fluxes stay whole numbers up to this.
const MOST_WHOLE: f64 = 1e12;

/// Hyperedge ids are the network's.
pub struct Ledger {
    stoichiometry: Arc<Stoichiometry>,
    is_source: Vec<bool>,
    goal: Goal,
    whole: Instance<System>,
    locals: Vec<Option<EdgeId>>,
    lumps: OnceLock<Lumps>,
    parted: OnceLock<Parted>,
    /// The amounts of each hyperedge, scaled to whole numbers.
    scaled: OnceLock<Vec<Vec<BigInt>>>,
    proved: Mutex<Proved>,
    has_doubt: AtomicBool,
}

/// What has been proved so far settles many a later question.
#[derive(Default)]
struct Proved {
    cuts: Vec<Vec<EdgeId>>,
    factories: Vec<Vec<EdgeId>>,
}

/// The equations among `sums` that `values` meet but for rounding.
fn tight(sums: impl Iterator<Item = Vec<(usize, f64)>>, values: &[f64]) -> Vec<Equation> {
    let is_tight = |terms: &Vec<(usize, f64)>| {
        let products = || terms.iter().map(|&(unknown, factor)| values[unknown] * factor);
        products().sum::<f64>().abs() < TIGHT * products().map(f64::abs).sum::<f64>()
    };
    let exact = |terms: Vec<(usize, f64)>| {
        terms
            .into_iter()
            .filter(|term| values[term.0] != 0.0)
            .map(|(unknown, factor)| (unknown, meant(factor)))
            .collect()
    };
    sums.filter(is_tight).map(exact).collect()
}

impl Ledger {
    pub fn new(stoichiometry: &Arc<Stoichiometry>, is_source: &[bool], goal: &Goal) -> Self {
        let count = stoichiometry.amounts.len();
        let whole = stoichiometry.instance(&vec![0.0; count], is_source, &goal.groups);
        Self {
            stoichiometry: stoichiometry.clone(),
            is_source: is_source.into(),
            goal: goal.clone(),
            locals: whole.locals(count),
            whole,
            lumps: OnceLock::new(),
            parted: OnceLock::new(),
            scaled: OnceLock::new(),
            proved: Mutex::default(),
            has_doubt: AtomicBool::new(false),
        }
    }

    /// For making `target` from just `some` of the sources. The others may still be given off.
    pub fn from_some(
        stoichiometry: &Stoichiometry,
        is_source: &[bool],
        some: &[VertexId],
        target: VertexId,
    ) -> Self {
        let is_open = stoichiometry
            .is_open
            .iter()
            .zip(is_source)
            .map(|(open, source)| *open || *source)
            .collect();
        let is_source: Vec<_> =
            (0..is_source.len()).map(|vertex| some.contains(&VertexId::new(vertex))).collect();
        Self::new(
            &Arc::new(Stoichiometry { is_open, ..stoichiometry.clone() }),
            &is_source,
            &Goal::all(vec![target]),
        )
    }

    /// Whether some answer so far rests on floating point alone.
    pub fn has_doubt(&self) -> bool {
        self.has_doubt.load(Ordering::Relaxed)
    }

    fn proved(&self) -> MutexGuard<'_, Proved> {
        self.proved.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn amounts(&self, edge: EdgeId) -> &[(VertexId, f64)] {
        self.stoichiometry.amounts[edge].as_deref().unwrap_or_default()
    }

    fn may_accumulate(&self, vertex: VertexId) -> bool {
        self.stoichiometry.is_open[vertex]
            || self.goal.groups.iter().any(|group| group.contains(&vertex))
    }

    /// What a flux makes less what it consumes, if it is that of a factory.
    fn net<'f>(
        &self,
        flux: impl Iterator<Item = (EdgeId, &'f Fraction)>,
    ) -> Option<BTreeMap<VertexId, Fraction>> {
        let mut net: BTreeMap<VertexId, Fraction> = BTreeMap::new();
        for (edge, rate) in flux {
            for &(vertex, amount) in
                self.stoichiometry.amounts[edge].as_ref().filter(|_| !rate.is_negative())?
            {
                *net.entry(vertex).or_insert_with(Fraction::zero) += meant(amount) * rate;
            }
        }
        net.retain(|_, amount| !amount.is_zero());
        let is_balanced = net.iter().all(|(&vertex, amount)| {
            self.is_source[vertex] || (amount.is_positive() && self.may_accumulate(vertex))
        });
        (is_balanced
            && self.goal.is_met(|target| self.is_source[target] || net.contains_key(&target)))
        .then_some(net)
    }

    /// The hyperedges that gain, if the prices give every factory a gain. It then holds one of them.
    fn gainers(&self, prices: &[BigInt]) -> Option<Vec<EdgeId>> {
        let is_fair = |(vertex, price): (VertexId, &BigInt)| {
            price.is_zero()
                || !(self.is_source[vertex] || (price.is_negative() && self.may_accumulate(vertex)))
        };
        let has_value = self
            .goal
            .groups
            .iter()
            .any(|group| group.iter().all(|&target| prices[target].is_positive()));
        let edges = (0..self.locals.len()).map(EdgeId::new);
        let scale = |edge| {
            in_whole_numbers(
                &self.amounts(edge).iter().map(|amount| meant(amount.1)).collect::<Vec<_>>(),
            )
        };
        let scaled = self.scaled.get_or_init(|| edges.clone().map(scale).collect());
        let gain = |edge: EdgeId| -> BigInt {
            self.amounts(edge)
                .iter()
                .zip(&scaled[edge])
                .map(|(&(vertex, _), amount)| &prices[vertex] * amount)
                .sum()
        };
        (has_value && (0..).map(VertexId).zip(prices).all(is_fair))
            .then(|| edges.filter(|&edge| gain(edge).is_positive()).collect())
    }

    /// Those of `edges` that a minimal factory may hold, with the free ones that lead to the goal.
    fn useful(&self, edges: &[EdgeId]) -> Vec<EdgeId> {
        let is_allowed = self
            .whole
            .mask(&edges.iter().filter_map(|&edge| self.locals[edge]).collect::<Vec<_>>());
        self.whole.graph.of_use(|edge| is_allowed[edge] || self.whole.origin[edge].is_none())
    }

    /// Those of `edges` that a minimal factory may hold, as far as signs tell. They ascend.
    pub fn of_use(&self, edges: &[EdgeId]) -> Vec<EdgeId> {
        self.whole.lift(&self.useful(edges))
    }

    /// Whether a minimal factory within `left`, which ascends, holds one of `others` if it holds `given`.
    pub fn is_need(&self, given: EdgeId, others: &[EdgeId], left: &[EdgeId]) -> bool {
        let (system, Some(given)) = (&self.whole.graph, self.locals[given]) else { return true };
        let is_covered = |partner: &EdgeId| {
            system.reverses[given].contains(partner)
                || self.whole.origin[*partner]
                    .is_some_and(|own| others.contains(&own) || left.binary_search(&own).is_err())
        };
        system.partners(given).any(|list| list.iter().all(is_covered))
    }

    pub fn has_factory(&self) -> bool {
        self.holds_factory(&self.whole.origin.iter().flatten().copied().collect::<Vec<_>>())
    }

    pub fn holds_factory(&self, edges: &[EdgeId]) -> bool {
        self.factory_within(edges).is_some()
    }

    /// Those of `edges` that carry some factory's flux. It need not be minimal.
    pub fn factory_within(&self, edges: &[EdgeId]) -> Option<Vec<EdgeId>> {
        let mut useful = self.useful(edges);
        // A price on a group has to reach each of its members, even one that cannot be made.
        useful.retain(|&edge| self.whole.origin[edge].is_some());
        useful.extend(self.to_groups());
        let own = self.whole.lift(&useful);
        let is_own = |edge: &EdgeId| own.binary_search(edge).is_ok();
        let misses = |cut: &Vec<EdgeId>| !cut.iter().any(is_own);
        let proved = self.proved();
        if proved.cuts.iter().rev().any(misses) {
            return None;
        } else if let Some(known) = proved.factories.iter().find(|known| known.iter().all(is_own)) {
            return Some(known.clone());
        }
        drop(proved);

        let mut guess = None;
        for seed in 0..MOST_TRIES {
            match self.proposal(&useful, seed) {
                Some(Proposal::Flux(edges, values)) => {
                    let system = self.whole.graph.restricted(&edges);
                    let steps = self.whole.lift(&edges);
                    if let Some(flux) = self.exact_flux(&system, &edges, &values) {
                        let running = steps.iter().zip(flux).filter(|step| !step.1.is_zero());
                        let factory: Vec<_> = running.map(|step| *step.0).collect();
                        self.proved().factories.push(factory.clone());
                        return Some(factory);
                    }
                    guess = Some(steps);
                }
                Some(Proposal::Prices(prices)) => {
                    if let Some(cut) = self.exact_cuts(&useful, &prices).find(misses) {
                        self.proved().cuts.push(cut);
                        return None;
                    }
                }
                None => {}
            }
        }
        self.has_doubt.store(true, Ordering::Relaxed);
        guess
    }

    /// A minimal factory within `edges`.
    pub fn trimmed(&self, edges: &[EdgeId]) -> Option<Vec<EdgeId>> {
        let mut kept = self.factory_within(edges)?;
        for edge in kept.clone() {
            let others: Vec<_> = kept.iter().copied().filter(|&other| other != edge).collect();
            kept = self.factory_within(&others).unwrap_or(kept);
        }
        Some(kept)
    }

    /// The free hyperedges, which come last.
    fn to_groups(&self) -> impl Iterator<Item = EdgeId> {
        self.whole.edges().filter(|&edge| self.whole.origin[edge].is_none())
    }

    /// Odd seeds do without lumps, whose amounts bear more rounding.
    fn proposal(&self, edges: &[EdgeId], seed: u64) -> Option<Proposal> {
        let whole = &self.whole.graph;
        if whole.is_mostly_free && seed.is_multiple_of(2) {
            let parted = self.parted.get_or_init(|| Parted::new(whole, |_| true));
            if let found @ Some(_) = proposal::by_parts(whole, parted, edges, seed) {
                return found;
            }
        }
        if edges.len() <= FEW || seed % 2 == 1 {
            return proposal::plain(whole, edges, seed);
        }
        proposal::by_lumps(whole, self.lumps.get_or_init(|| Lumps::of(whole)), edges, seed)
    }

    /// The cuts that exact prices near `prices` give. Those are meant to let none of `edges` gain.
    fn exact_cuts(&self, edges: &[EdgeId], prices: &[f64]) -> impl Iterator<Item = Vec<EdgeId>> {
        let system = &self.whole.graph;
        let sums = edges.iter().map(|&edge| {
            system.columns[edge].iter().map(|&(vertex, amount)| (vertex.index(), amount)).collect()
        });
        candidates(prices, move || tight(sums, prices)).filter_map(|exact| {
            let mut prices = vec![BigInt::zero(); self.is_source.len()];
            for (&vertex, price) in system
                .vertices
                .iter()
                .zip(exact)
                .filter(|(vertex, _)| vertex.index() < self.is_source.len())
            {
                prices[vertex] = price;
            }
            self.gainers(&prices)
        })
    }

    /// For the hyperedges of `system`, which are the `own` ones of the whole, less the free ones.
    fn exact_flux(&self, system: &System, own: &[EdgeId], values: &[f64]) -> Option<Vec<Fraction>> {
        let edges = self.whole.lift(own);
        candidates(values, || tight(rows(system).into_iter(), values)).find_map(|exact| {
            let real: Vec<Fraction> = exact.into_iter().take(edges.len()).map(Into::into).collect();
            let flux: Vec<Fraction> = in_whole_numbers(&real).into_iter().map(Into::into).collect();
            self.net(edges.iter().copied().zip(&flux)).map(|_| flux)
        })
    }

    /// A positive flux for each of `edges`, in small whole numbers where it can be, and its net amounts.
    pub fn flux(&self, edges: &[EdgeId]) -> Option<(Vec<f64>, Amounts)> {
        let mut own: Vec<_> = edges.iter().map(|&edge| self.locals[edge]).collect::<Option<_>>()?;
        own.extend(self.to_groups());
        let system = self.whole.graph.restricted(&own);
        let any = || match proposal::plain(&self.whole.graph, &own, 0)? {
            Proposal::Flux(_, values) => Some(values),
            Proposal::Prices(_) => None,
        };
        let exact = |values: Vec<f64>| self.exact_flux(&system, &own, &values);
        let flux = leanest(&system)
            .and_then(exact)
            .or_else(|| exact(any()?))
            .filter(|flux| flux.iter().all(Signed::is_positive))?;
        let is_large = flux.iter().any(|rate| approximate(rate) > MOST_WHOLE);
        let unit = flux.iter().min().filter(|_| is_large).cloned().unwrap_or(meant(1.0));
        let flux: Vec<_> = flux.iter().map(|rate| rate / &unit).collect();
        Some((flux.iter().map(approximate).collect(), self.net_amounts(edges, &flux)?))
    }

    fn net_amounts(&self, edges: &[EdgeId], flux: &[Fraction]) -> Option<Amounts> {
        let net = self.net(edges.iter().copied().zip(flux))?;
        Some(net.iter().map(|(&vertex, amount)| (vertex, approximate(amount))).collect())
    }

    /// The net amounts of these fluxes, if they are positive and make a factory.
    pub fn balance(&self, edges: &[EdgeId], fluxes: &[f64]) -> Option<Amounts> {
        let flux: Vec<_> = fluxes
            .iter()
            .map(|&rate| (rate > 0.0 && rate.is_finite()).then(|| meant(rate)))
            .collect::<Option<_>>()?;
        self.net_amounts(edges, &flux).filter(|_| flux.len() == edges.len())
    }

    /// Where there is no factory: the vertices that cannot be made (positive), or got rid of.
    pub fn blockers(&self) -> Amounts {
        let system = &self.whole.graph;
        let all: Vec<_> = system.graph.edges().collect();
        let Some(Proposal::Prices(prices)) = self.proposal(&all, 0) else {
            return Amounts::new();
        };
        let priced = system.vertices.iter().copied().zip(prices);
        priced
            .filter(|&(vertex, price)| price != 0.0 && vertex.index() < self.is_source.len())
            .collect()
    }
}
