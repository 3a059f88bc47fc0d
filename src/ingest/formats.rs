//! One reader for each format, and how to tell them apart.

pub mod biopax;
pub mod models;
pub mod rdf;
pub mod sniff;
pub mod syntax;
pub mod table;
pub mod xml;
