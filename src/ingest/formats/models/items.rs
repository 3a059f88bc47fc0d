//! Makes items of an outline.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::outline::{self, Described, Outline, Species};
use super::rules::Rule;
use crate::ingest::draft::{Draft, DraftItem};
use crate::model::{
    Amount, Annotation, Body, Class, Compartment, Control, Direction, Effect, Entity, Item, ItemId,
    Pathway, Reaction, Relation, Report, Role, Xref, ascending, decoded, some_of,
};

/// BiGG's, for a model that does not name its compartments.
const PLACES: [(&str, &str); 9] = [
    ("c", "cytosol"),
    ("e", "extracellular space"),
    ("p", "periplasm"),
    ("m", "mitochondria"),
    ("x", "peroxisome"),
    ("r", "endoplasmic reticulum"),
    ("g", "Golgi apparatus"),
    ("v", "vacuole"),
    ("n", "nucleus"),
];
/// An objective with so many participants is a biomass reaction, whatever its name.
const LEAST_IN_BIOMASS: usize = 15;
/// A name may only mention biomass, as "glycogen synthesis for biomass" does.
const LEAST_IN_NAMED_BIOMASS: usize = 8;

struct Builder<'d> {
    draft: &'d mut Draft,
    report: &'d mut Report,
    document: u32,
    has_bounds: bool,
    places: FxHashMap<String, u32>,
    species: FxHashMap<String, ItemId>,
    /// Genes, and the larger parts of rules, by their ids.
    enzymes: FxHashMap<String, ItemId>,
}

pub fn add_to_draft(mut outline: Outline, draft: &mut Draft, report: &mut Report) {
    outline.settle_boundary();
    *report.species.get_or_insert(0) += outline.species.len();
    let mut builder = Builder {
        document: draft.items.iter().map(|entry| entry.document + 1).max().unwrap_or(1),
        has_bounds: outline.has_bounds(),
        draft,
        report,
        places: FxHashMap::default(),
        species: FxHashMap::default(),
        enzymes: FxHashMap::default(),
    };
    for (id, place) in outline.compartments {
        builder.place(&id, place);
    }
    builder.add_species(outline.species, outline.parts);
    for gene in outline.genes {
        builder.gene(gene);
    }
    let (mut reactions, mut subsystems) =
        (FxHashMap::default(), BTreeMap::<String, Vec<String>>::new());
    for reaction in outline.reactions {
        let id = reaction.about.id.clone();
        if let Some(subsystem) = reaction.subsystem.clone().filter(|_| outline.groups.is_empty()) {
            subsystems.entry(subsystem).or_default().push(id.clone());
        }
        reactions.insert(id, builder.reaction(reaction));
    }
    builder.name_biomass(ascending(reactions.values().copied()));
    let subsystems =
        subsystems.into_iter().map(|(name, members)| (Described::new(&name, Some(&name)), members));
    for (about, members) in outline.groups.into_iter().chain(subsystems) {
        let components: Vec<_> =
            members.iter().filter_map(|id| reactions.get(id).copied()).collect();
        if !components.is_empty() {
            builder.add(about, Class::Pathway, Body::Pathway(Pathway { components }));
        }
    }
}

impl Builder<'_> {
    fn add(
        &mut self,
        Described { id, name, mut synonyms, xrefs }: Described,
        class: Class,
        body: Body,
    ) -> ItemId {
        let mut item = Item { uri: id, name, class, body };
        let typed = decoded(item.bare_id());
        if item.name.is_empty() || item.name == item.uri {
            item.name = if class.is_control() { String::new() } else { typed.clone() };
        } else if let Some(rest) = item
            .name
            .strip_prefix('_')
            .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        {
            item.name = rest.into();
        }
        synonyms.push(typed);
        synonyms.retain(|synonym| *synonym != item.name && *synonym != item.uri);
        let mut annotation = Annotation { synonyms, xrefs, ..Annotation::default() };
        annotation.tidy();
        self.draft.items.push(DraftItem {
            item,
            annotation,
            document: self.document,
            provider: None,
        });
        ItemId::new(self.draft.items.len() - 1)
    }

    /// Telling them from other reactions is a guess, which the user should be able to check.
    fn name_biomass(&mut self, reactions: Vec<ItemId>) {
        let items = reactions.into_iter().map(|id| &self.draft.items[id].item);
        let is_biomass =
            |item: &&Item| item.reaction().is_some_and(|own| own.role == Role::Biomass);
        let ids: Vec<_> = items.filter(is_biomass).map(Item::bare_id).collect();
        if !ids.is_empty() {
            self.report.notes.push(format!(
                "taken for biomass, which factories leave out: {}",
                some_of(&ids, 5)
            ));
        }
    }

    fn place(&mut self, id: &str, mut place: Compartment) -> u32 {
        if let Some(&known) = self.places.get(id) {
            return known;
        } else if place.name.is_empty() || place.name == id {
            let letter = id.trim_start_matches("C_").trim_end_matches('0');
            place.name =
                PLACES.iter().find(|known| known.0 == letter).map_or(id, |known| known.1).into();
        }
        let all = &mut self.draft.compartments;
        let index = all.iter().position(|known| *known == place).unwrap_or(all.len());
        all.extend((index == all.len()).then_some(place));
        *self.places.entry(id.into()).or_insert(index as u32)
    }

    fn add_species(&mut self, species: Vec<Species>, parts: Vec<Species>) {
        let (count, mut wholes) = (species.len(), Vec::new());
        for (position, mut one) in species.into_iter().chain(parts).enumerate() {
            if self.species.contains_key(&one.about.id) {
                self.report
                    .repaired("species with a repeated id, left out", (position < count).into());
                continue;
            }
            let parts = std::mem::take(&mut one.parts);
            wholes.push((self.one_species(one), parts));
        }
        for (whole, parts) in wholes {
            let (item, parts) = (
                &mut self.draft.items[whole].item,
                parts.iter().filter_map(|id| self.species.get(id).copied()),
            );
            match &mut item.body {
                Body::Entity(entity) if item.class == Class::Complex => {
                    entity.components.extend(parts.map(|item| Amount { item, stoichiometry: None }))
                }
                Body::Entity(entity) => entity.members.extend(parts),
                _ => {}
            }
        }
    }

    fn one_species(&mut self, species: Species) -> ItemId {
        let Species { mut about, class, formula, charge, is_boundary, modifications, .. } = species;
        let unnamed = Compartment { name: String::new(), accession: None };
        let compartment = species.compartment.as_ref().map(|id| self.place(id, unnamed));
        // Reactome and ModelSEED put the compartment into the name, and BiGG the formula.
        let place =
            compartment.map(|index| format!(" [{}]", self.draft.compartments[index as usize].name));
        let endings = [
            place,
            species.compartment.map(|id| format!("_{id}")),
            formula.as_ref().map(|formula| format!(" {formula}")),
        ];
        if let Some(stem) = endings
            .iter()
            .flatten()
            .find_map(|ending| about.name.strip_suffix(ending))
            .filter(|_| about.name != about.id)
            .map(String::from)
        {
            about.synonyms.push(std::mem::replace(&mut about.name, stem));
        }
        let first_of = |db: &str| {
            about
                .xrefs
                .iter()
                .find(|(relation, xref)| xref.db == db && *relation <= Relation::Reference)
                .map(|(_, xref)| xref.to_string())
        };
        let (protein, chemical) = (first_of("UniProt"), first_of("ChEBI"));
        let is_chemical = self.has_bounds
            || chemical.is_some()
            || formula.is_some()
            || about.id.starts_with("M_");
        let class = class.unwrap_or(if is_chemical {
            Class::SmallMolecule
        } else if protein.is_some() {
            Class::Protein
        } else {
            Class::PhysicalEntity
        });
        // A model with bounds lists many ChEBI ids for each metabolite, and shares some between them.
        let reference =
            if class == Class::Protein { protein } else { chemical.filter(|_| !self.has_bounds) }
                .or(species.reference);
        let entity = Entity {
            compartment,
            reference,
            modifications,
            formula,
            charge,
            is_boundary,
            ..Entity::default()
        };
        let id = about.id.clone();
        let item = self.add(about, class, Body::Entity(entity));
        *self.species.entry(id).or_insert(item)
    }

    fn participant(&mut self, id: &str) -> ItemId {
        self.species.get(id).copied().unwrap_or_else(|| {
            self.report.dangling_references += 1;
            self.one_species(Species { about: Described::new(id, None), ..Species::default() })
        })
    }

    fn gene(&mut self, mut about: Described) -> ItemId {
        let id = about.id.trim_start_matches("G_");
        if id.starts_with("ENSG") {
            about.xrefs.push((Relation::Is, Xref::new("Ensembl", &decoded(id), None).into()));
        }
        self.rule_part(about, Class::Protein, Entity::default())
    }

    fn rule_part(&mut self, about: Described, class: Class, entity: Entity) -> ItemId {
        self.enzymes.get(&about.id).copied().unwrap_or_else(|| {
            let (id, reference) =
                (about.id.clone(), Some(format!("{}{}", Item::GENE_RULE, about.id)));
            let item = self.add(about, class, Body::Entity(Entity { reference, ..entity }));
            *self.enzymes.entry(id).or_insert(item)
        })
    }

    fn enzyme(&mut self, rule: &Rule) -> ItemId {
        let (parts, word) = match rule {
            Rule::Gene(id) => return self.gene(Described::new(id, None)),
            Rule::All(parts) => (parts, " and "),
            Rule::Any(parts) => (parts, " or "),
        };
        let parts: Vec<_> = parts.iter().map(|part| self.enzyme(part)).collect();
        let spelt = |text: fn(&Item) -> &str| {
            let items = parts.iter().map(|&part| &self.draft.items[part].item);
            let mut texts: Vec<_> = items
                .map(|item| {
                    if item.parts().next().is_some() {
                        format!("({})", text(item))
                    } else {
                        text(item).into()
                    }
                })
                .collect();
            texts.dedup();
            texts.join(word)
        };
        let about = Described {
            id: format!("({})", spelt(|item| &item.uri)),
            name: spelt(|item| &item.name),
            ..Described::default()
        };
        match rule {
            Rule::All(_) => {
                let components =
                    parts.into_iter().map(|item| Amount { item, stoichiometry: None }).collect();
                self.rule_part(about, Class::Complex, Entity { components, ..Entity::default() })
            }
            _ => self.rule_part(
                about,
                Class::Protein,
                Entity { members: parts, ..Entity::default() },
            ),
        }
    }

    fn reaction(&mut self, stated: outline::Reaction) -> ItemId {
        let mut reaction = Reaction {
            enzyme: stated.rule.as_ref().map(|rule| self.enzyme(rule)),
            is_objective: stated.is_objective,
            ..Reaction::default()
        };
        for (id, amount) in stated.amounts.iter().filter(|amount| amount.1 != 0.0) {
            let side = if *amount < 0.0 { &mut reaction.left } else { &mut reaction.right };
            side.push(Amount { item: self.participant(id), stoichiometry: Some(amount.abs()) });
        }
        let lower =
            stated.bounds[0].unwrap_or(if stated.is_reversible { f64::NEG_INFINITY } else { 0.0 });
        let upper = stated.bounds[1].unwrap_or(f64::INFINITY);
        reaction.bounds = (stated.bounds != [None; 2]).then_some([lower, upper]);
        reaction.direction = match (lower < 0.0, upper > 0.0) {
            (true, true) => Direction::Reversible,
            (true, false) => Direction::RightToLeft,
            (false, _) => Direction::LeftToRight,
        };
        reaction.role = self.role(&stated, &reaction);
        let id = stated.about.id.clone();
        let controlled =
            self.add(stated.about, Class::BiochemicalReaction, Body::Reaction(reaction));
        for (number, (species, class, effect)) in (1..).zip(stated.modifiers) {
            let control_type = (effect != Effect::Unknown).then(|| {
                if effect == Effect::Activation { "ACTIVATION" } else { "INHIBITION" }.into()
            });
            let control = Control {
                controlled: vec![controlled],
                controllers: vec![self.participant(&species)],
                control_type,
                ..Control::default()
            };
            self.add(
                Described::new(&format!("{id}-modifier{number}"), None),
                class,
                Body::Control(control),
            );
        }
        controlled
    }

    fn role(&self, stated: &outline::Reaction, reaction: &Reaction) -> Role {
        let Described { id, name, .. } = &stated.about;
        let all = || reaction.left.iter().chain(&reaction.right);
        let inner = all()
            .filter(|amount| {
                self.draft.items[amount.item]
                    .item
                    .entity()
                    .is_some_and(|entity| !entity.is_boundary)
            })
            .count();
        // In a kinetic model, a reaction with a fixed species is a step like any other, and so
        // is a transporter with a gene rule.
        let is_marked = (self.has_bounds && stated.rule.is_none())
            || stated.term == Some(627)
            || id.trim_start_matches("R_").starts_with("EX_");
        let says_biomass = |text: &str| text.to_lowercase().contains("biomass");
        let is_biomass = says_biomass(id)
            || (says_biomass(name) && (stated.is_objective || inner >= LEAST_IN_NAMED_BIOMASS));
        if (inner <= 1 && is_marked) || (all().count() == 1 && stated.modifiers.is_empty()) {
            Role::Exchange
        } else if is_biomass
            || stated.term == Some(629)
            || (stated.is_objective && inner >= LEAST_IN_BIOMASS)
        {
            Role::Biomass
        } else {
            Role::Internal
        }
    }
}
