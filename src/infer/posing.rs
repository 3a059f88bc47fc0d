//! From a question's settings to the solver's hypergraph and request.

pub mod opposites;
pub mod problem;
pub mod scenario;
pub mod seeds;
pub mod solving;
pub mod supports;
