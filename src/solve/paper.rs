//! The methods of Krieger and Kececioglu, as they published them.

pub mod heuristic;
pub mod published;
