//! Bytes to RDF triples to the model; also the lists and weights that users bring.

mod biopax;
mod container;
mod download;
mod error;
mod feed;
mod limits;
mod lists;
mod merge;
#[cfg(test)]
mod mutations;
mod rdf;
mod reader;
mod sheet;
mod sniff;
mod source;
mod species;
mod table;
mod text;

pub use download::Downloads;
pub use error::IngestError;
pub use lists::{Valued, read_names, read_values};
pub use reader::{Options, fingerprint, read};
pub use source::{Progress, gather};
pub use text::read_text;
