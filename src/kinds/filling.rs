//! The fewest reactions of a reference that repair a draft model.
//!
//! It is asked of the two joined, where the draft's reactions weigh nothing.

pub mod asked;
pub mod posed;
mod read;
pub mod told;
mod verified;
