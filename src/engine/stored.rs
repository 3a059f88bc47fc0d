//! The store as a whole: its releases and its runs.

mod carry_out;
pub mod example;
pub mod ingestion;
pub mod pipeline;
mod runs;
pub mod shortcuts;
