//! GraphML as Cytoscape's reader needs it: one flat directed graph with a node for each entity
//! and each reaction; keys, graph data, nodes and edges in that order; every value explicit.

use super::columns::{Columns, Value, declared};
use super::graph::Graph;
use super::xml::Xml;
use crate::export::scene::Scene;

pub fn render(scene: &Scene) -> String {
    of_graph(Graph::of(scene), &scene.title())
}

pub fn of_graph(Graph { attributes: graph, nodes, edges }: Graph, title: &str) -> String {
    let mut xml = Xml::document();
    xml.element("graphml", &[("xmlns", "http://graphml.graphdrawing.org/xmlns")], |xml| {
        let domains = [
            ("graph", declared([&graph])),
            ("node", declared(nodes.iter().map(|node| &node.1))),
            ("edge", declared(edges.iter().map(|edge| &edge.1))),
        ];
        for (domain, columns) in domains {
            for (name, value) in columns {
                let kind = match value {
                    Value::Text(_) | Value::List(_) => "string",
                    Value::Integer(_) => "int",
                    Value::Number(_) => "double",
                    Value::Flag(_) => "boolean",
                };
                xml.empty(
                    "key",
                    &[
                        ("id", &key(domain, name)),
                        ("for", domain),
                        ("attr.name", name),
                        ("attr.type", kind),
                    ],
                );
            }
        }
        xml.element("graph", &[("id", title), ("edgedefault", "directed")], |xml| {
            data(xml, "graph", &graph);
            for (id, columns) in &nodes {
                xml.element("node", &[("id", id)], |xml| data(xml, "node", columns));
            }
            for (number, ((source, target), columns)) in (1..).zip(&edges) {
                let id = format!("a{number}");
                xml.element(
                    "edge",
                    &[("id", &id), ("source", source), ("target", target)],
                    |xml| data(xml, "edge", columns),
                );
            }
        });
    });
    xml.finish()
}

/// The column's own name wherever that keeps ids unique across the file.
fn key(domain: &str, name: &str) -> String {
    let is_shared = domain != "node" && matches!(name, "name" | "shared name" | "mark");
    if is_shared { format!("{domain} {name}") } else { name.into() }.replace(' ', "_")
}

fn data(xml: &mut Xml, domain: &str, columns: &Columns) {
    for (name, value) in &columns.0 {
        let text = match value {
            Value::Text(text) => text.clone(),
            Value::Integer(number) => number.to_string(),
            Value::Number(number) => number.to_string(),
            Value::Flag(flag) => flag.to_string(),
            // GraphML has no lists.
            Value::List(items) => items.join("|"),
        };
        xml.text("data", &[("key", &key(domain, name))], &text);
    }
}
