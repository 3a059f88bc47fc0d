//! From stimuli to the genes of a table of measurements.

pub mod asked;
pub mod posed;
mod read;
pub mod told;
mod verified;
