//! A map of genes for Cytoscape and for editors of SBGN.

use serde_json::{Value, json};

use super::map::{GeneMap, Node};
use super::places::places;
use crate::export::drawing::layout::geometry::Rect;
use crate::export::formats::columns::Columns;
use crate::export::formats::cx2::{declarations, document, values};
use crate::export::formats::graph::Graph;
use crate::export::formats::tsv::as_text;
use crate::export::formats::xml::Xml;
use crate::export::style::{FONT_SIZE, INK};
use crate::model::{Sign, number};

fn label(node: &Node) -> String {
    node.cells.iter().map(|cell| &*cell.label).collect::<Vec<_>>().join("\n")
}

pub fn graph(map: &GeneMap) -> Graph {
    let mut graph = Graph { attributes: Columns::default(), nodes: Vec::new(), edges: Vec::new() };
    graph.attributes.name(&map.title);
    for (at, node) in map.nodes.iter().enumerate() {
        let (mut columns, (width, height)) = (Columns::default(), super::places::size(node));
        columns.name(&node.name);
        columns.text("label", label(node));
        columns.list("genes", node.genes.clone());
        columns.text("role", node.role.name());
        node.facts.iter().for_each(|(name, fact)| columns.text(name, fact));
        node.number.iter().for_each(|&(name, value)| columns.number(name, Some(value)));
        columns.text("colour", &node.cells[0].fill);
        columns.number("width", Some(width));
        columns.number("height", Some(height));
        graph.nodes.push((format!("g{at}"), columns));
    }
    for arrow in &map.arrows {
        let (mut columns, [from, to]) =
            (Columns::default(), arrow.ends.map(|end| format!("g{end}")));
        columns.text("interaction", arrow.interaction());
        columns.text("colour", arrow.colour);
        columns.list("reactions", arrow.reactions.iter().map(|own| own.name.clone()));
        columns.list("pubmed", arrow.reactions.iter().flat_map(|own| own.references.clone()));
        graph.edges.push(((from, to), columns));
    }
    graph
}

pub fn cx2(map: &GeneMap) -> String {
    let Graph { attributes, nodes, edges } = graph(map);
    let node = |(id, ((_, columns), place)): (usize, (&(String, Columns), Rect))| {
        let (x, y) = (place.left.midpoint(place.right), place.top.midpoint(place.bottom));
        json!({"id": id, "x": x, "y": y, "v": values(columns)})
    };
    // Desktop keeps nodes and edges in one table of ids.
    let arrows = (nodes.len()..).zip(&map.arrows).zip(&edges).map(|((id, arrow), edge)| {
        json!({"id": id, "s": arrow.ends[0], "t": arrow.ends[1], "v": values(&edge.1)})
    });
    let declared = json!({
        "networkAttributes": declarations([&attributes]),
        "nodes": declarations(nodes.iter().map(|node| &node.1)),
        "edges": declarations(edges.iter().map(|edge| &edge.1)),
    });
    document([
        ("attributeDeclarations", vec![declared]),
        ("networkAttributes", vec![values(&attributes)]),
        ("nodes", nodes.iter().zip(places(map).boxes).enumerate().map(node).collect()),
        ("edges", arrows.collect()),
        ("visualProperties", vec![style(!edges.is_empty())]),
        ("visualEditorProperties", vec![json!({"properties": {"nodeSizeLocked": false}})]),
    ])
}

fn style(has_edges: bool) -> Value {
    let discrete = |column: &str, entries: &[(&str, Value)]| {
        let map: Vec<_> =
            entries.iter().map(|(key, value)| json!({"v": key, "vp": value})).collect();
        json!({"type": "DISCRETE", "definition": {"attribute": column, "type": "string", "map": map}})
    };
    let passed = |column: &str, kind: &str| json!({"type": "PASSTHROUGH", "definition": {"attribute": column, "type": kind}});
    let heads = [
        ("activates", json!("triangle")),
        ("induces", json!("triangle")),
        ("inhibits", json!("tee")),
        ("represses", json!("tee")),
        ("binds or modifies", json!("open_diamond")),
    ];
    let dashed = ["induces", "represses"].map(|name| (name, json!("dashed")));
    let of_edges = json!({
        "EDGE_TARGET_ARROW_SHAPE": discrete("interaction", &heads),
        "EDGE_LINE_STYLE": discrete("interaction", &dashed),
        "EDGE_LINE_COLOR": passed("colour", "string"),
    });
    json!({
        "default": {
            "network": {"NETWORK_BACKGROUND_COLOR": "#FFFFFF"},
            "node": {
                "NODE_SHAPE": "round-rectangle",
                "NODE_BACKGROUND_COLOR": "#FFFFFF",
                "NODE_BORDER_COLOR": INK,
                "NODE_BORDER_WIDTH": 1.0,
                "NODE_LABEL_COLOR": INK,
                "NODE_LABEL_FONT_SIZE": FONT_SIZE as i64,
            },
            "edge": {"EDGE_LINE_COLOR": INK, "EDGE_WIDTH": 1.4},
        },
        "nodeMapping": {
            "NODE_LABEL": passed("label", "string"),
            "NODE_WIDTH": passed("width", "double"),
            "NODE_HEIGHT": passed("height", "double"),
            "NODE_BACKGROUND_COLOR": passed("colour", "string"),
            "NODE_BORDER_STYLE": discrete("role", &[("inferred", json!("dashed"))]),
            "NODE_BORDER_WIDTH": discrete("role", &[("changed", json!(3.0))]),
        },
        "edgeMapping": if has_edges { of_edges } else { json!({}) },
    })
}

/// In SBGN's language of activity flow.
pub fn sbgn(map: &GeneMap) -> String {
    let (places, mut xml) = (places(map), Xml::document());
    let glyphs = |xml: &mut Xml| {
        for ((at, node), place) in map.nodes.iter().enumerate().zip(&places.boxes) {
            xml.element(
                "glyph",
                &[("id", &format!("g{at}")), ("class", "biological activity")],
                |xml| {
                    xml.empty("label", &[("text", &label(node))]);
                    let [x, y, w, h] =
                        [place.left, place.top, place.size().0, place.size().1].map(number);
                    xml.empty("bbox", &[("x", &x), ("y", &y), ("w", &w), ("h", &h)]);
                },
            );
        }
        for ((at, arrow), way) in map.arrows.iter().enumerate().zip(&places.ways) {
            let class = match arrow.sign {
                Sign::Activates => "positive influence",
                Sign::Inhibits => "negative influence",
                Sign::Unknown => "unknown influence",
            };
            let (id, [source, target]) =
                (format!("a{at}"), arrow.ends.map(|end| format!("g{end}")));
            xml.element(
                "arc",
                &[("id", &id), ("class", class), ("source", &source), ("target", &target)],
                |xml| {
                    for (place, point) in way.iter().enumerate() {
                        let name = if place == 0 {
                            "start"
                        } else if place + 1 < way.len() {
                            "next"
                        } else {
                            "end"
                        };
                        xml.empty(name, &[("x", &number(point.x)), ("y", &number(point.y))]);
                    }
                },
            );
        }
    };
    xml.element("sbgn", &[("xmlns", "http://sbgn.org/libsbgn/0.2")], |xml| {
        xml.element("map", &[("language", "activity flow")], glyphs);
    });
    xml.finish()
}

pub fn sif(map: &GeneMap) -> String {
    let name = |at: usize| as_text(&map.nodes[at].name);
    let arrows = map.arrows.iter().map(|arrow| {
        format!("{}\t{}\t{}\n", name(arrow.ends[0]), arrow.interaction(), name(arrow.ends[1]))
    });
    let is_alone = |at: &usize| !map.arrows.iter().any(|arrow| arrow.ends.contains(at));
    arrows
        .chain((0..map.nodes.len()).filter(is_alone).map(|at| format!("{}\t\n", name(at))))
        .collect()
}
