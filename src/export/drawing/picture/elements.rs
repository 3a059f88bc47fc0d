//! The nodes and arcs of a picture.

use super::text::{text_width, wrap};
use super::wording::{Badge, Wording};
use crate::export::drawing::layout::geometry::{Point, Rect};
use crate::export::scene::{Diagram, Process};
use crate::export::style::{FONT_SIZE, Glyph, Interaction, Mark, REACTION_SIZE, Shape};
use crate::model::{ItemId, Link, number};

pub const LINE_HEIGHT: f64 = FONT_SIZE + 2.0;
pub const LABEL_WIDTH: f64 = 128.0;
const LABEL_LINES: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Paper,
    /// It draws arcs straight, and has neither badges nor compartments.
    Cytoscape,
}

/// How one node is drawn.
#[derive(Clone)]
pub struct Look {
    pub glyph: Glyph,
    pub mark: Mark,
    pub lines: Vec<String>,
    /// In a line below the others.
    pub badges: Vec<Badge>,
    /// A measurement, which gives it its colour.
    pub value: Option<f64>,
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
    /// One of several copies of an entity.
    pub is_copy: bool,
}

pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub process: usize,
    pub entity: ItemId,
    pub interaction: Interaction,
    pub mark: Mark,
    /// A signal runs along it.
    pub is_spine: bool,
    pub may_run_back: bool,
    pub curve: Curve,
}

/// Cubic Bézier segments: a start, then three points for each.
#[derive(Clone, Default)]
pub struct Curve(pub Vec<Point>);

impl Node {
    pub fn rect(&self) -> Rect {
        Rect::around(self.centre, self.look.size)
    }
}

impl Arc {
    /// The node of its entity, and that of its reaction.
    pub fn ends(&self) -> (usize, usize) {
        self.interaction.ends(self.from, self.to)
    }

    /// Only arcs that mean the same, and look the same, may run together.
    pub fn bundle(&self) -> usize {
        self.mark as usize * Interaction::ALL.len() + self.interaction as usize
    }
}

impl Curve {
    /// The ends of its segments, between which it runs nearly straight.
    pub fn corners(&self) -> Vec<Point> {
        self.0.iter().copied().step_by(3).collect()
    }
}

impl Look {
    pub fn plain(glyph: Glyph, mark: Mark, size: (f64, f64)) -> Self {
        Self { glyph, mark, lines: Vec::new(), badges: Vec::new(), value: None, size }
    }

    pub fn of_entity(
        network: &Diagram,
        wording: &Wording,
        id: ItemId,
        mark: Mark,
        medium: Medium,
    ) -> Self {
        let glyph = Glyph::of(&network.scene.release.items[id]);
        let (text, mut badges) = match medium {
            Medium::Paper => (wording.name(id).into(), wording.badges(id).to_vec()),
            Medium::Cytoscape => (wording.in_full(network.scene.release, id), Vec::new()),
        };
        badges.extend((mark == Mark::Assumed && medium == Medium::Paper).then_some(Badge::Assumed));
        let lines = wrap(&text, LABEL_WIDTH, LABEL_LINES);
        let width = lines
            .iter()
            .map(|line| text_width(line))
            .fold(Badge::width_of(&badges).max(12.0), f64::max);
        let count = lines.len().max(1) + usize::from(!badges.is_empty());
        let height = count as f64 * LINE_HEIGHT;
        // Slanted and round outlines cut into the box, the more so the more lines there are.
        let (wider, taller) = match (glyph.shape(), count) {
            (Shape::Ellipse, 1) => (1.08, 0.85),
            (Shape::Ellipse, _) => (1.25, 1.2),
            (Shape::Hexagon | Shape::Parallelogram, _) => {
                (1.0 + height.min(40.0) * 0.5 / width, 1.0)
            }
            _ => (1.0, 1.0),
        };
        Self {
            lines,
            badges,
            ..Self::plain(
                glyph,
                mark,
                ((width * wider + 14.0).ceil(), (height * taller + 10.0).ceil()),
            )
        }
    }

    pub fn of_process(network: &Diagram, process: &Process) -> Self {
        let mark = match (process.mark, process.link) {
            (Mark::Chain | Mark::Support, Link::StandIn { .. }) => Mark::StandIn,
            (own, _) => own,
        };
        let (glyph, badge) = (mark.reaction_glyph(), network.badge(process));
        let (width, height) = match glyph {
            _ if badge.is_empty() => (0.0, REACTION_SIZE * 0.7),
            Glyph::MarkedReaction => (text_width(&badge) + 9.0, REACTION_SIZE * 1.15),
            _ => (text_width(&badge) + 5.0, REACTION_SIZE),
        };
        let flux = process.flux.map(|flux| format!("×{}", number(flux)));
        let (width, height) = flux.as_ref().map_or((width.max(height), height), |flux| {
            (width.max(text_width(flux) + 5.0), height + LINE_HEIGHT - 2.0)
        });
        Self {
            lines: [badge].into_iter().chain(flux).collect(),
            value: process.parts.enzyme.and_then(|enzyme| network.values.get(&enzyme).copied()),
            ..Self::plain(glyph, mark, (width.ceil(), height.ceil()))
        }
    }
}
