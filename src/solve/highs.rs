//! The one wrapper around the HiGHS C API, and the crate's only `unsafe`.
//!
//! The `highs` crate cannot add rows in batches or be interrupted, so this calls `highs-sys`.
//! It knows nothing of hyperpaths: columns and rows take any bounds and costs. HiGHS checks the
//! indices that it is given, and keeps none of the pointers.
#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::{NonNull, null_mut};

use highs_sys as sys;
use sys::HighsInt;

use super::error::SolverError;
use super::stop::Stop;

/// Those of the simplex method and of the integer search.
const INTERRUPT_CALLBACKS: [HighsInt; 2] = [1, 6];

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Status {
    Optimal,
    Infeasible,
    /// Or infeasible, where presolve cannot tell the two apart.
    Unbounded,
    Stopped,
}

#[derive(Clone, Copy)]
pub struct Column {
    pub cost: f64,
    pub lower: f64,
    pub upper: f64,
}

/// Rows `lower <= sum of coefficient * column <= upper`, gathered to be added in one call.
#[derive(Default)]
pub struct Rows {
    lower: Vec<f64>,
    upper: Vec<f64>,
    starts: Vec<HighsInt>,
    columns: Vec<HighsInt>,
    coefficients: Vec<f64>,
}

impl Rows {
    pub fn at_least(&mut self, lower: f64, terms: impl IntoIterator<Item = (usize, f64)>) {
        self.between(lower, f64::INFINITY, terms);
    }

    pub fn between(
        &mut self,
        lower: f64,
        upper: f64,
        terms: impl IntoIterator<Item = (usize, f64)>,
    ) {
        self.lower.push(lower);
        self.upper.push(upper);
        self.starts.push(self.columns.len() as HighsInt);
        for (column, coefficient) in terms {
            self.columns.push(column as HighsInt);
            self.coefficients.push(coefficient);
        }
    }
}

/// A minimisation. It restarts from its last basis.
pub struct Program {
    /// Live from `new` to `drop`.
    handle: NonNull<c_void>,
    /// Whether a cost or a lower bound has been negative.
    may_be_unbounded: bool,
}

impl Program {
    pub fn new() -> Result<Self, SolverError> {
        // SAFETY: it takes no arguments, and a null result is handled.
        let handle = NonNull::new(unsafe { sys::Highs_create() });
        let handle = handle.ok_or_else(|| SolverError("no HiGHS instance".into()))?;
        let mut program = Self { handle, may_be_unbounded: false };
        // SAFETY: the handle is live, and the name ends in a zero.
        check("output_flag", unsafe {
            sys::Highs_setBoolOptionValue(program.handle(), c"output_flag".as_ptr(), 0)
        })?;
        // Questions run in parallel, so each solve keeps to its own thread.
        program.set_integer(c"threads", 1)?;
        program.set_text(c"parallel", c"off")?;
        program.set_number(c"dual_feasibility_tolerance", 1e-9)?;
        Ok(program)
    }

    fn handle(&self) -> *mut c_void {
        self.handle.as_ptr()
    }

    pub fn set_text(&mut self, option: &CStr, value: &CStr) -> Result<(), SolverError> {
        // SAFETY: the handle is live, and each `CStr` ends in a zero.
        check("option", unsafe {
            sys::Highs_setStringOptionValue(self.handle(), option.as_ptr(), value.as_ptr())
        })
    }

    pub fn set_integer(&mut self, option: &CStr, value: HighsInt) -> Result<(), SolverError> {
        // SAFETY: the handle is live, and each `CStr` ends in a zero.
        check("option", unsafe {
            sys::Highs_setIntOptionValue(self.handle(), option.as_ptr(), value)
        })
    }

    pub fn set_number(&mut self, option: &CStr, value: f64) -> Result<(), SolverError> {
        // SAFETY: the handle is live, and each `CStr` ends in a zero.
        check("option", unsafe {
            sys::Highs_setDoubleOptionValue(self.handle(), option.as_ptr(), value)
        })
    }

    pub fn column_count(&self) -> usize {
        // SAFETY: the handle is live.
        unsafe { sys::Highs_getNumCol(self.handle()) as usize }
    }

    pub fn row_count(&self) -> usize {
        // SAFETY: the handle is live.
        unsafe { sys::Highs_getNumRow(self.handle()) as usize }
    }

    pub fn add_columns(
        &mut self,
        columns: impl IntoIterator<Item = Column>,
    ) -> Result<(), SolverError> {
        self.add_filled_columns(columns.into_iter().map(|column| (column, Vec::new())))
    }

    /// Each comes with its coefficients in the rows that there are.
    pub fn add_filled_columns(
        &mut self,
        columns: impl IntoIterator<Item = (Column, Vec<(usize, f64)>)>,
    ) -> Result<(), SolverError> {
        let (mut starts, mut rows, mut coefficients) = (Vec::new(), Vec::new(), Vec::new());
        let (mut costs, mut lower, mut upper) = (Vec::new(), Vec::new(), Vec::new());
        for (column, entries) in columns {
            starts.push(rows.len() as HighsInt);
            for (row, coefficient) in entries {
                rows.push(row as HighsInt);
                coefficients.push(coefficient);
            }
            self.may_be_unbounded |= column.cost < 0.0 || column.lower < 0.0;
            costs.push(column.cost);
            lower.push(column.lower);
            upper.push(column.upper);
        }
        // SAFETY: there is a cost, two bounds and a start for each column, and a coefficient for each entry.
        check("adding columns", unsafe {
            sys::Highs_addCols(
                self.handle(),
                costs.len() as HighsInt,
                costs.as_ptr(),
                lower.as_ptr(),
                upper.as_ptr(),
                rows.len() as HighsInt,
                starts.as_ptr(),
                rows.as_ptr(),
                coefficients.as_ptr(),
            )
        })
    }

    pub fn add_rows(&mut self, rows: &Rows) -> Result<(), SolverError> {
        // SAFETY: `Rows` keeps a bound and a start for each row, and a coefficient for each entry.
        check("adding rows", unsafe {
            sys::Highs_addRows(
                self.handle(),
                rows.lower.len() as HighsInt,
                rows.lower.as_ptr(),
                rows.upper.as_ptr(),
                rows.columns.len() as HighsInt,
                rows.starts.as_ptr(),
                rows.columns.as_ptr(),
                rows.coefficients.as_ptr(),
            )
        })
    }

    /// Deletes the rows and the columns that are marked. Those that stay keep their order.
    pub fn delete(&mut self, rows: &[bool], columns: &[bool]) -> Result<(), SolverError> {
        let positions = |marks: &[bool]| -> Vec<HighsInt> {
            (0..).zip(marks).filter(|(_, is_marked)| **is_marked).map(|(at, _)| at).collect()
        };
        let (rows, columns) = (positions(rows), positions(columns));
        if !rows.is_empty() {
            // SAFETY: the vector has the length given.
            check("deleting rows", unsafe {
                sys::Highs_deleteRowsBySet(self.handle(), rows.len() as HighsInt, rows.as_ptr())
            })?;
        }
        if !columns.is_empty() {
            // SAFETY: the vector has the length given.
            check("deleting columns", unsafe {
                sys::Highs_deleteColsBySet(
                    self.handle(),
                    columns.len() as HighsInt,
                    columns.as_ptr(),
                )
            })?;
        }
        Ok(())
    }

    /// Sets `(column, lower, upper)` bounds; the columns must ascend.
    pub fn set_bounds(&mut self, bounds: &[(usize, f64, f64)]) -> Result<(), SolverError> {
        let columns: Vec<_> = bounds.iter().map(|bound| bound.0 as HighsInt).collect();
        let (lower, upper): (Vec<_>, Vec<_>) =
            bounds.iter().map(|bound| (bound.1, bound.2)).unzip();
        self.may_be_unbounded |= lower.iter().any(|&bound| bound < 0.0);
        // SAFETY: the three vectors have the length given.
        check("changing bounds", unsafe {
            sys::Highs_changeColsBoundsBySet(
                self.handle(),
                columns.len() as HighsInt,
                columns.as_ptr(),
                lower.as_ptr(),
                upper.as_ptr(),
            )
        })
    }

    /// Makes every column an integer, to be solved with no gap.
    pub fn make_integer(&mut self) -> Result<(), SolverError> {
        self.set_number(c"mip_rel_gap", 0.0)?;
        self.set_number(c"mip_abs_gap", 0.0)?;
        self.set_number(c"mip_feasibility_tolerance", 1e-9)?;
        let kinds = vec![sys::VAR_TYPE_INTEGER; self.column_count()];
        let last = kinds.len() as HighsInt - 1;
        // SAFETY: `kinds` has an entry for each column of the range.
        check("integrality", unsafe {
            sys::Highs_changeColsIntegralityByRange(self.handle(), 0, last, kinds.as_ptr())
        })
    }

    pub fn solve(&mut self, stop: &Stop) -> Result<Status, SolverError> {
        if stop.is_due() {
            return Ok(Status::Stopped);
        }
        // The time limit of an LP counts all solves of the model unless the clocks are reset.
        // SAFETY: the handle is live.
        check("clocks", unsafe { sys::Highs_zeroAllClocks(self.handle()) })?;
        self.set_number(c"time_limit", stop.seconds_left())?;
        // SAFETY: `stop` outlives the run, and the callback is only called during it.
        let status = unsafe {
            let data = std::ptr::from_ref(stop).cast_mut().cast();
            sys::Highs_setCallback(self.handle(), Some(interrupt_when_due), data);
            for kind in INTERRUPT_CALLBACKS {
                sys::Highs_startCallback(self.handle(), kind);
            }
            sys::Highs_run(self.handle());
            sys::Highs_getModelStatus(self.handle())
        };
        match status {
            sys::MODEL_STATUS_OPTIMAL | sys::MODEL_STATUS_MODEL_EMPTY => Ok(Status::Optimal),
            sys::MODEL_STATUS_INFEASIBLE => Ok(Status::Infeasible),
            sys::MODEL_STATUS_UNBOUNDED_OR_INFEASIBLE if !self.may_be_unbounded => {
                Ok(Status::Infeasible)
            }
            sys::MODEL_STATUS_UNBOUNDED | sys::MODEL_STATUS_UNBOUNDED_OR_INFEASIBLE => {
                Ok(Status::Unbounded)
            }
            sys::MODEL_STATUS_REACHED_TIME_LIMIT | sys::MODEL_STATUS_REACHED_INTERRUPT => {
                Ok(Status::Stopped)
            }
            other => Err(SolverError(format!("HiGHS ended with model status {other}"))),
        }
    }

    /// The column values and row duals of the last optimal solve.
    pub fn solution(&self) -> Result<(Vec<f64>, Vec<f64>), SolverError> {
        let (mut values, mut duals) = (vec![0.0; self.column_count()], vec![0.0; self.row_count()]);
        // SAFETY: the vectors have a place for each column and row; null skips the others.
        check("reading the solution", unsafe {
            let (values, duals) = (values.as_mut_ptr(), duals.as_mut_ptr());
            sys::Highs_getSolution(self.handle(), values, null_mut(), null_mut(), duals)
        })?;
        Ok((values, duals))
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        // SAFETY: the handle is live, and nothing uses it after this.
        unsafe { sys::Highs_destroy(self.handle()) }
    }
}

unsafe extern "C" fn interrupt_when_due(
    _kind: c_int,
    _message: *const c_char,
    _output: *const sys::HighsCallbackDataOut,
    input: *mut sys::HighsCallbackDataIn,
    stop: *mut c_void,
) {
    // SAFETY: HiGHS passes its own `input` or null, and the `Stop` that `solve` gave it.
    if let (Some(input), Some(stop)) = unsafe { (input.as_mut(), stop.cast::<Stop>().as_ref()) } {
        input.user_interrupt = stop.is_due().into();
    }
}

fn check(action: &str, status: HighsInt) -> Result<(), SolverError> {
    if status == sys::STATUS_ERROR {
        return Err(SolverError(format!("HiGHS refused: {action}")));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Maximises the second of two fluxes, where 2 of a metabolite are made and 1 is used.
    fn balanced_fluxes(most_uptake: f64) -> Program {
        let mut program = Program::new().unwrap();
        let uptake = Column { cost: 0.0, lower: -1.0, upper: most_uptake };
        let export = Column { cost: -1.0, lower: 0.0, upper: f64::INFINITY };
        program.add_columns([uptake, export]).unwrap();
        let mut rows = Rows::default();
        rows.between(0.0, 0.0, [(0, 2.0), (1, -1.0)]);
        program.add_rows(&rows).unwrap();
        program
    }

    #[test]
    fn equations_and_negative_costs_give_fluxes_and_prices() {
        let mut program = balanced_fluxes(3.0);
        assert_eq!(program.solve(&Stop::default()).unwrap(), Status::Optimal);
        assert_eq!(program.solution().unwrap(), (vec![3.0, 6.0], vec![1.0]));
        program.set_bounds(&[(0, -2.0, -1.0)]).unwrap();
        assert_eq!(program.solve(&Stop::default()).unwrap(), Status::Infeasible);
    }

    #[test]
    fn an_unbounded_program_is_not_called_infeasible() {
        let status = balanced_fluxes(f64::INFINITY).solve(&Stop::default());
        assert_eq!(status.unwrap(), Status::Unbounded);
    }
}
