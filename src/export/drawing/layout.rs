//! A layered layout (Sugiyama's method) for graphs of two alternating kinds of node.
//!
//! The layout crates we know of neither pin nodes to the outer rows nor let the caller say
//! which arcs close a cycle, and a hyperpath's firing order says that best.

pub mod geometry;
mod grid;
mod layers;
mod ordering;
mod packing;
mod positions;

use geometry::{Arc, Block, Lane, Layout, Point, Route};
use grid::Grid;

/// Clear space between the rows, in which arcs change column.
const ROW_GAP: f64 = 30.0;
/// The gap grows by one for each this much that an arc travels sideways in it.
const SIDEWAYS_PER_GAP: f64 = 12.0;
const MOST_EXTRA_GAP: f64 = 90.0;

pub fn lay_out(blocks: &[Block], arcs: &[Arc]) -> Layout {
    packing::by_component(blocks, arcs, connected)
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
        y += height + ROW_GAP + (reach / SIDEWAYS_PER_GAP).min(MOST_EXTRA_GAP).round();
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
