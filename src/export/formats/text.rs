//! Results in words.

mod batch;
mod chain;
mod changes;
mod factory;
mod hyperpath;
mod losses;
mod mechanism;
mod page;
mod report;

pub use batch::{BATCH_HEADER, batch_line, tally};
pub use changes::changes;
pub use factory::balance_sheet;
pub use report::report;
