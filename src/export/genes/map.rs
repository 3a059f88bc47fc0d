//! Genes, and what each does to the next.

use crate::export::colours::Scale;
use crate::model::Sign;

pub const WHITE: &str = "#FFFFFF";

#[derive(Default)]
pub struct GeneMap {
    pub title: String,
    pub caption: String,
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
    /// What the looks of its nodes mean: a sample of each, labelled with that.
    pub key: Vec<(Cell, Role)>,
    pub scale: Option<Scale>,
}

/// A gene, a family or a complex; or a messenger or a process that the signal passes.
pub struct Node {
    pub name: String,
    pub genes: Vec<String>,
    pub role: Role,
    /// One below the other.
    pub cells: Vec<Cell>,
    /// For its details, and as columns in Cytoscape.
    pub facts: Vec<(&'static str, String)>,
    pub number: Option<(&'static str, f64)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The user has changed it.
    Changed,
    Predicted,
    Measured,
    /// The answer needs it, though it has no prize.
    Inferred,
    Used,
}

pub struct Cell {
    pub label: String,
    pub fill: String,
}

pub struct Arrow {
    pub ends: [usize; 2],
    pub sign: Sign,
    /// It acts on the amount of what it points to.
    pub is_expression: bool,
    pub colour: &'static str,
    pub reactions: Vec<Cited>,
}

#[derive(Clone, PartialEq)]
pub struct Cited {
    pub name: String,
    /// PubMed ids.
    pub references: Vec<String>,
}

impl Role {
    pub fn name(self) -> &'static str {
        ["changed", "predicted", "measured", "inferred", "used"][self as usize]
    }
}

impl Cell {
    pub fn new(label: impl Into<String>, fill: impl Into<String>) -> Self {
        Self { label: label.into(), fill: fill.into() }
    }
}

impl Arrow {
    pub fn interaction(&self) -> &'static str {
        match (self.sign, self.is_expression) {
            (Sign::Activates, false) => "activates",
            (Sign::Inhibits, false) => "inhibits",
            (Sign::Activates, true) => "induces",
            (Sign::Inhibits, true) => "represses",
            (Sign::Unknown, _) => "binds or modifies",
        }
    }
}

/// After a label. It tells up from down in grey too.
pub fn direction_mark(direction: i8) -> &'static str {
    [" ↓", "", " ↑"][(direction.signum() + 1) as usize]
}

pub fn shortened(name: &str, most_letters: usize) -> String {
    name.char_indices()
        .nth(most_letters)
        .map_or(name.into(), |(end, _)| format!("{}…", &name[..end]))
}
