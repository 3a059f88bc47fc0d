//! The fewest reactions whose flux balances and makes the targets.

pub mod asked;
pub mod posed;
mod read;
pub mod told;
mod verified;
