//! A Cytoscape Desktop style for the GraphML, which cannot carry one.

use super::xml::Xml;
use crate::export::style::{self, FONT_SIZE, Mapping, PASSED_THROUGH};

pub fn render() -> String {
    let [node_mappings, edge_mappings] = style::mappings();
    let mut xml = Xml::document();
    xml.element("vizmap", &[("id", "pipeline"), ("documentVersion", "3.0")], |xml| {
        xml.element("visualStyle", &[("name", "pipeline")], |xml| {
            xml.element("network", &[], |xml| default(xml, "NETWORK_BACKGROUND_PAINT", "#FFFFFF"));
            xml.element("node", &[], |xml| {
                xml.empty("dependency", &[("name", "nodeSizeLocked"), ("value", "false")]);
                default(xml, "NODE_LABEL_FONT_SIZE", &FONT_SIZE.to_string());
                default(xml, "NODE_LABEL_WIDTH", "170.0");
                for (property, column, kind) in PASSED_THROUGH {
                    let kind = if kind == "double" { "float" } else { kind };
                    xml.element("visualProperty", &[("name", property)], |xml| {
                        xml.empty(
                            "passthroughMapping",
                            &[("attributeName", column), ("attributeType", kind)],
                        );
                    });
                }
                for mapping in node_mappings.iter() {
                    discrete(xml, mapping);
                }
            });
            xml.element("edge", &[], |xml| {
                xml.empty("dependency", &[("name", "arrowColorMatchesEdge"), ("value", "false")]);
                for mapping in edge_mappings.iter() {
                    discrete(xml, mapping);
                }
            });
        });
    });
    xml.finish()
}

fn default(xml: &mut Xml, property: &str, value: &str) {
    xml.empty("visualProperty", &[("name", property), ("default", value)]);
}

fn discrete(xml: &mut Xml, mapping: &Mapping) {
    xml.element("visualProperty", &[("name", mapping.properties[1])], |xml| {
        xml.element(
            "discreteMapping",
            &[("attributeName", mapping.column), ("attributeType", "string")],
            |xml| {
                for (key, [_, value]) in &mapping.entries {
                    let value = value.as_str().map_or_else(|| value.to_string(), String::from);
                    xml.empty(
                        "discreteMappingEntry",
                        &[("attributeValue", key), ("value", &value)],
                    );
                }
            },
        );
    });
}
