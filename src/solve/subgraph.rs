//! The part of the network that matters to one question.

pub mod instance;
pub mod landmarks;
pub mod near;
