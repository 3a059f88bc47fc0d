//! What CellDesigner keeps in its annotations: classes, states, complexes and kinds of modifier.

use super::outline::{Described, Outline, Reaction, Species, tidy};
use crate::ingest::formats::xml::tree::Element;
use crate::model::{Class, Effect, Modification};

/// It spells out what SBML once did not allow in a name.
const SPELT: [(&str, &str); 14] = [
    ("_space_", " "),
    ("_br_", " "),
    ("_slash_", "/"),
    ("_minus_", "-"),
    ("_plus_", "+"),
    ("_underscore_", "_"),
    ("_alpha_", "α"),
    ("_beta_", "β"),
    ("_gamma_", "γ"),
    ("_kappa_", "κ"),
    ("_sub_", ""),
    ("_endsub_", ""),
    ("_super_", ""),
    ("_endsuper_", ""),
];

fn extension(element: Element<'_>) -> Option<Element<'_>> {
    let annotation = element.child("annotation")?;
    annotation.child("extension").or(Some(annotation))
}

fn text_of(element: Element, name: &'static str) -> Option<String> {
    element.all(name).next().map(|found| tidy(&found.text()))
}

/// Tells whether it is only the sign for a source or a sink.
pub fn describe(element: Element, species: &mut Species) -> bool {
    let Some(identity) = extension(element).and_then(|own| own.child("speciesIdentity")) else {
        return false;
    };
    species.about.name = SPELT
        .iter()
        .fold(species.about.name.clone(), |name, (spelt, plain)| name.replace(spelt, plain));
    let class = text_of(identity, "class").unwrap_or_default();
    species.class = Some(match &*class {
        "PROTEIN" => Class::Protein,
        "COMPLEX" => Class::Complex,
        "GENE" => Class::Dna,
        "RNA" | "ANTISENSE_RNA" => Class::Rna,
        "ION" | "SIMPLE_MOLECULE" | "DRUG" => Class::SmallMolecule,
        _ => Class::PhysicalEntity,
    });
    species.reference = species.reference.take().or(text_of(identity, "proteinReference")
        .map(|_| format!("CellDesigner:{}", species.about.name)));
    let states = identity
        .all("modification")
        .filter_map(|mark| mark.get("state"))
        .filter(|&state| state != "empty");
    species.modifications = states
        .map(|state| Modification { term: tidy(state), position: String::new(), accession: None })
        .collect();
    class == "DEGRADED"
}

/// Adds the species inside complexes.
pub fn add_parts(model: Element, outline: &mut Outline) {
    let mut wholes = Vec::new();
    for element in
        extension(model).into_iter().flat_map(|own| own.listed("listOfIncludedSpecies", "species"))
    {
        if let Some((id, whole)) = element.get("id").zip(text_of(element, "complexSpecies")) {
            let mut part =
                Species { about: Described::new(id, element.get("name")), ..Species::default() };
            describe(element, &mut part);
            wholes.push((whole, part.about.id.clone()));
            outline.parts.push(part);
        }
    }
    wholes.sort();
    for species in outline.species.iter_mut().chain(&mut outline.parts) {
        let own = wholes[wholes.partition_point(|pair| pair.0 < species.about.id)..]
            .iter()
            .take_while(|pair| pair.0 == species.about.id);
        species.parts.extend(own.map(|pair| pair.1.clone()));
    }
}

fn control(kind: &str) -> Option<(Class, Effect)> {
    let has = |words: &[&str]| words.iter().any(|word| kind.contains(word));
    match () {
        () if has(&["INHIBITION", "NEGATIVE"]) => Some((Class::Control, Effect::Inhibition)),
        () if has(&["CATALYSIS"]) => Some((Class::Catalysis, Effect::Activation)),
        () if has(&["STIMULATION", "TRIGGER", "ACTIVATION", "POSITIVE"]) => {
            Some((Class::Control, Effect::Activation))
        }
        () => None,
    }
}

pub fn type_modifiers(element: Element, reaction: &mut Reaction) {
    let Some(extension) = extension(element) else { return };
    for entry in extension.listed("listOfModification", "modification") {
        let Some((class, effect)) =
            entry.get("modificationType").or(entry.get("type")).and_then(control)
        else {
            continue;
        };
        let ids = entry.get("modifiers").unwrap_or_default();
        for modifier in reaction
            .modifiers
            .iter_mut()
            .filter(|modifier| ids.split(',').any(|id| id == modifier.0))
        {
            (modifier.1, modifier.2) = (class, effect);
        }
    }
    // An influence is written as a reaction from its cause to its effect.
    if let Some((class, effect)) =
        extension.child("reactionType").and_then(|kind| control(&kind.text()))
    {
        reaction.modifiers.extend(
            reaction
                .amounts
                .extract_if(.., |amount| amount.1 < 0.0)
                .map(|(id, _)| (id, class, effect)),
        );
    }
}
