//! Where the nodes of a map stand, and which way its arrows run.

use super::map::{GeneMap, Node, Role};
use crate::export::drawing::layout::geometry::{Arc, Block, Lane, Point, Rect};
use crate::export::drawing::layout::lay_out;
use crate::export::drawing::picture::text_width;

pub const CELL_HEIGHT: f64 = 19.0;
/// For the title and the legend.
const SPARE_AREA: f64 = 110_000.0;
/// Between two arrowheads at one node.
const HEAD_GAP: f64 = 16.0;

/// A map of more nodes has its gaps so many times narrower, to leave the page to the labels.
const MOST_ROOMY: usize = 80;
const TIGHTNESS: f64 = 1.8;

pub struct Places {
    pub boxes: Vec<Rect>,
    /// For each arrow, from its start to its tip. It runs straight down or up through each point.
    pub ways: Vec<Vec<Point>>,
    pub width: f64,
    pub height: f64,
}

pub fn size(node: &Node) -> (f64, f64) {
    let widest = node.cells.iter().map(|cell| text_width(&cell.label)).fold(0.0, f64::max);
    (widest.ceil() + 10.0, CELL_HEIGHT * node.cells.len() as f64)
}

/// The layout wants two kinds of block in turn, so each arrow gets one with no size.
pub fn places(map: &GeneMap) -> Places {
    let (count, is_back) = (map.nodes.len(), backwards(map));
    // The gaps of a layout are fixed, so it gets larger blocks, and is shrunk.
    let zoom = if count > MOST_ROOMY { TIGHTNESS } else { 1.0 };
    let shrunk = |x: f64, y: f64| Point { x: x / zoom, y: y / zoom };
    let block = |(width, height): (f64, f64), is_odd, is_top| Block {
        reach: [zoom * width / 2.0; 2],
        height: zoom * height,
        is_odd,
        is_top,
    };
    let nodes = map.nodes.iter().map(|node| block(size(node), false, node.role == Role::Changed));
    let mut blocks: Vec<_> =
        nodes.chain(map.arrows.iter().map(|_| block((0.0, 0.0), true, false))).collect();
    let mut arcs = Vec::new();
    for (at, arrow) in map.arrows.iter().enumerate() {
        let [upper, lower] = [0, 1].map(|end| arrow.ends[end ^ usize::from(is_back[at])]);
        blocks[lower].is_top = false;
        arcs.extend([(upper, count + at), (count + at, lower)].map(|(from, to)| Arc {
            from,
            to,
            bundle: 0,
            pull: 1.0,
        }));
    }
    let layout = lay_out(&blocks, &arcs, SPARE_AREA * zoom * zoom);
    let boxes: Vec<_> = map
        .nodes
        .iter()
        .zip(&layout.centres)
        .map(|(node, &at)| Rect::around(shrunk(at.x, at.y), size(node)))
        .collect();
    let way = |at: usize| {
        let (upper, lower) = (boxes[arcs[2 * at].from], boxes[arcs[2 * at + 1].to]);
        let lanes =
            [&layout.routes[2 * at].lanes[..], &layout.routes[2 * at + 1].lanes[1..]].concat();
        // The rows between the nodes hold no obstacle, and would only put kinks in.
        let lanes = lanes.iter().step_by(2);
        let ends = |lane: &Lane| [lane.top, lane.bottom].map(|y| shrunk(lane.x, y));
        let mut points: Vec<_> = lanes.flat_map(ends).collect();
        let last = points.len() - 1;
        (points[0].y, points[last].y) = (upper.bottom, lower.top);
        if is_back[at] {
            points.reverse();
        }
        points
    };
    let mut ways: Vec<_> = (0..map.arrows.len()).map(way).collect();
    spread_tips(map, &boxes, &is_back, &mut ways);
    Places { boxes, ways, width: layout.width / zoom, height: layout.height / zoom }
}

/// For each arrow, whether it closes a cycle with the earlier ones.
fn backwards(map: &GeneMap) -> Vec<bool> {
    let mut below = vec![Vec::new(); map.nodes.len()];
    let turn = |arrow: &super::map::Arrow| {
        let ([from, to], mut is_seen) = (arrow.ends, vec![false; below.len()]);
        let mut open = vec![to];
        while let Some(node) = open.pop() {
            open.extend(
                below[node]
                    .iter()
                    .filter(|&&next: &&usize| !std::mem::replace(&mut is_seen[next], true)),
            );
        }
        let (upper, lower) = if is_seen[from] { (to, from) } else { (from, to) };
        below[upper].push(lower);
        is_seen[from]
    };
    map.arrows.iter().map(turn).collect()
}

/// Gives each arrowhead at a node a place of its own. Those from below avoid the arrows that leave.
fn spread_tips(map: &GeneMap, boxes: &[Rect], is_back: &[bool], ways: &mut [Vec<Point>]) {
    for (node, rect) in boxes.iter().enumerate() {
        let has_leaving = |side: bool| {
            (0..ways.len()).any(|at| map.arrows[at].ends[0] == node && is_back[at] != side)
        };
        for (side, is_taken) in [false, true].map(|side| (side, has_leaving(side))) {
            let mut tips: Vec<_> = (0..ways.len())
                .filter(|&at| map.arrows[at].ends[1] == node && is_back[at] == side)
                .collect();
            let comes_from = |at: usize| ways[at][ways[at].len() - 3].x;
            tips.sort_by(|&a, &b| comes_from(a).total_cmp(&comes_from(b)));
            let middle = if is_taken { -1.0 } else { (tips.len() as f64 - 1.0) / 2.0 };
            let room = (rect.size().0 / 2.0 - 6.0) / (tips.len() as f64 - 1.0 - middle).max(0.5);
            for (place, at) in tips.into_iter().enumerate() {
                let shift = (place as f64 - middle) * room.min(HEAD_GAP);
                ways[at].iter_mut().rev().take(2).for_each(|point| point.x += shift);
            }
        }
    }
}
