//! What goes into a layout, and what comes out.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

#[derive(Clone, Copy)]
pub struct Block {
    /// How far it reaches to the left and to the right of where its arcs meet it.
    pub reach: [f64; 2],
    pub height: f64,
    /// Reactions take the odd rows.
    pub is_odd: bool,
    /// It belongs in the first row.
    pub is_top: bool,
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

#[derive(Clone, Default)]
pub struct Layout {
    pub centres: Vec<Point>,
    pub routes: Vec<Route>,
    pub width: f64,
    pub height: f64,
}

impl Point {
    pub fn moved(self, x: f64, y: f64) -> Self {
        Self { x: self.x + x, y: self.y + y }
    }

    pub fn distance(self, other: Self) -> f64 {
        ((self.x - other.x).powi(2) + (self.y - other.y).powi(2)).sqrt()
    }
}

impl Rect {
    pub fn around(centre: Point, (width, height): (f64, f64)) -> Self {
        let Point { x, y } = centre;
        Self {
            left: x - width / 2.0,
            top: y - height / 2.0,
            right: x + width / 2.0,
            bottom: y + height / 2.0,
        }
    }

    pub fn size(self) -> (f64, f64) {
        (self.right - self.left, self.bottom - self.top)
    }

    pub fn area(self) -> f64 {
        self.size().0 * self.size().1
    }

    pub fn padded(self, by: f64) -> Self {
        Self {
            left: self.left - by,
            top: self.top - by,
            right: self.right + by,
            bottom: self.bottom + by,
        }
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    pub fn is_crossed_by(self, from: Point, to: Point) -> bool {
        let is_apart = from.x.max(to.x) <= self.left
            || from.x.min(to.x) >= self.right
            || from.y.max(to.y) <= self.top
            || from.y.min(to.y) >= self.bottom;
        if is_apart {
            return false;
        }
        let side = |x: f64, y: f64| (to.x - from.x) * (y - from.y) > (to.y - from.y) * (x - from.x);
        let first = side(self.left, self.top);
        first != side(self.right, self.top)
            || first != side(self.left, self.bottom)
            || first != side(self.right, self.bottom)
    }
}

impl Block {
    pub fn width(&self) -> f64 {
        self.reach[0] + self.reach[1]
    }
}
