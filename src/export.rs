//! Inferred pathways as files.
//!
//! A `scene` says what is shown and `style` how; `drawing` gives it places; each of the `formats`
//! writes it.

mod colours;
mod cytoscape;
mod drawing;
mod error;
mod files;
mod formats;
mod genes;
mod scene;
mod style;

pub use colours::Colouring;
pub use cytoscape::{DEFAULT_ADDRESS, send_to_cytoscape};
pub use files::{FileNames, Format, write_file};
pub use formats::figure::{Figure, VIEWER_SCRIPT, VIEWER_STYLE, VIEWER_TOOLS};
pub use formats::graph::Graph;
pub use formats::table::hyperedge_tables;
pub use formats::tsv::Table;
pub use genes::{GeneMap, Summarised, prediction_table};
pub use scene::{Grain, Scene};
