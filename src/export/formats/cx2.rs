//! CX2, with layout and style, for Cytoscape Desktop and Cytoscape Web.

use serde_json::{Map, Value as Json, json};

use super::columns::{Columns, Value, declared};
use crate::export::drawing::picture::Picture;
use crate::export::drawing::picture::elements::{Medium, Shown};
use crate::export::scene::Scene;
use crate::export::style::{self, FONT_SIZE, INK, Mapping, Mark, PASSED_THROUGH};

pub fn render(scene: &Scene) -> String {
    let network = scene.network(true);
    let picture = Picture::of(&network, Medium::Cytoscape);
    let node_columns = picture.nodes.iter().map(|node| match node.shown {
        Shown::Entity(id) => network.entity_columns(id, &node.look),
        Shown::Process(at) => network.process_columns(&network.processes[at], &node.look),
    });
    let node_columns: Vec<_> = node_columns.collect();
    let edge_columns = picture.arcs.iter().map(|arc| {
        network.arc_columns(&network.processes[arc.process], arc.entity, arc.interaction, arc.mark)
    });
    let edge_columns: Vec<_> = edge_columns.collect();
    let mut own = network.columns();
    own.text("legend", picture.legend_in_words());

    let nodes = picture.nodes.iter().zip(&node_columns).enumerate();
    let nodes = nodes.map(|(id, (node, columns))| json!({"id": id, "x": node.centre.x, "y": node.centre.y, "v": values(columns)}));
    // Desktop keeps nodes and edges in one table of ids.
    let edges = (picture.nodes.len()..).zip(&picture.arcs).zip(&edge_columns).map(
        |((id, arc), columns)| json!({"id": id, "s": arc.from, "t": arc.to, "v": values(columns)}),
    );
    let fills = network.scale.iter().flat_map(|scale| {
 picture.nodes.iter().enumerate().filter(|(_, node)| node.look.mark < Mark::Step).map(|(id, node)| {
  json!({"id": id, "v": {"NODE_BACKGROUND_COLOR": node.look.value.map_or("#FFFFFF".into(), |value| scale.colour(value))}})
 })
});
    let declarations = json!({
        "networkAttributes": declarations([&own]),
        "nodes": declarations(&node_columns),
        "edges": declarations(&edge_columns),
    });
    let aspects: [(&str, Vec<Json>); 7] = [
        ("attributeDeclarations", vec![declarations.clone()]),
        ("networkAttributes", vec![values(&own)]),
        ("nodes", nodes.collect()),
        ("edges", edges.collect()),
        ("visualProperties", vec![visual_properties(&declarations)]),
        ("nodeBypasses", fills.collect()),
        (
            "visualEditorProperties",
            vec![json!({"properties": {"nodeSizeLocked": false, "arrowColorMatchesEdge": false}})],
        ),
    ];

    document(aspects)
}

pub fn document<const N: usize>(aspects: [(&str, Vec<Json>); N]) -> String {
    let listed: Vec<_> = aspects
        .iter()
        .map(|(name, items)| json!({"name": name, "elementCount": items.len()}))
        .collect();
    let mut parts =
        vec![json!({"CXVersion": "2.0", "hasFragments": false}), json!({"metaData": listed})];
    parts.extend(aspects.into_iter().map(|(name, items)| json!({name: items})));
    parts.push(json!({"status": [{"error": "", "success": true}]}));
    format!("[{}]\n", parts.iter().map(Json::to_string).collect::<Vec<_>>().join(",\n"))
}

pub fn values(columns: &Columns) -> Json {
    let entry = |(name, value): &(&str, Value)| {
        let value = match value {
            Value::Text(text) => json!(text),
            Value::Integer(number) => json!(number),
            Value::Number(number) => json!(number),
            Value::Flag(flag) => json!(flag),
            Value::List(items) => json!(items),
        };
        (name.to_string(), value)
    };
    Json::Object(columns.0.iter().filter(|(name, _)| is_own(name)).map(entry).collect())
}

/// The CX2 readers make the "shared" columns themselves.
fn is_own(column: &str) -> bool {
    !column.starts_with("shared ")
}

pub fn declarations<'a>(rows: impl IntoIterator<Item = &'a Columns>) -> Json {
    let entry = |(name, value): &(&str, Value)| {
        let kind = match value {
            Value::Text(_) => "string",
            Value::Integer(_) => "integer",
            Value::Number(_) => "double",
            Value::Flag(_) => "boolean",
            Value::List(_) => "list_of_string",
        };
        (name.to_string(), json!({"d": kind}))
    };
    Json::Object(declared(rows).into_iter().filter(|(name, _)| is_own(name)).map(entry).collect())
}

fn visual_properties(declarations: &Json) -> Json {
    let discrete = |mappings: Vec<Mapping>, table: &str| -> Map<String, Json> {
        let mapped = |mapping: Mapping| {
            let map: Vec<_> = mapping
                .entries
                .iter()
                .map(|(key, [value, _])| json!({"v": key, "vp": value}))
                .collect();
            let definition = json!({"attribute": mapping.column, "type": "string", "map": map});
            (mapping.properties[0].into(), json!({"type": "DISCRETE", "definition": definition}))
        };
        // A result with no step has no edge, and so no edge column to map.
        mappings
            .into_iter()
            .filter(|mapping| declarations[table].get(mapping.column).is_some())
            .map(mapped)
            .collect()
    };
    let [nodes, edges] = style::mappings();
    let mut node_mappings = discrete(nodes, "nodes");
    for (property, column, kind) in PASSED_THROUGH {
        node_mappings.insert(
            property.into(),
            json!({"type": "PASSTHROUGH", "definition": {"attribute": column, "type": kind}}),
        );
    }
    json!({
        "default": {
            "network": {"NETWORK_BACKGROUND_COLOR": "#FFFFFF"},
            "node": {
                "NODE_SHAPE": "round-rectangle",
                "NODE_BACKGROUND_COLOR": "#FFFFFF",
                "NODE_BORDER_COLOR": INK,
                "NODE_BORDER_WIDTH": 1.0,
                "NODE_WIDTH": 80.0,
                "NODE_HEIGHT": 30.0,
                "NODE_LABEL_COLOR": INK,
                "NODE_LABEL_FONT_SIZE": FONT_SIZE as i64,
                "NODE_LABEL_MAX_WIDTH": 200.0,
            },
            "edge": {"EDGE_LINE_COLOR": INK, "EDGE_LINE_STYLE": "solid", "EDGE_WIDTH": 1.4, "EDGE_TARGET_ARROW_SHAPE": "none"},
        },
        "nodeMapping": node_mappings,
        "edgeMapping": discrete(edges, "edges"),
    })
}
