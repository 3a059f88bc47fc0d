//! From a stimulus to an outcome, with its sign.

pub mod asked;
pub mod posed;
mod read;
pub mod told;
mod verified;
