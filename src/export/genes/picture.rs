//! A map of genes as SVG, with the details that a click shows.

use serde_json::{Value, json};

use super::map::{Arrow, Cell, GeneMap, Node, Role, WHITE};
use super::places::{CELL_HEIGHT, places};
use crate::export::drawing::layout::geometry::{Point, Rect};
use crate::export::formats::figure::{Figure, LEGEND_WIDTH};
use crate::export::formats::svg::legend::{Legend, SAMPLE};
use crate::export::formats::svg::shapes::{self, rect, short};
use crate::export::formats::svg::{NARROWEST, SECTION_GAP, Sheet, heading, moved};
use crate::export::formats::xml::Xml;
use crate::export::style::INK;
use crate::model::{Sign, Xref, short_number, some_of};

const HEAD: f64 = 8.0;

pub fn sheet(map: &GeneMap, has_legend: bool) -> Sheet {
    let (places, mut body) = (places(map), Xml::default());
    let width = places.width.max(NARROWEST);
    let mut y = heading(&mut body, &map.title, [&map.caption], width);
    moved(&mut body, (width - places.width) / 2.0, y, |xml| {
        // A click chooses an arrow as it does a gene.
        for (own, way) in map.arrows.iter().zip(&places.ways) {
            xml.element("g", &[("class", "node arrow")], |xml| arrow(xml, own, way));
        }
        for (node, &place) in map.nodes.iter().zip(&places.boxes) {
            xml.element("g", &[("class", "node")], |xml| boxed(xml, place, &node.cells, node.role));
        }
    });
    y += places.height + SECTION_GAP;
    if has_legend {
        y += moved(&mut body, 0.0, y, |xml| legend(xml, map, width));
    }
    Sheet::around(body, width, y)
}

fn boxed(xml: &mut Xml, place: Rect, cells: &[Cell], role: Role) {
    let height = place.size().1 / cells.len() as f64;
    for (row, cell) in (0..).zip(cells) {
        let top = place.top + height * f64::from(row);
        rect(xml, Rect { top, bottom: top + height, ..place }, 3.0, &[("fill", &cell.fill)]);
        if !cell.label.is_empty() {
            let at =
                Point { x: place.left.midpoint(place.right), y: top + CELL_HEIGHT / 2.0 + 4.2 };
            shapes::text(xml, at, &[("text-anchor", "middle")], &cell.label);
        }
    }
    let (width, dashes) = match role {
        Role::Changed => ("3", "none"),
        Role::Inferred => ("1", "3 2"),
        _ => ("1", "none"),
    };
    rect(
        xml,
        place,
        3.0,
        &[("fill", "none"), ("stroke", INK), ("stroke-width", width), ("stroke-dasharray", dashes)],
    );
}

fn arrow(xml: &mut Xml, arrow: &Arrow, way: &[Point]) {
    let [first, .., end] = *way else { return };
    let forward = (end.y - first.y).signum();
    let tip = end.moved(0.0, -2.0 * forward);
    let stop = tip.y - forward * if arrow.sign == Sign::Inhibits { 0.0 } else { HEAD - 1.0 };
    // It has turned towards its node before its head begins.
    let before_head = |point: &Point| Point {
        y: if (point.y - stop) * forward > 0.0 { stop } else { point.y },
        ..*point
    };
    let (points, mut line) = (
        way.iter().map(before_head).collect::<Vec<_>>(),
        format!("M{} {}", short(first.x), short(first.y)),
    );
    for pair in points.windows(2).filter(|pair| pair[0] != pair[1]) {
        let [x, to_x, middle, y] =
            [pair[0].x, pair[1].x, pair[0].y.midpoint(pair[1].y), pair[1].y].map(short);
        line += &if x == to_x {
            format!("V{y}")
        } else {
            format!("C{x} {middle} {to_x} {middle} {to_x} {y}")
        };
    }
    stroke(xml, arrow, &line);
    let turn = format!("translate({} {}) rotate({})", short(tip.x), short(tip.y), 90.0 * forward);
    head(xml, arrow, &turn);
    // Arrows share their first stretch, and a line alone is hard to hit.
    let area =
        [("d", "M0 -8v16h-18v-16z"), ("transform", &turn), ("fill", WHITE), ("fill-opacity", "0")];
    xml.empty("path", &area);
}

fn stroke(xml: &mut Xml, arrow: &Arrow, line: &str) {
    let dashes = if arrow.is_expression { "5 3" } else { "none" };
    xml.empty(
        "path",
        &[
            ("d", line),
            ("fill", "none"),
            ("stroke", arrow.colour),
            ("stroke-width", "1.3"),
            ("stroke-dasharray", dashes),
        ],
    );
}

/// It points to the right, with its tip at the origin, until `transform` moves it.
fn head(xml: &mut Xml, arrow: &Arrow, transform: &str) {
    let (shape, fill) = match arrow.sign {
        Sign::Activates => ("M0 0l-8 -4v8z", arrow.colour),
        Sign::Inhibits => ("M0 -6v12h-1.5v-12z", arrow.colour),
        Sign::Unknown => ("M0 0l-4 -3.5l-4 3.5l4 3.5z", WHITE),
    };
    xml.empty(
        "path",
        &[("d", shape), ("transform", transform), ("fill", fill), ("stroke", arrow.colour)],
    );
}

/// Returns its height.
fn legend(xml: &mut Xml, map: &GeneMap, width: f64) -> f64 {
    Legend::draw(xml, width, |legend| {
        for (cell, role) in &map.key {
            let at = legend.entry(SAMPLE, &cell.label);
            boxed(
                legend.xml,
                Rect::around(at, (SAMPLE - 3.0, 14.0)),
                &[Cell::new("", &cell.fill)],
                *role,
            );
        }
        let mut kinds: Vec<_> = map.arrows.iter().collect();
        kinds.sort_by_key(|own| (own.sign == Sign::Unknown, own.is_expression, own.interaction()));
        kinds.dedup_by_key(|own| own.interaction());
        for &Arrow { ends, sign, is_expression, .. } in kinds {
            let sample = Arrow { ends, sign, is_expression, colour: INK, reactions: Vec::new() };
            let at = legend.entry(SAMPLE, sample.interaction());
            let [left, right, y] = [at.x - SAMPLE / 2.0, at.x + SAMPLE / 2.0, at.y].map(short);
            stroke(legend.xml, &sample, &format!("M{left} {y}H{right}"));
            head(legend.xml, &sample, &format!("translate({right} {y})"));
        }
        map.scale.iter().for_each(|scale| legend.colour_bar(scale));
    })
}

impl GeneMap {
    pub fn figure(&self) -> Figure {
        let (Sheet { markup, width, height }, mut key) = (sheet(self, false), Xml::default());
        let key_height = legend(&mut key, self, LEGEND_WIDTH);
        let arrows = self.arrows.iter().map(|arrow| self.arrow_details(arrow));
        Figure {
            markup,
            view: [0.0, 0.0, width, height],
            legend: key.finish(),
            legend_view: [-2.0, 0.0, LEGEND_WIDTH + 4.0, key_height],
            nodes: arrows.chain(self.nodes.iter().map(node_details)).collect(),
            node_of: Vec::new(),
        }
    }

    fn arrow_details(&self, arrow: &Arrow) -> Value {
        let fact = |(number, reaction): (u32, &super::map::Cited)| match &reaction.references[..] {
            [] => json!([format!("{number}."), reaction.name]),
            papers => json!([
                format!("{number}."),
                format!("{} (PubMed {})", reaction.name, some_of(papers, 3))
            ]),
        };
        let mut papers: Vec<_> = arrow.reactions.iter().flat_map(|own| &own.references).collect();
        papers.sort_unstable();
        papers.dedup();
        let link = |id: &String| {
            Some(json!([format!("PubMed {id}"), Xref::new("PubMed", id, None).url()?]))
        };
        let [from, to] = arrow.ends.map(|end| &self.nodes[end].name);
        json!({
            "name": format!("{from} {} {to}", arrow.interaction()),
            "facts": (1..).zip(&arrow.reactions).map(fact).collect::<Vec<_>>(),
            "links": papers.into_iter().filter_map(link).collect::<Vec<_>>(),
        })
    }
}

fn node_details(node: &Node) -> Value {
    let mut facts = vec![("role", node.role.name().to_owned())];
    facts.extend(
        node.facts
            .iter()
            .cloned()
            .chain(node.number.map(|(name, value)| (name, short_number(value)))),
    );
    json!({"name": node.name, "genes": node.genes, "facts": facts, "links": []})
}
