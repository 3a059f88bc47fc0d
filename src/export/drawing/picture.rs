//! A network with a size and a place for each node, and a course for each arc.

mod cells;
mod curves;
pub mod elements;
mod graph;
pub mod regions;
mod straight;
pub mod text;
pub mod wording;

use std::collections::BTreeSet;

use cells::Cells;
use elements::{Arc, Medium, Node};
use regions::Region;
pub use text::{text_width, wrap};
use wording::Wording;

use super::layout;
use super::layout::geometry::Rect;
use crate::export::scene::Diagram;
use crate::export::style::{Glyph, Interaction, Mark};

/// What the title and legend, and each line of the key, take of a page.
const AREA_OF_THE_FRAME: f64 = 130_000.0;
const AREA_OF_A_KEY_LINE: f64 = 6_000.0;

pub struct Picture {
    pub nodes: Vec<Node>,
    pub arcs: Vec<Arc>,
    pub regions: Vec<Region>,
    pub wording: Wording,
    pub bounds: Rect,
}

impl Picture {
    pub fn of(network: &Diagram, medium: Medium) -> Self {
        let wording = Wording::of(network);
        let (mut nodes, mut arcs) = graph::of(network, &wording, medium);
        let cells = Cells::of(network, &mut nodes, &arcs);
        let numbered = network.processes.iter().filter(|process| process.number.is_some()).count();
        let spare = if medium == Medium::Cytoscape {
            0.0
        } else {
            AREA_OF_THE_FRAME + AREA_OF_A_KEY_LINE * numbered as f64
        };
        let layout = layout::lay_out(&cells.blocks, &cells.arcs, spare);
        cells.place(&mut nodes, &layout.centres);
        let mut regions = Vec::new();
        if medium == Medium::Cytoscape {
            straight::clear_arcs(&mut nodes, &arcs);
        } else {
            curves::draw(&nodes, &mut arcs, &cells, &layout.routes);
            regions = regions::of(network.scene.release, &nodes, &arcs);
        }
        let around =
            regions.iter().flat_map(|region| region.label.into_iter().chain([region.rect]));
        let bounds = around.fold(
            Rect { right: layout.width, bottom: layout.height, ..Rect::default() },
            Rect::joined,
        );
        Self { nodes, arcs, regions, wording, bounds }
    }

    /// What a legend has to explain: the shapes, marks and arrowheads that occur.
    pub fn vocabulary(&self) -> (BTreeSet<Glyph>, BTreeSet<Mark>, BTreeSet<Interaction>) {
        let looks = || self.nodes.iter().map(|node| &node.look);
        (
            looks().map(|look| look.glyph).filter(|&glyph| glyph < Glyph::Reaction).collect(),
            // An intermediate looks as the samples of the shapes do.
            looks().map(|look| look.mark).filter(|&mark| mark != Mark::Intermediate).collect(),
            self.arcs.iter().map(|arc| arc.interaction).collect(),
        )
    }

    pub fn legend_in_words(&self) -> String {
        let (glyphs, _, interactions) = self.vocabulary();
        let shapes =
            glyphs.iter().map(|glyph| format!("{}: {}", glyph.shape().names()[0], glyph.name()));
        let arrows = interactions
            .iter()
            .map(|kind| format!("arrowhead {}: {}", kind.arrowheads()[0], kind.name()));
        let colours =
            "blue: source; orange: target; the column 'mark' names each colour".to_owned();
        shapes.chain(arrows).chain([colours]).collect::<Vec<_>>().join("; ")
    }
}
