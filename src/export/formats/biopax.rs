//! BioPAX Level 3, written with sophia. Ingesting it gives the same hyperedges.

use std::collections::{BTreeMap, BTreeSet};

use sophia_api::ns::{Namespace, rdf, xsd};
use sophia_api::serializer::{Stringifier, TripleSerializer};
use sophia_api::term::{IriRef, SimpleTerm, Term};
use sophia_xml::serializer::{RdfXmlConfig, RdfXmlSerializer};

use crate::export::error::ExportError;
use crate::export::scene::{Process, Scene};
use crate::model::{
    Amount, Body, Class, Effect, Entity, ItemId, Modification, Relation, Release, Xref, printable,
};

const BIOPAX: &str = "http://www.biopax.org/release/biopax-level3.owl#";
const OWL: &str = "http://www.w3.org/2002/07/owl#";
/// For what has no URI of its own. The `.invalid` domain is reserved, and never resolves.
const BASE: &str = "http://pipeline.invalid/";

type Node = SimpleTerm<'static>;

pub fn render(scene: &Scene) -> Result<String, ExportError> {
    let (network, release) = (scene.network(false), scene.release);
    let mut writer = Writer { scene, statements: BTreeMap::new() };
    let mut by_origin: BTreeMap<(ItemId, &[ItemId]), Vec<&Process>> = BTreeMap::new();
    let mut components = Vec::new();
    for (number, process) in (1..).zip(&network.processes) {
        match process.link.origin(release) {
            Some(origin) => {
                by_origin.entry((origin, &process.parts.activators)).or_default().push(process)
            }
            None => components.push(writer.membership(number, process)),
        }
    }
    // Under --any-catalyst, a reaction that is used with different catalysts is written once for each.
    let mut copies: BTreeMap<ItemId, usize> = BTreeMap::new();
    for ((origin, _), processes) in by_origin {
        let copy = *copies.entry(origin).and_modify(|count| *count += 1).or_insert(1);
        let suffix = if copy > 1 { format!("-{copy}") } else { String::new() };
        components.extend(writer.process(origin, &suffix, &processes));
    }
    for id in Release::closure(network.entities.keys().copied(), |id| release.items[id].parts()) {
        let subject = writer.item(id, "");
        for entity in release.items[id].entity().into_iter() {
            writer.entity(&subject, id, entity);
        }
    }
    let pathway = writer.individual(&format!("{BASE}inferred-pathway"), "Pathway");
    writer.text(&pathway, "displayName", &format!("Inferred: {}", scene.title()));
    writer.text(&pathway, "comment", &scene.caption());
    for component in components.iter() {
        writer.link(&pathway, "pathwayComponent", component);
    }
    writer.finish()
}

/// Statements by subject, so that each is written once and together with its fellows.
struct Writer<'a> {
    scene: &'a Scene<'a>,
    statements: BTreeMap<String, BTreeSet<(Node, Node)>>,
}

fn node(iri: &str) -> Node {
    SimpleTerm::Iri(IriRef::new_unchecked(iri.to_owned().into()))
}

fn term(name: &str) -> Node {
    Namespace::new_unchecked(BIOPAX).get_unchecked(name).into_term()
}

/// `uri` if it is a proper IRI; otherwise one that still ends in it.
fn proper(uri: &str) -> String {
    if oxiri::Iri::parse(uri).is_ok() { uri.into() } else { format!("{BASE}id/{}", encoded(uri)) }
}

fn encoded(text: &str) -> String {
    let encode = |byte: u8| match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'-' | b'.' | b'~' | b':' => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    text.bytes().map(encode).collect()
}

impl Writer<'_> {
    fn state(&mut self, subject: &str, predicate: Node, object: Node) {
        self.statements.entry(subject.into()).or_default().insert((predicate, object));
    }

    fn individual(&mut self, iri: &str, class: &str) -> String {
        self.state(iri, rdf::type_.into_term(), term(class));
        iri.into()
    }

    fn link(&mut self, subject: &str, property: &str, object: &str) {
        self.state(subject, term(property), node(object));
    }

    fn text(&mut self, subject: &str, property: &str, text: &str) {
        self.state(subject, term(property), (&*printable(text)).into_term());
    }

    fn iri(&self, id: ItemId) -> String {
        let release = self.scene.release;
        // A table may give a vertex and a reaction one id.
        let is_twin =
            release.items[id].class.is_reaction() && release.with_uri(release.uri(id)).count() > 1;
        proper(&format!("{}{}", release.uri(id), if is_twin { "-reaction" } else { "" }))
    }

    /// An item with its names, cross-references and evidence.
    fn item(&mut self, id: ItemId, suffix: &str) -> String {
        let (item, annotation) = (&self.scene.release.items[id], self.scene.annotations.of(id));
        let subject = self.individual(&(self.iri(id) + suffix), item.class.name());
        if !item.name.is_empty() {
            self.text(&subject, "displayName", &item.name);
        }
        for name in annotation.synonyms.iter() {
            self.text(&subject, "name", name);
        }
        for (relation, xref) in annotation
            .xrefs
            .iter()
            .filter(|(r, _)| !matches!(r, Relation::Reference | Relation::Member))
        {
            self.xref(&subject, *relation, xref);
        }
        for code in &annotation.evidence {
            let evidence =
                self.individual(&format!("{BASE}evidence/{}", encoded(&code.term)), "Evidence");
            let vocabulary = self.vocabulary(
                "EvidenceCodeVocabulary",
                &code.term,
                "ECO",
                code.accession.as_deref(),
            );
            self.link(&evidence, "evidenceCode", &vocabulary);
            self.link(&subject, "evidence", &evidence);
        }
        subject
    }

    fn xref(&mut self, subject: &str, relation: Relation, xref: &Xref) {
        let class = match relation {
            Relation::Is | Relation::Reference => "UnificationXref",
            Relation::Publication => "PublicationXref",
            Relation::Related | Relation::Member => "RelationshipXref",
        };
        let object = self.individual(
            &format!("{BASE}{class}/{}/{}", encoded(&xref.db), encoded(&xref.accession)),
            class,
        );
        self.text(&object, "db", &xref.db);
        self.text(&object, "id", &xref.accession);
        for title in xref.title.iter() {
            self.text(&object, "title", title);
        }
        self.link(subject, "xref", &object);
    }

    fn vocabulary(&mut self, class: &str, term: &str, db: &str, accession: Option<&str>) -> String {
        let entry = self.individual(&format!("{BASE}{class}/{}", encoded(term)), class);
        self.text(&entry, "term", term);
        if let Some(accession) = accession {
            self.xref(
                &entry,
                Relation::Is,
                &Xref::new(accession.split_once(':').map_or(db, |(db, _)| db), accession, None),
            );
        }
        entry
    }

    fn entity(&mut self, subject: &str, id: ItemId, entity: &Entity) {
        let class = self.scene.release.items[id].class;
        if let Some(place) = self.scene.release.compartment(id) {
            let location = self.vocabulary(
                "CellularLocationVocabulary",
                &place.name,
                "GO",
                place.accession.as_deref(),
            );
            self.link(subject, "cellularLocation", &location);
        }
        if let Some(key) = entity
            .reference
            .as_ref()
            .filter(|_| !matches!(class, Class::Complex | Class::PhysicalEntity))
        {
            let class = format!("{}Reference", class.name());
            let reference = self.individual(&format!("{BASE}{class}/{}", encoded(key)), &class);
            for xref in
                self.scene.annotations.of(id).related(|relation| relation == Relation::Reference)
            {
                self.xref(&reference, Relation::Reference, xref);
            }
            self.link(subject, "entityReference", &reference);
        }
        for (number, modification) in (1..).zip(&entity.modifications) {
            let feature = self.feature(&format!("{subject}-feature{number}"), modification);
            self.link(subject, "feature", &feature);
        }
        self.amounts(subject, "component", "componentStoichiometry", &entity.components);
        for &member in entity.members.iter() {
            self.link(subject, "memberPhysicalEntity", &self.iri(member));
        }
    }

    fn feature(&mut self, iri: &str, modification: &Modification) -> String {
        let feature = self.individual(
            iri,
            if modification.is_fragment() { "FragmentFeature" } else { "ModificationFeature" },
        );
        if !modification.is_fragment() {
            let accession = modification.accession.as_deref();
            let kind = self.vocabulary(
                "SequenceModificationVocabulary",
                &modification.term,
                "MOD",
                accession,
            );
            self.link(&feature, "modificationType", &kind);
        }
        let location = match modification.position.split_once('-') {
            Some((begin, end)) => {
                let interval = self.individual(
                    &format!("{BASE}interval/{}", encoded(&modification.position)),
                    "SequenceInterval",
                );
                for (property, position) in
                    [("sequenceIntervalBegin", begin), ("sequenceIntervalEnd", end)]
                {
                    for site in self.site(position).into_iter() {
                        self.link(&interval, property, &site);
                    }
                }
                Some(interval)
            }
            None => self.site(&modification.position),
        };
        for location in location.into_iter() {
            self.link(&feature, "featureLocation", &location);
        }
        feature
    }

    fn site(&mut self, position: &str) -> Option<String> {
        let site = self
            .individual(&format!("{BASE}site/{}", position.parse::<u32>().ok()?), "SequenceSite");
        self.state(&site, term("sequencePosition"), (position * xsd::int).into_term());
        Some(site)
    }

    fn amounts(&mut self, subject: &str, property: &str, counted_by: &str, amounts: &[Amount]) {
        for amount in amounts {
            let object = self.iri(amount.item);
            self.link(subject, property, &object);
            if let Some(count) = amount.stoichiometry.filter(|_| !counted_by.is_empty()) {
                let holder = self.individual(&format!("{object}-times{count}"), "Stoichiometry");
                self.link(&holder, "physicalEntity", &object);
                self.state(
                    &holder,
                    term("stoichiometricCoefficient"),
                    (&*count.to_string() * xsd::float).into_term(),
                );
                self.link(subject, counted_by, &holder);
            }
        }
    }

    /// A reaction in the directions that are used, with the controls that count; or a control.
    fn process(&mut self, origin: ItemId, suffix: &str, uses: &[&Process]) -> Vec<String> {
        let release = self.scene.release;
        let mut controls = vec![origin];
        let mut written = Vec::new();
        if let Body::Reaction(reaction) = &release.items[origin].body {
            let subject = self.item(origin, suffix);
            if release.items[origin].class == Class::TemplateReaction {
                self.amounts(&subject, "template", "", &reaction.left);
                self.amounts(&subject, "product", "", &reaction.right);
            } else {
                self.amounts(&subject, "left", "participantStoichiometry", &reaction.left);
                self.amounts(&subject, "right", "participantStoichiometry", &reaction.right);
                let runs = |reversed| {
                    uses.iter().any(|process| process.link.way(release) == Some((origin, reversed)))
                };
                let direction = match (runs(false), runs(true)) {
                    (true, true) => "REVERSIBLE",
                    (true, false) => "LEFT-TO-RIGHT",
                    (false, _) => "RIGHT-TO-LEFT",
                };
                self.text(&subject, "conversionDirection", direction);
            }
            written.push(subject);
            let is_needed =
                |item| uses.iter().any(|process| process.parts.activators.contains(&item));
            controls = release.controls_of(origin).to_vec();
            controls.retain(|&id| match release.items[id].effect() {
                Effect::Activation => {
                    release.items[id].control().is_some_and(|c| c.regulators().all(is_needed))
                }
                effect => effect == Effect::Inhibition,
            });
        }
        for (id, control) in
            controls.into_iter().filter_map(|id| Some((id, release.items[id].control()?)))
        {
            let subject = self.item(id, suffix);
            for kind in control.control_type.iter() {
                self.text(&subject, "controlType", kind);
            }
            let controlled = if id == origin { &uses[0].parts.outputs[..] } else { &[] };
            if id != origin {
                self.link(&subject, "controlled", &(self.iri(origin) + suffix));
            }
            for (property, items) in [
                ("controller", &control.controllers[..]),
                ("cofactor", &control.cofactors),
                ("controlled", controlled),
            ] {
                for &item in items.iter() {
                    self.link(&subject, property, &self.iri(item));
                }
            }
            written.push(subject);
        }
        written
    }

    fn membership(&mut self, number: usize, process: &Process) -> String {
        let subject = self.individual(&format!("{BASE}membership{number}"), "Conversion");
        self.text(&subject, "comment", "A member stands in for its set.");
        for (property, items) in
            [("left", &process.parts.inputs), ("right", &process.parts.outputs)]
        {
            for &item in items.iter() {
                self.link(&subject, property, &self.iri(item));
            }
        }
        subject
    }

    fn finish(self) -> Result<String, ExportError> {
        let (ontology, type_): (_, Node) = (node(BASE), rdf::type_.into_term());
        let mut triples = vec![
            [ontology.clone(), type_.clone(), node(&format!("{OWL}Ontology"))],
            [ontology, node(&format!("{OWL}imports")), node(BIOPAX)],
        ];
        for (subject, statements) in self.statements {
            // With its type first, an individual is written as a typed element, which Paxtools needs.
            let (types, others): (Vec<_>, Vec<_>) =
                statements.into_iter().partition(|(predicate, _)| *predicate == type_);
            triples.extend(
                types
                    .into_iter()
                    .chain(others)
                    .map(|(predicate, object)| [node(&subject), predicate, object]),
            );
        }
        let mut serializer =
            RdfXmlSerializer::new_stringifier_with_config(RdfXmlConfig::new().with_indentation(1));
        let written = serializer
            .serialize_graph(&triples)
            .map_err(|error| ExportError::Biopax(error.to_string()))?;
        // Paxtools looks for the BioPAX level on the root element, and nowhere else.
        let root = format!("<rdf:RDF xmlns:bp=\"{BIOPAX}\" xmlns:owl=\"{OWL}\"");
        Ok(written.to_string().replacen("<rdf:RDF", &root, 1) + "\n")
    }
}
