//! Lower and upper bounds that need no linear program, and the gap between them.

pub mod ascent;
pub mod certificate;
pub mod distances;
pub mod gap;
pub mod lower;
pub mod upper;
