//! Level 2 keeps place and state on each use of a molecule. Uses that agree are one entity.

use rustc_hash::FxHashMap;

use super::features;
use crate::ingest::formats::rdf::{Graph, Kind, Node, Property};
use crate::model::Modification;

#[derive(Default)]
pub struct States {
    first_use: FxHashMap<(Node, Option<String>, Vec<Modification>), Node>,
    of_use: FxHashMap<Node, Node>,
}

impl States {
    /// The node that stands for every use of the same molecule in the same state.
    pub fn representative(&mut self, graph: &Graph, node: Node) -> Node {
        if !matches!(graph.kind(node), Kind::Participant | Kind::Molecule(_)) {
            return node;
        }
        *self.of_use.entry(node).or_insert_with(|| {
            let place = features::compartment(graph, node).map(|place| place.name.to_lowercase());
            let state = (molecule(graph, node), place, features::modifications(graph, node));
            *self.first_use.entry(state).or_insert(node)
        })
    }
}

/// The molecule of a participant; any other node is its own.
pub fn molecule(graph: &Graph, node: Node) -> Node {
    match graph.kind(node) {
        Kind::Participant => graph.object(node, Property::Reference).unwrap_or(node),
        _ => node,
    }
}

/// What a state adds to its molecule's URI, such as `-nucleus-phosphorylation_15`.
pub fn suffix(graph: &Graph, participant: Node) -> String {
    let place = features::compartment(graph, participant).map(|place| place.name);
    let modifications = features::modifications(graph, participant);
    let words =
        place.into_iter().chain(modifications.iter().map(|m| format!("{} {}", m.term, m.position)));
    words
        .map(|word| format!("-{}", word.trim().replace(|c: char| !c.is_ascii_alphanumeric(), "_")))
        .collect()
}
