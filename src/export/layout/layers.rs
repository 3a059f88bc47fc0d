//! Breaks cycles and gives each block its row.

use super::{Arc, Block, Pin};

/// With more than this many, a pinned row would be too wide and its arcs too long to follow;
/// each such block then sits next to its reactions.
const MOST_PINNED: usize = 10;
const MOST_ROUNDS: usize = 100;

/// Each block's row, and for each arc whether it is drawn back.
pub fn assign(blocks: &[Block], arcs: &[Arc]) -> (Vec<usize>, Vec<bool>) {
    let mut below: Vec<Vec<(usize, f64)>> = vec![Vec::new(); blocks.len()];
    let mut above = below.clone();
    let mut is_back = Vec::new();
    for arc in arcs {
        let closes_cycle = blocks[arc.to].pin == Pin::Top || leads_to(&below, arc.to, arc.from);
        let (upper, lower) = if closes_cycle { (arc.to, arc.from) } else { (arc.from, arc.to) };
        below[upper].push((lower, arc.pull));
        above[lower].push((upper, arc.pull));
        is_back.push(closes_cycle);
    }

    let mut waiting: Vec<usize> = above.iter().map(Vec::len).collect();
    let mut order: Vec<usize> = (0..blocks.len()).filter(|&block| waiting[block] == 0).collect();
    let mut rows: Vec<usize> = blocks.iter().map(|block| usize::from(block.is_odd)).collect();
    let mut visited = 0;
    while let Some(&block) = order.get(visited) {
        visited += 1;
        for &(next, _) in &below[block] {
            rows[next] = rows[next].max(rows[block] + 1);
            waiting[next] -= 1;
            order.extend((waiting[next] == 0).then_some(next));
        }
    }

    let last = rows.iter().max().map_or(0, |last| last.next_multiple_of(2));
    let is_kept = |pin| blocks.iter().filter(|block| block.pin == pin).count() <= MOST_PINNED;
    let (keeps_top, keeps_bottom) = (is_kept(Pin::Top), is_kept(Pin::Bottom));
    let is_leaf = |block: usize| above[block].len() + below[block].len() == 1;
    let pinned_row = |block: usize| match blocks[block].pin {
        Pin::Top if keeps_top => Some(0),
        Pin::Bottom if keeps_bottom && below[block].is_empty() => Some(last),
        _ => None,
    };
    // A block moves towards the side that pulls harder. Leaves follow their one neighbour, and
    // pins are applied last, so that neither holds a reaction away from the rest of its chain.
    let follows = |block: usize| is_leaf(block) && !blocks[block].is_odd;
    for _ in 0..MOST_ROUNDS {
        let before = rows.clone();
        for &block in order.iter().rev().filter(|&&block| !follows(block)) {
            let firm = |side: &[(usize, f64)]| {
                side.iter().copied().filter(|&(other, _)| !follows(other)).collect::<Vec<_>>()
            };
            let (ups, downs) = (firm(&above[block]), firm(&below[block]));
            let pull = |side: &[(usize, f64)]| side.iter().map(|&(_, pull)| pull).sum::<f64>();
            let highest = ups.iter().map(|&(other, _)| rows[other] + 1).max();
            let lowest = downs.iter().map(|&(other, _)| rows[other] - 1).min();
            rows[block] =
                if pull(&downs) >= pull(&ups) { lowest } else { highest }.unwrap_or(rows[block]);
        }
        if rows == before {
            break;
        }
    }
    for block in 0..blocks.len() {
        let beside = below[block]
            .iter()
            .map(|&(other, _)| rows[other] - 1)
            .chain(above[block].iter().map(|&(other, _)| rows[other] + 1));
        rows[block] = beside.last().filter(|_| follows(block)).unwrap_or(rows[block]);
    }
    (0..blocks.len()).for_each(|block| rows[block] = pinned_row(block).unwrap_or(rows[block]));
    (rows, is_back)
}

fn leads_to(below: &[Vec<(usize, f64)>], start: usize, goal: usize) -> bool {
    let mut is_seen = vec![false; below.len()];
    let mut open = vec![start];
    while let Some(block) = open.pop() {
        if block == goal {
            return true;
        }
        open.extend(
            below[block]
                .iter()
                .map(|&(next, _)| next)
                .filter(|&next| !std::mem::replace(&mut is_seen[next], true)),
        );
    }
    false
}
