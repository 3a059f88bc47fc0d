//! Where nodes and arcs go.

pub mod layout;
pub mod picture;
