//! Results in words.

mod batch;
mod report;

pub use batch::{BATCH_HEADER, batch_line, tally};
pub use report::report;
