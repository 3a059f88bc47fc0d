//! From stimuli to the genes of a table.
//!
//! `layers` makes the best trade of prizes against costs an ordinary shortest hyperpath, at the
//! `scale` that gives an answer of the wanted size. `mechanism` reads the solution back, and
//! `hypotheses` finds what it rests on, and `detours` how easily that is replaced.

mod detours;
mod hypotheses;
pub mod layers;
mod mechanism;
mod scale;
