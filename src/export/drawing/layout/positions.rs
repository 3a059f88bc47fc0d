//! Gives each slot its x: near its neighbours, in its row's order, overlapping nothing.

use super::grid::Grid;

pub const BLOCK_GAP: f64 = 18.0;
pub const LANE_GAP: f64 = 13.0;
/// A jog smaller than this is removed if there is room.
const JOG: f64 = 45.0;
const SWEEPS: usize = 120;
/// Softness is the sideways distance at which an arc's pull is halved. These make it fall from
/// 70 to about 4 over the last two thirds of the sweeps.
const SOFTNESS_SCALE: f64 = 4000.0;
const SOFTNESS_OFFSET: f64 = 30.0;
/// To line up, slots may come this much closer than they are first set.
const SQUEEZE: f64 = 4.0;

/// It stays within `widest`, unless a row is wider by itself.
pub fn assign(grid: &Grid, widest: f64) -> Vec<f64> {
    let width = |row: &Vec<usize>| {
        let ends = row
            .first()
            .zip(row.last())
            .map_or(0.0, |(&first, &last)| grid.reaches[first][0] + grid.reaches[last][1]);
        ends + row.windows(2).map(|pair| spacing(grid, pair[0], pair[1])).sum::<f64>()
    };
    let widest = grid.rows.iter().map(width).fold(widest - 2.0 * SQUEEZE, f64::max);
    let mut x = vec![widest / 2.0; grid.reaches.len()];
    for sweep in 0..SWEEPS {
        for step in 0..grid.rows.len() {
            let row = &grid.rows[if sweep % 2 == 0 { step } else { grid.rows.len() - 1 - step }];
            // Springs spread the picture out; later sweeps favour arcs that are nearly upright.
            let softness = if sweep < SWEEPS / 3 {
                f64::INFINITY
            } else {
                SOFTNESS_SCALE / sweep as f64 - SOFTNESS_OFFSET
            };
            let wishes: Vec<_> = row.iter().map(|&slot| wish(grid, &x, slot, softness)).collect();
            settle(grid, row, &wishes, widest, &mut x);
        }
    }
    straighten(grid, &mut x);
    let left =
        x.iter().zip(&grid.reaches).map(|(x, reach)| x - reach[0]).fold(f64::INFINITY, f64::min);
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
fn settle(grid: &Grid, row: &[usize], wishes: &[(f64, f64)], widest: f64, x: &mut [f64]) {
    let mut offsets = vec![0.0; row.len()];
    for at in 1..row.len() {
        offsets[at] = offsets[at - 1] + spacing(grid, row[at - 1], row[at]);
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
        let last = row.len() - 1;
        let shift = shift
            .min(widest - grid.reaches[row[last]][1] - offsets[last])
            .max(grid.reaches[row[0]][0]);
        for at in start..end {
            x[row[at]] = shift + offsets[at];
        }
        end = start;
    }
}

/// The least distance between the centres of two slots side by side.
fn spacing(grid: &Grid, left: usize, right: usize) -> f64 {
    let gap = if grid.is_block(left) && grid.is_block(right) { BLOCK_GAP } else { LANE_GAP };
    grid.reaches[left][1] + grid.reaches[right][0] + gap
}

/// Lines up slots that are nearly above each other, so that long arcs do not wobble.
fn straighten(grid: &Grid, x: &mut [f64]) {
    let mut beside = vec![[None; 2]; x.len()];
    for pair in grid.rows.iter().flat_map(|row| row.windows(2)) {
        (beside[pair[0]][1], beside[pair[1]][0]) = (Some(pair[1]), Some(pair[0]));
    }
    let mut joins: Vec<(usize, usize)> = (0..x.len())
        .flat_map(|slot| grid.down[slot].iter().map(move |&(next, _)| (slot, next)))
        .collect();
    let blocks =
        |&(a, b): &(usize, usize)| usize::from(grid.is_block(a)) + usize::from(grid.is_block(b));
    joins.sort_by(|a, b| {
        blocks(a).cmp(&blocks(b)).then((x[a.0] - x[a.1]).abs().total_cmp(&(x[b.0] - x[b.1]).abs()))
    });
    let mut column_of: Vec<usize> = (0..x.len()).collect();
    let mut columns: Vec<Vec<usize>> = (0..x.len()).map(|slot| vec![slot]).collect();
    let mut is_joined = vec![[false; 2]; x.len()];
    // A column that moves may make room for another, so the joins are tried a few times.
    for &(upper, lower) in joins.iter().cycle().take(3 * joins.len()) {
        if is_joined[upper][1] || is_joined[lower][0] || (x[upper] - x[lower]).abs() > JOG {
            continue;
        }
        let (a, b) = (column_of[upper], column_of[lower]);
        let members = || columns[a].iter().chain(&columns[b]).copied();
        let least = members()
            .filter_map(|s| beside[s][0].map(|left| x[left] + spacing(grid, left, s) - SQUEEZE))
            .fold(f64::MIN, f64::max);
        let most = members()
            .filter_map(|s| beside[s][1].map(|right| x[right] - spacing(grid, s, right) + SQUEEZE))
            .fold(f64::MAX, f64::min);
        if least <= most {
            let mean = members().map(|slot| x[slot]).sum::<f64>() / members().count() as f64;
            let joined: Vec<_> = members().collect();
            for &slot in joined.iter() {
                (x[slot], column_of[slot]) = (mean.clamp(least, most), a);
            }
            (columns[a], is_joined[upper][1], is_joined[lower][0]) = (joined, true, true);
        }
    }
}
