//! A layered layout (Sugiyama's method) for graphs of two alternating kinds of node.
//!
//! The layout crates we know of neither pin nodes to the outer rows nor let the caller say
//! which arcs close a cycle, and a hyperpath's firing order says that best.

mod layers;
mod ordering;
mod packing;
mod positions;

use rustc_hash::FxHashMap;

/// Clear space between the rows, in which arcs change column.
const ROW_GAP: f64 = 30.0;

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

pub fn lay_out(blocks: &[Block], arcs: &[Arc]) -> Layout {
    packing::by_component(blocks, arcs, connected)
}

/// The blocks, and a slot for each row that an arc passes through.
struct Grid {
    /// Slots from left to right; the first slots are the blocks.
    rows: Vec<Vec<usize>>,
    widths: Vec<f64>,
    /// Neighbours in the rows above and below, each with its pull.
    up: Vec<Vec<(usize, f64)>>,
    down: Vec<Vec<(usize, f64)>>,
    block_count: usize,
}

fn connected(blocks: &[Block], arcs: &[Arc]) -> Layout {
    let (row_of, is_back) = layers::assign(blocks, arcs);
    let (mut grid, chains) = Grid::new(blocks, arcs, &row_of, &is_back);
    ordering::untangle(&mut grid);
    let x = positions::assign(&grid);

    let mut bands = Vec::new();
    let mut y = 0.0;
    for row in &grid.rows {
        let height = row
            .iter()
            .filter_map(|&slot| blocks.get(slot))
            .map(|block| block.height)
            .fold(0.0, f64::max);
        bands.push((y, y + height));
        // Arcs that travel far sideways need room to stay apart.
        let reach =
            row.iter().flat_map(|&slot| grid.down[slot].iter().map(move |&(next, _)| (slot, next)));
        let reach = reach.map(|(slot, next)| (x[slot] - x[next]).abs()).fold(0.0, f64::max);
        y += height + ROW_GAP + (reach / 12.0).min(90.0).round();
    }
    let centre = |block: usize| Point {
        x: x[block],
        y: (bands[row_of[block]].0 + bands[row_of[block]].1) / 2.0,
    };
    let route = |(chain, is_back): (Vec<usize>, bool)| {
        let lanes = chain
            .iter()
            .zip(&bands[row_of[chain[0]]..])
            .map(|(&slot, &(top, bottom))| Lane { x: x[slot], top, bottom });
        Route { is_back, lanes: lanes.collect() }
    };
    Layout {
        centres: (0..blocks.len()).map(centre).collect(),
        routes: chains.into_iter().zip(is_back).map(route).collect(),
        width: x.iter().zip(&grid.widths).map(|(x, width)| x + width / 2.0).fold(0.0, f64::max),
        height: bands.last().map_or(0.0, |band| band.1),
    }
}

impl Grid {
    /// Also gives each arc's slots, from its upper node to its lower.
    fn new(
        blocks: &[Block],
        arcs: &[Arc],
        row_of: &[usize],
        is_back: &[bool],
    ) -> (Self, Vec<Vec<usize>>) {
        let mut grid = Self {
            rows: vec![Vec::new(); row_of.iter().max().map_or(0, |last| last + 1)],
            widths: blocks.iter().map(|block| block.width).collect(),
            up: vec![Vec::new(); blocks.len()],
            down: vec![Vec::new(); blocks.len()],
            block_count: blocks.len(),
        };
        row_of.iter().enumerate().for_each(|(block, &row)| grid.rows[row].push(block));
        let mut passing: FxHashMap<(usize, usize, bool, usize), usize> = FxHashMap::default();
        let mut chains = Vec::new();
        for (arc, &is_back) in arcs.iter().zip(is_back) {
            let (upper, lower) = if is_back { (arc.to, arc.from) } else { (arc.from, arc.to) };
            let mut chain = vec![upper];
            for row in row_of[upper] + 1..row_of[lower] {
                chain.push(*passing.entry((upper, arc.bundle, is_back, row)).or_insert_with(
                    || {
                        grid.rows[row].push(grid.widths.len());
                        grid.widths.push(0.0);
                        grid.up.push(Vec::new());
                        grid.down.push(Vec::new());
                        grid.widths.len() - 1
                    },
                ));
            }
            chain.push(lower);
            for pair in chain.windows(2) {
                if grid.down[pair[0]].iter().all(|&(next, _)| next != pair[1]) {
                    grid.down[pair[0]].push((pair[1], arc.pull));
                    grid.up[pair[1]].push((pair[0], arc.pull));
                }
            }
            chains.push(chain);
        }
        (grid, chains)
    }

    fn is_block(&self, slot: usize) -> bool {
        slot < self.block_count
    }
}
