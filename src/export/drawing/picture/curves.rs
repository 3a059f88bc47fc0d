//! Turns routes into curves whose ends stay clear of each other.

use std::collections::BTreeMap;

use super::cells::{Cells, PORT_PITCH};
use super::elements::{Arc, Curve, Node, Shown};
use crate::export::drawing::layout::geometry::{Point, Route};
use crate::export::style::{Interaction, Shape};

/// Arcs run straight for this long before an arrowhead.
const STUB: f64 = 11.0;

/// An arc at the top or the bottom of a node.
struct End {
    route: usize,
    /// The x that it comes from.
    towards: f64,
    /// Ends of one kind share a port.
    kind: Option<usize>,
}

pub fn draw(nodes: &[Node], arcs: &mut [Arc], cells: &Cells, routes: &[Route]) {
    let mut sides: BTreeMap<(usize, bool), Vec<End>> = BTreeMap::new();
    for (at, (&id, route)) in cells.arc_ids.iter().zip(routes).enumerate() {
        let arc = &arcs[id];
        let (upper, lower) = if route.is_back { (arc.to, arc.from) } else { (arc.from, arc.to) };
        for (node, is_top, lane) in [(upper, false, 1), (lower, true, route.lanes.len() - 2)] {
            let kind = match nodes[node].shown {
                Shown::Process(_) => {
                    (!route.is_back && arc.interaction <= Interaction::Production).then_some(0)
                }
                Shown::Entity(_) => (arc.to != node).then_some(arc.bundle()),
            };
            sides.entry((node, is_top)).or_default().push(End {
                route: at,
                towards: route.lanes[lane].x,
                kind,
            });
        }
    }
    let mut ports = vec![[Point::default(); 2]; routes.len()];
    // The same at both ends, or an input that is its own catalyst would get a twist.
    let meaning = |end: &End| arcs[cells.arc_ids[end.route]].bundle();
    for ((node, is_top), mut ends) in sides {
        ends.sort_by(|a, b| a.towards.total_cmp(&b.towards).then(meaning(a).cmp(&meaning(b))));
        let node = &nodes[node];
        let shifts = if let Shown::Entity(_) = node.shown {
            entity_ports(node, &ends)
        } else {
            reaction_ports(node, &ends)
        };
        for (end, shift) in ends.iter().zip(shifts) {
            let rise = inset(node, shift / node.look.size.0) * node.look.size.1 / 2.0;
            ports[end.route][usize::from(is_top)] =
                node.centre.moved(shift, if is_top { -rise } else { rise });
        }
    }
    for ((&id, route), ports) in cells.arc_ids.iter().zip(routes).zip(ports) {
        let has_head = arcs[id].interaction != Interaction::Consumption;
        arcs[id].curve = downwards(
            route,
            ports,
            [route.is_back, !route.is_back]
                .map(|is_tip| if is_tip && has_head { STUB } else { 1.0 }),
        );
    }
    for stack in &cells.stacks {
        for (place, &id) in stack.iter().enumerate() {
            arcs[id].curve = sideways(nodes, &arcs[id], spread(place, stack.len()) * PORT_PITCH);
        }
    }
}

/// The offset of one of `count` places that lie one apart, around zero.
fn spread(place: usize, count: usize) -> f64 {
    place as f64 - (count as f64 - 1.0) / 2.0
}

/// How far out a node's outline is, at a share of its size to the side.
fn inset(node: &Node, aside: f64) -> f64 {
    if node.look.glyph.shape() == Shape::Ellipse {
        (1.0 - (2.0 * aside).powi(2)).max(0.0).sqrt()
    } else {
        1.0
    }
}

/// Each as near to where its arc leads as the side allows. Arcs that run together share a port.
fn entity_ports(node: &Node, ends: &[End]) -> Vec<f64> {
    let mut slots = vec![0.0];
    for pair in ends.windows(2) {
        let is_apart = pair[0].towards != pair[1].towards
            || pair[0].kind.is_none()
            || pair[0].kind != pair[1].kind;
        slots.push(slots[slots.len() - 1] + f64::from(is_apart));
    }
    let (span, width) = (slots[slots.len() - 1], node.look.size.0);
    let reach = (width / 2.0 - 12.0).max(width * 0.25);
    let (pitch, mut least) = ((2.0 * reach / span.max(1.0)).min(PORT_PITCH), -reach);
    let port = |(slot, end): (f64, &End)| {
        let aside = end.towards - node.centre.x;
        let wished = if aside.abs() <= reach { aside } else { aside.signum() * reach * 0.5 };
        least = (wished - slot * pitch).max(least).min(reach - span * pitch);
        least + slot * pitch
    };
    slots.into_iter().zip(ends).map(port).collect()
}

/// Inputs meet in one port, and so do outputs. Every other arc has its own.
fn reaction_ports(node: &Node, ends: &[End]) -> Vec<f64> {
    let mains: Vec<_> = (0..ends.len()).filter(|&at| ends[at].kind.is_some()).collect();
    let main = mains.get(mains.len() / 2).copied();
    let owners: Vec<_> =
        (0..ends.len()).filter(|&at| ends[at].kind.is_none() || Some(at) == main).collect();
    let pitch = PORT_PITCH.min(node.look.size.0 / owners.len() as f64);
    let port = |at: usize| {
        let owner = ends[at].kind.and(main).unwrap_or(at);
        spread(owners.partition_point(|&other| other < owner), owners.len()) * pitch
    };
    (0..ends.len()).map(port).collect()
}

/// Straight down through each row, and in an S between rows.
fn downwards(route: &Route, [start, end]: [Point; 2], stubs: [f64; 2]) -> Curve {
    let (first, last) = (route.lanes[0], route.lanes[route.lanes.len() - 1]);
    let straight = |from: Point, to: Point| [from, from, to, to];
    let mut points =
        straight(start, Point { y: first.bottom.max(start.y + stubs[0]), ..start }).to_vec();
    let passages = route.lanes[1..route.lanes.len() - 1].iter().map(|lane| {
        straight(Point { x: lane.x, y: lane.top }, Point { x: lane.x, y: lane.bottom })
    });
    for passage in
        passages.chain([straight(Point { y: last.top.min(end.y - stubs[1]), ..end }, end)])
    {
        let (from, to) = (points[points.len() - 1], passage[0]);
        let handle = (to.y - from.y) * 0.6;
        points.extend([from.moved(0.0, handle), to.moved(0.0, -handle)]);
        points.extend(passage);
    }
    if route.is_back {
        points.reverse();
    }
    Curve(points)
}

/// Between a reaction and an entity beside it.
fn sideways(nodes: &[Node], arc: &Arc, shift: f64) -> Curve {
    let (entity, reaction) = (&nodes[arc.ends().0], &nodes[arc.ends().1]);
    let side = (entity.centre.x - reaction.centre.x).signum();
    let edge = |node: &Node, side: f64, shift: f64| {
        node.centre
            .moved(side * inset(node, shift / node.look.size.1) * node.look.size.0 / 2.0, shift)
    };
    let (from, to) = arc.interaction.ends(edge(entity, -side, 0.0), edge(reaction, side, shift));
    let stub = if arc.interaction == Interaction::Consumption { 1.0 } else { STUB };
    let before = to.moved((from.x - to.x).signum() * stub, 0.0);
    let handle = (before.x - from.x) * 0.6;
    Curve(vec![from, from.moved(handle, 0.0), before.moved(-handle, 0.0), before, before, to, to])
}
