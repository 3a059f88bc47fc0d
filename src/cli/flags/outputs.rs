//! The flags that say where results go.

use std::path::PathBuf;

use crate::engine::{Grain, Measurements, Outputs, Study};

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputFlags {
    /// Write a figure (.html, .svg, .pdf) or a network (.cx2, .sbml, ...)
    ///
    /// The formats: .graphml, .sbml, .cx2, .sif, .tsv, .json, .owl, .svg, .png, .pdf, .sbgn, .html,
    /// .spras.txt and .style.xml. Several results are merged into one file; 'DIR/{}.svg' or DIR/
    /// writes one file for each.
    #[arg(long, short, value_name = "FILE", num_args = 1..)]
    output: Vec<PathBuf>,
    /// The extensions to write into an output that is a folder [default: graphml]
    #[arg(long, value_name = "EXTENSION", value_delimiter = ',')]
    format: Vec<String>,
    /// Draw a node for each gene, or for each reaction [default: genes, for large --prizes pictures]
    #[arg(long, value_name = "NODES")]
    by: Option<Grain>,
    /// Leave missed and knocked-out reactions out of pictures
    #[arg(long)]
    hide_missed: bool,
    /// Colour pictures by a table of measured genes or sites
    #[arg(long, value_name = "FILE[:COLUMN]")]
    data: Option<PathBuf>,
    /// Send the network to a running Cytoscape Desktop
    #[arg(long)]
    cytoscape: bool,
    /// Where CyREST listens; implies --cytoscape [default: http://127.0.0.1:1234]
    #[arg(long, value_name = "URL")]
    cytoscape_url: Option<String>,
}

impl OutputFlags {
    pub fn into_outputs(self, study: &Study) -> Outputs {
        let Self { output, format, by, hide_missed, data, cytoscape, cytoscape_url } = self;
        let data = data.map(Measurements::File);
        study.completed(Outputs {
            output,
            format,
            by,
            hide_missed,
            data,
            column: None,
            cytoscape,
            cytoscape_url,
        })
    }
}
