//! `pipeline show`

use serde_json::{Map, Value, json};

use crate::cli::Context;
use crate::cli::failure::Result;
use crate::cli::terminal::{say, say_json, table};
use crate::hypergraph::EdgeId;
use crate::infer::{Names, Wanted};
use crate::model::{Amount, Annotation, Body, Effect, ItemId, Labels, Xref, number};

/// `--json` has the lists whole.
const MOST_LISTED: usize = 30;

#[derive(clap::Args)]
pub struct Args {
    /// A name, id or cross-reference
    name: String,
}

/// Lists of related items and of plain facts, each under its JSON key.
#[derive(Default)]
struct Card {
    texts: Vec<(&'static str, Vec<String>)>,
    items: Vec<(&'static str, Vec<Amount>)>,
}

pub fn run(context: &Context, args: &Args) -> Result<()> {
    let opened = context.open()?;
    let (names, release) = (opened.names(), &opened.base.release);
    let id = names.one(args.name.trim(), Wanted::Anything)?;
    let annotations = opened
        .store
        .annotations(&opened.stored, Some(&[&[id], release.controls_of(id)].concat()))?;
    let mut annotation = annotations.of(id).clone();
    for control in release.controls_of(id).iter().map(|&control| annotations.of(control)) {
        annotation.evidence.extend(control.evidence.iter().cloned());
        annotation.xrefs.extend(
            control
                .xrefs
                .iter()
                .filter(|(relation, _)| *relation == crate::model::Relation::Publication)
                .cloned(),
        );
    }
    annotation.tidy();
    let (item, card) = (&release.items[id], card(&names, id, &annotation));
    let (compartment, role) =
        (release.compartment(id).map(|place| place.name.as_str()), names.role(id));

    if context.json {
        let related = |amount: &Amount| json!({"id": release.uri(amount.item), "name": names.label(amount.item), "stoichiometry": amount.stoichiometry});
        let mut object = Map::new();
        let own = [
            ("id", json!(item.uri)),
            ("kind", json!(item.kind())),
            ("type", json!(item.class.name())),
            ("name", json!(item.name_or_id())),
        ];
        let own =
            own.into_iter().chain([("compartment", json!(compartment)), ("role", json!(role))]);
        object.extend(own.map(|(key, value)| (key.into(), value)));
        object.extend(card.texts.iter().map(|(key, texts)| (key.to_string(), json!(texts))));
        object.extend(
            card.items.iter().map(|(key, items)| {
                (key.to_string(), items.iter().map(related).collect::<Value>())
            }),
        );
        return say_json(&object);
    }
    let describe = |amount: &Amount| {
        let count = amount
            .stoichiometry
            .filter(|&count| count != 1.0)
            .map(|count| format!("{} × ", number(count)));
        format!(
            "{}{}  ({})",
            count.unwrap_or_default(),
            names.label(amount.item),
            names.handle(amount.item)
        )
    };
    let own = [
        ("id", &*item.uri),
        ("type", item.type_words()),
        ("compartment", compartment.unwrap_or_default()),
        ("role", &role),
    ];
    let mut rows: Vec<_> = own
        .iter()
        .filter(|(_, value)| !value.is_empty())
        .map(|(key, value)| vec![key.to_string(), value.to_string()])
        .collect();
    let related =
        card.items.iter().map(|(key, items)| (*key, items.iter().map(describe).collect()));
    for (key, values) in related.chain(card.texts) {
        let more = (values.len() > MOST_LISTED)
            .then(|| format!("and {} more", values.len() - MOST_LISTED));
        for (nth, value) in values.into_iter().take(MOST_LISTED).chain(more).enumerate() {
            rows.push(vec![if nth == 0 { key.replace('_', " ") } else { String::new() }, value]);
        }
    }
    say(&format!("{}\n{}", names.label(id), table("  ", &rows)))
}

fn card(names: &Names, id: ItemId, annotation: &Annotation) -> Card {
    let (release, graph) = (&names.base.release, &names.base.graph);
    let plain = |items: &[ItemId]| {
        items.iter().map(|&item| Amount { item, stoichiometry: None }).collect::<Vec<_>>()
    };
    let those = |wanted: &dyn Fn(ItemId) -> bool| {
        plain(&release.ids().filter(|&other| wanted(other)).collect::<Vec<_>>())
    };
    let origins = |edges: &[EdgeId]| {
        let mut origins: Vec<_> =
            edges.iter().map(|&edge| release.hyperedges[edge].origin).collect();
        origins.dedup();
        plain(&origins)
    };
    let mut card = Card::default();
    match &release.items[id].body {
        Body::Entity(entity) => {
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
        ("made_by", origins(graph.incoming(id))),
        ("used_by", origins(graph.outgoing(id))),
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
