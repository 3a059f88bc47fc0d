//! Shortest hyperpaths and their proofs. This is the only user of HiGHS.

mod bounds;
mod branch;
mod certificate;
mod chain;
mod cutting_planes;
mod distances;
mod frontier;
mod heuristic;
mod highs;
mod instance;
mod landmarks;
mod lower_bound;
mod method;
mod network;
#[cfg(test)]
mod properties;
mod published;
mod ranking;
mod relaxation;
mod rules;
mod separation;
mod slack;
mod stop;
mod upper_bound;

pub use bounds::{Effort, Solution, Stage};
pub use highs::SolverError;
pub use method::{Class, Method};
pub use network::{Answer, Network, Request};
pub use rules::{Blockers, Rules};
pub use slack::Through;
pub use stop::Stop;
