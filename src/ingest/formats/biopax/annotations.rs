//! Names, cross-references, evidence and publications.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::features;
use crate::ingest::formats::rdf::{Graph, Kind, Node, Property};
use crate::model::{Annotation, Evidence, Relation, Xref};

/// Reads each cross-reference and evidence code once, and shares it.
pub struct Annotator<'g> {
    graph: &'g Graph,
    xrefs: FxHashMap<Node, Option<Arc<Xref>>>,
    codes: FxHashMap<Node, Option<Arc<Evidence>>>,
}

impl<'g> Annotator<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self { graph, xrefs: FxHashMap::default(), codes: FxHashMap::default() }
    }

    /// The name and annotation of `node`, together with those of its entity reference.
    pub fn annotate(&mut self, node: Node) -> (String, Annotation) {
        let graph = self.graph;
        let reference = graph.object(node, Property::Reference);
        let mut all_names =
            names(graph, node).chain(reference.into_iter().flat_map(|r| names(graph, r)));
        let name = all_names.next().unwrap_or_default();
        let synonyms = all_names.filter(|&other| other != name).map(readable).collect();
        let mut annotation = Annotation { synonyms, ..Annotation::default() };

        self.add_xrefs(node, Relation::Is, Relation::Related, &mut annotation);
        if let Some(reference) = reference {
            self.add_xrefs(reference, Relation::Reference, Relation::Related, &mut annotation);
            for member in family(graph, reference) {
                self.add_xrefs(member, Relation::Member, Relation::Member, &mut annotation);
            }
        }
        for number in graph.texts(node, Property::Ec) {
            annotation.xrefs.push((Relation::Related, Arc::new(Xref::new("EC", number, None))));
        }
        for evidence in graph.objects(node, Property::Evidence) {
            self.add_xrefs(evidence, Relation::Related, Relation::Related, &mut annotation);
            for code in graph.objects(evidence, Property::EvidenceCode) {
                let read = || {
                    features::term(graph, code)
                        .map(|(term, accession)| Arc::new(Evidence { term, accession }))
                };
                annotation.evidence.extend(self.codes.entry(code).or_insert_with(read).clone());
            }
        }
        annotation.tidy();
        (readable(name), annotation)
    }

    fn add_xrefs(
        &mut self,
        node: Node,
        unifying: Relation,
        other: Relation,
        annotation: &mut Annotation,
    ) {
        let graph = self.graph;
        for xref in graph.objects(node, Property::Xref) {
            let relation = match graph.kind(xref) {
                Kind::UnificationXref => unifying,
                Kind::PublicationXref => Relation::Publication,
                _ => other,
            };
            let read =
                self.xrefs.entry(xref).or_insert_with(|| features::xref(graph, xref).map(Arc::new));
            annotation.xrefs.extend(read.clone().map(|xref| (relation, xref)));
        }
    }
}

/// Pathway Tools spells letters and arrows as HTML does, such as `&alpha;`. What stands for an
/// ASCII character is left, since that may be the name's own text.
fn readable(name: &str) -> String {
    let name = without_markup(name);
    let mut pieces = name.split('&');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (entity, rest) = piece.split_at(piece.find(';').map_or(0, |end| end + 1));
        let written = format!("&{entity}");
        let decoded = html_escape::decode_html_entities(&written);
        let is_symbol = decoded.chars().all(|c| !c.is_ascii() && !c.is_control());
        text.extend([if is_symbol { &decoded } else { written.as_str() }, rest]);
    }
    text
}

/// It also sets charges, counts and prefixes in tags, as in `NAD<sup>+</sup>`.
fn without_markup(name: &str) -> Cow<'_, str> {
    let mut name = Cow::Borrowed(name);
    if !name.contains("</") {
        return name;
    }
    for tag in ["sup", "sub", "i", "SUP", "SUB", "I"] {
        let (open, close) = (format!("<{tag}>"), format!("</{tag}>"));
        if name.contains(&open) && name.contains(&close) {
            name = name.replace(&open, "").replace(&close, "").into();
        }
    }
    name
}

/// All names of a node, the one to show first.
pub fn names(graph: &Graph, node: Node) -> impl Iterator<Item = &str> {
    let properties = [Property::DisplayName, Property::StandardName, Property::Name];
    properties.into_iter().flat_map(move |property| graph.texts(node, property))
}

/// The members of a generic entity reference, at any depth.
fn family(graph: &Graph, reference: Node) -> Vec<Node> {
    let mut members: Vec<_> = graph.objects(reference, Property::MemberReference).collect();
    let mut seen: FxHashSet<Node> = members.iter().copied().collect();
    let mut visited = 0;
    while let Some(&member) = members.get(visited) {
        visited += 1;
        members.extend(
            graph.objects(member, Property::MemberReference).filter(|&inner| seen.insert(inner)),
        );
    }
    members
}
