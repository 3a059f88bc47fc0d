//! Gives each block its row, moving down the reactions that would make one too wide.

use super::layers::Layers;
use super::positions::{BLOCK_GAP, LANE_GAP};

pub fn fold(layers: &Layers, widest: f64) -> Vec<usize> {
    let Layers { blocks, above, below, .. } = layers;
    let mut rows: Vec<Option<usize>> = vec![None; blocks.len()];
    let mut waiting = by_urgency(layers);
    let first = waiting.iter().map(|&reaction| layers.rows[reaction]).min().unwrap_or(0);
    let width = |block: usize| blocks[block].width() + BLOCK_GAP;
    // The width of the entities above the reactions, of those, and of the entities below.
    let mut used = [0.0; 3];
    for block in (0..blocks.len()).filter(|&block| blocks[block].is_top) {
        rows[block] = Some(0);
        used[2] += width(block);
    }
    for row in (1..).step_by(2) {
        if waiting.is_empty() {
            break;
        }
        let passes = |&block: &usize| {
            rows[block].is_some() && below[block].iter().any(|&(next, _)| rows[next].is_none())
        };
        let room = widest
            - LANE_GAP * (0..blocks.len()).filter(passes).count().saturating_sub(1).min(12) as f64;
        used = [used[2], 0.0, 0.0];
        waiting.retain(|&reaction| {
            let is_there = |&(input, _): &(usize, f64)| {
                above[input].is_empty() || rows[input].is_some_and(|own| own < row)
            };
            if layers.rows[reaction] - first >= row as i64 || !above[reaction].iter().all(is_there)
            {
                return true;
            }
            let sources: Vec<_> = above[reaction]
                .iter()
                .map(|&(input, _)| input)
                .filter(|&input| rows[input].is_none())
                .collect();
            let is_made_now = |&output: &usize| {
                above[output].iter().all(|&(maker, _)| maker == reaction || rows[maker].is_some())
            };
            let outputs: Vec<_> =
                below[reaction].iter().map(|&(output, _)| output).filter(is_made_now).collect();
            let added = [&sources[..], &[reaction], &outputs]
                .map(|blocks| blocks.iter().map(|&block| width(block)).sum::<f64>());
            if used[1] > 0.0 && (0..3).any(|at| added[at] > 0.0 && used[at] + added[at] > room) {
                return true;
            }
            for (at, blocks) in [&sources[..], &[reaction], &outputs].into_iter().enumerate() {
                used[at] += added[at];
                for &block in blocks {
                    rows[block] = Some(row + at - 1);
                }
            }
            false
        });
    }
    rows.into_iter().map(Option::unwrap_or_default).collect()
}

/// The reactions, those with the most to come below them first.
fn by_urgency(layers: &Layers) -> Vec<usize> {
    let mut depth = vec![0.0; layers.blocks.len()];
    for &block in layers.order.iter().rev() {
        depth[block] =
            layers.below[block].iter().map(|&(next, pull)| depth[next] + pull).fold(0.0, f64::max);
    }
    let mut reactions: Vec<_> =
        (0..depth.len()).filter(|&block| layers.blocks[block].is_odd).collect();
    reactions.sort_by(|&a, &b| depth[b].total_cmp(&depth[a]));
    reactions
}
