//! Results in words.

pub mod batch;
mod chain;
pub mod changes;
mod hyperpath;
mod losses;
pub mod page;
pub mod verdict;
