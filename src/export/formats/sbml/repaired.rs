//! A draft model with the reactions of a repair.
//!
//! They go into the draft's own SBML where that is at hand. Else the whole model is written anew.

use std::collections::BTreeMap;

use super::elements::{annotation, compartment, compartment_id, links, list, notes, place};
use super::model::{ROOT, genes, objective, places, rule, sid, sides, species};
use super::splice::Document;
use crate::export::formats::xml::Xml;
use crate::export::scene::Scene;
use crate::model::{Amount, Filling, ItemId, Reaction, Release, Run, ascending};

const MOST_FLUX: f64 = 1000.0;
/// Of a nutrient that the repair uses, and that the model did not take up.
const UPTAKE: f64 = 10.0;
const GROUPS: &str = "http://www.sbml.org/sbml/level3/version1/groups/version1";

struct Repaired<'a> {
    scene: &'a Scene<'a>,
    release: &'a Release,
    run: &'a Run,
    added: Vec<ItemId>,
    /// The exchanges that have to take up, each with whether that is from left to right.
    feeders: BTreeMap<ItemId, bool>,
}

pub fn render(scene: &Scene, run: &Run) -> String {
    let (release, added) = (scene.release, ascending(run.added(scene.release)));
    let own = release
        .exchanges()
        .filter(|own| release.is_at_the_surface(own.reaction))
        .map(|own| (own.reaction, own.entity));
    let offered = added
        .iter()
        .flat_map(|&id| release.net_amounts_of(id, false).into_iter().map(move |own| (id, own.0)));
    let is_outer = |item: ItemId| Filling::is_scaffold(&release.items[item]);
    let fed = own.filter(|own| !is_outer(own.1)).chain(offered.filter(|own| is_outer(own.1)));
    let feeders = fed.filter(|own| run.sources.contains(&own.1)).map(|(reaction, entity)| {
        let is_made = release.sides_of(reaction, false).1.iter().any(|own| own.item == entity);
        (reaction, is_made != is_outer(entity))
    });
    let repaired = Repaired { scene, release, run, feeders: feeders.collect(), added };
    match scene.document.and_then(Document::of) {
        Some(document) => repaired.spliced(document),
        None => repaired.whole(),
    }
}

fn bound_id(reaction: &str, end: usize) -> String {
    format!("{reaction}_{}_of_repair", ["lower", "upper"][end])
}

fn parameter(xml: &mut Xml, id: &str, value: f64) {
    let value = value.to_string().replace("inf", "INF");
    xml.empty(
        "parameter",
        &[("id", id), ("value", &value), ("constant", "true"), ("sboTerm", "SBO:0000625")],
    );
}

impl Repaired<'_> {
    fn own(&self, id: ItemId) -> Reaction {
        self.release.items[id].reaction().cloned().unwrap_or_default()
    }

    fn sides(&self, id: ItemId) -> [Vec<Amount>; 2] {
        let Reaction { left, right, .. } = self.own(id);
        [left, right].map(|side| {
            side.into_iter()
                .filter(|own| !Filling::is_scaffold(&self.release.items[own.item]))
                .collect()
        })
    }

    fn stated_bounds(&self, id: ItemId) -> [f64; 2] {
        let own = self.own(id);
        own.bounds.unwrap_or([
            -MOST_FLUX * f64::from(own.runs(true)),
            MOST_FLUX * f64::from(own.runs(false)),
        ])
    }

    fn bounds(&self, id: ItemId) -> [f64; 2] {
        let [mut lower, mut upper] = self.stated_bounds(id);
        if self.added.contains(&id) {
            // What the reference forces, the draft does not.
            [lower, upper] = match self.sides(id).map(|side| side.is_empty()) {
                [false, true] => [0.0, MOST_FLUX],
                [true, false] => [-MOST_FLUX, 0.0],
                _ => [lower.min(0.0), upper.max(0.0)],
            };
        }
        match self.feeders.get(&id) {
            Some(true) if upper <= 0.0 => [lower, UPTAKE],
            Some(false) if lower >= 0.0 => [-UPTAKE, upper],
            _ => [lower + 0.0, upper],
        }
    }

    fn parameters(&self, xml: &mut Xml, id: ItemId) {
        for (end, value) in self.bounds(id).into_iter().enumerate() {
            parameter(xml, &bound_id(&sid("R_", self.release, id), end), value);
        }
    }

    fn reaction(&self, xml: &mut Xml, item: ItemId, species_id: impl Fn(ItemId) -> String) {
        let (release, id) = (self.release, sid("R_", self.release, item));
        let (meta, [lower, upper]) = (format!("meta_{id}"), [0, 1].map(|end| bound_id(&id, end)));
        let attributes = [
            ("id", &*id),
            ("metaid", &meta),
            ("name", release.items[item].name_or_id()),
            ("reversible", if self.bounds(item)[0] < 0.0 { "true" } else { "false" }),
            ("fbc:lowerFluxBound", &lower),
            ("fbc:upperFluxBound", &upper),
            ("fast", "false"),
        ];
        // Version 2 of SBML has done away with the last.
        let is_later = self
            .scene
            .document
            .and_then(|own| own.split_once("<sbml")?.1.split_once('>'))
            .is_some_and(|own| own.0.contains("version2/core"));
        xml.element("reaction", &attributes[..attributes.len() - usize::from(is_later)], |xml| {
            if let Some(filling) =
                self.run.settings.filling.as_ref().filter(|_| self.added.contains(&item))
            {
                notes(xml, &format!("gap filled from: {}", filling.reference));
            }
            annotation(xml, &meta, links(self.scene.annotations.of(item)));
            sides(xml, self.sides(item), species_id);
            if let Some(enzyme) = self.own(item).enzyme {
                xml.element("fbc:geneProductAssociation", &[], |xml| rule(xml, release, enzyme));
            }
        });
    }

    fn metabolites_of(&self, reactions: &[ItemId]) -> Vec<ItemId> {
        ascending(reactions.iter().flat_map(|&id| self.sides(id).concat()).map(|own| own.item))
    }

    fn spliced(&self, mut document: Document) -> String {
        let (release, mut parts) = (self.release, [(); 4].map(|()| Xml::default()));
        let own_place = |id: ItemId| {
            Some((place(release, id), document.get(release.uri(id), "compartment")?.to_owned()))
        };
        let mut places: BTreeMap<_, _> = release
            .ids()
            .filter(|&id| release.items[id].entity().is_some())
            .filter_map(own_place)
            .collect();
        for entity in self
            .metabolites_of(&self.added)
            .into_iter()
            .filter(|&id| !document.has(release.uri(id)))
        {
            let index = place(release, entity);
            let id = places.entry(index).or_insert_with(|| {
                let letters =
                    release.items[entity].compartment_letters().filter(|own| !document.has(own));
                let id = letters.map_or_else(|| compartment_id(index), String::from);
                compartment(&mut parts[0], release, index, &id);
                id
            });
            species(&mut parts[1], self.scene, entity, id, false);
        }
        let species_id = |id: ItemId| {
            if document.has(release.uri(id)) {
                release.uri(id).into()
            } else {
                sid("M_", release, id)
            }
        };
        for &id in &self.added {
            self.parameters(&mut parts[2], id);
            self.reaction(&mut parts[3], id, species_id);
        }
        for (&id, &is_forward) in self.feeders.iter().filter(|own| {
            !self.added.contains(own.0) && self.bounds(*own.0) != self.stated_bounds(*own.0)
        }) {
            let (end, uri) = (usize::from(is_forward), release.uri(id));
            parameter(&mut parts[2], &bound_id(uri, end), self.bounds(id)[end]);
            document.set(
                uri,
                ["fbc:lowerFluxBound", "fbc:upperFluxBound"][end],
                &bound_id(uri, end),
            );
            document.set(uri, "reversible", "true");
        }
        document.finish(
            parts.map(|xml| Some(xml.finish()).filter(|own| own.len() > 1).unwrap_or_default()),
        )
    }

    fn whole(&self) -> String {
        let (release, mut xml) = (self.release, Xml::document());
        let is_kept = |id: &ItemId| {
            let item = &release.items[*id];
            !Filling::is_scaffold(item) && (!Filling::offers(item) || self.added.contains(id))
        };
        let (reactions, others): (Vec<_>, Vec<_>) =
            release.reactions().map(|own| own.0).partition(is_kept);
        let (used, offered) = (self.metabolites_of(&reactions), self.metabolites_of(&others));
        let is_metabolite = |id: &ItemId| {
            release.items[*id].entity().is_some() && !release.items[*id].is_in_gene_rules()
        };
        let mut entities: Vec<_> = release.ids().filter(is_kept).filter(is_metabolite).collect();
        entities.retain(|id| used.binary_search(id).is_ok() || offered.binary_search(id).is_err());
        let places = places(release, entities.iter().copied());
        let root = [&ROOT[..], &[("xmlns:groups", GROUPS), ("groups:required", "false")]].concat();
        let model = |xml: &mut Xml| {
            list(xml, "listOfCompartments", &places, |xml, (&index, id)| {
                compartment(xml, release, index, id)
            });
            list(xml, "listOfSpecies", &entities, |xml, &id| {
                species(xml, self.scene, id, &places[&place(release, id)], release.is_boundary(id))
            });
            list(xml, "listOfParameters", &reactions, |xml, &id| self.parameters(xml, id));
            list(xml, "listOfReactions", &reactions, |xml, &id| {
                self.reaction(xml, id, |own| sid("M_", release, own))
            });
            let objectives = self.objectives(&reactions);
            if !objectives.is_empty() {
                objective(xml, "growth", objectives.into_iter().map(|id| sid("R_", release, id)));
            }
            genes(
                xml,
                self.scene,
                release.ids().filter(|&id| release.items[id].is_in_gene_rules()),
            );
            self.groups(xml);
        };
        xml.element("sbml", &root, |xml| {
            xml.element(
                "model",
                &[("id", "repaired"), ("name", &release.name), ("fbc:strict", "false")],
                model,
            )
        });
        xml.finish()
    }

    /// The draft's own, or else the reaction that was repaired.
    fn objectives(&self, reactions: &[ItemId]) -> Vec<ItemId> {
        let all = || reactions.iter().copied();
        let own: Vec<_> = all().filter(|&id| self.own(id).is_objective).collect();
        let is_repaired = |&id: &ItemId| {
            self.run.targets.iter().any(|&target| {
                self.release.uri(target) == Filling::product_of(self.release.uri(id))
            })
        };
        if own.is_empty() { all().filter(is_repaired).collect() } else { own }
    }

    fn groups(&self, xml: &mut Xml) {
        let groups = self.release.items.iter().filter(|item| !item.components().is_empty());
        list(xml, "groups:listOfGroups", (1..).zip(groups), |xml, (number, group)| {
            let attributes = [
                ("groups:id", &*format!("group_{number}")),
                ("groups:name", group.name_or_id()),
                ("groups:kind", "partonomy"),
            ];
            xml.element("groups:group", &attributes, |xml| {
                list(xml, "groups:listOfMembers", group.components(), |xml, &member| {
                    xml.empty(
                        "groups:member",
                        &[("groups:idRef", &sid("R_", self.release, member))],
                    )
                });
            });
        });
    }
}
