//! The visual language that SVG, HTML, CX2 and the style file share.
//!
//! Shapes and arrowheads follow SBGN as far as both Cytoscapes can draw them. Colours are Okabe
//! and Ito's, and no distinction rests on colour alone.

use crate::model::{Class, Item};

pub const INK: &str = "#222222";
pub const FONT_SIZE: f64 = 12.0;
pub const SMALL_FONT_SIZE: f64 = 10.0;
pub const REACTION_SIZE: f64 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    RoundRectangle,
    Octagon,
    Ellipse,
    Hexagon,
    Parallelogram,
    Rectangle,
}

impl Shape {
    /// Its names in CX2 and in a Desktop style.
    pub fn names(self) -> [&'static str; 2] {
        match self {
            Self::RoundRectangle => ["round-rectangle", "ROUND_RECTANGLE"],
            Self::Octagon => ["octagon", "OCTAGON"],
            Self::Ellipse => ["ellipse", "ELLIPSE"],
            Self::Hexagon => ["hexagon", "HEXAGON"],
            Self::Parallelogram => ["parallelogram", "PARALLELOGRAM"],
            Self::Rectangle => ["rectangle", "RECTANGLE"],
        }
    }
}

/// What a node is, which decides its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Glyph {
    Protein,
    Complex,
    SmallMolecule,
    Set,
    NucleicAcid,
    Other,
    Reaction,
    /// A reaction that stands out: borrowed, gained or essential.
    MarkedReaction,
}

impl Glyph {
    pub const ALL: [Self; 8] = [
        Self::Protein,
        Self::Complex,
        Self::SmallMolecule,
        Self::Set,
        Self::NucleicAcid,
        Self::Other,
        Self::Reaction,
        Self::MarkedReaction,
    ];

    pub fn of(item: &Item) -> Self {
        match item.class {
            _ if item.is_set() => Self::Set,
            Class::Protein => Self::Protein,
            Class::Complex => Self::Complex,
            Class::SmallMolecule => Self::SmallMolecule,
            class if class.is_nucleic_acid() => Self::NucleicAcid,
            _ => Self::Other,
        }
    }

    pub fn name(self) -> &'static str {
        [
            "protein",
            "complex",
            "small molecule",
            "set",
            "gene or RNA",
            "process or other",
            "reaction",
            "marked reaction",
        ][self as usize]
    }

    pub fn shape(self) -> Shape {
        use Shape::*;
        [RoundRectangle, Octagon, Ellipse, Hexagon, Parallelogram, Rectangle, Rectangle, Ellipse]
            [self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Solid,
    Dashed,
    Dotted,
}

impl Line {
    /// Its names in CX2 and in a Desktop style, and its SVG dash pattern.
    pub fn names(self) -> [&'static str; 3] {
        [["solid", "SOLID", "none"], ["dashed", "EQUAL_DASH", "5 3"], ["dotted", "DOT", "1.5 3"]]
            [self as usize]
    }
}

/// The part that a node plays, which decides its colours. Of an entity's marks, the first wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mark {
    Target,
    AddedSource,
    Assumed,
    Source,
    Intermediate,
    Outside,
    Step,
    Chain,
    Support,
    /// No reaction of the release: one entity is taken for another.
    StandIn,
    Recovered,
    Borrowed,
    Gained,
    Shared,
    Alternative,
    Essential,
    Detour,
    Replaceable,
    Slack,
    Missed,
    Lost,
}

pub struct Look {
    pub name: &'static str,
    pub fill: &'static str,
    /// Also the colour of a reaction's arcs.
    pub stroke: &'static str,
    pub text: &'static str,
    pub width: f64,
    pub line: Line,
}

impl Mark {
    pub const ALL: [Self; 21] = [
        Self::Target,
        Self::AddedSource,
        Self::Assumed,
        Self::Source,
        Self::Intermediate,
        Self::Outside,
        Self::Step,
        Self::Chain,
        Self::Support,
        Self::StandIn,
        Self::Recovered,
        Self::Borrowed,
        Self::Gained,
        Self::Shared,
        Self::Alternative,
        Self::Essential,
        Self::Detour,
        Self::Replaceable,
        Self::Slack,
        Self::Missed,
        Self::Lost,
    ];

    pub fn look(self) -> Look {
        use Line::*;
        const WHITE: &str = "#FFFFFF";
        const DARK: &str = "#333333";
        const BLUE: &str = "#0072B2";
        const RED: &str = "#D55E00";
        let (name, fill, stroke, text, width, line) = match self {
            Self::Target => ("target", "#F9D690", "#8A5A00", INK, 2.4, Solid),
            Self::AddedSource => ("added source", "#F8F2A8", BLUE, INK, 2.0, Dashed),
            Self::Assumed => ("assumed", "#F3DCEA", "#9B4878", INK, 2.0, Dashed),
            Self::Source => ("source", "#CDE8F8", BLUE, INK, 1.4, Solid),
            Self::Intermediate => ("intermediate", WHITE, DARK, INK, 1.1, Solid),
            Self::Outside => ("not in the result", "#FAFAFA", "#AAAAAA", "#777777", 1.0, Dotted),
            Self::Step => ("reaction", DARK, DARK, WHITE, 1.4, Solid),
            Self::Chain => ("carries the signal", DARK, DARK, WHITE, 2.2, Solid),
            Self::Support => ("supporting step", WHITE, "#777777", "#555555", 1.1, Solid),
            Self::StandIn => ("stand-in, not a reaction", WHITE, "#9B4878", "#9B4878", 1.6, Dashed),
            Self::Recovered => ("recovered", DARK, DARK, WHITE, 1.4, Solid),
            Self::Borrowed => ("borrowed", RED, RED, WHITE, 1.8, Solid),
            Self::Gained => ("detour after knock-out", "#007A59", "#007A59", WHITE, 1.8, Solid),
            Self::Shared => ("in all alternatives", DARK, DARK, WHITE, 2.2, Solid),
            Self::Alternative => ("in some alternatives", WHITE, BLUE, BLUE, 1.2, Solid),
            Self::Essential => ("essential", RED, RED, WHITE, 2.2, Solid),
            Self::Detour => ("costs a detour", BLUE, BLUE, WHITE, 1.4, Solid),
            Self::Replaceable => ("replaceable", WHITE, BLUE, BLUE, 1.2, Solid),
            Self::Slack => ("within the slack", WHITE, BLUE, BLUE, 1.2, Dashed),
            Self::Missed => ("missed", WHITE, "#A0A0A0", "#666666", 1.0, Dashed),
            Self::Lost => ("lost to knock-out", WHITE, "#CC79A7", "#666666", 1.4, Dotted),
        };
        Look { name, fill, stroke, text, width, line }
    }

    /// Shown for comparison, though it is no part of the result.
    pub fn is_ghost(self) -> bool {
        matches!(self, Self::Outside | Self::Missed | Self::Lost)
    }

    pub fn reaction_glyph(self) -> Glyph {
        if matches!(self, Self::Borrowed | Self::Gained | Self::Essential) {
            Glyph::MarkedReaction
        } else {
            Glyph::Reaction
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Interaction {
    Consumption,
    Production,
    Catalysis,
    Activation,
    Inhibition,
}

impl Interaction {
    pub const ALL: [Self; 5] =
        [Self::Consumption, Self::Production, Self::Catalysis, Self::Activation, Self::Inhibition];

    pub fn name(self) -> &'static str {
        ["consumption", "production", "catalysis", "activation", "inhibition"][self as usize]
    }

    /// Its arrowhead in CX2 and in a Desktop style.
    pub fn arrowheads(self) -> [&'static str; 2] {
        [
            ["none", "NONE"],
            ["triangle", "DELTA"],
            ["circle", "CIRCLE"],
            ["diamond", "DIAMOND"],
            ["tee", "T"],
        ][self as usize]
    }

    /// The ends of an arc, in its direction.
    pub fn ends<T>(self, entity: T, reaction: T) -> (T, T) {
        if self == Self::Production { (reaction, entity) } else { (entity, reaction) }
    }
}

/// A visual property that follows one column, with its value for each of the column's values,
/// in CX2's words and in a Desktop style's.
pub struct Mapping {
    pub properties: [&'static str; 2],
    pub column: &'static str,
    pub entries: Vec<(&'static str, [serde_json::Value; 2])>,
}

/// The node and edge mappings of the Cytoscape style.
pub fn mappings() -> [Vec<Mapping>; 2] {
    use serde_json::Value;
    let pair = |[a, b]: [&str; 2]| [a.into(), b.into()];
    let same = |value: Value| [value.clone(), value];
    let by_mark = |properties, value: &dyn Fn(Look) -> [Value; 2]| Mapping {
        properties,
        column: "mark",
        entries: Mark::ALL.iter().map(|mark| (mark.look().name, value(mark.look()))).collect(),
    };
    let line = |look: Look| pair([look.line.names()[0], look.line.names()[1]]);
    let shapes = Glyph::ALL.iter().map(|glyph| (glyph.name(), pair(glyph.shape().names())));
    let arrows = Interaction::ALL.iter().map(|kind| (kind.name(), pair(kind.arrowheads())));
    [
        vec![
            Mapping { properties: ["NODE_SHAPE"; 2], column: "glyph", entries: shapes.collect() },
            by_mark(["NODE_BACKGROUND_COLOR", "NODE_FILL_COLOR"], &|look| same(look.fill.into())),
            by_mark(["NODE_BORDER_COLOR", "NODE_BORDER_PAINT"], &|look| same(look.stroke.into())),
            by_mark(["NODE_BORDER_WIDTH"; 2], &|look| same(look.width.into())),
            by_mark(["NODE_BORDER_STYLE", "NODE_BORDER_STROKE"], &line),
            by_mark(["NODE_LABEL_COLOR"; 2], &|look| same(look.text.into())),
        ],
        vec![
            Mapping {
                properties: ["EDGE_TARGET_ARROW_SHAPE"; 2],
                column: "interaction",
                entries: arrows.collect(),
            },
            by_mark(["EDGE_LINE_COLOR", "EDGE_STROKE_UNSELECTED_PAINT"], &|look| {
                same(look.stroke.into())
            }),
            by_mark(["EDGE_TARGET_ARROW_COLOR", "EDGE_TARGET_ARROW_UNSELECTED_PAINT"], &|look| {
                same(look.stroke.into())
            }),
            by_mark(["EDGE_WIDTH"; 2], &|look| same(look.width.into())),
            by_mark(["EDGE_LINE_STYLE", "EDGE_LINE_TYPE"], &line),
        ],
    ]
}

/// The node properties that take a column's value as it is: property, column, CX2 type.
pub const PASSED_THROUGH: [(&str, &str, &str); 3] = [
    ("NODE_LABEL", "label", "string"),
    ("NODE_WIDTH", "width", "double"),
    ("NODE_HEIGHT", "height", "double"),
];
