//! The statements of all documents, compact enough for a whole database.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::vocabulary::{Kind, Property};
use crate::model::{Class, Report, printable};

/// A shorter comment holds no sentence, and is not kept.
const SHORTEST_STATEMENT: usize = 26;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(pub u32);

/// Each document has its own nodes, since exporters reuse ids for unrelated things. What a
/// document refers to but does not define is looked up in the others at the end.
#[derive(Default)]
pub struct Graph {
    iris: Strings,
    texts: Strings,
    nodes: Vec<Info>,
    /// The current document's nodes, with their hashes so that growing needs no strings.
    index: HashTable<(u32, Node)>,
    documents: u32,
    triples: Vec<Triple>,
    /// After `finish`: where each node's triples start.
    starts: Vec<u32>,
    control_characters: usize,
}

#[derive(Clone, Copy)]
struct Info {
    kind: Kind,
    /// The class that a table suggests for a node that it only names.
    implied: Option<Class>,
    document: u32,
}

#[derive(Clone, Copy)]
struct Triple {
    subject: Node,
    property: Property,
    /// A node or a text, as the property says.
    object: u32,
}

#[derive(Default)]
struct Strings {
    bytes: String,
    ends: Vec<usize>,
}

impl Strings {
    fn push(&mut self, text: &str) -> u32 {
        self.bytes.push_str(text);
        self.ends.push(self.bytes.len());
        self.ends.len() as u32 - 1
    }

    fn get(&self, index: u32) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.bytes[start..self.ends[index as usize]]
    }
}

impl Graph {
    pub fn begin_document(&mut self) {
        self.index = HashTable::new();
        self.documents += 1;
    }

    /// The node of an IRI. Paxtools glues base and id where a conforming writer puts a `#`
    /// between them; its form is the one that Pathway Commons publishes.
    pub fn node(&mut self, iri: &str) -> Node {
        match iri.rsplit_once('#') {
            Some((base, id))
                if !id.is_empty() && (base.is_empty() || base.ends_with(['/', ':', '#'])) =>
            {
                self.named(&[base, id].concat())
            }
            _ => self.named(iri),
        }
    }

    /// The node with exactly this id.
    pub fn named(&mut self, id: &str) -> Node {
        let hash = FxBuildHasher.hash_one(id) as u32;
        let spread = |hash: u32| u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let is_it = |&(other, node): &(u32, Node)| other == hash && self.iris.get(node.0) == id;
        if let Some(&(_, node)) = self.index.find(spread(hash), is_it) {
            return node;
        }
        let node = self.fresh(id);
        self.index.insert_unique(spread(hash), (hash, node), |entry| spread(entry.0));
        node
    }

    /// A node that no later mention of its id refers to. A blank one has an empty id.
    pub fn fresh(&mut self, id: &str) -> Node {
        self.nodes.push(Info { kind: Kind::Undefined, implied: None, document: self.documents });
        Node(self.iris.push(id))
    }

    pub fn blank(&mut self, label: &str) -> Node {
        self.named(&["_:", label].concat())
    }

    pub fn classify(&mut self, node: Node, kind: Kind) {
        let info = &mut self.nodes[node.0 as usize];
        info.kind = info.kind.max(kind);
    }

    pub fn imply(&mut self, node: Node, class: Class) {
        let info = &mut self.nodes[node.0 as usize];
        info.implied = info.implied.max(Some(class));
    }

    pub fn link(&mut self, subject: Node, property: Property, object: Node) {
        if property.holds_text() {
            // Some writers give a direction or a control type as a resource.
            let text = crate::model::last_segment(self.iris.get(object.0)).to_owned();
            return self.describe(subject, property, &text);
        }
        self.triples.push(Triple { subject, property, object: object.0 });
    }

    /// Adds a text, trimmed and on one line. A property that should point to a node is ignored.
    pub fn describe(&mut self, subject: Node, property: Property, text: &str) {
        if property == Property::Comment {
            // Most are bookkeeping, and they may run over several lines.
            if text.len() >= SHORTEST_STATEMENT
                || text.starts_with(crate::model::Notes::ACTIVE_UNIT)
            {
                self.triples.push(Triple { subject, property, object: self.texts.push(text) });
            }
            return;
        }
        let mut text = printable(text.trim());
        if let Cow::Owned(spaced) = &text {
            self.control_characters += 1;
            text = spaced.split_whitespace().collect::<Vec<_>>().join(" ").into();
        }
        if property.holds_text() && !text.is_empty() {
            self.triples.push(Triple { subject, property, object: self.texts.push(&text) });
        }
    }

    /// Resolves references across documents and indexes the triples by subject.
    pub fn finish(&mut self, report: &mut Report) {
        report.repaired("texts with line breaks or control characters", self.control_characters);
        self.index = HashTable::new();
        if self.documents > 1 {
            let home = self.homes();
            for triple in &mut self.triples {
                triple.subject = *home.get(&triple.subject).unwrap_or(&triple.subject);
                if !triple.property.holds_text() {
                    triple.object =
                        home.get(&Node(triple.object)).map_or(triple.object, |node| node.0);
                }
            }
            for (&node, &home) in &home {
                for class in self.implied(node).into_iter() {
                    self.imply(home, class);
                }
            }
        }
        self.starts = vec![0; self.nodes.len() + 2];
        for triple in self.triples.iter() {
            self.starts[triple.subject.0 as usize + 2] += 1;
        }
        for index in 2..self.starts.len() {
            self.starts[index] += self.starts[index - 1];
        }
        let mut sorted = self.triples.clone();
        for triple in &self.triples {
            let next = &mut self.starts[triple.subject.0 as usize + 1];
            sorted[*next as usize] = *triple;
            *next += 1;
        }
        self.triples = sorted;
    }

    /// For each undefined node, the first definition of its IRI, or else its first mention.
    fn homes(&self) -> FxHashMap<Node, Node> {
        let undefined =
            || self.nodes().filter(|&n| self.kind(n) == Kind::Undefined && !self.is_blank(n));
        let mut first: FxHashMap<&str, Node> = FxHashMap::default();
        for node in undefined() {
            first.entry(self.iri(node)).or_insert(node);
        }
        // A table's rows are not what its vertices refer to, even where they share an id.
        let is_defined =
            |&node: &Node| self.kind(node) != Kind::Undefined && self.implied(node).is_none();
        for node in self.nodes().filter(is_defined) {
            if let Some(home) = first.get_mut(self.iri(node)).filter(|home| !is_defined(home)) {
                *home = node;
            }
        }
        undefined().map(|node| (node, first[self.iri(node)])).collect()
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> + use<> {
        (0..self.nodes.len() as u32).map(Node)
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn iri(&self, node: Node) -> &str {
        self.iris.get(node.0)
    }

    pub fn is_blank(&self, node: Node) -> bool {
        self.iri(node).is_empty() || self.iri(node).starts_with("_:")
    }

    pub fn kind(&self, node: Node) -> Kind {
        self.nodes[node.0 as usize].kind
    }

    pub fn implied(&self, node: Node) -> Option<Class> {
        self.nodes[node.0 as usize].implied
    }

    pub fn document(&self, node: Node) -> u32 {
        self.nodes[node.0 as usize].document
    }

    fn values(&self, node: Node, property: Property) -> impl Iterator<Item = u32> {
        let (start, end) = (self.starts[node.0 as usize], self.starts[node.0 as usize + 1]);
        let triples = self.triples[start as usize..end as usize].iter();
        triples.filter(move |triple| triple.property == property).map(|triple| triple.object)
    }

    pub fn objects(&self, node: Node, property: Property) -> impl Iterator<Item = Node> {
        self.values(node, property).map(Node)
    }

    pub fn object(&self, node: Node, property: Property) -> Option<Node> {
        self.objects(node, property).next()
    }

    pub fn texts(&self, node: Node, property: Property) -> impl Iterator<Item = &str> {
        self.values(node, property).map(|text| self.texts.get(text))
    }

    pub fn text(&self, node: Node, property: Property) -> Option<&str> {
        self.texts(node, property).next()
    }

    /// Every statement that points to a node.
    pub fn links(&self) -> impl Iterator<Item = (Node, Property, Node)> {
        let links = self.triples.iter().filter(|triple| !triple.property.holds_text());
        links.map(|triple| (triple.subject, triple.property, Node(triple.object)))
    }
}
