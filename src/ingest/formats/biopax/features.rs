//! Controlled vocabulary terms, locations and modifications.

use crate::ingest::formats::rdf::{Graph, Kind, Node, Property};
use crate::model::{Compartment, Modification, Xref};

/// A vocabulary entry's term and accession. Level 2 Reactome puts the accession in the term.
pub fn term(graph: &Graph, vocabulary: Node) -> Option<(String, Option<String>)> {
    let xref = graph.objects(vocabulary, Property::Xref).find_map(|node| xref(graph, node));
    let accession = xref.map(|xref| xref.accession.to_string());
    let Some(term) = graph.text(vocabulary, Property::Term) else {
        return accession.map(|accession| (accession.clone(), Some(accession)));
    };
    Some(match term.strip_suffix(']').and_then(|rest| rest.rsplit_once(" [MOD:")) {
        Some((term, number)) => (term.into(), Some(format!("MOD:{number}"))),
        None => (term.into(), accession),
    })
}

pub fn xref(graph: &Graph, node: Node) -> Option<Xref> {
    let title = graph.text(node, Property::Title);
    match (graph.text(node, Property::Db), graph.text(node, Property::Id)) {
        (db, Some(id)) => Some(Xref::new(db.unwrap_or("unknown"), id, title.map(String::from))),
        // A book or a thesis has nothing but its title.
        _ => title.map(|title| Xref::new("citation", title, None)),
    }
}

pub fn compartment(graph: &Graph, entity: Node) -> Option<Compartment> {
    let (name, accession) = term(graph, graph.object(entity, Property::Location)?)?;
    Some(Compartment { name, accession })
}

pub fn modifications(graph: &Graph, entity: Node) -> Vec<Modification> {
    let mut features: Vec<_> = graph.objects(entity, Property::Feature).collect();
    features.sort_unstable();
    features.dedup();
    let mut all: Vec<_> =
        features.into_iter().filter_map(|node| modification(graph, node)).collect();
    all.sort_unstable();
    all
}

fn modification(graph: &Graph, feature: Node) -> Option<Modification> {
    let position = graph.object(feature, Property::FeatureLocation).map(|at| position(graph, at));
    let position = position.unwrap_or_default();
    let typed = graph.object(feature, Property::FeatureType).and_then(|entry| term(graph, entry));
    let (term, accession) = match (graph.kind(feature), typed) {
        (Kind::Modification, Some((term, _))) if term.starts_with("chain") => {
            (Modification::FRAGMENT.into(), None)
        }
        (Kind::Modification, Some(typed)) => typed,
        (Kind::Modification, None) => {
            (graph.text(feature, Property::StandardName).unwrap_or("modified").into(), None)
        }
        (Kind::Fragment, _) if !position.is_empty() => (Modification::FRAGMENT.into(), None),
        _ => return None,
    };
    Some(Modification { term, position, accession })
}

fn position(graph: &Graph, location: Node) -> String {
    // Paxtools writes a large negative number for "unknown".
    let site = |node| graph.text(node, Property::Position).filter(|text| !text.starts_with('-'));
    let end = |property| graph.object(location, property).and_then(site);
    match (site(location), end(Property::Begin), end(Property::End)) {
        (Some(site), ..) => site.into(),
        (_, None, None) => String::new(),
        (_, begin, end) => format!("{}-{}", begin.unwrap_or("?"), end.unwrap_or("?")),
    }
}
