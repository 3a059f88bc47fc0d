//! Results in words.

mod batch;
mod chain;
mod changes;
mod hyperpath;
mod losses;
mod mechanism;
mod page;
mod report;

pub use batch::{BATCH_HEADER, batch_line, tally};
pub use changes::changes;
pub use report::report;
