//! A loaded release, and the way of a question through it.

mod ask;
mod costs;
pub mod engine;
mod experiment;
pub mod given;
pub mod measurements;
mod remarks;
mod rulings;
mod settings;
mod subjects;
mod verification;
mod weights;
