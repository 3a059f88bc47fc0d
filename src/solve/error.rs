//! A failure of the search itself.

/// HiGHS failed, or a result did not survive its replay. Neither is the user's doing.
#[derive(Debug, thiserror::Error)]
#[error("the solver failed ({0}); please report this with the command and its input")]
pub struct SolverError(pub String);
