//! The tree of genes for Cytoscape and for editors of SBGN.

use serde_json::{Value, json};

use super::picture::{HEIGHT, Placed, fill, label, places};
use crate::export::formats::columns::Columns;
use crate::export::formats::cx2::{declarations, document, values};
use crate::export::formats::graph::Graph;
use crate::export::formats::tsv::as_text;
use crate::export::formats::xml::Xml;
use crate::export::style::{FONT_SIZE, INK};
use crate::kinds::prediction::told::Shift;
use crate::kinds::prediction::told::tree::GeneTree;
use crate::model::number;

fn interaction(activates: bool) -> &'static str {
    if activates { "activates" } else { "inhibits" }
}

pub fn graph(tree: &GeneTree) -> Graph {
    let mut graph = Graph { attributes: Columns::default(), nodes: Vec::new(), edges: Vec::new() };
    graph.attributes.name(&tree.title);
    for ((at, twig), place) in tree.twigs.iter().enumerate().zip(places(tree)) {
        let mut columns = Columns::default();
        columns.name(&twig.name);
        columns.text("label", label(twig));
        columns.text("change", twig.shift.name());
        columns.text("role", if twig.confidence.is_some() { "predicted" } else { "changed" });
        columns.number("confidence", twig.confidence);
        columns.number("width", Some(place.width));
        graph.nodes.push((format!("g{at}"), columns));
    }
    for (parent, child, activates) in tree.arrows() {
        let reactions = || tree.twigs[child].steps.iter().filter(|step| step.reaction.is_some());
        let mut columns = Columns::default();
        columns.text("interaction", interaction(activates));
        columns.list("reactions", reactions().map(|step| step.name.clone()));
        columns.list("pubmed", reactions().flat_map(|step| step.references.clone()));
        graph.edges.push(((format!("g{parent}"), format!("g{child}")), columns));
    }
    graph
}

pub fn cx2(tree: &GeneTree) -> String {
    let Graph { attributes, nodes, edges } = graph(tree);
    let node = |(id, ((_, columns), place)): (usize, (&(String, Columns), Placed))| json!({"id": id, "x": place.left.x + place.width / 2.0, "y": place.left.y, "v": values(columns)});
    // Desktop keeps nodes and edges in one table of ids.
    let arrows = (nodes.len()..).zip(tree.arrows()).zip(&edges);
    let arrows = arrows.map(
        |((id, (from, to, _)), edge)| json!({"id": id, "s": from, "t": to, "v": values(&edge.1)}),
    );
    let declared = json!({
        "networkAttributes": declarations([&attributes]),
        "nodes": declarations(nodes.iter().map(|node| &node.1)),
        "edges": declarations(edges.iter().map(|edge| &edge.1)),
    });
    document([
        ("attributeDeclarations", vec![declared]),
        ("networkAttributes", vec![values(&attributes)]),
        ("nodes", nodes.iter().zip(places(tree)).enumerate().map(node).collect()),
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
    let fills = [Shift::Up, Shift::Down].map(|shift| (shift.name(), json!(fill(shift))));
    let heads =
        discrete("interaction", &[("activates", json!("triangle")), ("inhibits", json!("tee"))]);
    json!({
        "default": {
            "network": {"NETWORK_BACKGROUND_COLOR": "#FFFFFF"},
            "node": {
                "NODE_SHAPE": "round-rectangle",
                "NODE_BACKGROUND_COLOR": "#FFFFFF",
                "NODE_BORDER_COLOR": INK,
                "NODE_BORDER_WIDTH": 1.0,
                "NODE_HEIGHT": HEIGHT,
                "NODE_LABEL_COLOR": INK,
                "NODE_LABEL_FONT_SIZE": FONT_SIZE as i64,
            },
            "edge": {"EDGE_LINE_COLOR": INK, "EDGE_WIDTH": 1.4},
        },
        "nodeMapping": {
            "NODE_LABEL": passed("label", "string"),
            "NODE_WIDTH": passed("width", "double"),
            "NODE_BACKGROUND_COLOR": discrete("change", &fills),
            "NODE_BORDER_WIDTH": discrete("role", &[("changed", json!(3.0))]),
        },
        "edgeMapping": if has_edges { json!({"EDGE_TARGET_ARROW_SHAPE": heads}) } else { json!({}) },
    })
}

/// In SBGN's language of activity flow.
pub fn sbgn(tree: &GeneTree) -> String {
    let (places, mut xml) = (places(tree), Xml::document());
    let glyphs = |xml: &mut Xml| {
        for ((at, twig), place) in tree.twigs.iter().enumerate().zip(&places) {
            xml.element(
                "glyph",
                &[("id", &format!("g{at}")), ("class", "biological activity")],
                |xml| {
                    xml.empty("label", &[("text", &label(twig))]);
                    let [x, y, w, h] =
                        [place.left.x, place.left.y - HEIGHT / 2.0, place.width, HEIGHT]
                            .map(number);
                    xml.empty("bbox", &[("x", &x), ("y", &y), ("w", &w), ("h", &h)]);
                },
            );
        }
        for (parent, child, activates) in tree.arrows() {
            let class = if activates { "positive influence" } else { "negative influence" };
            let [id, source, target] =
                [format!("a{child}"), format!("g{parent}"), format!("g{child}")];
            let start = places[parent].left.moved(places[parent].width, 0.0);
            xml.element(
                "arc",
                &[("id", &id), ("class", class), ("source", &source), ("target", &target)],
                |xml| {
                    for (name, point) in [("start", start), ("end", places[child].left)] {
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

pub fn sif(tree: &GeneTree) -> String {
    let name = |at: usize| as_text(&tree.twigs[at].name);
    let arrows = tree.arrows().map(|(from, to, activates)| {
        format!("{}\t{}\t{}\n", name(from), interaction(activates), name(to))
    });
    let is_alone = |&at: &usize| tree.arrows().all(|(from, to, _)| from != at && to != at);
    arrows
        .chain((0..tree.twigs.len()).filter(is_alone).map(|at| format!("{}\t\n", name(at))))
        .collect()
}
