//! Inferred pathways as files, one format to a module.

mod biopax;
mod columns;
mod cx2;
mod cytoscape;
mod files;
mod graphml;
mod html;
mod layout;
mod picture;
mod sbml;
mod scene;
mod sif;
mod style;
mod style_file;
mod svg;
mod table;
mod tsv;
mod xml;

pub use cytoscape::{DEFAULT_ADDRESS, send_to_cytoscape};
pub use files::{ExportError, FileNames, Format, write_file};
pub use scene::Scene;
pub use table::hyperedge_tables;
