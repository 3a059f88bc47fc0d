//! From a stimulus to an outcome.
//!
//! `layers` makes that an ordinary shortest hyperpath over the signed links of the release's
//! reading. `story` reads the solution back.

pub mod chain;
mod distances;
pub mod ending;
pub mod extent;
pub mod frame;
pub mod layers;
pub mod ranking;
pub mod routes;
pub mod starts;
mod story;
mod ways;
