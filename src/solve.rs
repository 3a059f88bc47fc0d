//! Shortest hyperpaths and their proofs. This is the only user of HiGHS.
//!
//! [`Network`] is the entrance. It cuts a `subgraph` out for each [`Request`] and hands it to a
//! [`Method`]: `branch_and_cut`, or one of the `paper`'s. All keep their state in `bounds`.
//! `enumeration` calls a method again and again, for alternatives and [`Rules`].
//!
//! A network with a [`Stoichiometry`] is asked for factories. They differ from hyperpaths only in
//! their `shape`, and in the `oracle` that `flux` gives the same searches.

mod bounds;
mod branch_and_cut;
mod enumeration;
mod error;
mod flux;
mod frontier;
mod highs;
mod method;
mod network;
mod oracle;
mod paper;
mod precision;
mod proof;
#[cfg(test)]
mod properties;
mod pruning;
mod request;
mod rules;
mod shape;
mod solution;
mod stop;
mod subgraph;

pub use bounds::certificate::Cut;
pub use enumeration::slack::Through;
pub use error::SolverError;
pub use flux::ledger::Ledger;
pub use flux::system::{Amounts, Stoichiometry};
pub use flux::trials::Trials;
pub use frontier::Frontier;
pub use method::Method;
pub use network::Network;
pub use paper::published::RowClass;
pub use precision::Precision;
pub use request::{Approach, Request};
pub use rules::{Blockers, Rules};
pub use solution::{Case, Effort, Outcome, Proof, Pruning, Solution, Stage};
pub use stop::{Cancel, Stop};
