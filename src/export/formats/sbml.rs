//! SBML Level 3 Version 1, as Reactome writes it: structure and annotation, with no kinetics.

mod elements;
mod fbc;
mod model;
mod repaired;
mod splice;

use std::collections::BTreeSet;

use elements::{annotation, compartment, compartment_id, links, list, modifiers, notes, place};

use super::columns::role;
use super::xml::Xml;
use crate::export::scene::{Diagram, Process, Scene};
use crate::export::style::{Interaction, Mark};
use crate::kinds::teller;
use crate::model::{Class, Item, ItemId, Labels, Relation, Release, Xref};

pub fn render(scene: &Scene) -> String {
    if let Some(run) = scene.runs.first().filter(|run| run.settings.filling.is_some()) {
        return repaired::render(scene, run);
    }
    let network = scene.network(false);
    if scene.runs.iter().all(|run| teller(run).has_fluxes()) {
        return fbc::render(&network);
    }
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
                    compartment(xml, scene.release, index, &compartment_id(index))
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

fn species(xml: &mut Xml, network: &Diagram, entity: ItemId, mark: Mark) {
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

fn reaction(xml: &mut Xml, network: &Diagram, number: usize, process: &Process) {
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
        modifiers(xml, process, |item| format!("species_{}", item.0));
    });
}
