//! Turns routes into curves whose ends stay clear of each other.

use std::collections::BTreeMap;

use super::elements::{Arc, Curve, Node, Shown};
use crate::export::drawing::layout::geometry::{Point, Route};
use crate::export::style::{Interaction, Shape};

/// Where an arc meets a node, and the unit vector in which it leaves from there.
#[derive(Clone, Copy, Default)]
struct Port {
    at: Point,
    out: Point,
}

/// Arcs run straight for this long before an arrowhead.
const STUB: f64 = 12.0;
/// The radius of the turn into a reaction's side.
const TURN: f64 = 10.0;

fn along(from: Point, direction: Point, distance: f64) -> Point {
    Point { x: from.x + direction.x * distance, y: from.y + direction.y * distance }
}

pub fn draw(nodes: &[Node], arcs: &mut [Arc], routes: &[Route]) {
    // For each node and side (its top or not): the arcs there, with the x that they come from.
    let mut sides: BTreeMap<(usize, bool), Vec<(usize, f64)>> = BTreeMap::new();
    for (id, (arc, route)) in arcs.iter().zip(routes).enumerate() {
        let (upper, lower) = if route.is_back { (arc.to, arc.from) } else { (arc.from, arc.to) };
        sides.entry((upper, false)).or_default().push((id, route.lanes[1].x));
        sides.entry((lower, true)).or_default().push((id, route.lanes[route.lanes.len() - 2].x));
    }
    let mut ports = vec![[Port::default(); 2]; arcs.len()];
    for ((node, is_top), mut ends) in sides {
        ends.sort_by(|a, b| a.1.total_cmp(&b.1));
        let is_main =
            |id: usize| !routes[id].is_back && arcs[id].interaction <= Interaction::Production;
        let has_head = |id: usize| arcs[id].to == node;
        let placed = match nodes[node].shown {
            Shown::Entity(_) => entity_ports(&nodes[node], is_top, &ends, has_head),
            Shown::Process(_) => reaction_ports(&nodes[node], is_top, &ends, is_main),
        };
        for (&(id, _), port) in ends.iter().zip(placed) {
            ports[id][usize::from(is_top)] = port;
        }
    }
    for ((arc, route), [start, end]) in arcs.iter_mut().zip(routes).zip(ports) {
        (arc.curve, arc.bends) = (curve(route, start, end), bends(route, start, end));
        if route.is_back {
            arc.curve.0.reverse();
            arc.bends.reverse();
        }
    }
}

/// Each as near to where its arc leads as the side allows. Arcs that run together share a port.
fn entity_ports(
    node: &Node,
    is_top: bool,
    ends: &[(usize, f64)],
    has_head: impl Fn(usize) -> bool,
) -> Vec<Port> {
    let ((width, height), sign) = (node.look.size, if is_top { -1.0 } else { 1.0 });
    let is_apart = |pair: &[(usize, f64)]| {
        pair[0].1 != pair[1].1 || has_head(pair[0].0) || has_head(pair[1].0)
    };
    let mut slots = vec![0.0];
    for pair in ends.windows(2) {
        slots.push(slots[slots.len() - 1] + f64::from(is_apart(pair)));
    }
    let (span, reach) = (slots[slots.len() - 1], (width / 2.0 - 14.0).max(width * 0.25));
    let pitch = (2.0 * reach / span.max(1.0)).min(12.0);
    let mut least = -reach;
    let port = |(slot, &(_, towards)): (f64, &(usize, f64))| {
        let aside = towards - node.centre.x;
        let wished = if aside.abs() <= reach { aside } else { aside.signum() * reach * 0.5 };
        least = (wished - slot * pitch).max(least).min(reach - span * pitch);
        let shift = least + slot * pitch;
        let is_round = node.look.glyph.shape() == Shape::Ellipse;
        let rise = if is_round { (1.0 - (2.0 * shift / width).powi(2)).sqrt() } else { 1.0 };
        Port {
            at: Point { x: node.centre.x + shift, y: node.centre.y + sign * rise * height / 2.0 },
            out: Point { x: 0.0, y: sign },
        }
    };
    slots.into_iter().zip(ends).map(port).collect()
}

/// Inputs meet at the top and outputs part at the bottom; everything else fans out to the sides.
fn reaction_ports(
    node: &Node,
    is_top: bool,
    ends: &[(usize, f64)],
    is_main: impl Fn(usize) -> bool,
) -> Vec<Port> {
    let mains: Vec<f64> = ends.iter().filter(|end| is_main(end.0)).map(|end| end.1).collect();
    let others: Vec<usize> = (0..ends.len()).filter(|&at| !is_main(ends[at].0)).collect();
    let mut degrees = vec![0.0; ends.len()];
    if mains.is_empty() {
        let pitch = (200.0 / (others.len() as f64 - 1.0).max(1.0)).min(62.0);
        for (at, angle) in degrees.iter_mut().enumerate() {
            *angle = (at as f64 - (ends.len() as f64 - 1.0) / 2.0) * pitch;
        }
    } else {
        let middle = mains.iter().sum::<f64>() / mains.len() as f64;
        let (left, right): (Vec<usize>, Vec<usize>) =
            others.iter().partition(|&&at| ends[at].1 < middle);
        for (sign, side) in [(-1.0, left.into_iter().rev().collect()), (1.0, right)] {
            let pitch = (85.0 / (side.len() as f64 - 1.0).max(1.0)).min(48.0);
            let first = if !is_top {
                60.0
            } else if side.len() == 1 {
                90.0
            } else {
                45.0
            };
            for (nth, &at) in side.iter().enumerate() {
                degrees[at] = sign * (first + nth as f64 * pitch);
            }
        }
    }
    let port = |degrees: f64| {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let out = Point { x: sin, y: if is_top { -cos } else { cos } };
        let extent = if node.look.glyph.shape() == Shape::Diamond {
            sin.abs() + cos.abs()
        } else {
            sin.abs().max(cos.abs())
        };
        Port { at: along(node.centre, out, node.look.size.0 / 2.0 / extent), out }
    };
    degrees.into_iter().map(port).collect()
}

/// Straight down through each row, and in an S between rows.
fn curve(route: &Route, start: Port, end: Port) -> Curve {
    let (first, last) = (route.lanes[0], route.lanes[route.lanes.len() - 1]);
    let mut points = departure(start, first.bottom, 1.0);
    let mut arrival = departure(end, last.top, -1.0);
    arrival.reverse();
    let passages = route.lanes[1..route.lanes.len() - 1].iter().map(|lane| {
        let (top, bottom) = (Point { x: lane.x, y: lane.top }, Point { x: lane.x, y: lane.bottom });
        vec![top, top, bottom, bottom]
    });
    for passage in passages.chain([arrival]) {
        let (from, to) = (points[points.len() - 1], passage[0]);
        let handle = (to.y - from.y) * 0.6;
        points.extend([Point { y: from.y + handle, ..from }, Point { y: to.y - handle, ..to }]);
        points.extend(passage);
    }
    Curve(points)
}

/// From a port to the `edge` of its row, which it leaves upright; `sign` is 1 for downwards.
/// An arc at a reaction's side turns at once, so that it never runs along the row.
fn departure(port: Port, edge: f64, sign: f64) -> Vec<Point> {
    let stub = along(port.at, port.out, STUB);
    if port.out.x == 0.0 {
        let exit = along(port.at, port.out, (edge - port.at.y).abs().max(STUB));
        return vec![port.at, port.at, exit, exit];
    }
    let exit =
        Point { x: stub.x + port.out.x * TURN, y: sign * (sign * edge).max(sign * stub.y + TURN) };
    let before_exit = Point { y: exit.y - sign * TURN * 0.6, ..exit };
    vec![port.at, port.at, stub, stub, along(stub, port.out, TURN * 0.6), before_exit, exit]
}

fn bends(route: &Route, start: Port, end: Port) -> Vec<Point> {
    let inner = &route.lanes[1..route.lanes.len() - 1];
    let corners = inner
        .iter()
        .flat_map(|lane| [Point { x: lane.x, y: lane.top }, Point { x: lane.x, y: lane.bottom }]);
    let aside = |port: Port| (port.out.x != 0.0).then(|| along(port.at, port.out, 2.0 * STUB));
    let mut bends: Vec<Point> = aside(start).into_iter().chain(corners).chain(aside(end)).collect();
    for at in (1..bends.len().saturating_sub(1)).rev() {
        if bends[at - 1].x == bends[at].x && bends[at].x == bends[at + 1].x {
            bends.remove(at);
        }
    }
    bends
}
