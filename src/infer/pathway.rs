//! A curated pathway as a question.

pub mod between;
pub mod curated;
mod repair;
mod scores;
