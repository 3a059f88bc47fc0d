//! Checks results against the stored network.
//!
//! `scope` and `certificate` check cuts, and `cases` the proofs that need more than one list of
//! them. The solver helps to find those, but what is proved rests on reachability and sums alone.

mod cases;
mod certificate;
mod chain;
mod claim;
mod earlier;
mod hyperpath;
mod knockouts;
mod lists;
mod posed;
mod pruning;
mod question;
mod scope;
mod signal;
mod status;
mod verdict;
mod verifier;

pub use verdict::{Judgement, Verdict};
pub use verifier::{Submitted, Verifier, are_one_list};
