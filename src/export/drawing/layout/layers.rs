//! Breaks cycles and gives each block its row.

use super::geometry::{Arc, Block};

const MOST_ROUNDS: usize = 100;

pub struct Layers<'a> {
    pub blocks: &'a [Block],
    /// Neighbours with their pull, once cycles are broken.
    pub above: Vec<Vec<(usize, f64)>>,
    pub below: Vec<Vec<(usize, f64)>>,
    /// Topological.
    pub order: Vec<usize>,
    /// Where arcs are shortest, however wide that makes a row.
    pub rows: Vec<i64>,
    /// For each arc, whether it is drawn back.
    pub is_back: Vec<bool>,
}

impl<'a> Layers<'a> {
    pub fn new(blocks: &'a [Block], arcs: &[Arc]) -> Self {
        let mut layers = Self::highest(blocks, arcs);
        for _ in 0..MOST_ROUNDS {
            let before = layers.rows.clone();
            layers.shift_blocks();
            layers.shift_groups();
            if layers.rows == before {
                break;
            }
        }
        layers
    }

    /// Every block as high as it can be.
    fn highest(blocks: &'a [Block], arcs: &[Arc]) -> Self {
        let none = vec![Vec::new(); blocks.len()];
        let rows = blocks.iter().map(|block| block.is_odd.into()).collect();
        let mut layers = Self {
            blocks,
            above: none.clone(),
            below: none,
            order: Vec::new(),
            rows,
            is_back: Vec::new(),
        };
        for arc in arcs {
            let closes_cycle = blocks[arc.to].is_top || layers.leads_to(arc.to, arc.from);
            let (upper, lower) = if closes_cycle { (arc.to, arc.from) } else { (arc.from, arc.to) };
            layers.below[upper].push((lower, arc.pull));
            layers.above[lower].push((upper, arc.pull));
            layers.is_back.push(closes_cycle);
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
        layers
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
}
