//! Tells whether the hyperedges switched on so far can meet a demand, as more are switched on.
//!
//! It is the primal simplex method on "meet as much of the demand as you can, with a little of
//! everything to spare". Every basis is feasible, so a switch needs no restart. The program is
//! unbounded just where there is a factory. Otherwise its duals are prices, and the spare amounts
//! keep those few. A cut takes hundreds of such tests of a few pivots each, too small for HiGHS.

use std::collections::VecDeque;

use super::basis::{Entries, Inverse, NOISE, add_cleanly};
use super::system::System;
use crate::hypergraph::{EdgeId, VertexId};

/// For each row and column. No solve comes near it unless rounding errors have made it cycle.
const MOST_PIVOTS: usize = 50;
/// The best of so many gainers enters. That takes fewer pivots than the first one would.
const CANDIDATES: usize = 16;

#[derive(Clone, Copy, PartialEq)]
enum Variable {
    /// What is made of a vertex beyond what is used.
    Surplus(VertexId),
    Demand,
    Flux(EdgeId),
}

pub enum Verdict {
    /// The prices show that there is no factory.
    Blocked,
    /// The fluxes of a factory that meets the demand once.
    Makes(Vec<(EdgeId, f64)>),
    /// It ran out of pivots.
    Open,
}

/// What a trial may have to put back.
#[derive(Clone)]
struct Corner {
    /// For each row, its variable and the value of that.
    basic: Vec<Variable>,
    values: Vec<f64>,
    /// Per vertex, whether a surplus outside the basis is at its upper bound.
    is_full: Vec<bool>,
    prices: Vec<f64>,
}

#[derive(Clone)]
pub struct Simplex<'s> {
    system: &'s System,
    demand: &'s [(VertexId, f64)],
    demand_row: Option<usize>,
    spare: Vec<f64>,
    /// Per vertex, the hyperedges that are on and use it, and those that make it.
    touching: Vec<[Vec<EdgeId>; 2]>,
    at: Corner,
    inverse: Inverse,
    /// The variables that may have come to gain.
    pending: VecDeque<Variable>,
    is_pending: Vec<bool>,
}

impl<'s> Simplex<'s> {
    /// Every hyperedge is off. Another `seed` gives other prices.
    pub fn new(system: &'s System, demand: &'s [(VertexId, f64)], seed: u64) -> Self {
        let (graph, mut random) = (&system.graph, fastrand::Rng::with_seed(seed));
        // A price on what many hyperedges touch would make a wide cut.
        let spare = |vertex| {
            (1 + graph.incoming(vertex).len() + graph.outgoing(vertex).len()) as f64
                * (1.0 + random.f64())
        };
        let rows = graph.vertex_count();
        Self {
            system,
            demand,
            demand_row: None,
            spare: graph.vertices().map(spare).collect(),
            touching: vec![Default::default(); rows],
            at: Corner {
                basic: graph.vertices().map(Variable::Surplus).collect(),
                values: vec![0.0; rows],
                is_full: vec![false; rows],
                prices: vec![0.0; rows],
            },
            inverse: Inverse::identity(rows),
            pending: VecDeque::from([Variable::Demand]),
            is_pending: vec![false; graph.edge_count()],
        }
    }

    pub fn prices(&self) -> &[f64] {
        &self.at.prices
    }

    /// What a hyperedge makes is worth so much more than what it consumes.
    #[inline]
    pub fn gain(&self, edge: EdgeId) -> f64 {
        self.system.columns[edge]
            .iter()
            .map(|&(vertex, amount)| self.at.prices[vertex] * amount)
            .sum()
    }

    /// Switches on `edges` for good.
    pub fn switch_on(&mut self, edges: impl IntoIterator<Item = EdgeId>) -> Verdict {
        for edge in edges {
            self.connect(edge);
            self.pending.push_back(Variable::Flux(edge));
        }
        for _ in 0..=self.is_pending.len() + self.spare.len() {
            self.refresh();
            if let verdict @ (Verdict::Blocked | Verdict::Makes(_)) = self.optimise(MOST_PIVOTS) {
                return verdict;
            }
        }
        Verdict::Open
    }

    /// Switches on `edge` if so many pivots show that there is still no factory. There has to be
    /// none so far.
    pub fn try_switch_on(&mut self, edge: EdgeId, most_pivots: usize) -> bool {
        self.connect(edge);
        if self.gain(edge) <= NOISE {
            return true;
        }
        self.refresh();
        let before = self.at.clone();
        self.pending.push_back(Variable::Flux(edge));
        if let Verdict::Blocked = self.optimise(most_pivots) {
            return true;
        }
        for &(vertex, amount) in &self.system.columns[edge] {
            self.touching[vertex][usize::from(amount > 0.0)].pop();
        }
        while self.next_pending().is_some() {}
        self.inverse.undo();
        self.at = before;
        false
    }

    /// Gives up undoing, and inverts the basis anew if rounding errors call for that.
    fn refresh(&mut self) {
        self.inverse.keep();
        if !self.inverse.is_worn {
            return;
        }
        let (mut at, worn) = (
            self.at.clone(),
            std::mem::replace(&mut self.inverse, Inverse::identity(self.spare.len())),
        );
        let (mut is_free, mut others) = (vec![true; at.basic.len()], Vec::new());
        for (&variable, &value) in self.at.basic.iter().zip(&self.at.values) {
            match variable {
                Variable::Surplus(vertex) => {
                    (is_free[vertex], at.basic[vertex], at.values[vertex]) =
                        (false, variable, value)
                }
                _ => others.push((variable, value)),
            }
        }
        for (variable, value) in others {
            let column = self.column(variable);
            // Of the pivots that are large enough, one in a short row keeps the rest sparse.
            let fitness = |&&(row, entry): &&(usize, f64)| entry.abs() / self.spare[row].min(100.0);
            let Some(&(row, _)) = column
                .iter()
                .filter(|entry| is_free[entry.0])
                .max_by(|a, b| fitness(a).total_cmp(&fitness(b)))
            else {
                self.inverse = worn;
                return;
            };
            self.inverse.pivot(row, column);
            self.inverse.keep();
            (is_free[row], at.basic[row], at.values[row]) = (false, variable, value);
        }
        self.demand_row = at.basic.iter().position(|&variable| variable == Variable::Demand);
        at.prices.fill(0.0);
        for (vertex, price) in self.demand_row.into_iter().flat_map(|row| self.inverse.row(row)) {
            at.prices[vertex] = price;
        }
        (self.at, self.inverse.is_worn) = (at, false);
    }

    fn connect(&mut self, edge: EdgeId) {
        for &(vertex, amount) in &self.system.columns[edge] {
            self.touching[vertex][usize::from(amount > 0.0)].push(edge);
        }
    }

    fn next_pending(&mut self) -> Option<Variable> {
        let variable = self.pending.pop_front()?;
        if let Variable::Flux(edge) = variable {
            self.is_pending[edge] = false;
        }
        Some(variable)
    }

    /// What a variable gains as it leaves its bound, and which way that is.
    #[inline]
    fn slope(&self, variable: Variable) -> (f64, f64) {
        match variable {
            Variable::Surplus(vertex) if self.at.is_full[vertex] => (self.at.prices[vertex], -1.0),
            Variable::Surplus(vertex) => (-self.at.prices[vertex], 1.0),
            Variable::Demand => (f64::INFINITY, 1.0),
            Variable::Flux(edge) => (self.gain(edge), 1.0),
        }
    }

    /// Takes a pending variable that gains, and drops those on the way that do not.
    fn next_gainer(&mut self) -> Option<(Variable, f64)> {
        let (mut count, mut best, mut most) = (0, 0, (0.0, 0.0));
        while let Some(&variable) = self.pending.get(count).filter(|_| count < CANDIDATES) {
            let slope = self.slope(variable);
            if slope.0 <= NOISE {
                self.pending.swap(0, count);
                self.next_pending();
                best = if best == 0 { count } else { best }.saturating_sub(1);
                continue;
            } else if slope.0 > most.0 {
                (best, most) = (count, slope);
            }
            count += 1;
        }
        (count > 0).then(|| self.pending.swap(0, best))?;
        Some((self.next_pending()?, most.1))
    }

    fn optimise(&mut self, mut most_pivots: usize) -> Verdict {
        while let Some((variable, direction)) = self.next_gainer() {
            let end = if most_pivots == 0 {
                Some(Verdict::Open)
            } else {
                self.enter(variable, direction)
            };
            if let Some(verdict) = end {
                self.pending.push_front(variable);
                return verdict;
            }
            most_pivots -= 1;
        }
        Verdict::Blocked
    }

    #[inline]
    fn bounds(&self, variable: Variable) -> (f64, f64) {
        match variable {
            Variable::Surplus(vertex) if self.system.is_open[vertex] => {
                (-self.spare[vertex], f64::INFINITY)
            }
            Variable::Surplus(vertex) => (-self.spare[vertex], self.spare[vertex]),
            Variable::Demand => (f64::NEG_INFINITY, f64::INFINITY),
            Variable::Flux(_) => (0.0, f64::INFINITY),
        }
    }

    fn column(&mut self, variable: Variable) -> Entries {
        let (amounts, sign) = match variable {
            Variable::Surplus(vertex) => (&[(vertex, 1.0)][..], 1.0),
            Variable::Demand => (self.demand, 1.0),
            Variable::Flux(edge) => (&self.system.columns[edge][..], -1.0),
        };
        self.inverse.solve(amounts.iter().map(|&(vertex, amount)| (vertex.index(), sign * amount)))
    }

    /// Moves a variable as far as it can go. If that is for ever, it gives the factory.
    fn enter(&mut self, variable: Variable, direction: f64) -> Option<Verdict> {
        let column = self.column(variable);
        // The prices drift, and must not make a cycle that makes nothing look like a factory.
        let gain = self.demand_row.map_or(1.0, |own| {
            column.iter().find(|entry| entry.0 == own).map_or(0.0, |entry| -entry.1)
        });
        if gain * direction <= NOISE {
            return None;
        }
        let (lower, upper) = self.bounds(variable);
        let (mut step, mut leaving) = (upper - lower, None);
        for &(row, entry) in column.iter().filter(|entry| entry.1.abs() > NOISE) {
            let ((lower, upper), rate) = (self.bounds(self.at.basic[row]), entry * direction);
            let room =
                ((self.at.values[row] - if rate > 0.0 { lower } else { upper }) / rate).max(0.0);
            if room < step {
                (step, leaving) = (room, Some((row, rate < 0.0)));
            }
        }
        if step.is_infinite() {
            let rising = column
                .iter()
                .filter(|entry| entry.1 < -NOISE)
                .map(|&(row, entry)| (self.at.basic[row], -entry));
            let flux = |(variable, rate)| {
                if let Variable::Flux(edge) = variable { Some((edge, rate / gain)) } else { None }
            };
            return Some(Verdict::Makes(
                rising.chain([(variable, 1.0)]).filter_map(flux).collect(),
            ));
        }
        for &(row, entry) in &column {
            self.at.values[row] -= step * direction * entry;
        }
        let (resting, is_full) = leaving
            .map_or((variable, direction > 0.0), |(row, is_full)| (self.at.basic[row], is_full));
        if let Variable::Surplus(vertex) = resting {
            self.at.is_full[vertex] = is_full;
        }
        let (row, _) = leaving?;
        self.at.basic[row] = variable;
        self.at.values[row] = match variable {
            Variable::Demand => 0.0,
            _ if direction < 0.0 => upper - step,
            _ => lower + step,
        };
        self.demand_row.get_or_insert(row);
        self.reprice(row, column, gain);
        None
    }

    /// Changes the prices so that the variable of `row` no longer gains.
    fn reprice(&mut self, row: usize, column: Entries, gain: f64) {
        for &(at, share) in self.inverse.pivot(row, column) {
            let price = add_cleanly(self.at.prices[at], gain * share);
            self.at.prices[at] = if price.abs() < NOISE { 0.0 } else { price };
            if price != 0.0 && (price > 0.0) == self.at.is_full[at] {
                self.pending.push_back(Variable::Surplus(VertexId::new(at)));
            }
            for &edge in &self.touching[at][usize::from(gain * share > 0.0)] {
                if !std::mem::replace(&mut self.is_pending[edge], true) {
                    self.pending.push_back(Variable::Flux(edge));
                }
            }
        }
    }
}
