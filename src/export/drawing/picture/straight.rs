//! Moves nodes until straight arcs pass through none, for programs that ignore bends.

use super::elements::{Arc, Node};
use crate::export::drawing::layout::geometry::{Point, Rect};

/// A screen has room to spare, and steeper arcs graze fewer neighbours.
const STRETCH: (f64, f64) = (1.15, 1.3);
const CLEARANCE: f64 = 3.0;
const NODE_GAP: f64 = 10.0;
/// What it costs that an arc crosses a node, or runs against the flow; an arc costs its length.
const CROSSING: f64 = 3000.0;
const UPHILL: f64 = 400.0;
const ROUNDS: usize = 30;
/// What is still crossed after so many rounds gets more room.
const ROUNDS_PER_STRETCH: usize = 4;
const FURTHER_STRETCH: f64 = 1.12;
const TRIES: usize = 40;
/// It is bounded by work, not time, so that a picture is the same on every run.
const WORK: usize = 400_000_000;

struct Plane<'a> {
    centres: Vec<Point>,
    rects: Vec<Rect>,
    arcs: &'a [Arc],
    arcs_of: Vec<Vec<usize>>,
    runs_down: Vec<bool>,
}

pub fn clear_arcs(nodes: &mut [Node], arcs: &[Arc]) {
    let mut plane = Plane::new(nodes, arcs);
    let (mut random, mut work) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..ROUNDS {
        let troubled = plane.troubled();
        if troubled.is_empty() || work > WORK {
            break;
        } else if round % ROUNDS_PER_STRETCH == ROUNDS_PER_STRETCH - 1 {
            plane.stretch();
        }
        for node in troubled {
            if work > WORK {
                break;
            }
            let (start, size) = (plane.centres[node], nodes[node].look.size);
            let mut best = (plane.cost(node, start, size, f64::INFINITY), start);
            if best.0 < CROSSING {
                continue;
            }
            for _ in 0..TRIES {
                let reach = (60.0 + 25.0 * round as f64) * random.f64();
                let mut step = || (reach * (2.0 * random.f64() - 1.0)).round();
                let place = start.moved(step(), step());
                let cost = plane.cost(node, place, size, best.0) + place.distance(start) / 2.0;
                if cost < best.0 {
                    best = (cost, place);
                }
            }
            work += TRIES * (arcs.len() + nodes.len() * plane.arcs_of[node].len());
            (plane.centres[node], plane.rects[node]) =
                (best.1, Rect::around(best.1, size).padded(CLEARANCE));
        }
    }
    for (node, centre) in nodes.iter_mut().zip(plane.centres) {
        node.centre = centre;
    }
}

impl<'a> Plane<'a> {
    fn new(nodes: &[Node], arcs: &'a [Arc]) -> Self {
        let centres: Vec<_> = nodes
            .iter()
            .map(|node| Point {
                x: (node.centre.x * STRETCH.0).round(),
                y: (node.centre.y * STRETCH.1).round(),
            })
            .collect();
        let mut arcs_of = vec![Vec::new(); nodes.len()];
        for (id, arc) in arcs.iter().enumerate() {
            arcs_of[arc.from].push(id);
            arcs_of[arc.to].push(id);
        }
        Self {
            rects: nodes
                .iter()
                .zip(&centres)
                .map(|(node, &centre)| Rect::around(centre, node.look.size).padded(CLEARANCE))
                .collect(),
            runs_down: arcs
                .iter()
                .map(|arc| centres[arc.from].y + 30.0 < centres[arc.to].y)
                .collect(),
            centres,
            arcs,
            arcs_of,
        }
    }

    fn crossed(&self, arc: &Arc, from: Point, to: Point) -> impl Iterator<Item = usize> {
        (0..self.rects.len()).filter(move |&node| {
            self.rects[node].is_crossed_by(from, to) && node != arc.from && node != arc.to
        })
    }

    /// The nodes that are crossed, and the ends of the arcs that cross them.
    fn troubled(&self) -> Vec<usize> {
        let mut nodes = Vec::new();
        for arc in self.arcs {
            for node in self.crossed(arc, self.centres[arc.from], self.centres[arc.to]) {
                nodes.extend([node, arc.from, arc.to]);
            }
        }
        nodes.sort_unstable_by_key(|&node| (self.arcs_of[node].len(), node));
        nodes.dedup();
        nodes
    }

    fn stretch(&mut self) {
        for (centre, rect) in self.centres.iter_mut().zip(&mut self.rects) {
            *centre = Point {
                x: (centre.x * FURTHER_STRETCH).round(),
                y: (centre.y * FURTHER_STRETCH).round(),
            };
            *rect = Rect::around(*centre, rect.size());
        }
    }

    /// It stops counting at `most`.
    fn cost(&self, node: usize, place: Point, size: (f64, f64), most: f64) -> f64 {
        let rect = Rect::around(place, size).padded(CLEARANCE);
        let is_moved = place != self.centres[node];
        if is_moved
            && self
                .rects
                .iter()
                .enumerate()
                .any(|(other, own)| own.overlaps(rect.padded(NODE_GAP)) && other != node)
        {
            return f64::INFINITY;
        }
        let crosses = |arc: &&Arc| {
            rect.is_crossed_by(self.centres[arc.from], self.centres[arc.to])
                && arc.from != node
                && arc.to != node
        };
        let mut cost = CROSSING * self.arcs.iter().filter(crosses).count() as f64;
        for &id in &self.arcs_of[node] {
            if cost > most {
                break;
            }
            let arc = &self.arcs[id];
            let [from, to] =
                [arc.from, arc.to].map(|end| if end == node { place } else { self.centres[end] });
            cost += from.distance(to) + CROSSING * self.crossed(arc, from, to).count() as f64;
            cost += if self.runs_down[id] && from.y >= to.y { UPHILL } else { 0.0 };
        }
        cost
    }
}
