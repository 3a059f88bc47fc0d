//! A loaded release, and the way of a question through it.

mod ask;
pub mod engine;
mod resolve;
mod weights;
