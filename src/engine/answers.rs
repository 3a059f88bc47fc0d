//! What comes back, as types that serialise to the JSON of the command line.

mod advice;
pub mod answer;
mod colouring;
pub mod comparison;
mod delivery;
pub mod explanation;
mod explanation_text;
pub mod losses;
mod network;
pub mod predictions;
pub mod runs;
