//! Rows of slots, in which long arcs take up room as blocks do.

use rustc_hash::FxHashMap;

use super::geometry::{Arc, Block};

/// The blocks, and a slot for each row that an arc passes through.
pub struct Grid {
    /// Slots from left to right; the first slots are the blocks.
    pub rows: Vec<Vec<usize>>,
    /// To the left and to the right.
    pub reaches: Vec<[f64; 2]>,
    /// Neighbours in the rows above and below, each with its pull.
    pub up: Vec<Vec<(usize, f64)>>,
    pub down: Vec<Vec<(usize, f64)>>,
    block_count: usize,
}

impl Grid {
    /// Also gives each arc's slots, from its upper node to its lower.
    pub fn new(
        blocks: &[Block],
        arcs: &[Arc],
        row_of: &[usize],
        is_back: &[bool],
    ) -> (Self, Vec<Vec<usize>>) {
        let mut grid = Self {
            rows: vec![Vec::new(); row_of.iter().max().map_or(0, |last| last + 1)],
            reaches: blocks.iter().map(|block| block.reach).collect(),
            up: vec![Vec::new(); blocks.len()],
            down: vec![Vec::new(); blocks.len()],
            block_count: blocks.len(),
        };
        for (block, &row) in row_of.iter().enumerate() {
            grid.rows[row].push(block);
        }
        let mut passing: FxHashMap<(usize, usize, bool, usize), usize> = FxHashMap::default();
        let mut chains = Vec::new();
        for (arc, &is_back) in arcs.iter().zip(is_back) {
            let (upper, lower) = if is_back { (arc.to, arc.from) } else { (arc.from, arc.to) };
            let mut chain = vec![upper];
            for row in row_of[upper] + 1..row_of[lower] {
                chain.push(*passing.entry((upper, arc.bundle, is_back, row)).or_insert_with(
                    || {
                        grid.rows[row].push(grid.reaches.len());
                        grid.reaches.push([0.0; 2]);
                        grid.up.push(Vec::new());
                        grid.down.push(Vec::new());
                        grid.reaches.len() - 1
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

    pub fn is_block(&self, slot: usize) -> bool {
        slot < self.block_count
    }
}
