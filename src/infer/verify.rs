//! Checks results against the stored network.
//!
//! `scope` and `certificate` check cuts, and `cases` the proofs that need more than one list of
//! them. The solver helps to find those, but what is proved rests on reachability and sums alone.

pub mod cases;
mod certificate;
pub mod claim;
mod extras;
mod hyperpath;
mod knockouts;
pub mod lists;
mod pruning;
pub mod rebuilt;
pub mod scope;
pub mod status;
pub mod steps;
