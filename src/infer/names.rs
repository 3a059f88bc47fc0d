//! Between what users call vertices_named and the items of a release.

mod describe;
mod knockouts;
pub mod lookup;
mod mistakes;
mod search;
