//! A curated pathway as a question.

pub mod curated;
mod repair;
mod scores;
