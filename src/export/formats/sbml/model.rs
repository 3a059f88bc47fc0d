//! The parts of a model with bounds and gene rules (fbc version 2).

use std::collections::{BTreeMap, BTreeSet};

use super::elements::{annotation, compartment_id, links, list, place};
use crate::export::formats::xml::Xml;
use crate::export::scene::Scene;
use crate::model::{Amount, ItemId, Release};

pub const FBC: &str = "http://www.sbml.org/sbml/level3/version1/fbc/version2";
pub const ROOT: [(&str, &str); 5] = [
    ("xmlns", "http://www.sbml.org/sbml/level3/version1/core"),
    ("xmlns:fbc", FBC),
    ("level", "3"),
    ("version", "1"),
    ("fbc:required", "false"),
];

/// A model's own id where it has one. As in cobrapy, a character that SBML forbids becomes its number.
pub fn sid(prefix: &str, release: &Release, item: ItemId) -> String {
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

/// Ids for the compartments: the model's own, such as `e`, where those of its metabolites tell them.
pub fn places(
    release: &Release,
    entities: impl Iterator<Item = ItemId>,
) -> BTreeMap<Option<u32>, String> {
    let letters = |id: ItemId| (place(release, id), release.items[id].compartment_letters());
    let pairs: BTreeSet<_> = entities.map(letters).collect();
    let id = |&(index, letters): &(Option<u32>, Option<&str>)| {
        let is_clear = pairs.iter().all(|other| (other.0 == index) == (other.1 == letters));
        (index, letters.filter(|_| is_clear).map_or_else(|| compartment_id(index), String::from))
    };
    pairs.iter().map(id).collect()
}

pub fn species(xml: &mut Xml, scene: &Scene, entity: ItemId, place: &str, is_boundary: bool) {
    let (release, item) = (scene.release, &scene.release.items[entity]);
    let id = sid("M_", release, entity);
    let meta = format!("meta_{id}");
    let charge = item.entity().and_then(|own| own.charge).map(|own| own.to_string());
    let mut attributes = vec![
        ("id", &*id),
        ("metaid", &meta),
        ("name", item.name_or_id()),
        ("compartment", place),
        ("hasOnlySubstanceUnits", "false"),
        ("boundaryCondition", if is_boundary { "true" } else { "false" }),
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
    attributes.extend(charge.as_deref().map(|charge| ("fbc:charge", charge)));
    xml.element("species", &attributes, |xml| {
        annotation(xml, &meta, links(scene.annotations.of(entity)))
    });
}

pub fn sides(xml: &mut Xml, sides: [Vec<Amount>; 2], id: impl Fn(ItemId) -> String) {
    for (name, side) in ["listOfReactants", "listOfProducts"].into_iter().zip(sides) {
        list(xml, name, side, |xml, amount| {
            let count = amount.stoichiometry.unwrap_or(1.0).to_string();
            xml.empty(
                "speciesReference",
                &[("species", &id(amount.item)), ("stoichiometry", &count), ("constant", "true")],
            );
        });
    }
}

pub fn objective(xml: &mut Xml, id: &str, reactions: impl Iterator<Item = String>) {
    xml.element("fbc:listOfObjectives", &[("fbc:activeObjective", id)], |xml| {
        xml.element("fbc:objective", &[("fbc:id", id), ("fbc:type", "maximize")], |xml| {
            list(xml, "fbc:listOfFluxObjectives", reactions, |xml, id| {
                xml.empty("fbc:fluxObjective", &[("fbc:reaction", &id), ("fbc:coefficient", "1")])
            });
        });
    });
}

/// Those in `rules`.
pub fn genes(xml: &mut Xml, scene: &Scene, rules: impl Iterator<Item = ItemId>) {
    let release = scene.release;
    let genes =
        release.inside(rules).into_iter().filter(|&item| release.items[item].is_gene_product());
    list(xml, "fbc:listOfGeneProducts", genes, |xml, gene| {
        let (id, name) = (sid("G_", release, gene), release.items[gene].name_or_id());
        let meta = format!("meta_{id}");
        xml.element(
            "fbc:geneProduct",
            &[("fbc:id", &id), ("metaid", &meta), ("fbc:label", &id[2..]), ("fbc:name", name)],
            |xml| annotation(xml, &meta, links(scene.annotations.of(gene))),
        );
    });
}

pub fn rule(xml: &mut Xml, release: &Release, part: ItemId) {
    let item = &release.items[part];
    match item.parts().collect::<Vec<_>>()[..] {
        [] => xml.empty("fbc:geneProductRef", &[("fbc:geneProduct", &sid("G_", release, part))]),
        [only] => rule(xml, release, only),
        _ => xml.element(if item.is_set() { "fbc:or" } else { "fbc:and" }, &[], |xml| {
            item.parts().for_each(|inner| rule(xml, release, inner))
        }),
    }
}
