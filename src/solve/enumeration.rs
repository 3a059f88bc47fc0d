//! Searches over many hyperpaths: alternatives, rules and slack.

pub mod chain;
pub mod ranking;
pub mod slack;
