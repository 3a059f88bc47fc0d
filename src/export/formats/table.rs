//! A whole release as the hyperedge and hypernode tables of Mmunin and Hhugin.

use super::tsv::as_text;
use crate::model::HyperedgeId;
use crate::model::{ItemId, Link, Release, Settings};

/// The contents of `-hyperedges.txt` and `-hypernodes.txt`.
pub fn hyperedge_tables(release: &Release) -> (String, String) {
    // The format has no way to quote its own separators, nor an id that reads as an empty cell.
    let id = |uri: &str| {
        let escaped = uri.replace(';', "%3B").replace('"', "%22");
        match escaped.strip_prefix('#') {
            Some(rest) => format!("%23{rest}"),
            None if escaped.eq_ignore_ascii_case("none") => format!("{escaped}_"),
            None => escaped,
        }
    };
    let cell = |entries: Vec<String>| {
        if entries.is_empty() { "None".into() } else { as_text(&entries.join(";")) }
    };
    let members =
        |items: &[ItemId]| cell(items.iter().map(|&item| id(release.uri(item))).collect());

    let mut edges = String::from("#Tail\tHead\tPosReg\tNegReg\tID\tStoichiometries\n");
    for (index, edge) in release.hyperedges.iter().enumerate() {
        let link = Link::Hyperedge(HyperedgeId::new(index));
        let parts = link.parts(release, &Settings::default());
        let (inputs, outputs) = release.sides(edge);
        let amounts = inputs
            .iter()
            .chain(outputs)
            .filter_map(|a| Some(format!("{}:{}", id(release.uri(a.item)), a.stoichiometry?)));
        let sides = [&parts.inputs, &parts.outputs, &parts.activators, &parts.inhibitors]
            .map(|items| members(items));
        let own = as_text(&id(&link.id(release).replace(" reversed", "_reversed")));
        edges += &format!("{}\t{own}\t{}\n", sides.join("\t"), cell(amounts.collect()));
    }

    let graph = release.graph();
    let mut nodes = String::from("#Hypernode\tNodes\n");
    for vertex in graph.vertices().filter(|&vertex| graph.touches(vertex)) {
        let entity = release.items[vertex].entity();
        let components: Vec<_> =
            entity.iter().flat_map(|entity| &entity.components).map(|part| part.item).collect();
        let inside = if components.is_empty() { members(&[vertex]) } else { members(&components) };
        nodes += &format!("{}\t{inside}\n", members(&[vertex]));
    }
    (edges, nodes)
}
