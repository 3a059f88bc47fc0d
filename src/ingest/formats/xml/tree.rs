//! A whole document in three allocations. Names lose their prefixes, which real files get wrong.

use std::io::BufRead;
use std::ops::Range;

use quick_xml::events::{BytesStart, Event};

use super::entities::Entities;
use super::events::{self, Listener};
use crate::ingest::error::Fault;
use crate::ingest::limits;

type Span = Range<u32>;

/// Elements and texts, in the order in which they start.
#[derive(Default)]
pub struct Tree {
    strings: String,
    nodes: Vec<Node>,
    attributes: Vec<[Span; 2]>,
    open: Vec<usize>,
    entities: Entities,
}

struct Node {
    /// Or the text.
    name: Span,
    is_text: bool,
    attributes: Span,
    /// The first node after all that it holds.
    end: u32,
}

#[derive(Clone, Copy)]
pub struct Element<'t> {
    tree: &'t Tree,
    at: usize,
}

fn local(name: &str) -> &str {
    name.bytes().position(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

impl Tree {
    pub fn read(input: impl BufRead) -> Result<Self, Fault> {
        let mut tree = Self::default();
        events::read(input, &mut tree)?;
        match tree.open.is_empty() && !tree.nodes.is_empty() {
            true => Ok(tree),
            false => Err(Fault::CutOff("it ends before its last closing tag".into())),
        }
    }

    /// Several, where files were joined end to end.
    pub fn roots(&self) -> impl Iterator<Item = Element<'_>> {
        self.siblings(0..self.nodes.len())
    }

    fn siblings(&self, within: Range<usize>) -> impl Iterator<Item = Element<'_>> {
        let inside = move |at: usize| (at < within.end).then_some(at);
        let all = std::iter::successors(inside(within.start), move |&at| {
            inside(self.nodes[at].end as usize)
        });
        all.filter(|&at| !self.nodes[at].is_text).map(|at| Element { tree: self, at })
    }

    fn string(&self, span: &Span) -> &str {
        &self.strings[span.start as usize..span.end as usize]
    }

    fn keep(&mut self, text: &str) -> Span {
        let start = self.strings.len() as u32;
        self.strings.push_str(text);
        start..self.strings.len() as u32
    }

    fn add(&mut self, text: &str, is_text: bool, attributes: Span) {
        let name = self.keep(text);
        self.nodes.push(Node { name, is_text, attributes, end: self.nodes.len() as u32 + 1 });
    }

    fn start(&mut self, element: &BytesStart) -> Result<(), Fault> {
        let first = self.attributes.len() as u32;
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| events::bad_attribute(error, element))?;
            if !attribute.key.0.starts_with("xmlns") {
                let value = self.entities.expand(&attribute.value)?;
                let pair = [self.keep(local(attribute.key.0)), self.keep(&value)];
                self.attributes.push(pair);
            }
        }
        self.add(local(element.name().0), false, first..self.attributes.len() as u32);
        Ok(())
    }

    fn add_text(&mut self, text: &str) {
        if !self.open.is_empty() && (self.wants_text() || !text.trim_ascii_start().is_empty()) {
            self.add(text, true, 0..0);
        }
    }
}

impl Listener for Tree {
    fn entities(&self) -> &Entities {
        &self.entities
    }

    fn wants_text(&self) -> bool {
        self.nodes.last().is_some_and(|last| last.is_text)
    }

    fn take(&mut self, event: Event) -> Result<(), Fault> {
        match event {
            Event::Start(_) if self.open.len() == limits::XML_DEPTH => {
                return Err(events::too_deep());
            }
            Event::Start(element) => {
                self.open.push(self.nodes.len());
                self.start(&element)?;
            }
            Event::Empty(element) => self.start(&element)?,
            Event::End(_) => {
                if let Some(at) = self.open.pop() {
                    self.nodes[at].end = self.nodes.len() as u32;
                }
            }
            Event::Text(text) => self.add_text(&text.into_inner()),
            Event::CData(text) => self.add_text(&text.into_inner()),
            Event::GeneralRef(name) => {
                let mut text = String::new();
                self.entities.push(&name.into_inner(), &mut text)?;
                self.add_text(&text);
            }
            Event::DocType(doctype) => self.entities.declare(&doctype.into_inner()),
            Event::Comment(_) | Event::Decl(_) | Event::PI(_) | Event::Eof => {}
        }
        if self.strings.len() as u64 > limits::SHEET_BYTES {
            return Err(Fault::Limit("the model is larger than 1 GB".into()));
        }
        Ok(())
    }
}

impl<'t> Element<'t> {
    fn node(self) -> &'t Node {
        &self.tree.nodes[self.at]
    }

    fn inside(self) -> Range<usize> {
        self.at + 1..self.node().end as usize
    }

    pub fn name(self) -> &'t str {
        self.tree.string(&self.node().name)
    }

    /// Trimmed; none if that leaves nothing.
    pub fn get(self, key: &str) -> Option<&'t str> {
        let own = &self.tree.attributes
            [self.node().attributes.start as usize..self.node().attributes.end as usize];
        let [_, value] = own.iter().find(|[name, _]| self.tree.string(name) == key)?;
        Some(self.tree.string(value).trim()).filter(|value| !value.is_empty())
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.tree.siblings(self.inside())
    }

    pub fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.name() == name)
    }

    /// The elements called `name` within its children called `list`, at any depth.
    pub fn listed(self, list: &'static str, name: &'static str) -> impl Iterator<Item = Self> {
        self.children()
            .filter(move |child| child.name() == list)
            .flat_map(move |list| list.all(name))
    }

    /// The elements of that name within it, at any depth.
    pub fn all(self, name: &'static str) -> impl Iterator<Item = Self> {
        let elements = self.inside().map(move |at| Self { at, ..self });
        elements.filter(move |element| !element.node().is_text && element.name() == name)
    }

    /// All text within it, with a line break wherever an element starts.
    pub fn text(self) -> String {
        self.tree.nodes[self.inside()]
            .iter()
            .map(|node| if node.is_text { self.tree.string(&node.name) } else { "\n" })
            .collect()
    }
}
