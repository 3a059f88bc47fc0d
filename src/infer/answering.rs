//! From the solver's hyperedges to runs.

mod answer;
pub mod between;
mod run;
