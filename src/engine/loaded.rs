//! A loaded release, and the way of a question through it.

mod ask;
mod costs;
pub mod engine;
pub mod given;
mod settings;
mod subjects;
mod verification;
mod weights;
