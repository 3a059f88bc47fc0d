//! Namespaces and base IRIs, which XML elements pass on to their content.

use rustc_hash::FxHashMap;

use super::vocabulary::{self, Kind, Levels, Property, RDF};

/// What a qualified name means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Name {
    Root,
    Id,
    About,
    NodeId,
    Resource,
    ParseType,
    Type,
    Class(Kind),
    Property(Property),
    Other,
}

/// Where a name stands, which decides how it is read.
#[derive(Clone, Copy)]
pub enum Position {
    NodeElement,
    PropertyElement,
    Attribute,
}

#[derive(Default)]
pub struct Scope {
    /// Namespaces by prefix, innermost last, each with the depth that declared it.
    namespaces: FxHashMap<String, Vec<String>>,
    declared: Vec<(usize, String)>,
    bases: Vec<(usize, String)>,
    /// Names already resolved under these namespaces, by position.
    known: [FxHashMap<Box<str>, Name>; 3],
    pub levels: Levels,
    pub has_ids_without_base: bool,
}

impl Scope {
    pub fn bind(&mut self, depth: usize, prefix: &str, namespace: &str) {
        self.levels.declare(namespace);
        self.namespaces.entry(prefix.into()).or_default().push(namespace.into());
        self.declared.push((depth, prefix.into()));
        self.known = Default::default();
    }

    pub fn set_base(&mut self, depth: usize, base: &str) {
        self.bases.push((depth, base.into()));
    }

    /// Forgets what the element at `depth` declared.
    #[inline]
    pub fn leave(&mut self, depth: usize) {
        while let Some((_, prefix)) = self.declared.pop_if(|(declared, _)| *declared >= depth) {
            self.namespaces.get_mut(&prefix).and_then(Vec::pop);
            self.known = Default::default();
        }
        while self.bases.pop_if(|(declared, _)| *declared >= depth).is_some() {}
    }

    #[inline]
    pub fn name(&mut self, qualified: &str, position: Position) -> Name {
        if let Some(&name) = self.known[position as usize].get(qualified) {
            return name;
        }
        let name = self.resolve(qualified, position);
        self.known[position as usize].insert(qualified.into(), name);
        name
    }

    fn resolve(&mut self, qualified: &str, position: Position) -> Name {
        let (prefix, local) = qualified.split_once(':').unwrap_or(("", qualified));
        let bound = self.namespaces.get(prefix).and_then(|stack| stack.last());
        let namespace = match (position, prefix, bound) {
            // Early RDF wrote `ID` and `about` with no prefix.
            (Position::Attribute, "", _) | (_, "rdf", None) => RDF,
            (.., bound) => bound.map_or("", String::as_str),
        };
        match (position, namespace == RDF, local) {
            (Position::NodeElement, true, "RDF") => Name::Root,
            (Position::NodeElement, ..) => {
                self.levels.kind(namespace, local).map_or(Name::Other, Name::Class)
            }
            (_, true, "type") => Name::Type,
            (Position::Attribute, true, "ID") => Name::Id,
            (Position::Attribute, true, "about") => Name::About,
            (Position::Attribute, true, "nodeID") => Name::NodeId,
            (Position::Attribute, true, "resource") => Name::Resource,
            (Position::Attribute, true, "parseType") => Name::ParseType,
            _ => (vocabulary::level_of(namespace).and(Property::named(local)))
                .map_or(Name::Other, Name::Property),
        }
    }

    /// Writes the IRI of a fragment, which is what `rdf:ID="x"` and `#x` both name.
    #[inline]
    pub fn fragment(&mut self, id: &str, out: &mut String) {
        let base = self.bases.last().map_or("", |(_, base)| base);
        self.has_ids_without_base |= base.is_empty();
        out.clear();
        out.push_str(base);
        if !base.is_empty() && !base.ends_with(['#', '/', ':']) {
            out.push('#');
        }
        out.push_str(id);
    }

    /// Writes the IRI of a reference that is not a fragment. It need not be well formed.
    pub fn reference(&mut self, reference: &str, out: &mut String) {
        let base = self.bases.last().map_or("", |(_, base)| base);
        let is_scheme =
            |start: &str| start.bytes().all(|b| b.is_ascii_alphanumeric() || b"+-.".contains(&b));
        let is_absolute = reference.split_once(':').is_some_and(|(start, _)| is_scheme(start));
        self.has_ids_without_base |= base.is_empty() && !is_absolute && !reference.is_empty();
        out.clear();
        if is_absolute || base.is_empty() {
            out.push_str(reference);
        } else if base.ends_with(':') {
            out.extend([base, reference]);
        } else {
            oxiri::IriRef::parse_unchecked(base)
                .resolve_into_unchecked(&oxiri::IriRef::parse_unchecked(reference), out);
        }
    }
}
