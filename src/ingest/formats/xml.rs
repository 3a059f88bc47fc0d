//! XML within the limits, for RDF and for SBML.

pub mod entities;
pub mod events;
pub mod tree;
