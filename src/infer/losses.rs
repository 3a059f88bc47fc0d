//! What is lost with a gene or a reaction, and what keeps a target out of reach.

pub mod cut_sets;
mod disinhibition;
pub mod obstacles;
pub mod screen;
