//! From a stimulus to an outcome.
//!
//! `layers` makes that an ordinary shortest hyperpath, with the costs of `surcharges` and
//! `ending`. `chain` reads the solution back.

pub mod chain;
pub mod ending;
pub mod extent;
pub mod frame;
pub mod layers;
pub mod ranking;
pub mod routes;
pub mod starts;
mod surcharges;
