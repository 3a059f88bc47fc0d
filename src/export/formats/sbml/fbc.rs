//! Factories as a model with bounds and an objective (fbc version 2), which cobrapy can run.

use std::collections::BTreeMap;

use super::elements::{compartment, list, modifiers, notes, place};
use super::model::{ROOT, genes, objective, places, rule, sid, sides, species};
use crate::export::formats::xml::Xml;
use crate::export::scene::{Diagram, Process};
use crate::model::{Amount, ItemId, Link};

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
    let model = |xml: &mut Xml| {
        notes(xml, &network.scene.caption());
        let places = places(release, network.entities.keys().copied());
        list(xml, "listOfCompartments", &places, |xml, (&index, id)| {
            compartment(xml, release, index, id)
        });
        list(xml, "listOfSpecies", network.entities.keys(), |xml, &entity| {
            species(xml, &network.scene, entity, &places[&place(release, entity)], false)
        });
        list(xml, "listOfParameters", BOUNDS, |xml, (id, value)| {
            xml.empty(
                "parameter",
                &[("id", id), ("value", value), ("constant", "true"), ("sboTerm", "SBO:0000625")],
            )
        });
        list(xml, "listOfReactions", &reactions, |xml, (id, one)| reaction(xml, network, id, one));
        objective(
            xml,
            "targets",
            reactions.iter().filter(|(_, one)| one.is_objective).map(|own| own.0.clone()),
        );
        genes(
            xml,
            &network.scene,
            network.processes.iter().filter_map(|process| process.parts.enzyme),
        );
    };
    xml.element("sbml", &ROOT, |xml| {
        xml.element(
            "model",
            &[("id", "factory"), ("name", &network.scene.title()), ("fbc:strict", "true")],
            model,
        )
    });
    xml.finish()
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
        sides(xml, reaction.sides.clone(), |item| sid("M_", release, item));
        let Some(process) = reaction.process else { return };
        modifiers(xml, process, |item| sid("M_", release, item));
        if let Some(enzyme) = process.parts.enzyme {
            xml.element("fbc:geneProductAssociation", &[], |xml| rule(xml, release, enzyme));
        }
    });
}
