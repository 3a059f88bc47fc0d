//! A whole release as the hyperedge and hypernode tables of Mmunin and Hhugin.

use percent_encoding::percent_encode_byte;

use super::tsv::as_text;
use crate::model::HyperedgeId;
use crate::model::{Amount, ItemId, Link, Release, Settings};

/// The contents of `-hyperedges.txt` and `-hypernodes.txt`.
pub fn hyperedge_tables(release: &Release) -> (String, String) {
    // The format has no way to quote its own separators, nor an id that reads as an empty cell,
    // a comment or a formula.
    let id = |uri: &str| {
        let is_empty_cell =
            ["none", "n/a"].iter().any(|word| uri.eq_ignore_ascii_case(word)) || uri == "NA";
        let is_misread = is_empty_cell || uri.starts_with(['=', '+', '-', '@', '#']);
        let encoded = |(at, c): (usize, char)| match c {
            ';' | '"' => percent_encode_byte(c as u8),
            _ if at == 0 && is_misread => percent_encode_byte(c as u8),
            _ => &uri[at..at + c.len_utf8()],
        };
        uri.char_indices().map(encoded).collect::<String>()
    };
    let cell = |entries: Vec<String>| {
        if entries.is_empty() { "None".into() } else { as_text(&entries.join(";")) }
    };
    let members =
        |items: &[ItemId]| cell(items.iter().map(|&item| id(release.uri(item))).collect());

    let weight = |origin: ItemId| release.items[origin].reaction()?.weight;
    let has_weights = release.hyperedges.iter().any(|edge| weight(edge.origin).is_some());
    let last_column = if has_weights { "\tWeight" } else { "" };
    let mut edges = format!("#Tail\tHead\tPosReg\tNegReg\tID\tStoichiometries{last_column}\n");
    for (index, edge) in release.hyperedges.iter().enumerate() {
        let link = Link::Hyperedge(HyperedgeId::new(index));
        let parts = link.parts(release, &Settings::default());
        let (inputs, outputs) = release.sides(edge);
        // An entity on both sides has both its counts, or a reader would take one for both.
        let entry = |amount: &Amount, others: &[Amount]| {
            let is_counted =
                |other: &Amount| other.item == amount.item && other.stoichiometry.is_some();
            let count = amount.stoichiometry.or(others.iter().any(is_counted).then_some(1.0))?;
            Some(format!("{}:{count}", id(release.uri(amount.item))))
        };
        let amounts = inputs
            .iter()
            .filter_map(|amount| entry(amount, outputs))
            .chain(outputs.iter().filter_map(|amount| entry(amount, inputs)));
        let sides = [&parts.inputs, &parts.outputs, &parts.activators, &parts.inhibitors]
            .map(|items| members(items));
        let own = as_text(&id(&link.id(release).replace(" reversed", "_reversed")));
        let last = if has_weights {
            format!("\t{}", weight(edge.origin).unwrap_or(1.0))
        } else {
            String::new()
        };
        edges += &format!("{}\t{own}\t{}{last}\n", sides.join("\t"), cell(amounts.collect()));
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
