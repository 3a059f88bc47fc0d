//! The linear program over the cuts found so far, kept warm in HiGHS.

use rustc_hash::FxHashSet;

use crate::hypergraph::EdgeId;
use crate::solve::bounds::certificate::Cut;

use crate::solve::error::SolverError;
use crate::solve::highs::{Column, Program, Rows, Status};
use crate::solve::stop::Stop;
use crate::solve::subgraph::instance::Instance;

pub struct Relaxation<'i> {
    instance: &'i Instance,
    program: Program,
    /// Costs are weights times this.
    scale: f64,
    costs: Vec<f64>,
    /// A hyperedge gets a column when it first appears in a cut.
    column: Vec<Option<u32>>,
    edges: Vec<EdgeId>,
    rows: Vec<Row>,
    known: FxHashSet<Vec<EdgeId>>,
    fixed: Vec<Option<bool>>,
    applied: Vec<Option<bool>>,
    /// The last solution. Free hyperedges are always at 1.
    pub x: Vec<f64>,
}

struct Row {
    edges: Vec<EdgeId>,
    dual: f64,
}

impl<'i> Relaxation<'i> {
    pub fn new(
        instance: &'i Instance,
        (scale, costs): (f64, Vec<f64>),
    ) -> Result<Self, SolverError> {
        let mut program = Program::new()?;
        program.set_text(c"presolve", c"off")?;
        program.set_text(c"solver", c"simplex")?;
        program.set_integer(c"simplex_scale_strategy", 0)?;
        // Devex pricing needs no weights recomputed when rows are added.
        program.set_integer(c"simplex_dual_edge_weight_strategy", 1)?;
        Ok(Self {
            instance,
            program,
            scale,
            costs,
            column: vec![None; instance.weights.len()],
            edges: Vec::new(),
            rows: Vec::new(),
            known: FxHashSet::default(),
            fixed: vec![None; instance.weights.len()],
            applied: Vec::new(),
            x: instance.weights.iter().map(|&weight| f64::from(weight == 0.0)).collect(),
        })
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// Adds the cuts that are not rows yet, and counts them.
    pub fn add(&mut self, cuts: Vec<Vec<EdgeId>>) -> Result<usize, SolverError> {
        let (mut rows, mut costs, before) = (Rows::default(), Vec::new(), self.rows.len());
        for mut edges in cuts {
            edges.sort_unstable();
            if !self.known.insert(edges.clone()) {
                continue;
            }
            let columns = edges.iter().map(|&edge| {
                let column = self.column[edge].get_or_insert_with(|| {
                    costs.push(self.costs[edge]);
                    self.edges.push(edge);
                    self.edges.len() as u32 - 1
                });
                (*column as usize, 1.0)
            });
            rows.at_least(1.0, columns);
            self.rows.push(Row { edges, dual: 0.0 });
        }
        // With no upper bounds the duals are exactly the values of a certificate.
        let column = |cost| Column { cost, lower: 0.0, upper: f64::INFINITY };
        self.program.add_columns(costs.into_iter().map(column))?;
        self.program.add_rows(&rows)?;
        Ok(self.rows.len() - before)
    }

    pub fn solve(&mut self, stop: &Stop) -> Result<Status, SolverError> {
        self.applied.resize(self.edges.len(), None);
        let mut changes = Vec::new();
        for (column, &edge) in self.edges.iter().enumerate() {
            let fixed = self.fixed[edge];
            if std::mem::replace(&mut self.applied[column], fixed) != fixed {
                let (lower, upper) =
                    fixed.map_or((0.0, f64::INFINITY), |on| (on.into(), on.into()));
                changes.push((column, lower, upper));
            }
        }
        if !changes.is_empty() {
            self.program.set_bounds(&changes)?;
        }
        let outcome = self.program.solve(stop)?;
        let is_barred = |row: &Row| row.edges.iter().all(|&edge| self.fixed[edge] == Some(false));
        if outcome == Status::Infeasible && !self.rows.iter().any(is_barred) {
            return Err(SolverError("HiGHS called a feasible program infeasible".into()));
        } else if outcome == Status::Optimal {
            let (values, duals) = self.program.solution()?;
            for (&edge, value) in self.edges.iter().zip(values) {
                self.x[edge] = if value < 1e-7 {
                    0.0
                } else if value > 1.0 - 1e-7 {
                    1.0
                } else {
                    value
                };
            }
            for (row, dual) in self.rows.iter_mut().zip(duals) {
                row.dual = dual.max(0.0) / self.scale;
            }
        }
        Ok(outcome)
    }

    pub fn valued_cuts(&self) -> Vec<Cut> {
        let valued = self.rows.iter().filter(|row| row.dual > 0.0);
        valued.map(|row| Cut { edges: row.edges.clone(), value: row.dual }).collect()
    }

    /// The bound that the duals prove under the fixings, whatever their error, and the reduced weights.
    pub fn bound(&self) -> (f64, Vec<f64>) {
        let mut reduced = self.instance.weights.clone();
        let mut bound = 0.0;
        for row in self.rows.iter().filter(|row| row.dual > 0.0) {
            bound += row.dual;
            for &edge in row.edges.iter() {
                reduced[edge] -= row.dual;
            }
        }
        for (reduced, fixed) in reduced.iter_mut().zip(&self.fixed) {
            let (paid, left) = match fixed {
                Some(true) => (*reduced, 0.0),
                Some(false) => (0.0, f64::INFINITY),
                None => (reduced.min(0.0), reduced.max(0.0)),
            };
            bound += paid;
            *reduced = left;
        }
        (bound, reduced)
    }

    /// The unused hyperedges whose reduced weight lifts the bound to where it is `ruled_out`.
    pub fn too_costly(&self, ruled_out: impl Fn(f64) -> bool) -> impl Iterator<Item = EdgeId> {
        let (bound, reduced) = self.bound();
        let is_open = |edge: &EdgeId| self.fixed[*edge].is_none() && self.x[*edge] == 0.0;
        self.edges.iter().copied().filter(is_open).filter(move |&e| ruled_out(bound + reduced[e]))
    }

    /// Replaces the fixed hyperedges; the next solve applies them.
    pub fn fix(&mut self, fixings: &[(EdgeId, bool)]) {
        self.fixed.fill(None);
        for &(edge, is_in) in fixings.iter() {
            self.fixed[edge] = Some(is_in);
        }
    }

    /// A hyperedge of the last solution that costs something and is not fixed.
    pub fn loose_edge(&self) -> Option<EdgeId> {
        self.edges.iter().copied().find(|&edge| {
            self.x[edge] > 0.0 && self.costs[edge] > 0.0 && self.fixed[edge].is_none()
        })
    }

    pub fn is_fractional(&self) -> bool {
        self.x.iter().any(|&value| 0.0 < value && value < 1.0)
    }
}
