//! Between what users call things and the items of a release.
//!
//! `lookup` knows the release's own names and ids. `meaning` adds the tables of gene identifiers,
//! states and common names, and `roles` narrows that to what a flag needs.

mod common;
mod describe;
mod error;
mod exchanges;
mod found;
mod identifier;
mod index;
mod lookup;
mod meaning;
pub mod media;
mod miss;
mod mistakes;
mod nutrients;
mod orthologues;
mod roles;
mod search;
mod state;
mod symbols;

pub use error::NameError;
pub use index::{Index, TIERS};
pub use lookup::{Names, Wanted};
pub use meaning::Meaning;
pub use miss::Miss;
pub use nutrients::Nutrients;
