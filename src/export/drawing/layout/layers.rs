//! Breaks cycles and gives each block its row.

use super::geometry::{Arc, Block, Pin};

/// With more than this many, a pinned row would be too wide and its arcs too long to follow;
/// each such block then sits next to its reactions.
const MOST_PINNED: usize = 10;
const MOST_ROUNDS: usize = 100;
const HUB_DEGREE: usize = 5;
const LARGEST_TWIG: usize = 16;
const FEWEST_TWIGS: usize = 5;
/// Rows may always be this wide, which still reads on a page.
const PAGE_WIDTH: f64 = 1400.0;

/// Each block's row, and for each arc whether it is drawn back.
pub fn assign(blocks: &[Block], arcs: &[Arc]) -> (Vec<usize>, Vec<bool>) {
    let (mut layers, is_back) = Layers::new(blocks, arcs);
    for _ in 0..MOST_ROUNDS {
        let before = layers.rows.clone();
        layers.shift_blocks();
        layers.shift_groups();
        if layers.rows == before {
            break;
        }
    }
    layers.place_followers();
    let top = layers.rows.iter().min().map_or(0, |top| top - top.rem_euclid(2));
    for row in layers.rows.iter_mut() {
        *row -= top;
    }
    layers.fold_wide_rows();
    layers.pin();
    (layers.rows.iter().map(|&row| row as usize).collect(), is_back)
}

struct Layers<'a> {
    blocks: &'a [Block],
    /// Neighbours with their pull, once cycles are broken.
    above: Vec<Vec<(usize, f64)>>,
    below: Vec<Vec<(usize, f64)>>,
    /// Topological.
    order: Vec<usize>,
    rows: Vec<i64>,
}

impl<'a> Layers<'a> {
    /// Every block as high as it can be.
    fn new(blocks: &'a [Block], arcs: &[Arc]) -> (Self, Vec<bool>) {
        let none = vec![Vec::new(); blocks.len()];
        let rows = blocks.iter().map(|block| block.is_odd.into()).collect();
        let mut layers = Self { blocks, above: none.clone(), below: none, order: Vec::new(), rows };
        let mut is_back = Vec::new();
        for arc in arcs {
            let closes_cycle = blocks[arc.to].pin == Pin::Top || layers.leads_to(arc.to, arc.from);
            let (upper, lower) = if closes_cycle { (arc.to, arc.from) } else { (arc.from, arc.to) };
            layers.below[upper].push((lower, arc.pull));
            layers.above[lower].push((upper, arc.pull));
            is_back.push(closes_cycle);
        }
        let mut waiting: Vec<usize> = layers.above.iter().map(Vec::len).collect();
        let mut ready: Vec<usize> =
            (0..blocks.len()).filter(|&block| waiting[block] == 0).collect();
        while let Some(block) = ready.pop() {
            layers.order.push(block);
            for &(next, _) in &layers.below[block] {
                layers.rows[next] = layers.rows[next].max(layers.rows[block] + 1);
                waiting[next] -= 1;
                ready.extend((waiting[next] == 0).then_some(next));
            }
        }
        (layers, is_back)
    }

    fn leads_to(&self, start: usize, goal: usize) -> bool {
        let mut is_seen = vec![false; self.blocks.len()];
        let mut open = vec![start];
        while let Some(block) = open.pop() {
            if block == goal {
                return true;
            }
            let next = self.below[block].iter().map(|&(next, _)| next);
            open.extend(next.filter(|&next| !std::mem::replace(&mut is_seen[next], true)));
        }
        false
    }

    /// An entity with a single arc goes wherever its reaction does, and has no say in that.
    fn is_follower(&self, block: usize) -> bool {
        !self.blocks[block].is_odd && self.above[block].len() + self.below[block].len() == 1
    }

    /// For each arc to a block with a say: that block, and the pull, positive downwards.
    fn pulls(&self, block: usize) -> impl Iterator<Item = (usize, f64)> {
        let upwards = self.above[block].iter().map(|&(other, pull)| (other, -pull));
        upwards
            .chain(self.below[block].iter().copied())
            .filter(|&(other, _)| !self.is_follower(other))
    }

    /// Moves blocks together towards the side that pulls harder, as far as they can go.
    fn shift(&mut self, group: &[usize], is_inside: impl Fn(usize) -> bool) {
        let (mut net, mut room) = (0.0, [None::<i64>; 2]);
        for &block in group {
            for (other, pull) in self.pulls(block).filter(|&(other, _)| !is_inside(other)) {
                let (slack, side) = (
                    (self.rows[other] - self.rows[block]).abs() - 1,
                    &mut room[usize::from(pull > 0.0)],
                );
                *side = Some(side.map_or(slack, |known| known.min(slack)));
                net += pull;
            }
        }
        let step = if net >= -1e-9 { room[1].unwrap_or(0) } else { -room[0].unwrap_or(0) };
        for &block in group.iter() {
            self.rows[block] += step;
        }
    }

    fn shift_blocks(&mut self) {
        for block in self.order.clone().into_iter().rev() {
            if !self.is_follower(block) {
                self.shift(&[block], |_| false);
            }
        }
    }

    /// Blocks that are as close as can be hold each other in place, so they move as one.
    fn shift_groups(&mut self) {
        let mut group_of = vec![None; self.blocks.len()];
        for start in 0..self.blocks.len() {
            let (mut group, mut open) = (Vec::new(), vec![start]);
            while let Some(block) = open.pop() {
                if group_of[block].is_none() && !self.is_follower(block) {
                    group_of[block] = Some(start);
                    group.push(block);
                    let neighbours = self.pulls(block).map(|(other, _)| other);
                    open.extend(
                        neighbours
                            .filter(|&other| (self.rows[other] - self.rows[block]).abs() == 1),
                    );
                }
            }
            self.shift(&group, |other| group_of[other] == Some(start));
        }
    }

    fn place_followers(&mut self) {
        for block in 0..self.blocks.len() {
            let over = self.below[block].iter().map(|&(other, _)| self.rows[other] - 1);
            let beside =
                over.chain(self.above[block].iter().map(|&(other, _)| self.rows[other] + 1)).next();
            self.rows[block] =
                beside.filter(|_| self.is_follower(block)).unwrap_or(self.rows[block]);
        }
    }

    /// A hub with dozens of partners would make one endless row. Its twigs move down instead,
    /// and hang from its bundle of arcs.
    fn fold_wide_rows(&mut self) {
        let area: f64 = self.blocks.iter().map(|block| block.width * (block.height + 40.0)).sum();
        let widest = (1.6 * area.sqrt()).max(PAGE_WIDTH);
        // A reaction takes up room with its own inputs in one row and its outputs in another.
        let footprint = |reaction: usize| {
            let inputs = self.above[reaction].iter().filter(|&&(input, _)| self.is_follower(input));
            inputs
                .chain(&self.below[reaction])
                .map(|&(block, _)| self.blocks[block].width + 16.0)
                .sum()
        };
        let footprints: Vec<f64> = (0..self.blocks.len()).map(footprint).collect();
        let mut row = 1;
        while self.rows.iter().any(|&other| other >= row) {
            let reactions: Vec<_> =
                (0..self.blocks.len()).filter(|&block| self.rows[block] == row).collect();
            let mut width: f64 = reactions.iter().map(|&reaction| footprints[reaction]).sum();
            let mut twigs: Vec<_> =
                reactions.iter().filter_map(|&reaction| self.twig(reaction)).collect();
            // A twig with several reactions in this row counts once.
            twigs.retain(|twig| {
                twig.iter().all(|&block| self.rows[block] != row || block >= twig[0])
            });
            twigs.sort_by_key(Vec::len);
            // Some always stay, so that the folding ends.
            for twig in twigs.iter().take(twigs.len().saturating_sub(FEWEST_TWIGS)) {
                if width > widest {
                    width -= footprints[twig[0]];
                    for &block in twig.iter() {
                        self.rows[block] += 2;
                    }
                }
            }
            row += 2;
        }
    }

    /// A reaction that hangs from a hub, and all that depends on it, if that is tied to nothing else.
    fn twig(&self, reaction: usize) -> Option<Vec<usize>> {
        let is_hub =
            |block: usize| self.below[block].len() >= HUB_DEGREE && !self.blocks[block].is_odd;
        let mut twig =
            self.above[reaction].iter().any(|&(input, _)| is_hub(input)).then(|| vec![reaction])?;
        let mut visited = 0;
        while let Some(&block) = twig.get(visited) {
            visited += 1;
            let inputs = self.above[block].iter().filter(|&&(input, _)| !is_hub(input));
            for &(next, _) in inputs.chain(&self.below[block]) {
                if !twig.contains(&next) {
                    twig.push(next);
                }
            }
            if twig.len() > LARGEST_TWIG {
                return None;
            }
        }
        Some(twig)
    }

    fn pin(&mut self) {
        let last = self.rows.iter().max().map_or(0, |last| last + last % 2);
        for (pin, row) in [(Pin::Top, 0), (Pin::Bottom, last)] {
            let is_free_to_go = |block: usize| pin == Pin::Top || self.below[block].is_empty();
            let pinned: Vec<_> =
                (0..self.blocks.len()).filter(|&block| self.blocks[block].pin == pin).collect();
            for &block in
                pinned.iter().filter(|&&block| pinned.len() <= MOST_PINNED && is_free_to_go(block))
            {
                self.rows[block] = row;
            }
        }
    }
}
