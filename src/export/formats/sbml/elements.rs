//! What every SBML that we write has: lists, compartments, notes and annotations.

use std::collections::BTreeSet;

use crate::export::formats::xml::Xml;
use crate::export::scene::Process;
use crate::export::style::Interaction;
use crate::model::{Annotation, ItemId, Relation, Release, Xref};

/// MIRIAM links: a qualifier and its addresses.
pub type Links = Vec<(&'static str, BTreeSet<String>)>;

/// Version 1 forbids an empty list.
pub fn list<T>(
    xml: &mut Xml,
    name: &str,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut Xml, T),
) {
    let mut items = items.into_iter().peekable();
    if items.peek().is_some() {
        xml.element(name, &[], |xml| items.for_each(|item| write(xml, item)));
    }
}

pub fn place(release: &Release, entity: ItemId) -> Option<u32> {
    release.items[entity].entity()?.compartment
}

pub fn compartment_id(index: Option<u32>) -> String {
    index.map_or_else(|| "unspecified".into(), |index| format!("compartment_{index}"))
}

pub fn compartment(xml: &mut Xml, release: &Release, index: Option<u32>, id: &str) {
    let place = index.map(|index| &release.compartments[index as usize]);
    let (meta, name) = (format!("meta_{id}"), place.map_or("unspecified", |place| &place.name));
    let attributes = [
        ("id", id),
        ("metaid", &meta),
        ("name", name),
        ("sboTerm", "SBO:0000290"),
        ("constant", "true"),
    ];
    let term =
        place.and_then(|place| place.accession.as_deref()).filter(|term| term.starts_with("GO:"));
    let address = term.and_then(|term| Xref::new("GO", term, None).url());
    xml.element("compartment", &attributes, |xml| {
        annotation(xml, &meta, vec![("is", address.into_iter().collect())])
    });
}

pub fn links(annotation: &Annotation) -> Links {
    let addresses =
        |wanted: fn(Relation) -> bool| annotation.related(wanted).filter_map(Xref::url).collect();
    vec![
        ("is", addresses(|relation| relation <= Relation::Reference)),
        ("isVersionOf", addresses(|relation| relation == Relation::Related)),
        ("isDescribedBy", addresses(|relation| relation == Relation::Publication)),
    ]
}

pub fn notes(xml: &mut Xml, text: &str) {
    xml.element("notes", &[], |xml| {
        xml.text("p", &[("xmlns", "http://www.w3.org/1999/xhtml")], text)
    });
}

pub fn annotation(xml: &mut Xml, meta: &str, mut links: Links) {
    links.retain(|(_, addresses)| !addresses.is_empty());
    if links.is_empty() {
        return;
    }
    let namespaces = [
        ("xmlns:rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
        ("xmlns:bqbiol", "http://biomodels.net/biology-qualifiers/"),
    ];
    let bags = |xml: &mut Xml| {
        for (qualifier, addresses) in &links {
            xml.element(&format!("bqbiol:{qualifier}"), &[], |xml| {
                list(xml, "rdf:Bag", addresses, |xml, address| {
                    xml.empty("rdf:li", &[("rdf:resource", address)])
                });
            });
        }
    };
    xml.element("annotation", &[], |xml| {
        xml.element("rdf:RDF", &namespaces, |xml| {
            xml.element("rdf:Description", &[("rdf:about", &format!("#{meta}"))], bags)
        });
    });
}

pub fn modifiers(xml: &mut Xml, process: &Process, id: impl Fn(ItemId) -> String) {
    // Some simulators refuse a species that is both reactant and modifier, or a modifier twice.
    let mut listed: BTreeSet<_> = process.parts.inputs.iter().copied().collect();
    let modifiers = process
        .arcs()
        .into_iter()
        .filter(|&(item, kind)| kind >= Interaction::Catalysis && listed.insert(item));
    list(xml, "listOfModifiers", modifiers, |xml, (item, interaction)| {
        let term = match interaction {
            Interaction::Catalysis => "SBO:0000013",
            Interaction::Inhibition => "SBO:0000020",
            _ => "SBO:0000459",
        };
        xml.empty("modifierSpeciesReference", &[("species", &id(item)), ("sboTerm", term)]);
    });
}
