//! Compartments as boxes. A box holds no entity that lies elsewhere, or whose place is not known.

use super::elements::{Arc, Node, Shown};
use super::text::text_width;
use crate::export::drawing::layout::geometry::{Point, Rect};
use crate::export::style::{FONT_SIZE, SMALL_FONT_SIZE};
use crate::model::{ItemId, Release};

const PADDING: f64 = 6.0;
const LABEL_HEIGHT: f64 = SMALL_FONT_SIZE + 2.0;
/// A box is tried with so many of its nearest fellows in each round.
const NEIGHBOURS: usize = 6;

pub struct Region {
    /// An index into the release's compartments.
    pub compartment: u32,
    pub rect: Rect,
    /// Where its name goes. A small box for which there is no room has only its colour.
    pub label: Option<Rect>,
}

pub fn of(release: &Release, nodes: &[Node], arcs: &[Arc]) -> Vec<Region> {
    let place = |id: ItemId| release.items[id].entity()?.compartment;
    let entities: Vec<_> = nodes
        .iter()
        .filter_map(|node| if let Shown::Entity(id) = node.shown { Some((id, node)) } else { None })
        .collect();
    // The place of ATP matters only where it has several.
    let is_carried = |id: ItemId| {
        entities.iter().any(|&(other, node)| {
            !node.look.mark.is_ghost()
                && release.items[other].name == release.items[id].name
                && place(other).is_some()
                && place(other) != place(id)
        })
    };
    let (mut regions, mut unplaced) = (Vec::new(), Vec::new());
    for &(id, node) in &entities {
        match place(id) {
            None if release.is_currency(id) => {}
            None => unplaced.push(node.rect()),
            Some(_) if release.is_currency(id) && !is_carried(id) => {}
            Some(compartment) => {
                regions.push(Region { compartment, rect: node.rect().padded(PADDING), label: None })
            }
        }
    }
    while merge(&mut regions, &unplaced) {}
    regions.retain(|region| {
        entities
            .iter()
            .any(|(_, node)| !node.look.mark.is_ghost() && node.rect().overlaps(region.rect))
    });
    regions.sort_by(|a, b| b.rect.area().total_cmp(&a.rect.area()));
    let lines: Vec<_> = arcs
        .iter()
        .flat_map(|arc| {
            arc.curve.corners().windows(2).map(|pair| (pair[0], pair[1])).collect::<Vec<_>>()
        })
        .collect();
    for at in 0..regions.len() {
        regions[at].label = label(release, &regions, at, nodes, &lines);
    }
    regions
}

/// One round, the cheapest joins first. Tells whether it made any.
fn merge(regions: &mut Vec<Region>, unplaced: &[Rect]) -> bool {
    let mut pairs = Vec::new();
    for (a, one) in regions.iter().enumerate() {
        let fellows = regions
            .iter()
            .enumerate()
            .filter(|&(b, other)| b != a && other.compartment == one.compartment);
        let mut fellows: Vec<_> = fellows
            .map(|(b, other)| {
                (one.rect.joined(other.rect).area() - one.rect.area() - other.rect.area(), a, b)
            })
            .collect();
        fellows.sort_by(|a, b| a.0.total_cmp(&b.0));
        pairs.extend(fellows.into_iter().take(NEIGHBOURS));
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut is_gone, before) = (vec![false; regions.len()], regions.len());
    for (_, a, b) in pairs {
        if is_gone[a] || is_gone[b] {
            continue;
        }
        let (mut rect, mut taken) = (regions[a].rect.joined(regions[b].rect), vec![a, b]);
        let is_clear = loop {
            match (0..regions.len()).find(|other| {
                !is_gone[*other] && regions[*other].rect.overlaps(rect) && !taken.contains(other)
            }) {
                Some(other) if regions[other].compartment != regions[a].compartment => break false,
                Some(other) => {
                    rect = rect.joined(regions[other].rect);
                    taken.push(other);
                }
                None => break !unplaced.iter().any(|node| node.overlaps(rect)),
            }
        };
        if is_clear {
            regions[a].rect = rect;
            for &other in &taken[1..] {
                is_gone[other] = true;
            }
        }
    }
    let mut is_gone = is_gone.into_iter();
    regions.retain(|_| is_gone.next() == Some(false));
    regions.len() < before
}

/// A free corner inside the box, else a free place just outside it. The largest box of each
/// compartment gets its name even where arcs cross that.
fn label(
    release: &Release,
    regions: &[Region],
    at: usize,
    nodes: &[Node],
    lines: &[(Point, Point)],
) -> Option<Rect> {
    let Region { compartment, rect, .. } = regions[at];
    let width = text_width(&release.compartments[compartment as usize].name) * SMALL_FONT_SIZE
        / FONT_SIZE
        + 6.0;
    let corner = |(left, top): (f64, f64)| Rect {
        left,
        top,
        right: left + width,
        bottom: top + LABEL_HEIGHT,
    };
    let columns = [rect.left + 2.0, rect.right - width - 2.0];
    let inside = [rect.top + 2.0, rect.bottom - LABEL_HEIGHT - 2.0]
        .into_iter()
        .filter(|_| width < rect.size().0);
    let rows = inside.chain([rect.top - LABEL_HEIGHT, rect.bottom]);
    let middle = (rect.top + rect.bottom - LABEL_HEIGHT) / 2.0;
    let places = rows
        .flat_map(|top| columns.map(|left| (left, top)))
        .chain([(rect.right, middle), (rect.left - width, middle)]);
    let trouble = |place: &Rect| {
        let others = regions
            .iter()
            .enumerate()
            .filter(|&(other, _)| other != at)
            .flat_map(|(_, other)| other.label.into_iter().chain([other.rect]));
        let hidden = others
            .chain(nodes.iter().map(Node::rect))
            .filter(|other| other.overlaps(*place))
            .count();
        (
            hidden,
            lines.iter().filter(|&&(from, to)| place.padded(1.0).is_crossed_by(from, to)).count(),
        )
    };
    let best = places.map(corner).min_by_key(trouble)?;
    let is_first = regions[..at].iter().all(|other| other.compartment != compartment);
    (is_first || trouble(&best) == (0, 0)).then_some(best)
}
