//! Why an export failed: the cause, and what to do about it.

use crate::asking::{Error, ErrorKind};

use std::io;
use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error(
        "this answer is a network of genes, which that format cannot hold. Write .html, .svg, .png, .pdf, .cx2, .graphml, .sbgn, .sif, .tsv or .json"
    )]
    NoGenes,
    #[error(
        "cannot tell a format from the name {0}. End it in .graphml, .sbml, .cx2, .sif, .tsv, .json, .owl, .svg, .png, .pdf, .sbgn, .html, .spras.txt or .style.xml"
    )]
    UnknownFormat(PathBuf),
    #[error(
        "cannot write {0} ({1}). Check the path and the free space; any earlier file is intact"
    )]
    Unwritable(PathBuf, io::Error),
    #[error("cannot write BioPAX ({0}). Export another format, and please report this")]
    Biopax(String),
    #[error("cannot draw the picture ({0}). Export .svg, or one file for each result")]
    Undrawable(String),
    #[error(
        "nothing answers at {0} ({1}). Start Cytoscape Desktop 3.10 or later and wait for its window, \
         or give its address with --cytoscape-url. Or write --output FILE.cx2 and open that in Cytoscape"
    )]
    NoCytoscape(String, String),
    #[error(
        "Cytoscape did not take the network ({0}). Update it and its CX Support app, or write --output FILE.cx2 and import that"
    )]
    Refused(String),
}

impl From<ExportError> for Error {
    fn from(error: ExportError) -> Self {
        Self::new(ErrorKind::Export, error)
    }
}
