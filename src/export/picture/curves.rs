//! Turns routes into curves whose ends stay clear of each other.

use std::collections::BTreeMap;

use super::{Arc, Node, Shown};
use crate::export::layout::{Point, Route};
use crate::export::style::{Interaction, Shape};

/// Cubic Bézier segments: a start, then three points for each.
#[derive(Clone, Default)]
pub struct Curve(pub Vec<Point>);

/// Where an arc meets a node, and the unit vector in which it leaves from there.
#[derive(Clone, Copy, Default)]
struct Port {
    at: Point,
    out: Point,
}

/// Arcs run straight for this long before an arrowhead.
const STUB: f64 = 12.0;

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
        ends.iter().zip(placed).for_each(|(&(id, _), port)| ports[id][usize::from(is_top)] = port);
    }
    for ((arc, route), [start, end]) in arcs.iter_mut().zip(routes).zip(ports) {
        (arc.curve, arc.bends) = (curve(route, start, end), bends(route, start, end));
        if route.is_back {
            arc.curve.0.reverse();
            arc.bends.reverse();
        }
    }
}

/// Spread along the side. Arcs that leave for the same place share a port.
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
    ends.windows(2).for_each(|pair| slots.push(slots[slots.len() - 1] + f64::from(is_apart(pair))));
    let span = slots[slots.len() - 1];
    let pitch = (width * 0.55 / span.max(1.0)).min(16.0);
    let port = |slot: f64| {
        let shift = (slot - span / 2.0) * pitch;
        let rise = if node.look.glyph.shape() == Shape::Ellipse {
            (1.0 - (2.0 * shift / width).powi(2)).sqrt()
        } else {
            1.0
        };
        Port {
            at: Point { x: node.centre.x + shift, y: node.centre.y + sign * rise * height / 2.0 },
            out: Point { x: 0.0, y: sign },
        }
    };
    slots.into_iter().map(port).collect()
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
        (0..ends.len())
            .for_each(|at| degrees[at] = (at as f64 - (ends.len() as f64 - 1.0) / 2.0) * pitch);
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
            side.iter()
                .enumerate()
                .for_each(|(nth, &at)| degrees[at] = sign * (first + nth as f64 * pitch));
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
    let (down, up) = (Point { x: 0.0, y: 1.0 }, Point { x: 0.0, y: -1.0 });
    let clear = |port: Port, y: f64| {
        let is_upright = port.out.x == 0.0;
        Port {
            at: along(
                port.at,
                port.out,
                if is_upright { (y - port.at.y).abs().max(STUB) } else { STUB },
            ),
            ..port
        }
    };
    let mut stops = vec![(start.at, clear(start, first.bottom))];
    for lane in &route.lanes[1..route.lanes.len() - 1] {
        stops.push((
            Point { x: lane.x, y: lane.top },
            Port { at: Point { x: lane.x, y: lane.bottom }, out: down },
        ));
    }
    let approach = clear(end, last.top);
    stops.push((approach.at, Port { at: end.at, out: down }));

    let mut points = vec![start.at];
    for (at, &(entry, exit)) in stops.iter().enumerate() {
        if at > 0 {
            let (from, into) =
                (stops[at - 1].1, if at == stops.len() - 1 { approach.out } else { up });
            let drop = (entry.y - from.at.y).abs();
            let handle = |direction: Point| {
                if direction.x == 0.0 {
                    drop * 0.6
                } else {
                    ((entry.x - from.at.x).abs() * 0.3).clamp(8.0, 30.0)
                }
            };
            points.extend([
                along(from.at, from.out, handle(from.out)),
                along(entry, into, handle(into)),
                entry,
            ]);
        }
        points.extend([entry, exit.at, exit.at]);
    }
    Curve(points)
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
