//! What comes back, as types that serialise to the JSON of the command line.

mod advice;
pub mod answer;
mod as_read;
mod card;
pub mod connections;
mod delivery;
pub mod description;
pub mod explanation;
mod explanation_text;
pub mod losses;
pub mod mappings;
pub mod matches;
pub mod runs;
