//! The one wrapper around the HiGHS C API, and the crate's only `unsafe`.
//!
//! The `highs` crate cannot add rows in batches or be interrupted, so this calls
//! `highs-sys`. Every call passes a live handle and slices at least as long as the counts beside
//! them; HiGHS checks the indices and keeps none of the pointers.
#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::{NonNull, null, null_mut};

use highs_sys as sys;
use sys::HighsInt;

use super::Stop;

const MIP_INTERRUPT_CALLBACK: HighsInt = 6;

/// HiGHS failed, or a result did not survive its replay. Neither is the user's doing.
#[derive(Debug, thiserror::Error)]
#[error("the solver failed ({0}); please report this with the command and its input")]
pub struct SolverError(pub String);

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Outcome {
    Optimal,
    Infeasible,
    Stopped,
}

/// Rows `sum of coefficient * column >= lower`, gathered to be added in one call.
#[derive(Default)]
pub struct Rows {
    lower: Vec<f64>,
    starts: Vec<HighsInt>,
    columns: Vec<HighsInt>,
    coefficients: Vec<f64>,
}

impl Rows {
    pub fn at_least(&mut self, lower: f64, terms: impl IntoIterator<Item = (usize, f64)>) {
        self.lower.push(lower);
        self.starts.push(self.columns.len() as HighsInt);
        for (column, coefficient) in terms {
            self.columns.push(column as HighsInt);
            self.coefficients.push(coefficient);
        }
    }
}

/// A minimisation over non-negative columns. It restarts from its last basis.
pub struct Program(NonNull<c_void>);

impl Program {
    pub fn new() -> Result<Self, SolverError> {
        let handle = NonNull::new(unsafe { sys::Highs_create() });
        let mut program = Self(handle.ok_or_else(|| SolverError("no HiGHS instance".into()))?);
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
        self.0.as_ptr()
    }

    pub fn set_text(&mut self, option: &CStr, value: &CStr) -> Result<(), SolverError> {
        check("option", unsafe {
            sys::Highs_setStringOptionValue(self.handle(), option.as_ptr(), value.as_ptr())
        })
    }

    pub fn set_integer(&mut self, option: &CStr, value: HighsInt) -> Result<(), SolverError> {
        check("option", unsafe {
            sys::Highs_setIntOptionValue(self.handle(), option.as_ptr(), value)
        })
    }

    pub fn set_number(&mut self, option: &CStr, value: f64) -> Result<(), SolverError> {
        check("option", unsafe {
            sys::Highs_setDoubleOptionValue(self.handle(), option.as_ptr(), value)
        })
    }

    pub fn column_count(&self) -> usize {
        unsafe { sys::Highs_getNumCol(self.handle()) as usize }
    }

    pub fn row_count(&self) -> usize {
        unsafe { sys::Highs_getNumRow(self.handle()) as usize }
    }

    pub fn add_columns(&mut self, costs: &[f64], upper: f64) -> Result<(), SolverError> {
        let (lower, upper) = (vec![0.0; costs.len()], vec![upper; costs.len()]);
        check("adding columns", unsafe {
            sys::Highs_addCols(
                self.handle(),
                costs.len() as HighsInt,
                costs.as_ptr(),
                lower.as_ptr(),
                upper.as_ptr(),
                0,
                null(),
                null(),
                null(),
            )
        })
    }

    pub fn add_rows(&mut self, rows: &Rows) -> Result<(), SolverError> {
        let upper = vec![f64::INFINITY; rows.lower.len()];
        check("adding rows", unsafe {
            sys::Highs_addRows(
                self.handle(),
                rows.lower.len() as HighsInt,
                rows.lower.as_ptr(),
                upper.as_ptr(),
                rows.columns.len() as HighsInt,
                rows.starts.as_ptr(),
                rows.columns.as_ptr(),
                rows.coefficients.as_ptr(),
            )
        })
    }

    /// Sets `(column, lower, upper)` bounds; the columns must ascend.
    pub fn set_bounds(&mut self, bounds: &[(usize, f64, f64)]) -> Result<(), SolverError> {
        let columns: Vec<_> = bounds.iter().map(|bound| bound.0 as HighsInt).collect();
        let (lower, upper): (Vec<_>, Vec<_>) =
            bounds.iter().map(|bound| (bound.1, bound.2)).unzip();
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
        check("integrality", unsafe {
            sys::Highs_changeColsIntegralityByRange(self.handle(), 0, last, kinds.as_ptr())
        })
    }

    pub fn solve(&mut self, stop: &Stop) -> Result<Outcome, SolverError> {
        if stop.is_due() {
            return Ok(Outcome::Stopped);
        }
        // The time limit of an LP counts all solves of the model unless the clocks are reset.
        check("clocks", unsafe { sys::Highs_zeroAllClocks(self.handle()) })?;
        self.set_number(c"time_limit", stop.seconds_left())?;
        // `stop` outlives the run, and the callback is only called during it.
        let status = unsafe {
            let data = std::ptr::from_ref(stop).cast_mut().cast();
            sys::Highs_setCallback(self.handle(), Some(interrupt_when_due), data);
            sys::Highs_startCallback(self.handle(), MIP_INTERRUPT_CALLBACK);
            sys::Highs_run(self.handle());
            sys::Highs_getModelStatus(self.handle())
        };
        match status {
            sys::MODEL_STATUS_OPTIMAL | sys::MODEL_STATUS_MODEL_EMPTY => Ok(Outcome::Optimal),
            // No cost is negative, so the program is never unbounded.
            sys::MODEL_STATUS_INFEASIBLE | sys::MODEL_STATUS_UNBOUNDED_OR_INFEASIBLE => {
                Ok(Outcome::Infeasible)
            }
            sys::MODEL_STATUS_REACHED_TIME_LIMIT | sys::MODEL_STATUS_REACHED_INTERRUPT => {
                Ok(Outcome::Stopped)
            }
            other => Err(SolverError(format!("HiGHS ended with model status {other}"))),
        }
    }

    /// The column values and row duals of the last optimal solve.
    pub fn solution(&self) -> Result<(Vec<f64>, Vec<f64>), SolverError> {
        let (mut values, mut duals) = (vec![0.0; self.column_count()], vec![0.0; self.row_count()]);
        check("reading the solution", unsafe {
            let (values, duals) = (values.as_mut_ptr(), duals.as_mut_ptr());
            sys::Highs_getSolution(self.handle(), values, null_mut(), null_mut(), duals)
        })?;
        Ok((values, duals))
    }
}

impl Drop for Program {
    fn drop(&mut self) {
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
