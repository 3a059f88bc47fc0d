//! A layered layout (Sugiyama's method) for graphs of two alternating kinds of node, shaped like
//! a page.
//!
//! The layout crates we know of neither fold rows to a width nor let the caller say which arcs
//! close a cycle, and a hyperpath's firing order says that best.

mod folding;
pub mod geometry;
mod grid;
mod layers;
mod ordering;
mod packing;
mod positions;

use geometry::{Arc, Block, Lane, Layout, Point, Route};
use grid::Grid;
use layers::Layers;

/// Clear space between the rows, in which arcs change column.
const ROW_GAP: f64 = 22.0;
/// The gap grows by one for each this much that an arc travels sideways in it.
const SIDEWAYS_PER_GAP: f64 = 16.0;
const MOST_EXTRA_GAP: f64 = 50.0;
/// Of A4.
const PAGE_HEIGHT_PER_WIDTH: f64 = std::f64::consts::SQRT_2;
/// On a page of this width, labels are as large as they need be.
const AMPLE_WIDTH: f64 = 720.0;
/// The widths that are tried, as multiples of the side of a square that holds all blocks.
const WIDTHS: [f64; 5] = [2.4, 1.95, 1.6, 1.3, 1.05];
/// Folding makes arcs longer, so a narrower layout has to gain this much.
const LEAST_GAIN: f64 = 1.03;

/// The layout that is largest on a page, of which the caller needs `spare` square units.
pub fn lay_out(blocks: &[Block], arcs: &[Arc], spare: f64) -> Layout {
    let area: f64 = blocks.iter().map(|block| block.width() * (block.height + ROW_GAP)).sum();
    let mut widths = WIDTHS.map(|factor| (factor * area.sqrt()).max(AMPLE_WIDTH)).to_vec();
    widths.dedup();
    let components = packing::components(blocks, arcs);
    let layers: Vec<_> =
        components.iter().map(|part| Layers::new(&part.blocks, &part.arcs)).collect();
    let mut parts: Vec<Option<Layout>> = vec![None; components.len()];
    let mut best = (f64::INFINITY, Layout::default());
    for widest in widths {
        for ((part, component), layers) in parts.iter_mut().zip(&components).zip(&layers) {
            if part.as_ref().is_none_or(|part| part.width > widest) {
                *part = Some(connected(layers, &component.arcs, widest));
            }
        }
        let layout =
            packing::pack(&components, &parts.iter().flatten().collect::<Vec<_>>(), widest);
        let width = layout.width.max(AMPLE_WIDTH);
        let page_width = width.max((layout.height + spare / width) / PAGE_HEIGHT_PER_WIDTH);
        if page_width * LEAST_GAIN < best.0 {
            best = (page_width, layout);
        }
    }
    best.1
}

fn connected(layers: &Layers, arcs: &[Arc], widest: f64) -> Layout {
    let (blocks, row_of) = (layers.blocks, folding::fold(layers, widest));
    let (mut grid, chains) = Grid::new(blocks, arcs, &row_of, &layers.is_back);
    ordering::untangle(&mut grid);
    let x = positions::assign(&grid, widest);

    let (mut bands, mut y) = (Vec::new(), 0.0);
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
        y += if row.is_empty() {
            0.0
        } else {
            height + ROW_GAP + (reach / SIDEWAYS_PER_GAP).min(MOST_EXTRA_GAP).round()
        };
    }
    let centre = |block: usize| Point {
        x: x[block],
        y: (bands[row_of[block]].0 + bands[row_of[block]].1) / 2.0,
    };
    let route = |(chain, &is_back): (Vec<usize>, &bool)| {
        let lanes = chain
            .iter()
            .zip(&bands[row_of[chain[0]]..])
            .map(|(&slot, &(top, bottom))| Lane { x: x[slot], top, bottom });
        Route { is_back, lanes: lanes.collect() }
    };
    Layout {
        centres: (0..blocks.len()).map(centre).collect(),
        routes: chains.into_iter().zip(&layers.is_back).map(route).collect(),
        width: x.iter().zip(&grid.reaches).map(|(x, reach)| x + reach[1]).fold(0.0, f64::max),
        height: bands.last().map_or(0.0, |band| band.1),
    }
}
