//! The linear program over the cuts found so far, kept warm in HiGHS.
//!
//! Cuts are wide, but few of their hyperedges ever get a value, and few cuts stay tight. So HiGHS
//! holds only a part: a hyperedge gets a column once the duals charge it more than its weight, and
//! a cut that has long been slack waits in a pool until it is violated again.

use rustc_hash::FxHashSet;

use crate::hypergraph::EdgeId;
use crate::solve::bounds::certificate::{self, Cut};
use crate::solve::error::SolverError;
use crate::solve::highs::{Column, Program, Rows, Status};
use crate::solve::oracle::{CROSSED, Need, Pace};
use crate::solve::stop::Stop;

/// Values and costs below this are noise.
const NOISE: f64 = 1e-7;
/// A hyperedge gets a column when the duals exceed its cost by this.
const OVERCHARGE: f64 = 1e-12;
const COLUMNS_PER_SOLVE: usize = 200;

pub struct Relaxation<'i> {
    weights: &'i [f64],
    program: Program,
    pace: Pace,
    /// Costs are weights times this.
    scale: f64,
    costs: Vec<f64>,
    /// For each hyperedge, its position among the `columns`.
    column: Vec<Option<u32>>,
    columns: Vec<Variable>,
    rows: Vec<Row>,
    pool: Vec<Need>,
    known: FxHashSet<Need>,
    fixed: Vec<Option<bool>>,
    /// The last solution. Free hyperedges are always at 1.
    pub x: Vec<f64>,
    /// What its duals leave of each weight, and the bound that they prove, whatever their error.
    pub reduced: Vec<f64>,
    pub bound: f64,
}

struct Variable {
    edge: EdgeId,
    /// The fixing that HiGHS has.
    applied: Option<bool>,
    idle_rounds: u32,
}

struct Row {
    need: Need,
    dual: f64,
    idle_rounds: u32,
}

impl<'i> Relaxation<'i> {
    /// Until it is solved, the `first` valued cuts tell which hyperedges are likely to get a value.
    pub fn new(
        weights: &'i [f64],
        (scale, costs): (f64, Vec<f64>),
        first: &[Cut],
        pace: Pace,
    ) -> Result<Self, SolverError> {
        let mut program = Program::new()?;
        program.set_text(c"presolve", c"off")?;
        program.set_text(c"solver", c"simplex")?;
        program.set_integer(c"simplex_scale_strategy", 0)?;
        // Devex pricing (1) needs no weights recomputed when rows are added.
        program.set_integer(
            c"simplex_dual_edge_weight_strategy",
            1 + i32::from(pace.has_long_solves),
        )?;

        Ok(Self {
            weights,
            program,
            pace,
            scale,
            costs,
            column: vec![None; weights.len()],
            columns: Vec::new(),
            rows: Vec::new(),
            pool: Vec::new(),
            known: FxHashSet::default(),
            fixed: vec![None; weights.len()],
            x: weights.iter().map(|&weight| f64::from(weight == 0.0)).collect(),
            reduced: certificate::remaining(first, weights),
            bound: 0.0,
        })
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn rows(&self) -> impl Iterator<Item = &Need> {
        self.rows.iter().map(|row| &row.need)
    }

    /// Adds the cuts that are not known yet, and counts them.
    pub fn add(&mut self, mut cuts: Vec<Need>) -> Result<usize, SolverError> {
        cuts.retain_mut(|need| {
            need.edges.sort_unstable();
            self.known.insert(need.clone())
        });
        self.add_rows(cuts)
    }

    /// Moves what has long been idle out of HiGHS, and the violated cuts of the pool back in.
    /// Counts those.
    pub fn exchange(&mut self) -> Result<usize, SolverError> {
        let x = &self.x;
        let violated = self.pool.extract_if(.., |need| need.crossing(x) < CROSSED).collect();
        let mut old_rows = Vec::new();
        self.rows.retain_mut(|row| {
            row.idle_rounds = if row.dual > 0.0 { 0 } else { row.idle_rounds + 1 };
            let is_old = row.idle_rounds > self.pace.most_idle_rounds[0]
                && row.need.crossing(x) > 1.0 / CROSSED;
            old_rows.push(is_old);
            self.pool.extend(is_old.then(|| std::mem::take(&mut row.need)));
            !is_old
        });
        let (mut old_columns, mut kept) = (Vec::new(), 0);
        self.columns.retain_mut(|variable| {
            let is_idle =
                x[variable.edge] == 0.0 && self.reduced[variable.edge] * self.scale > 100.0 * NOISE;
            variable.idle_rounds = if is_idle { variable.idle_rounds + 1 } else { 0 };
            let is_old = variable.idle_rounds > self.pace.most_idle_rounds[1];
            old_columns.push(is_old);
            self.column[variable.edge] = (!is_old).then_some(kept);
            kept += u32::from(!is_old);
            !is_old
        });
        self.program.delete(&old_rows, &old_columns)?;
        self.add_rows(violated)
    }

    fn add_rows(&mut self, cuts: Vec<Need>) -> Result<usize, SolverError> {
        self.add_columns(cuts.iter().flat_map(|need| self.cheapest(&need.edges)).collect())?;
        let (mut rows, count) = (Rows::default(), cuts.len());
        for need in cuts {
            rows.at_least(
                f64::from(need.given.is_none()),
                need.terms()
                    .filter_map(|(edge, factor)| Some((self.column[edge]? as usize, factor))),
            );
            self.rows.push(Row { need, dual: 0.0, idle_rounds: 0 });
        }
        self.program.add_rows(&rows)?;
        Ok(count)
    }

    /// The few of `edges` that are likeliest to get a value.
    fn cheapest(&self, edges: &[EdgeId]) -> Vec<EdgeId> {
        let mut open: Vec<_> =
            edges.iter().copied().filter(|&edge| self.fixed[edge] != Some(false)).collect();
        if open.len() > self.pace.columns_per_cut {
            open.select_nth_unstable_by(self.pace.columns_per_cut, |&a, &b| {
                self.reduced[a].total_cmp(&self.reduced[b]).then(a.cmp(&b))
            });
            open.truncate(self.pace.columns_per_cut);
        }
        open
    }

    fn add_columns(&mut self, edges: Vec<EdgeId>) -> Result<(), SolverError> {
        let first = self.columns.len();
        for edge in edges {
            self.column[edge].get_or_insert_with(|| {
                self.columns.push(Variable { edge, applied: None, idle_rounds: 0 });
                self.columns.len() as u32 - 1
            });
        }
        if self.columns.len() == first {
            return Ok(());
        }
        let mut entries = vec![Vec::new(); self.columns.len() - first];
        for (position, row) in self.rows.iter().enumerate() {
            for (edge, factor) in row.need.terms() {
                if let Some(new) =
                    self.column[edge].and_then(|column| (column as usize).checked_sub(first))
                {
                    entries[new].push((position, factor));
                }
            }
        }
        // With no upper bounds the duals are exactly the values of a certificate.
        let column = |variable: &Variable| Column {
            cost: self.costs[variable.edge],
            lower: 0.0,
            upper: f64::INFINITY,
        };
        self.program.add_filled_columns(self.columns[first..].iter().map(column).zip(entries))
    }

    /// Replaces the fixed hyperedges; the next solve applies them.
    pub fn fix(&mut self, fixings: &[(EdgeId, bool)]) -> Result<(), SolverError> {
        self.fixed.fill(None);
        for &(edge, is_in) in fixings {
            self.fixed[edge] = Some(is_in);
        }
        self.add_columns(
            fixings.iter().filter(|(_, is_in)| *is_in).map(|&(edge, _)| edge).collect(),
        )
    }

    pub fn solve(&mut self, stop: &Stop) -> Result<Status, SolverError> {
        // HiGHS has no solution for an empty program.
        if self.columns.is_empty() && self.rows.is_empty() {
            return Ok(Status::Optimal);
        }
        loop {
            self.apply_fixings()?;
            let entering = match self.program.solve(stop)? {
                Status::Optimal => {
                    self.read_solution()?;
                    self.overcharged()
                }
                Status::Infeasible => match self.for_empty_rows()? {
                    Some(edges) => edges,
                    None => return Ok(Status::Infeasible),
                },
                other => return Ok(other),
            };
            if entering.is_empty() {
                return Ok(Status::Optimal);
            }
            self.add_columns(entering)?;
        }
    }

    fn apply_fixings(&mut self) -> Result<(), SolverError> {
        let mut changes = Vec::new();
        for (column, variable) in self.columns.iter_mut().enumerate() {
            let fixed = self.fixed[variable.edge];
            if std::mem::replace(&mut variable.applied, fixed) != fixed {
                let (lower, upper) =
                    fixed.map_or((0.0, f64::INFINITY), |on| (on.into(), on.into()));
                changes.push((column, lower, upper));
            }
        }
        if changes.is_empty() { Ok(()) } else { self.program.set_bounds(&changes) }
    }

    fn read_solution(&mut self) -> Result<(), SolverError> {
        let (values, duals) = self.program.solution()?;
        for (variable, value) in self.columns.iter().zip(values) {
            self.x[variable.edge] = if value < NOISE {
                0.0
            } else if value > 1.0 - NOISE {
                1.0
            } else {
                value
            };
        }
        self.reduced.copy_from_slice(self.weights);
        self.bound = 0.0;
        for (row, dual) in self.rows.iter_mut().zip(duals) {
            row.dual = dual.max(0.0) / self.scale;
            if row.dual > 0.0 {
                self.bound += if row.need.given.is_none() { row.dual } else { 0.0 };
                for (edge, factor) in row.need.terms() {
                    self.reduced[edge] -= factor * row.dual;
                }
            }
        }
        for (&reduced, fixed) in self.reduced.iter().zip(&self.fixed) {
            self.bound += match fixed {
                Some(true) => reduced,
                Some(false) => 0.0,
                None => reduced.min(0.0),
            };
        }
        Ok(())
    }

    /// The hyperedges with no column that the duals charge more than their weight, the worst first.
    fn overcharged(&self) -> Vec<EdgeId> {
        let is_overcharged = |&edge: &EdgeId| {
            self.reduced[edge] * self.scale < -OVERCHARGE
                && self.column[edge].is_none()
                && self.fixed[edge].is_none()
        };
        let mut edges: Vec<_> =
            (0..self.weights.len()).map(EdgeId::new).filter(is_overcharged).collect();
        edges.sort_by(|&a, &b| self.reduced[a].total_cmp(&self.reduced[b]));
        edges.truncate(COLUMNS_PER_SOLVE);
        edges
    }

    /// Hyperedges for the rows whose columns are all of no use; none if no hyperedge would help.
    fn for_empty_rows(&self) -> Result<Option<Vec<EdgeId>>, SolverError> {
        if self.is_unmet(&self.ruled_out(|_| false)) {
            return Ok(None);
        }
        let is_out = self.ruled_out(|edge| self.column[edge].is_none());
        let empty = self.rows().filter(|need| need.edges.iter().all(|&edge| is_out[edge]));
        let new = |need: &Need| {
            self.cheapest(
                &need
                    .edges
                    .iter()
                    .copied()
                    .filter(|&edge| self.column[edge].is_none())
                    .collect::<Vec<_>>(),
            )
        };
        let edges: Vec<_> = empty.flat_map(new).collect();
        if edges.is_empty() {
            Err(SolverError("HiGHS called a feasible program infeasible".into()))
        } else {
            Ok(Some(edges))
        }
    }

    /// Per hyperedge, whether it is lacking or banned, or needs one that is.
    fn ruled_out(&self, is_lacking: impl Fn(EdgeId) -> bool) -> Vec<bool> {
        let mut is_out: Vec<_> = (0..)
            .map(EdgeId)
            .zip(&self.fixed)
            .map(|(edge, fixed)| *fixed == Some(false) || is_lacking(edge))
            .collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for need in self.rows() {
                if let Some(given) = need.given
                    && !is_out[given]
                    && need.edges.iter().all(|&edge| is_out[edge])
                {
                    (is_out[given], has_changed) = (true, true);
                }
            }
        }
        is_out
    }

    fn is_unmet(&self, is_out: &[bool]) -> bool {
        let applies = |need: &&Need| need.given.is_none_or(|given| self.fixed[given] == Some(true));
        self.rows().filter(applies).any(|need| need.edges.iter().all(|&edge| is_out[edge]))
    }

    /// Those that hold a forced hyperedge are met already, and prove nothing more.
    pub fn valued_cuts(&self) -> Vec<Cut> {
        let is_met = |need: &Need| {
            need.given.is_none() && need.edges.iter().any(|&edge| self.fixed[edge] == Some(true))
        };
        let open = self.rows.iter().filter(|row| row.dual > 0.0 && !is_met(&row.need));
        open.map(|row| Cut {
            edges: row.need.edges.clone(),
            value: row.dual,
            given: row.need.given,
        })
        .collect()
    }

    /// What it takes to use each hyperedge, beyond the bound.
    pub fn extra_costs(&self) -> Vec<f64> {
        let extra = |(reduced, fixed): (&f64, &Option<bool>)| match fixed {
            Some(true) => 0.0,
            Some(false) => f64::INFINITY,
            None => reduced.max(0.0),
        };
        self.reduced.iter().zip(&self.fixed).map(extra).collect()
    }

    /// The unused hyperedges whose reduced weight lifts the bound to where it is `ruled_out`.
    pub fn too_costly(&self, ruled_out: impl Fn(f64) -> bool) -> impl Iterator<Item = EdgeId> {
        let is_open = |edge: &EdgeId| self.fixed[*edge].is_none() && self.x[*edge] == 0.0;
        (0..self.x.len())
            .map(EdgeId::new)
            .filter(is_open)
            .filter(move |&edge| ruled_out(self.bound + self.reduced[edge]))
    }

    /// A hyperedge of the last solution that costs something and is not fixed.
    pub fn loose_edge(&self) -> Option<EdgeId> {
        self.columns.iter().map(|variable| variable.edge).find(|&edge| {
            self.x[edge] > 0.0 && self.costs[edge] > 0.0 && self.fixed[edge].is_none()
        })
    }

    pub fn is_fractional(&self) -> bool {
        self.columns.iter().any(|variable| self.x[variable.edge].fract() > 0.0)
    }
}
