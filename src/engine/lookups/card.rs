//! Gathers what a release says of one item.

use crate::model::{Amount, Annotation, Body, Effect, HyperedgeId, ItemId, Labels, Xref};
use crate::names::Names;

/// Lists of plain facts and of related items, each under its JSON key.
#[derive(Default)]
pub struct Card {
    pub texts: Vec<(&'static str, Vec<String>)>,
    pub items: Vec<(&'static str, Vec<Amount>)>,
}

pub fn card(names: &Names, id: ItemId, annotation: &Annotation) -> Card {
    let (base, release) = (&names.base, &names.base.release);
    let plain = |items: &[ItemId]| {
        items.iter().map(|&item| Amount { item, stoichiometry: None }).collect::<Vec<_>>()
    };
    let those = |wanted: &dyn Fn(ItemId) -> bool| {
        plain(&release.ids().filter(|&other| wanted(other)).collect::<Vec<_>>())
    };
    let origins = |edges: Vec<HyperedgeId>| {
        let mut origins: Vec<_> =
            edges.iter().map(|&edge| release.hyperedges[edge].origin).collect();
        origins.dedup();
        plain(&origins)
    };
    let mut card = Card::default();
    match &release.items[id].body {
        Body::Entity(entity) => {
            card.texts.extend(entity.formula.clone().map(|formula| ("formula", vec![formula])));
            if release.items[id].is_in_gene_rules() {
                let holds = |other: ItemId| {
                    release.items[other]
                        .reaction()
                        .and_then(|reaction| reaction.enzyme)
                        .is_some_and(|rule| release.inside([rule]).contains(&id))
                };
                card.items.push(("in_the_rule_of", those(&holds)));
            }
            card.texts.push(("genes", release.symbols_in([id])));
            card.texts.push(("modifications", Labels::modifications(release, id)));
            card.items.extend([
                ("components", entity.components.clone()),
                ("members", plain(&entity.members)),
            ]);
            card.items.push((
                "part_of",
                those(&|other| release.items[other].parts().any(|part| part == id)),
            ));
        }
        Body::Reaction(reaction) => {
            if let Some([lower, upper]) = reaction.bounds {
                card.texts.push(("bounds", vec![format!("{lower} to {upper}")]));
            }
            if let Some(enzyme) = reaction.enzyme {
                card.texts.push(("gene_rule", vec![release.items[enzyme].name.clone()]));
            }
            card.texts.push(("direction", vec![reaction.direction.name().into()]));
            card.items.extend([("left", reaction.left.clone()), ("right", reaction.right.clone())]);
        }
        Body::Control(control) => {
            card.texts.push(("control_type", control.control_type.iter().cloned().collect()));
            card.items.extend([
                ("controllers", plain(&control.controllers)),
                ("cofactors", plain(&control.cofactors)),
            ]);
            card.items.push(("controlled", plain(&control.controlled)));
        }
        Body::Pathway(pathway) => {
            let mut parts = pathway.components.clone();
            parts.retain(|&part| {
                !release.items[part].class.is_control() || release.edges_of(part).next().is_some()
            });
            card.items.push(("components", plain(&parts)));
        }
    }
    for (key, effect) in [
        ("activators", Effect::Activation),
        ("inhibitors", Effect::Inhibition),
        ("other_regulators", Effect::Unknown),
    ] {
        card.items
            .push((key, plain(&release.regulators(id, |_, control| control.effect() == effect))));
    }
    let modulators = release
        .controls_of(id)
        .iter()
        .flat_map(|&control| release.regulators(control, |_, _| true));
    card.items.push(("modulators", plain(&modulators.collect::<Vec<_>>())));
    card.items.extend([
        ("made_by", origins(base.makers(id).collect())),
        ("used_by", origins(base.users(id).collect())),
    ]);
    card.items.push((
        "inhibits",
        those(&|other| {
            release.regulators(other, |_, c| c.effect() == Effect::Inhibition).contains(&id)
        }),
    ));
    card.items.push(("pathways", those(&|other| release.items[other].components().contains(&id))));

    let cited = |xref: &Xref| {
        format!("{xref} {}", xref.title.as_deref().unwrap_or_default()).trim_end().to_owned()
    };
    card.texts.extend([
        ("synonyms", annotation.synonyms.clone()),
        (
            "xrefs",
            annotation.identifiers().filter(|xref| xref.is_public()).map(Xref::to_string).collect(),
        ),
        ("evidence", annotation.evidence.iter().map(|code| code.term.clone()).collect()),
        ("publications", annotation.publications().map(cited).collect()),
    ]);
    card
}
