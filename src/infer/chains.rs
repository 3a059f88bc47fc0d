//! Chains from a stimulus through a resting cell.
//!
//! `layers` makes one an ordinary shortest hyperpath over the signed links of the release's
//! reading. `trace` and `story` read it back.

mod budget;
mod context;
mod distances;
pub mod ending;
pub mod frame;
pub mod layers;
pub mod lightest;
pub mod limits;
pub mod starts;
mod stimuli;
mod story;
pub mod trace;
mod ways;
