//! A curated pathway, inferred again from its own starting molecules and end products.

pub mod asked;
pub mod posed;
mod read;
pub mod told;
mod verified;
