//! SBML Level 3 Version 1, as Reactome writes it: structure and annotation, with no kinetics.

use std::collections::BTreeSet;

use super::columns::role;
use super::xml::Xml;
use crate::export::scene::{Network, Process, Scene};
use crate::export::style::{Interaction, Mark};
use crate::model::{Annotation, Class, Item, ItemId, Labels, Relation, Release, Xref};

/// MIRIAM links: a qualifier and its addresses.
type Links = Vec<(&'static str, BTreeSet<String>)>;

pub fn render(scene: &Scene) -> String {
    let network = scene.network(false);
    let mut xml = Xml::document();
    let root = [
        ("xmlns", "http://www.sbml.org/sbml/level3/version1/core"),
        ("level", "3"),
        ("version", "1"),
    ];
    xml.element("sbml", &root, |xml| {
        xml.element(
            "model",
            &[("id", "pathway"), ("metaid", "meta_pathway"), ("name", &scene.title())],
            |xml| {
                notes(xml, &scene.caption());
                let places: BTreeSet<_> =
                    network.entities.keys().map(|&id| place(scene.release, id)).collect();
                list(xml, "listOfCompartments", places, |xml, index| {
                    compartment(xml, scene.release, index)
                });
                list(xml, "listOfSpecies", &network.entities, |xml, (&id, &mark)| {
                    species(xml, &network, id, mark)
                });
                list(xml, "listOfReactions", (1..).zip(&network.processes), |xml, (number, p)| {
                    reaction(xml, &network, number, p)
                });
            },
        );
    });
    xml.finish()
}

/// Version 1 forbids an empty list.
fn list<T>(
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

fn place(release: &Release, entity: ItemId) -> Option<u32> {
    release.items[entity].entity()?.compartment
}

fn compartment_id(index: Option<u32>) -> String {
    index.map_or_else(|| "unspecified".into(), |index| format!("compartment_{index}"))
}

fn compartment(xml: &mut Xml, release: &Release, index: Option<u32>) {
    let (id, place) =
        (compartment_id(index), index.map(|index| &release.compartments[index as usize]));
    let (meta, name) = (format!("meta_{id}"), place.map_or("unspecified", |place| &place.name));
    let attributes = [
        ("id", &*id),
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

fn species(xml: &mut Xml, network: &Network, entity: ItemId, mark: Mark) {
    let Scene { release, annotations, .. } = network.scene;
    let item = &release.items[entity];
    let (id, meta) = (format!("species_{}", entity.0), format!("meta_species_{}", entity.0));
    let attributes = [
        ("id", &*id),
        ("metaid", &meta),
        ("name", network.labels.of(entity)),
        ("sboTerm", &format!("SBO:{:07}", species_term(item))),
        ("compartment", &compartment_id(place(release, entity))),
        ("hasOnlySubstanceUnits", "false"),
        ("boundaryCondition", if role(mark) == "source" { "true" } else { "false" }),
        ("constant", "false"),
    ];
    xml.element("species", &attributes, |xml| {
        notes(
            xml,
            &format!(
                "{}: {}, {}. {}",
                Labels::full(release, entity),
                item.type_words(),
                mark.look().name,
                item.uri
            ),
        );
        let mut links = links(annotations.of(entity));
        let inside = Release::closure(item.parts(), |part| release.items[part].parts());
        let references = inside
            .into_iter()
            .flat_map(|part| annotations.of(part).related(|r| r == Relation::Reference));
        links.push(("hasPart", references.filter_map(Xref::url).collect()));
        let terms = item
            .entity()
            .into_iter()
            .flat_map(|e| &e.modifications)
            .filter_map(|m| m.accession.as_deref());
        let terms = terms
            .filter(|term| term.starts_with("MOD:"))
            .filter_map(|term| Xref::new("MOD", term, None).url());
        links.push(("hasVersion", terms.collect()));
        annotation(xml, &meta, links);
    });
}

fn species_term(item: &Item) -> u32 {
    match item.class {
        Class::Complex => 253,
        Class::Protein => 252,
        Class::SmallMolecule => 247,
        Class::Dna | Class::DnaRegion => 251,
        Class::Rna | Class::RnaRegion => 250,
        _ => 240,
    }
}

fn reaction(xml: &mut Xml, network: &Network, number: usize, process: &Process) {
    let Scene { release, annotations, .. } = network.scene;
    let origin = process.link.origin(release);
    let term = match origin.map(|origin| release.items[origin].class) {
        Some(Class::BiochemicalReaction) => 176,
        Some(Class::ComplexAssembly) => 177,
        Some(Class::Degradation) => 179,
        Some(Class::Transport) => 185,
        Some(Class::TransportWithBiochemicalReaction) => 167,
        Some(Class::TemplateReaction) => 589,
        Some(Class::Conversion) | None => 182,
        Some(_) => 375,
    };
    let (id, meta) = (format!("reaction_{number}"), format!("meta_reaction_{number}"));
    let (name, term) = (network.title_of(process), format!("SBO:{term:07}"));
    let attributes = [
        ("id", &*id),
        ("metaid", &meta),
        ("name", &name),
        ("sboTerm", &term),
        ("reversible", "false"),
        ("fast", "false"),
    ];
    xml.element("reaction", &attributes, |xml| {
        let uses = if network.scene.runs.len() > 1 {
            format!(" Used by {} of the results.", process.uses)
        } else {
            String::new()
        };
        let standing =
            process.standing.map(|standing| format!(" ({})", standing.name())).unwrap_or_default();
        let (equation, uri) = (
            network.labels.equation(process.link, &process.parts),
            process.link.reaction_id(release),
        );
        notes(xml, &format!("{equation}{standing}.{uses} {uri}"));
        annotation(
            xml,
            &meta,
            origin.map(|origin| links(annotations.of(origin))).unwrap_or_default(),
        );

        let sides = [
            ("listOfReactants", &process.parts.inputs, Interaction::Consumption, "SBO:0000010"),
            ("listOfProducts", &process.parts.outputs, Interaction::Production, "SBO:0000011"),
        ];
        for (name, items, interaction, term) in sides {
            list(xml, name, items, |xml, &item| {
                let count =
                    process.stoichiometry(release, item, interaction).unwrap_or(1.0).to_string();
                let species = format!("species_{}", item.0);
                xml.empty(
                    "speciesReference",
                    &[
                        ("species", &species),
                        ("stoichiometry", &count),
                        ("sboTerm", term),
                        ("constant", "true"),
                    ],
                );
            });
        }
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
            xml.empty(
                "modifierSpeciesReference",
                &[("species", &format!("species_{}", item.0)), ("sboTerm", term)],
            );
        });
    });
}

fn links(annotation: &Annotation) -> Links {
    let addresses =
        |wanted: fn(Relation) -> bool| annotation.related(wanted).filter_map(Xref::url).collect();
    vec![
        ("is", addresses(|relation| relation <= Relation::Reference)),
        ("isVersionOf", addresses(|relation| relation == Relation::Related)),
        ("isDescribedBy", addresses(|relation| relation == Relation::Publication)),
    ]
}

fn notes(xml: &mut Xml, text: &str) {
    xml.element("notes", &[], |xml| {
        xml.text("p", &[("xmlns", "http://www.w3.org/1999/xhtml")], text)
    });
}

fn annotation(xml: &mut Xml, meta: &str, mut links: Links) {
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
