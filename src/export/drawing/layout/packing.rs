//! Parts a graph into its connected components, and packs their layouts, the tallest first.

use super::geometry::{Arc, Block, Layout, Point, Route};

const GAP: f64 = 30.0;

#[derive(Default)]
pub struct Component {
    pub blocks: Vec<Block>,
    pub arcs: Vec<Arc>,
    /// The position of each in the whole graph.
    block_ids: Vec<usize>,
    arc_ids: Vec<usize>,
}

pub fn components(blocks: &[Block], arcs: &[Arc]) -> Vec<Component> {
    let mut neighbours = vec![Vec::new(); blocks.len()];
    for arc in arcs {
        neighbours[arc.from].push(arc.to);
        neighbours[arc.to].push(arc.from);
    }
    let (mut part_of, mut local) = (vec![usize::MAX; blocks.len()], Vec::new());
    let mut parts: Vec<Component> = Vec::new();
    for (id, &block) in blocks.iter().enumerate() {
        if part_of[id] == usize::MAX {
            let mut open = vec![id];
            while let Some(next) = open.pop() {
                if std::mem::replace(&mut part_of[next], parts.len()) == usize::MAX {
                    open.extend(&neighbours[next]);
                }
            }
            parts.push(Component::default());
        }
        let part = &mut parts[part_of[id]];
        local.push(part.blocks.len());
        part.blocks.push(block);
        part.block_ids.push(id);
    }
    for (id, arc) in arcs.iter().enumerate() {
        let part = &mut parts[part_of[arc.from]];
        part.arcs.push(Arc { from: local[arc.from], to: local[arc.to], ..*arc });
        part.arc_ids.push(id);
    }
    parts
}

pub fn pack(components: &[Component], layouts: &[&Layout], widest: f64) -> Layout {
    let mut parts: Vec<_> = components.iter().zip(layouts).collect();
    parts.sort_by(|a, b| b.1.height.total_cmp(&a.1.height));
    let widest = layouts.iter().map(|part| part.width).fold(widest, f64::max);
    let mut whole = Layout {
        centres: vec![Point::default(); components.iter().map(|part| part.blocks.len()).sum()],
        routes: vec![Route::default(); components.iter().map(|part| part.arcs.len()).sum()],
        ..Layout::default()
    };
    let mut skyline = Skyline(vec![Point::default()]);
    for (component, part) in parts {
        let corner = skyline.add(part.width.ceil() + GAP, part.height + GAP, widest + GAP + 1.0);
        for (&block, centre) in component.block_ids.iter().zip(&part.centres) {
            whole.centres[block] = centre.moved(corner.x, corner.y);
        }
        for (&id, route) in component.arc_ids.iter().zip(&part.routes) {
            whole.routes[id] = route.clone();
            for lane in &mut whole.routes[id].lanes {
                (lane.x, lane.top, lane.bottom) =
                    (lane.x + corner.x, lane.top + corner.y, lane.bottom + corner.y);
            }
        }
        whole.width = whole.width.max(corner.x + part.width);
        whole.height = whole.height.max(corner.y + part.height);
    }
    whole
}

/// From left to right, where each stretch starts and how far down it is taken.
struct Skyline(Vec<Point>);

impl Skyline {
    /// Takes the highest place that there is for a box, and returns its corner.
    fn add(&mut self, width: f64, height: f64, widest: f64) -> Point {
        let place = |(at, start): (usize, &Point)| {
            let covered = self.0[at..].iter().take_while(|next| next.x < start.x + width);
            Point { x: start.x, y: covered.map(|next| next.y).fold(0.0, f64::max) }
        };
        let places =
            self.0.iter().enumerate().filter(|(_, start)| start.x + width <= widest).map(place);
        let corner = places.min_by(|a, b| a.y.total_cmp(&b.y)).unwrap_or_default();
        let first = self.0.partition_point(|start| start.x < corner.x);
        let end = self.0.partition_point(|start| start.x <= corner.x + width);
        let after = Point { x: corner.x + width, y: self.0[end - 1].y };
        self.0.splice(first..end, [corner.moved(0.0, height), after]);
        corner
    }
}
