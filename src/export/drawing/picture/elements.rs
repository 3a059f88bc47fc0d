//! The nodes and arcs of a picture.

use super::text::{text_width, wrap};
use crate::export::drawing::layout::geometry::Point;
use crate::export::scene::{Network, Process};
use crate::export::style::{FONT_SIZE, Glyph, Interaction, Mark, REACTION_SIZE, Shape};
use crate::model::ItemId;

pub const LINE_HEIGHT: f64 = FONT_SIZE + 2.0;
pub const LABEL_WIDTH: f64 = 140.0;
const LABEL_LINES: usize = 5;

/// How one node is drawn.
pub struct Look {
    pub glyph: Glyph,
    pub mark: Mark,
    pub lines: Vec<String>,
    pub size: (f64, f64),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shown {
    Entity(ItemId),
    /// A position among the network's processes.
    Process(usize),
}

pub struct Node {
    pub shown: Shown,
    pub look: Look,
    pub centre: Point,
    /// One of several copies of a small molecule.
    pub is_copy: bool,
}

pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub process: usize,
    pub entity: ItemId,
    pub interaction: Interaction,
    pub mark: Mark,
    pub curve: Curve,
    /// Corners for a program that draws its own ends.
    pub bends: Vec<Point>,
}

/// Cubic Bézier segments: a start, then three points for each.
#[derive(Clone, Default)]
pub struct Curve(pub Vec<Point>);

impl Look {
    pub fn of_entity(network: &Network, id: ItemId, mark: Mark) -> Self {
        let glyph = Glyph::of(&network.scene.release.items[id]);
        let lines = wrap(network.labels.of(id), LABEL_WIDTH, LABEL_LINES);
        let width = lines.iter().map(|line| text_width(line)).fold(16.0, f64::max);
        let height = lines.len().max(1) as f64 * LINE_HEIGHT;
        // Slanted and round outlines cut into the box, the more so the more lines there are.
        let (wider, taller) = match (glyph.shape(), lines.len()) {
            (Shape::Ellipse, 1) => (1.12, 1.0),
            (Shape::Ellipse, _) => (1.25, 1.2),
            (Shape::Hexagon | Shape::Parallelogram, _) => {
                (1.0 + height.min(40.0) * 0.6 / width, 1.0)
            }
            _ => (1.0, 1.0),
        };
        Self {
            glyph,
            mark,
            lines,
            size: ((width * wider + 18.0).ceil(), (height * taller + 12.0).ceil()),
        }
    }

    pub fn of_process(network: &Network, process: &Process) -> Self {
        let (glyph, badge) = (process.mark.reaction_glyph(), network.badge(process));
        let side = match glyph {
            _ if badge.is_empty() => REACTION_SIZE * 0.7,
            Glyph::MarkedReaction => (text_width(&badge) + 15.0).max(REACTION_SIZE * 1.3),
            _ => (text_width(&badge) + 5.0).max(REACTION_SIZE),
        };
        Self { glyph, mark: process.mark, lines: vec![badge], size: (side.ceil(), side.ceil()) }
    }
}
