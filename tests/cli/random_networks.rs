//! Small seeded networks, and what trying everything says of them.

use crate::support::*;

pub const VERTICES: u32 = 9;

/// Tails and heads as bit masks. Vertex 0 is the only source that is given.
pub struct Case(pub Vec<(u32, u32)>);

pub fn members(mask: u32) -> impl Iterator<Item = u32> {
    (0..32).filter(move |bit| mask >> bit & 1 == 1)
}

impl Case {
    pub fn random(random: &mut fastrand::Rng) -> Self {
        let mut side = |from, most| {
            (0..random.u32(1..=most)).fold(0, |mask, _| mask | 1 << random.u32(from..VERTICES))
        };
        let mut edges: Vec<_> = (0..9).map(|_| (side(0, 2), side(1, 2))).collect();
        edges.extend([(1, side(1, 2)), (1, side(1, 1))]);
        Self(edges)
    }

    /// With more ways to choose from. A step that makes nothing new would be read as a degradation.
    pub fn dense(random: &mut fastrand::Rng) -> Self {
        let mut edges = [Self::random(random).0, Self::random(random).0[..8].to_vec()].concat();
        edges.retain(|(tail, head)| head & !tail != 0);
        Self(edges)
    }

    pub fn project(&self) -> Project {
        let side =
            |mask| members(mask).map(|vertex| format!("v{vertex}")).collect::<Vec<_>>().join("+");
        Project::of(table(
            self.0.iter().map(|&(tail, head)| format!("{}>{}", side(tail), side(head))),
        ))
    }

    pub fn vertices(&self) -> u32 {
        self.0.iter().fold(0, |mask, (tail, head)| mask | tail | head)
    }

    pub fn reached(&self, edges: u32, sources: u32, absent: u32) -> u32 {
        let fire = |reached: u32, edge: u32| match self.0.get(edge as usize) {
            Some(&(tail, head)) if tail & !reached == 0 => reached | (head & !absent),
            _ => reached,
        };
        (0..VERTICES).fold(sources & !absent, |reached, _| members(edges).fold(reached, fire))
    }

    pub fn shortest(&self, target: u32, lost_edges: u32, absent: u32) -> Option<f64> {
        let sets = (0..1u32 << self.0.len()).filter(|set| set & lost_edges == 0);
        sets.filter(|&set| self.reached(set, 1, absent) >> target & 1 == 1)
            .map(u32::count_ones)
            .min()
            .map(f64::from)
    }
}

pub fn number(id: &serde_json::Value) -> u32 {
    id.as_str().unwrap()[1..].parse().unwrap()
}
