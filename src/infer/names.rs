//! Between what users call things and the items of a release.
//!
//! `lookup` knows the release's own names and ids. `meaning` adds the tables of gene identifiers,
//! states and common names, and `roles` narrows that to what a flag needs.

mod common;
mod describe;
mod exchanges;
pub mod found;
mod identifier;
pub mod lookup;
pub mod meaning;
pub mod miss;
mod mistakes;
mod roles;
mod search;
mod state;
mod symbols;
