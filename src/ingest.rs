//! Bytes to the model; also the lists and weights that users bring.
//!
//! `input` finds and unpacks documents, a reader in `formats` makes a `draft` of their items,
//! and `assemble` merges that into a release. RDF is private to the formats that need it.

mod assemble;
mod draft;
mod error;
mod formats;
#[cfg(test)]
mod fuzz;
mod input;
mod joining;
mod limits;
mod merge;

mod progress;
mod reader;
mod text;

pub use error::IngestError;
pub use input::download::Downloads;
pub use input::source::gather;
pub use joining::{Model, join, joined_fingerprint};
pub use progress::Progress;
pub use reader::{Options, fingerprint, read};
pub use text::decode::read_text;
pub use text::facts::read_facts;
pub use text::id_map::{built_in_genes, other_names, read_id_maps};
pub use text::lists::{ListOptions, read_names};
pub use text::measurements::{
    MeasuredTable, Measurement, Purpose, TableOptions, measurements_of, read_measurements,
};
pub use text::medium::read_medium;
pub use text::sheet::is_accession;
pub use text::values::read_values;
