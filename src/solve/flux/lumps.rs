//! A smaller system with the same factories, in which a column stands for several hyperedges.
//!
//! A vertex with few makers and users goes, and each pair of a maker and a user becomes a lump
//! (Fourier and Motzkin). A set of hyperedges holds a factory just if the lumps within it do.

use super::basis::add_cleanly;
use super::system::{Amounts, System};
use crate::hypergraph::{EdgeId, VertexId};

/// Up to so many hyperedges, lumps save less time than they cost.
pub const FEW: usize = 200;
/// A vertex goes if that adds no more lumps than this. Rows cost far more than columns.
const MOST_GROWTH: usize = 6;

pub struct Lumps {
    pub system: System,
    /// For each of its columns, ascending.
    pub members: Vec<Vec<EdgeId>>,
    /// The vertices that went, in order, each with the lumps that touched it then.
    gone: Vec<(VertexId, Vec<Lump>)>,
}

#[derive(Clone)]
struct Lump {
    amounts: Amounts,
    members: Vec<EdgeId>,
}

struct Elimination<'s> {
    whole: &'s System,
    lumps: Vec<Option<Lump>>,
    /// Per vertex; some may be gone.
    touching: Vec<Vec<usize>>,
    /// Per vertex, the fewest lumps that its going would add, as far as known since they changed.
    least_growth: Vec<usize>,
    gone: Vec<(VertexId, Vec<Lump>)>,
}

impl Lumps {
    pub fn of(whole: &System) -> Self {
        let mut state = Elimination {
            whole,
            lumps: Vec::new(),
            touching: vec![Vec::new(); whole.is_open.len()],
            least_growth: vec![0; whole.is_open.len()],
            gone: Vec::new(),
        };
        for edge in whole.graph.edges() {
            state.add(Lump { amounts: whole.columns[edge].clone(), members: vec![edge] });
        }
        let mut left: Vec<_> = whole
            .graph
            .vertices()
            .filter(|&vertex| whole.demand.iter().all(|wanted| wanted.0 != vertex))
            .collect();
        for growth in 0..=MOST_GROWTH {
            while left.extract_if(.., |vertex| state.eliminate(*vertex, growth)).count() > 0 {}
        }
        let (columns, members): (Vec<_>, _) =
            state.lumps.into_iter().flatten().map(|lump| (lump.amounts, lump.members)).unzip();
        Self {
            system: System::new(columns, whole.demand.clone(), |vertex| whole.is_open[vertex]),
            members,
            gone: state.gone,
        }
    }

    /// Extends prices under which no lump of the hyperedges that are on gains, so that none of
    /// those hyperedges does.
    pub fn whole_prices(&self, whole: &System, own: &[f64], is_on: &[bool]) -> Vec<f64> {
        let mut prices = vec![0.0; whole.is_open.len()];
        for (&vertex, &price) in self.system.vertices.iter().zip(own) {
            prices[vertex] = price;
        }
        for (vertex, lumps) in self.gone.iter().rev() {
            let mut least = if whole.is_open[*vertex] { 0.0 } else { f64::NEG_INFINITY };
            let mut most = f64::INFINITY;
            for lump in lumps.iter().filter(|lump| lump.members.iter().all(|&edge| is_on[edge])) {
                let terms = lump.amounts.iter().map(|&(other, amount)| prices[other] * amount);
                let amount = lump.amount(*vertex);
                let even = -terms.fold(0.0, add_cleanly) / amount;
                if amount > 0.0 {
                    most = most.min(even);
                } else {
                    least = least.max(even);
                }
            }
            prices[*vertex] = most.min(0.0).max(least);
        }
        prices
    }
}

impl Lump {
    fn amount(&self, vertex: VertexId) -> f64 {
        self.amounts.iter().find(|amount| amount.0 == vertex).map_or(0.0, |amount| amount.1)
    }

    /// With as much of `user` as takes all that it makes of `vertex`.
    fn joined(&self, user: &Self, vertex: VertexId) -> Self {
        let (made, used) = (self.amount(vertex), -user.amount(vertex));
        let scaled = |lump: &Self, factor: f64| {
            lump.amounts
                .iter()
                .map(|&(vertex, amount)| (vertex, amount * factor / made.max(used)))
                .collect::<Amounts>()
        };
        let mut amounts = [scaled(self, used), scaled(user, made)].concat();
        amounts.sort_by_key(|amount| amount.0);
        amounts.dedup_by(|later, first| {
            first.1 = if later.0 == first.0 { add_cleanly(first.1, later.1) } else { first.1 };
            later.0 == first.0
        });
        amounts.retain(|amount| amount.1 != 0.0 && amount.0 != vertex);
        let mut members = [&self.members[..], &user.members].concat();
        members.sort_unstable();
        members.dedup();
        Self { amounts, members }
    }
}

impl Elimination<'_> {
    fn add(&mut self, lump: Lump) {
        for &(vertex, _) in &lump.amounts {
            self.touching[vertex].push(self.lumps.len());
        }
        self.lumps.push(Some(lump));
    }

    /// It makes or removes something, and undoes none of its own work.
    fn is_of_use(&self, lump: &Lump) -> bool {
        let mut undoing = lump.members.iter().flat_map(|&member| &self.whole.reverses[member]);
        lump.amounts.iter().any(|&(vertex, amount)| amount > 0.0 || !self.whole.is_open[vertex])
            && !undoing.any(|reverse| lump.members.binary_search(reverse).is_ok())
    }

    /// Does nothing if that would add more than `growth` lumps.
    fn eliminate(&mut self, vertex: VertexId, growth: usize) -> bool {
        if self.least_growth[vertex] > growth {
            return false;
        }
        self.touching[vertex].retain(|&at| self.lumps[at].is_some());
        let old = self.touching[vertex].iter().filter_map(|&at| self.lumps[at].as_ref());
        let (makers, users): (Vec<_>, Vec<_>) = old.partition(|lump| lump.amount(vertex) > 0.0);
        let most = makers.len() + users.len() + growth;
        if makers.len() * users.len() > 2 * most {
            self.least_growth[vertex] = growth + 1;
            return false;
        }
        let mut new: Vec<_> = makers
            .iter()
            .flat_map(|maker| users.iter().map(|user| maker.joined(user, vertex)))
            .collect();
        for mut maker in makers.into_iter().filter(|_| self.whole.is_open[vertex]).cloned() {
            maker.amounts.retain(|amount| amount.0 != vertex);
            new.push(maker);
        }
        new.retain(|lump| self.is_of_use(lump));
        if new.len() > most {
            self.least_growth[vertex] = growth + new.len() - most;
            return false;
        }
        let old = self.touching[vertex].iter().filter_map(|&at| self.lumps[at].take());
        let old: Vec<_> = old.collect();
        for &(other, _) in old.iter().flat_map(|lump| &lump.amounts) {
            self.least_growth[other] = 0;
        }
        self.gone.push((vertex, old));
        new.into_iter().for_each(|lump| self.add(lump));
        true
    }
}
