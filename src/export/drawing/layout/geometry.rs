//! What goes into a layout, and what comes out.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pin {
    Top,
    Bottom,
    Free,
}

#[derive(Clone, Copy)]
pub struct Block {
    pub width: f64,
    pub height: f64,
    /// Reactions take the odd rows.
    pub is_odd: bool,
    pub pin: Pin,
}

/// Where arcs would form a cycle, the later one is drawn back.
#[derive(Clone, Copy)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    /// Long arcs from one node run together if they agree in this.
    pub bundle: usize,
    /// How much it matters that the arc is short and straight.
    pub pull: f64,
}

/// An arc's way down from its upper node.
#[derive(Clone, Debug, Default)]
pub struct Route {
    /// It really leads from the lower node to the upper.
    pub is_back: bool,
    /// For each row that it crosses or ends in: its x there, and the row's top and bottom.
    pub lanes: Vec<Lane>,
}

#[derive(Clone, Copy, Debug)]
pub struct Lane {
    pub x: f64,
    pub top: f64,
    pub bottom: f64,
}

#[derive(Default)]
pub struct Layout {
    pub centres: Vec<Point>,
    pub routes: Vec<Route>,
    pub width: f64,
    pub height: f64,
}
