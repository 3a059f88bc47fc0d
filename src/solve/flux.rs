//! Factories: sets of hyperedges with a flux that makes the goal and balances all else.
//!
//! If a set holds no factory, Farkas's lemma gives prices under which the goal has a value and
//! none of the set gains. The hyperedges that do gain are a cut, as for hyperpaths. `simplex`
//! finds the flux or the prices in a `system`, `cuts` and `separation` make cuts of them for the branch and
//! cut, and the `ledger` makes proofs of them.

mod basis;
mod cuts;
mod exact;
pub mod ledger;
mod lumps;
pub mod parted;
mod program;
mod proposal;
pub mod repair;
pub mod separation;
mod simplex;
pub mod system;
pub mod trials;
