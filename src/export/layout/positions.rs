//! Gives each slot its x: near its neighbours, in its row's order, overlapping nothing.

use super::Grid;

const BLOCK_GAP: f64 = 16.0;
const LANE_GAP: f64 = 11.0;
const SWEEPS: usize = 120;

pub fn assign(grid: &Grid) -> Vec<f64> {
    let mut x = vec![0.0; grid.widths.len()];
    for sweep in 0..SWEEPS {
        for step in 0..grid.rows.len() {
            let row = &grid.rows[if sweep % 2 == 0 { step } else { grid.rows.len() - 1 - step }];
            // Springs spread the picture out; later sweeps favour arcs that are nearly upright.
            let softness =
                if sweep < SWEEPS / 3 { f64::INFINITY } else { 4000.0 / sweep as f64 - 30.0 };
            let wishes: Vec<_> = row.iter().map(|&slot| wish(grid, &x, slot, softness)).collect();
            settle(grid, row, &wishes, &mut x);
        }
    }
    let left =
        x.iter().zip(&grid.widths).map(|(x, width)| x - width / 2.0).fold(f64::INFINITY, f64::min);
    x.iter().map(|x| (x - left).round()).collect()
}

/// Where a slot's neighbours would have it, and how strongly.
fn wish(grid: &Grid, x: &[f64], slot: usize, softness: f64) -> (f64, f64) {
    let (mut sum, mut total) = (x[slot] * 1e-3, 1e-3);
    for &(other, pull) in grid.up[slot].iter().chain(&grid.down[slot]) {
        let lanes = usize::from(!grid.is_block(slot)) + usize::from(!grid.is_block(other));
        let weight = pull * [1.0, 1.0, 4.0][lanes] / (1.0 + (x[other] - x[slot]).abs() / softness);
        (sum, total) = (sum + weight * x[other], total + weight);
    }
    (sum / total, total)
}

/// The least-squares positions that keep order and spacing: pools adjacent violators.
fn settle(grid: &Grid, row: &[usize], wishes: &[(f64, f64)], x: &mut [f64]) {
    let mut offsets = vec![0.0; row.len()];
    for at in 1..row.len() {
        let (left, right) = (row[at - 1], row[at]);
        let gap = if grid.is_block(left) && grid.is_block(right) { BLOCK_GAP } else { LANE_GAP };
        offsets[at] = offsets[at - 1] + (grid.widths[left] + grid.widths[right]) / 2.0 + gap;
    }
    // Each pool: its mean shift, its weight, and where it starts.
    let mut pools: Vec<(f64, f64, usize)> = Vec::new();
    for (at, &(wished, weight)) in wishes.iter().enumerate() {
        let mut pool = (wished - offsets[at], weight, at);
        while let Some(before) = pools.pop_if(|before| before.0 > pool.0) {
            pool = (
                (before.0 * before.1 + pool.0 * pool.1) / (before.1 + pool.1),
                before.1 + pool.1,
                before.2,
            );
        }
        pools.push(pool);
    }
    let mut end = row.len();
    for &(shift, _, start) in pools.iter().rev() {
        (start..end).for_each(|at| x[row[at]] = shift + offsets[at]);
        end = start;
    }
}
