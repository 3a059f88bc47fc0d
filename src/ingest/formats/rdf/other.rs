//! Turtle, N-Triples and JSON-LD, through oxrdfio.

use std::io::{self, Read};

use oxrdf::{NamedOrBlankNode, Term};
use oxrdfio::{JsonLdProfileSet, RdfFormat, RdfParseError, RdfParser};

use super::graph::{Graph, Node};
use super::vocabulary::{self, Levels, Property, RDF};
use crate::ingest::error::Fault;
use crate::ingest::formats::syntax::Format;
use crate::ingest::limits;

/// Stands in for a missing base and is taken off again, so that relative ids stay relative.
const NO_BASE: &str = "no-base:/";

pub fn read_other(format: Format, input: impl Read, graph: &mut Graph) -> Result<Levels, Fault> {
    let is_json = format == Format::JsonLd;
    let syntax = if is_json {
        RdfFormat::JsonLd { profile: JsonLdProfileSet::empty() }
    } else {
        RdfFormat::Turtle
    };
    let parser = RdfParser::from_format(syntax).lenient().with_base_iri(NO_BASE);
    // With no document loader, a remote JSON-LD context is an error and never a request.
    let parser = parser.map_err(|error| Fault::Other(error.to_string()))?;
    let mut levels = Levels::default();
    for quad in parser.for_reader(JsonDepth {
        input,
        is_json,
        depth: 0,
        in_string: false,
        is_escaped: false,
    }) {
        let quad = quad.map_err(|error| explain(format, error))?;
        let (namespace, name) = vocabulary::split(quad.predicate.as_str());
        let subject = |graph: &mut Graph| match &quad.subject {
            NamedOrBlankNode::NamedNode(node) => named(graph, node.as_str()),
            NamedOrBlankNode::BlankNode(node) => graph.blank(node.as_str()),
        };
        if let (RDF, "type", Term::NamedNode(class)) = (namespace, name, &quad.object) {
            let (namespace, name) = vocabulary::split(class.as_str());
            if let Some(kind) = levels.kind(namespace, name) {
                let subject = subject(graph);
                graph.classify(subject, kind);
            }
        } else if let Some(property) = vocabulary::level_of(namespace).and(Property::named(name)) {
            let subject = subject(graph);
            let object = match &quad.object {
                Term::NamedNode(node) => named(graph, node.as_str()),
                Term::BlankNode(node) => graph.blank(node.as_str()),
                Term::Literal(text) => {
                    graph.describe(subject, property, text.value());
                    continue;
                }
                Term::Triple(_) => continue,
            };
            graph.link(subject, property, object);
        }
    }
    Ok(levels)
}

fn named(graph: &mut Graph, iri: &str) -> Node {
    graph.node(iri.strip_prefix(NO_BASE).unwrap_or(iri))
}

fn explain(format: Format, error: RdfParseError) -> Fault {
    let detail = error.to_string();
    let lower = detail.to_lowercase();
    match error {
        _ if lower.contains("buffer") && lower.contains("size") => {
            Fault::Limit(format!("a single text is longer than {} MB", limits::TEXT_BYTES >> 20))
        }
        RdfParseError::Io(error) => error.into(),
        _ if lower.contains("remote") || lower.contains("loaddocument") => {
            Fault::External("a remote JSON-LD context".into())
        }
        _ if lower.contains("unexpected end") => {
            Fault::CutOff("it ends in the middle of a statement".into())
        }
        _ => Fault::Syntax { format: format.name(), detail: detail.chars().take(200).collect() },
    }
}

/// Holds JSON to the nesting limit before the parser, which recurses, sees it.
struct JsonDepth<R> {
    input: R,
    is_json: bool,
    depth: usize,
    in_string: bool,
    is_escaped: bool,
}

impl<R: Read> Read for JsonDepth<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        for &byte in if self.is_json { &buffer[..count] } else { &[] } {
            match byte {
                _ if self.is_escaped => self.is_escaped = false,
                b'\\' => self.is_escaped = true,
                b'"' => self.in_string = !self.in_string,
                _ if self.in_string => {}
                b'{' | b'[' if self.depth == limits::JSON_DEPTH => {
                    return Err(Fault::Limit(format!(
                        "JSON nests more than {} deep",
                        limits::JSON_DEPTH
                    ))
                    .into());
                }
                b'{' | b'[' => self.depth += 1,
                b'}' | b']' => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
        }
        Ok(count)
    }
}
