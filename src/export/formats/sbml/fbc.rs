//! Factories as a model with bounds and an objective (fbc version 2), which cobrapy can run.

use std::collections::{BTreeMap, BTreeSet};

use super::elements::{
    annotation, compartment, compartment_id, links, list, modifiers, notes, place,
};
use crate::export::formats::xml::Xml;
use crate::export::scene::{Diagram, Process};
use crate::model::{Amount, ItemId, Link, Release};

/// Uptake is limited, so that the objective's value is a yield.
const BOUNDS: [(&str, &str); 4] =
    [("backward", "-1000"), ("uptake", "-10"), ("zero", "0"), ("forward", "1000")];

struct Reaction<'a> {
    name: String,
    sides: [Vec<Amount>; 2],
    bounds: [&'static str; 2],
    process: Option<&'a Process<'a>>,
    is_objective: bool,
}

/// A model's own id where it has one. As in cobrapy, a character that SBML forbids becomes its number.
fn sid(prefix: &str, release: &Release, item: ItemId) -> String {
    let own = &release.items[item];
    let id = own.short_id().strip_prefix(prefix).unwrap_or(own.short_id());
    let spelt: String = id
        .chars()
        .map(|c| {
            if c.is_ascii_alphanumeric() || c == '_' {
                c.into()
            } else {
                format!("__{}__", u32::from(c))
            }
        })
        .collect();
    // Different URIs may end alike.
    if own.short_id() == own.uri {
        format!("{prefix}{spelt}")
    } else {
        format!("{prefix}{spelt}_{}", item.0)
    }
}

fn one(item: ItemId) -> Amount {
    Amount { item, stoichiometry: None }
}

/// The steps as the release has them, with the directions that are used.
fn steps<'a>(network: &'a Diagram) -> BTreeMap<String, Reaction<'a>> {
    let (release, mut reactions) = (network.scene.release, BTreeMap::new());
    for process in &network.processes {
        let (id, sides) = match (
            process.link,
            process
                .link
                .origin(release)
                .and_then(|origin| Some((origin, release.items[origin].reaction()?))),
        ) {
            (_, Some((origin, own))) => {
                (sid("R_", release, origin), [own.left.clone(), own.right.clone()])
            }
            (Link::StandIn { member, set }, _) => {
                (format!("R_{}_as_{}", member.0, set.0), [vec![one(member)], vec![one(set)]])
            }
            _ => continue,
        };
        let new = Reaction {
            name: network.title_of(process),
            sides,
            bounds: ["zero"; 2],
            process: Some(process),
            is_objective: false,
        };
        match (
            &mut reactions.entry(id).or_insert(new).bounds,
            process.link.edge().is_some_and(|edge| release.hyperedges[edge].reversed),
        ) {
            (bounds, true) => bounds[0] = "backward",
            (bounds, false) => bounds[1] = "forward",
        }
    }
    reactions
}

/// An exchange for each source and by-product, and a demand for the targets of each factory.
fn add_boundary<'a>(network: &'a Diagram, reactions: &mut BTreeMap<String, Reaction<'a>>) {
    let release = network.scene.release;
    let mut add = |kind: &str, entities: Vec<ItemId>, lower: &'static str| {
        let bare: Vec<_> =
            entities.iter().map(|&entity| sid("M_", release, entity).split_off(2)).collect();
        let mut id = format!("R_{kind}_{}", bare.join("_and_"));
        while reactions.get(&id).is_some_and(|step| step.process.is_some()) {
            id += "_";
        }
        let name = format!(
            "{} {}",
            network.labels.list(&entities, " + "),
            if kind == "DM" { "demand" } else { "exchange" }
        );
        let new = Reaction {
            name,
            sides: [entities.into_iter().map(one).collect(), Vec::new()],
            bounds: [lower, "forward"],
            process: None,
            is_objective: kind == "DM",
        };
        let known = reactions.entry(id).or_insert(new);
        known.bounds[0] = known.bounds[0].min(lower);
    };
    for (run, factory) in
        network.scene.runs.iter().filter_map(|run| Some((run, run.details.factory.as_ref()?)))
    {
        let is_there = |target: &ItemId| {
            run.sources.contains(target) || factory.net.iter().any(|net| net.0 == *target)
        };
        let made: Vec<_> = run.targets.iter().copied().filter(is_there).collect();
        for &(entity, amount) in factory.net.iter().filter(|net| [net.0] != made[..]) {
            add("EX", vec![entity], if amount < 0.0 { "uptake" } else { "zero" });
        }
        for &given in made.iter().filter(|target| run.sources.contains(target)) {
            add("EX", vec![given], "uptake");
        }
        add("DM", made, "zero");
    }
}

pub fn render(network: &Diagram) -> String {
    let (release, mut reactions, mut xml) =
        (network.scene.release, steps(network), Xml::document());
    add_boundary(network, &mut reactions);
    let root = [
        ("xmlns", "http://www.sbml.org/sbml/level3/version1/core"),
        ("xmlns:fbc", "http://www.sbml.org/sbml/level3/version1/fbc/version2"),
        ("level", "3"),
        ("version", "1"),
        ("fbc:required", "false"),
    ];
    let model = |xml: &mut Xml| {
        notes(xml, &network.scene.caption());
        let places = places(network);
        list(xml, "listOfCompartments", &places, |xml, (&index, id)| {
            compartment(xml, release, index, id)
        });
        list(xml, "listOfSpecies", network.entities.keys(), |xml, &entity| {
            species(xml, network, entity, &places[&place(release, entity)])
        });
        list(xml, "listOfParameters", BOUNDS, |xml, (id, value)| {
            xml.empty(
                "parameter",
                &[("id", id), ("value", value), ("constant", "true"), ("sboTerm", "SBO:0000625")],
            )
        });
        list(xml, "listOfReactions", &reactions, |xml, (id, one)| reaction(xml, network, id, one));
        xml.element("fbc:listOfObjectives", &[("fbc:activeObjective", "targets")], |xml| {
            xml.element(
                "fbc:objective",
                &[("fbc:id", "targets"), ("fbc:type", "maximize")],
                |xml| {
                    let demands = reactions.iter().filter(|(_, one)| one.is_objective);
                    list(xml, "fbc:listOfFluxObjectives", demands, |xml, (id, _)| {
                        xml.empty(
                            "fbc:fluxObjective",
                            &[("fbc:reaction", id), ("fbc:coefficient", "1")],
                        )
                    });
                },
            );
        });
        let in_rules =
            release.inside(network.processes.iter().filter_map(|process| process.parts.enzyme));
        list(
            xml,
            "fbc:listOfGeneProducts",
            in_rules.into_iter().filter(|&item| release.items[item].is_gene_product()),
            |xml, gene| {
                let (id, name) = (sid("G_", release, gene), release.items[gene].name_or_id());
                xml.empty(
                    "fbc:geneProduct",
                    &[("fbc:id", &id), ("fbc:label", &id[2..]), ("fbc:name", name)],
                );
            },
        );
    };
    xml.element("sbml", &root, |xml| {
        xml.element(
            "model",
            &[("id", "factory"), ("name", &network.scene.title()), ("fbc:strict", "true")],
            model,
        )
    });
    xml.finish()
}

/// Ids for the compartments: the model's own, such as `e`, where those of its metabolites tell them.
fn places(network: &Diagram) -> BTreeMap<Option<u32>, String> {
    let release = network.scene.release;
    let letters = |&id: &ItemId| (place(release, id), release.items[id].compartment_letters());
    let pairs: BTreeSet<_> = network.entities.keys().map(letters).collect();
    let id = |&(index, letters): &(Option<u32>, Option<&str>)| {
        let is_clear = pairs.iter().all(|other| (other.0 == index) == (other.1 == letters));
        (index, letters.filter(|_| is_clear).map_or_else(|| compartment_id(index), String::from))
    };
    pairs.iter().map(id).collect()
}

fn species(xml: &mut Xml, network: &Diagram, entity: ItemId, place: &str) {
    let (release, item) = (network.scene.release, &network.scene.release.items[entity]);
    let id = sid("M_", release, entity);
    let meta = format!("meta_{id}");
    let mut attributes = vec![
        ("id", &*id),
        ("metaid", &meta),
        ("name", item.name_or_id()),
        ("compartment", place),
        ("hasOnlySubstanceUnits", "false"),
        ("boundaryCondition", "false"),
        ("constant", "false"),
    ];
    let is_plain = |formula: &&str| {
        formula.starts_with(|c: char| c.is_ascii_uppercase())
            && formula.chars().all(|c| c.is_ascii_alphanumeric())
    };
    attributes.extend(
        item.entity()
            .and_then(|own| own.formula.as_deref())
            .filter(is_plain)
            .map(|formula| ("fbc:chemicalFormula", formula)),
    );
    xml.element("species", &attributes, |xml| {
        annotation(xml, &meta, links(network.scene.annotations.of(entity)))
    });
}

fn reaction(xml: &mut Xml, network: &Diagram, id: &str, reaction: &Reaction) {
    let (release, [lower, upper]) = (network.scene.release, reaction.bounds);
    let attributes = [
        ("id", id),
        ("name", &reaction.name),
        ("reversible", if lower == "zero" { "false" } else { "true" }),
        ("fast", "false"),
        ("fbc:lowerFluxBound", lower),
        ("fbc:upperFluxBound", upper),
    ];
    xml.element("reaction", &attributes, |xml| {
        if let Some(flux) = reaction.process.and_then(|process| process.flux) {
            notes(xml, &format!("flux: {}", if upper == "zero" { -flux } else { flux }));
        }
        for (name, side) in ["listOfReactants", "listOfProducts"].into_iter().zip(&reaction.sides) {
            list(xml, name, side, |xml, amount| {
                let (species, count) = (
                    sid("M_", release, amount.item),
                    amount.stoichiometry.unwrap_or(1.0).to_string(),
                );
                xml.empty(
                    "speciesReference",
                    &[("species", &species), ("stoichiometry", &count), ("constant", "true")],
                );
            });
        }
        let Some(process) = reaction.process else { return };
        modifiers(xml, process, |item| sid("M_", release, item));
        if let Some(enzyme) = process.parts.enzyme {
            xml.element("fbc:geneProductAssociation", &[], |xml| rule(xml, release, enzyme));
        }
    });
}

fn rule(xml: &mut Xml, release: &Release, part: ItemId) {
    let item = &release.items[part];
    match item.parts().collect::<Vec<_>>()[..] {
        [] => xml.empty("fbc:geneProductRef", &[("fbc:geneProduct", &sid("G_", release, part))]),
        [only] => rule(xml, release, only),
        _ => xml.element(if item.is_set() { "fbc:or" } else { "fbc:and" }, &[], |xml| {
            item.parts().for_each(|inner| rule(xml, release, inner))
        }),
    }
}
