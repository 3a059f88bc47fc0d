//! A forgiving RDF/XML reader on quick-xml.
//!
//! A conforming parser refuses ids that real exporters write, accepts a cut-off file, and
//! spends most of its time on IRIs and literals that nobody needs.

use std::io::BufRead;

use quick_xml::events::{BytesStart, Event};

use super::graph::{Graph, Node};
use super::vocabulary::{self, Kind, Levels, Property};
use super::xml_scope::{Name, Position, Scope};
use crate::ingest::error::{Fault, excerpt};
use crate::ingest::formats::xml::entities::Entities;
use crate::ingest::formats::xml::events::{self, Listener, too_long};
use crate::ingest::limits;
use crate::model::Report;

pub fn read_xml(
    input: impl BufRead,
    graph: &mut Graph,
    report: &mut Report,
) -> Result<Levels, Fault> {
    let mut parser = Parser::new(graph);
    events::read(input, &mut parser)?;
    parser.finish(report)
}

/// An open element.
#[derive(Clone, Copy)]
enum Frame {
    Root,
    Node(Node),
    /// With no property if its value is not wanted; the nodes inside it still are.
    Property(Node, Option<Property>),
    /// Markup inside a literal.
    Literal(Option<(Node, Property)>),
}

struct Parser<'g> {
    graph: &'g mut Graph,
    scope: Scope,
    entities: Entities,
    /// Finds the start of `xmlns` and `xml:base`.
    declaration: memchr::memmem::Finder<'static>,
    open: Vec<Frame>,
    roots: usize,
    text: String,
    iri: String,
    odd_ids: usize,
    repeated_ids: usize,
    stray_texts: usize,
}

/// The attributes of one element.
#[derive(Default)]
struct Attributes {
    node: Option<Node>,
    has_id: bool,
    parse_type: Option<String>,
    kind: Option<Kind>,
    properties: Vec<(Property, String)>,
}

impl<'g> Parser<'g> {
    fn new(graph: &'g mut Graph) -> Self {
        Self {
            graph,
            scope: Scope::default(),
            entities: Entities::default(),
            declaration: memchr::memmem::Finder::new("xml"),
            open: Vec::new(),
            roots: 0,
            text: String::new(),
            iri: String::new(),
            odd_ids: 0,
            repeated_ids: 0,
            stray_texts: 0,
        }
    }
}

impl Listener for Parser<'_> {
    fn entities(&self) -> &Entities {
        &self.entities
    }

    fn take(&mut self, event: Event) -> Result<(), Fault> {
        match event {
            Event::Start(element) => self.start(&element)?,
            Event::Empty(element) => {
                self.start(&element)?;
                self.end();
            }
            Event::End(_) => self.end(),
            Event::Text(text) => self.add_text(&text.into_inner()),
            Event::CData(text) => self.add_text(&text.into_inner()),
            Event::GeneralRef(name) => {
                let known = self.text.len();
                self.entities.push(&name.into_inner(), &mut self.text)?;
                if !self.wants_text() {
                    self.text.truncate(known);
                }
            }
            Event::DocType(doctype) => self.entities.declare(&doctype.into_inner()),
            Event::Comment(_) | Event::Decl(_) | Event::PI(_) | Event::Eof => {}
        }
        if self.text.len() > limits::TEXT_BYTES { Err(too_long()) } else { Ok(()) }
    }

    fn wants_text(&self) -> bool {
        match self.open.last() {
            Some(Frame::Property(_, Some(property))) => property.holds_text(),
            Some(Frame::Literal(_)) => true,
            _ => false,
        }
    }
}

impl Parser<'_> {
    #[inline]
    fn add_text(&mut self, text: &str) {
        if self.wants_text() {
            self.text.push_str(text);
        } else if !matches!(self.open.last(), Some(Frame::Property(_, None))) {
            self.stray_texts += usize::from(!text.trim_ascii_start().is_empty());
        }
    }

    fn start(&mut self, element: &BytesStart) -> Result<(), Fault> {
        if self.open.len() == limits::XML_DEPTH {
            return Err(events::too_deep());
        }
        let parent = self.open.last().copied();
        if self.wants_text() {
            // Markup such as <sub> in a name is dropped, and its text kept.
            self.open.push(Frame::Literal(None));
            return Ok(());
        }
        let attributes = self.attributes(element, matches!(parent, Some(Frame::Node(_))))?;
        let frame = match parent {
            None => self.start_root(element.name().0)?,
            Some(Frame::Node(subject)) => {
                self.start_property(subject, element.name().0, attributes)
            }
            Some(parent) => self.start_node(parent, element.name().0, attributes),
        };
        self.open.push(frame);
        Ok(())
    }

    fn start_root(&mut self, name: &str) -> Result<Frame, Fault> {
        if self.scope.name(name, Position::NodeElement) != Name::Root {
            return Err(match name.to_lowercase().as_str() {
                "html" | "body" | "h1" | "error" | "errorresponse" => {
                    Fault::ErrorPage(String::new())
                }

                _ => Fault::NotBiopax(format!(
                    "it is XML whose root is {}, not rdf:RDF",
                    excerpt(name)
                )),
            });
        }
        // Files that were joined end to end stay separate documents.
        if self.roots > 0 {
            self.graph.begin_document();
        }
        self.roots += 1;
        Ok(Frame::Root)
    }

    fn start_node(&mut self, parent: Frame, name: &str, attributes: Attributes) -> Frame {
        let node = attributes.node.unwrap_or_else(|| self.graph.fresh(""));
        self.repeated_ids +=
            usize::from(attributes.has_id && self.graph.kind(node) != Kind::Undefined);
        if let Name::Class(kind) = self.scope.name(name, Position::NodeElement) {
            self.graph.classify(node, kind);
        }
        self.apply(node, &attributes);
        if let Frame::Property(subject, Some(property)) = parent {
            self.graph.link(subject, property, node);
        }
        Frame::Node(node)
    }

    fn start_property(&mut self, subject: Node, name: &str, attributes: Attributes) -> Frame {
        let property = match self.scope.name(name, Position::PropertyElement) {
            Name::Property(property) => Some(property),
            Name::Type if attributes.node.is_some() => {
                let (namespace, local) = vocabulary::split(&self.iri);
                for k in self.scope.levels.kind(namespace, local).into_iter() {
                    self.graph.classify(subject, k);
                }
                None
            }
            _ => None,
        };
        let is_resource = attributes.parse_type.as_deref() == Some("Resource");
        let is_described =
            is_resource || attributes.kind.is_some() || !attributes.properties.is_empty();
        let object = attributes.node.or_else(|| is_described.then(|| self.graph.fresh("")));
        if let Some(object) = object {
            self.apply(object, &attributes);
            for property in property.into_iter() {
                self.graph.link(subject, property, object);
            }
        }
        match (object, attributes.parse_type.as_deref()) {
            (Some(object), _) if is_resource => Frame::Node(object),
            (_, Some("Literal")) => Frame::Literal(property.map(|property| (subject, property))),
            _ => Frame::Property(subject, property),
        }
    }

    fn apply(&mut self, node: Node, attributes: &Attributes) {
        for kind in attributes.kind.into_iter() {
            self.graph.classify(node, kind);
        }
        for (property, text) in &attributes.properties {
            self.graph.describe(node, *property, text);
        }
    }

    fn attributes(&mut self, element: &BytesStart, is_property: bool) -> Result<Attributes, Fault> {
        let syntax = |error| events::bad_attribute(error, element);
        // Declarations count for the whole element, wherever they stand in it.
        let mut found = Attributes::default();
        if self.declaration.find(element.attributes_raw().as_bytes()).is_some() {
            for attribute in element.attributes().with_checks(false) {
                let attribute = attribute.map_err(syntax)?;
                let (key, value) = (attribute.key.0, self.entities.expand(&attribute.value)?);
                if key == "xml:base" {
                    self.scope.set_base(self.open.len(), value.trim());
                } else if let Some(prefix) = key.strip_prefix("xmlns") {
                    self.scope.bind(self.open.len(), prefix.trim_start_matches(':'), value.trim());
                }
            }
        }
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute.map_err(syntax)?;
            let name = self.scope.name(attribute.key.0, Position::Attribute);
            // On a property, rdf:ID would name the statement, which BioPAX has no use for.
            if name == Name::Other || (name == Name::Id && is_property) {
                continue;
            }
            let value = self.entities.expand(&attribute.value)?;
            match name {
                Name::Id => {
                    self.odd_ids += usize::from(!is_ncname(&value));
                    self.scope.fragment(value.trim_ascii(), &mut self.iri);
                    (found.node, found.has_id) = (Some(self.graph.named(&self.iri)), true);
                }
                Name::About | Name::Resource => {
                    found.node = Some(self.resource(value.trim_ascii()))
                }
                Name::NodeId => found.node = Some(self.graph.blank(&value)),
                Name::ParseType => found.parse_type = Some(value.into()),
                Name::Type => {
                    let (namespace, local) = vocabulary::split(&value);
                    found.kind = self.scope.levels.kind(namespace, local);
                }
                Name::Property(property) => found.properties.push((property, value.into())),
                Name::Root | Name::Class(_) | Name::Other => {}
            }
        }
        Ok(found)
    }

    /// The node of a reference, whose IRI is left in `self.iri`.
    fn resource(&mut self, reference: &str) -> Node {
        if let Some(id) = reference.strip_prefix('#') {
            self.scope.fragment(id, &mut self.iri);
            return self.graph.named(&self.iri);
        }
        self.scope.reference(reference, &mut self.iri);
        self.graph.node(&self.iri)
    }

    #[inline]
    fn end(&mut self) {
        match self.open.pop() {
            Some(
                Frame::Property(subject, Some(property))
                | Frame::Literal(Some((subject, property))),
            ) if !self.text.is_empty() => {
                self.graph.describe(subject, property, &self.text);
                self.text.clear();
            }
            _ if !self.text.is_empty() && !self.wants_text() => self.text.clear(),
            _ => {}
        }
        self.scope.leave(self.open.len());
    }

    fn finish(self, report: &mut Report) -> Result<Levels, Fault> {
        if !self.open.is_empty() || self.roots == 0 {
            return Err(Fault::CutOff("it ends before its closing </rdf:RDF>".into()));
        }
        report.repaired("ids that are not valid XML names", self.odd_ids);
        report.repaired("repeated ids, whose descriptions were joined", self.repeated_ids);
        report.repaired("stray texts between elements", self.stray_texts);
        report.repaired("undeclared entities such as &alpha;", self.entities.undeclared);
        report.repaired(
            "files with no xml:base, whose ids stay relative",
            self.scope.has_ids_without_base.into(),
        );
        Ok(self.scope.levels)
    }
}

fn is_ncname(id: &str) -> bool {
    id.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && id
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.' | 128..))
}
