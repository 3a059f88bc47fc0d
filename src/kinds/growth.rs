//! Whether a model grows, what blocks that, and which genes it cannot do without.

pub mod asked;
mod causes;
pub mod read;
mod suspects;
pub mod told;
pub mod verified;
