//! Lays out each connected part alone, and shelves the parts, largest first.

use super::geometry::{Arc, Block, Layout, Point, Route};

const GAP: f64 = 44.0;
/// Room for a small part or two beside the widest.
const BESIDE_WIDEST: f64 = 560.0;

pub fn by_component(
    blocks: &[Block],
    arcs: &[Arc],
    lay_out: fn(&[Block], &[Arc]) -> Layout,
) -> Layout {
    let mut parts: Vec<_> = components(blocks.len(), arcs)
        .into_iter()
        .map(|(members, arc_ids)| {
            let local = |block| members.binary_search(&block).unwrap_or_default();
            let own_blocks: Vec<_> = members.iter().map(|&block| blocks[block]).collect();
            let own_arcs = arc_ids.iter().map(|&id| Arc {
                from: local(arcs[id].from),
                to: local(arcs[id].to),
                ..arcs[id]
            });
            (lay_out(&own_blocks, &own_arcs.collect::<Vec<_>>()), members, arc_ids)
        })
        .collect();
    parts.sort_by(|a, b| b.0.height.total_cmp(&a.0.height));
    let area: f64 = parts.iter().map(|(part, ..)| (part.width + GAP) * (part.height + GAP)).sum();
    let shelf_width = parts
        .iter()
        .map(|(part, ..)| part.width + BESIDE_WIDEST)
        .fold((1.6 * area).sqrt(), f64::max);

    let mut whole = Layout {
        centres: vec![Point::default(); blocks.len()],
        routes: vec![Route::default(); arcs.len()],
        ..Layout::default()
    };
    let mut corner = Point::default();
    for (part, members, arc_ids) in parts {
        if corner.x > 0.0 && corner.x + part.width > shelf_width {
            corner = Point { x: 0.0, y: whole.height + GAP };
        }
        for (block, centre) in members.into_iter().zip(part.centres) {
            whole.centres[block] = Point { x: centre.x + corner.x, y: centre.y + corner.y };
        }
        for (id, mut route) in arc_ids.into_iter().zip(part.routes) {
            for lane in &mut route.lanes {
                (lane.x, lane.top, lane.bottom) =
                    (lane.x + corner.x, lane.top + corner.y, lane.bottom + corner.y);
            }
            whole.routes[id] = route;
        }
        whole.width = whole.width.max(corner.x + part.width);
        whole.height = whole.height.max(corner.y + part.height);
        corner.x += part.width.ceil() + GAP;
    }
    whole
}

/// The blocks and arcs of each connected part, both ascending.
fn components(count: usize, arcs: &[Arc]) -> Vec<(Vec<usize>, Vec<usize>)> {
    let mut neighbours = vec![Vec::new(); count];
    for arc in arcs {
        neighbours[arc.from].push(arc.to);
        neighbours[arc.to].push(arc.from);
    }
    let mut part_of = vec![usize::MAX; count];
    let mut parts: Vec<(Vec<usize>, Vec<usize>)> = Vec::new();
    for block in 0..count {
        if part_of[block] == usize::MAX {
            let mut open = vec![block];
            while let Some(next) = open.pop() {
                if std::mem::replace(&mut part_of[next], parts.len()) == usize::MAX {
                    open.extend(&neighbours[next]);
                }
            }
            parts.push(Default::default());
        }
        parts[part_of[block]].0.push(block);
    }
    for (id, arc) in arcs.iter().enumerate() {
        parts[part_of[arc.from]].1.push(id);
    }
    parts
}
