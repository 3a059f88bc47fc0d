//! One module for each format, and what several of them share.

pub mod biopax;
pub mod columns;
pub mod cx2;
pub mod figure;
pub mod graph;
pub mod graphml;
pub mod html;
pub mod print;
pub mod sbgn;
pub mod sbml;
pub mod sif;
pub mod spras;
pub mod style_file;
pub mod svg;
pub mod table;
pub mod tsv;
pub mod xml;
