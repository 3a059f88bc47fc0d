//! A draft model and a reference as one release, in which a repair is a shortest answer.

use rustc_hash::{FxHashMap, FxHashSet};

use super::assemble::assemble;
use super::draft::{Draft, DraftItem};
use super::error::{Fault, IngestError};
use super::input::digest::digest;
use crate::model::{
    Amount, Annotation, Annotations, Body, Class, Compound, Dataset, Direction, Entity, Filling,
    Item, ItemId, Reaction, Release, Report, Role,
};

#[derive(Clone, Copy)]
pub struct Model<'a> {
    pub release: &'a Release,
    pub annotations: &'a Annotations,
}

struct Joining<'a> {
    reference: Model<'a>,
    joined: Draft,
    /// For the reference's metabolites and compartments, those that stand for them.
    twins: FxHashMap<ItemId, ItemId>,
    places: FxHashMap<u32, u32>,
}

pub fn joined_fingerprint(draft: &str, reference: &str) -> String {
    digest(&format!("{draft} filled from {reference}"))
}

/// The draft keeps its ids. Of a reaction that both have, it keeps its own.
pub fn join(draft: Model, reference: Model) -> Result<Dataset, IngestError> {
    let located = |fault: Fault| fault.at(&reference.release.name);
    let mut joining = Joining::of(draft, reference);
    if joining.twins.is_empty() {
        let example = |model: Model| {
            let first = model.release.hyperedges.first().and_then(|edge| edge.tail.first());
            first.map_or("", |&item| model.release.items[item].bare_id()).to_owned()
        };
        return Err(located(Fault::Other(format!(
            "it shares no ids of metabolites with {}: it has ids such as '{}', and the draft such as '{}'. Take a reference from the draft's own database",
            draft.release.name,
            example(reference),
            example(draft)
        ))));
    }
    joining.free_the_draft(draft.release);
    joining.offer_reactions(draft.release);
    let mut dataset = assemble(joining.joined, false, Report::default()).map_err(located)?;
    dataset.release.fingerprint =
        joined_fingerprint(&draft.release.fingerprint, &reference.release.fingerprint);
    Ok(dataset)
}

fn is_metabolite(item: &Item) -> bool {
    item.entity().is_some() && !item.is_in_gene_rules()
}

fn one(item: ItemId) -> Amount {
    Amount { item, stoichiometry: None }
}

impl<'a> Joining<'a> {
    fn of(draft: Model, reference: Model<'a>) -> Self {
        let metabolites = |release: &'_ Release| -> Vec<_> {
            let all = release.ids().filter(|&id| is_metabolite(&release.items[id]));
            all.map(|id| (Compound::of(release.uri(id)), id)).collect()
        };
        let own: FxHashMap<_, _> = metabolites(draft.release).into_iter().collect();
        let twin = |(compound, id): (Compound, ItemId)| {
            let is_fit = |own: &ItemId| is_metabolite(&draft.release.items[*own]);
            let same = draft.release.with_uri(reference.release.uri(id)).find(is_fit);
            Some((id, same.or(own.get(&compound).copied())?))
        };
        let twins: Vec<_> = metabolites(reference.release).into_iter().filter_map(twin).collect();
        let place = |model: Model, id: ItemId| model.release.items[id].entity()?.compartment;
        let places = twins
            .iter()
            .filter_map(|&(theirs, own)| place(reference, theirs).zip(place(draft, own)));
        let mut joining = Self {
            reference,
            joined: Draft { items: Vec::new(), compartments: draft.release.compartments.clone() },
            places: places.collect(),
            twins: twins.into_iter().collect(),
        };
        for id in draft.release.ids() {
            joining.add(draft.release.items[id].clone(), draft.annotations.of(id).clone());
        }
        joining
    }

    fn add(&mut self, item: Item, annotation: Annotation) -> ItemId {
        self.joined.items.push(DraftItem { item, annotation, document: 0, provider: None });
        ItemId::new(self.joined.items.len() - 1)
    }

    fn scaffold(&mut self, uri: String, name: String, is_boundary: bool) -> ItemId {
        let body = Body::Entity(Entity { is_boundary, ..Entity::default() });
        self.add(Item { uri, name, class: Class::SmallMolecule, body }, Annotation::default())
    }

    fn free_the_draft(&mut self, draft: &Release) {
        let nothing = self.scaffold(Filling::nothing(), "nothing".into(), true);
        let growing = draft.growth_reactions();
        for (id, own) in draft.reactions() {
            let mut reaction = Reaction { weight: Some(0.0), ..own.clone() };
            if growing.contains(&id) {
                let product =
                    self.scaffold(Filling::product_of(draft.uri(id)), "biomass".into(), true);
                let is_reversed = own.direction == Direction::RightToLeft;
                if is_reversed { &mut reaction.left } else { &mut reaction.right }
                    .push(one(product));
                reaction.role = Role::Internal;
            }
            if reaction.role != Role::Exchange {
                for side in [&mut reaction.left, &mut reaction.right] {
                    side.extend(side.is_empty().then_some(one(nothing)));
                }
            }
            self.joined.items[id].item.body = Body::Reaction(reaction);
        }
    }

    /// Without their gene rules, which are another organism's.
    fn offer_reactions(&mut self, draft: &Release) {
        let Model { release, annotations } = self.reference;
        let known: FxHashSet<_> =
            draft.reactions().map(|(id, _)| Compound::of(draft.uri(id))).collect();
        let mut exchanged: FxHashSet<_> = draft.exchanges().map(|own| own.entity).collect();
        let openings: FxHashMap<_, _> =
            release.exchanges().map(|own| (own.reaction, own.entity)).collect();
        for (id, own) in release.reactions() {
            if own.role == Role::Biomass || known.contains(&Compound::of(release.uri(id))) {
                continue;
            }
            let weight = own.weight.filter(|&weight| weight > 0.0);
            let mut reaction = Reaction {
                weight,
                bounds: own.bounds,
                direction: own.direction,
                ..Reaction::default()
            };
            [reaction.left, reaction.right] = [&own.left, &own.right].map(|side| {
                let inner = side.iter().filter(|amount| {
                    !openings.contains_key(&id) || !release.is_boundary(amount.item)
                });
                inner.map(|amount| Amount { item: self.twin(amount.item), ..*amount }).collect()
            });
            if let Some(&entity) = openings.get(&id) {
                let inner = self.twin(entity);
                if !exchanged.insert(inner) {
                    continue;
                }
                let far_side =
                    if reaction.left.is_empty() { &mut reaction.left } else { &mut reaction.right };
                far_side.push(one(self.far_side(inner)));
                // Whether it may take up is for the medium to say.
                reaction.direction = Direction::Reversible;
            }
            let item = Item { body: Body::Reaction(reaction), ..release.items[id].clone() };
            self.add(item, annotations.of(id).clone());
        }
    }

    fn twin(&mut self, id: ItemId) -> ItemId {
        if let Some(&known) = self.twins.get(&id) {
            return known;
        }
        let Model { release, annotations } = self.reference;
        let own = release.items[id].entity().cloned().unwrap_or_default();
        let compartment = own.compartment.map(|index| {
            *self.places.entry(index).or_insert_with(|| {
                self.joined.compartments.push(release.compartments[index as usize].clone());
                self.joined.compartments.len() as u32 - 1
            })
        });
        let body = Body::Entity(Entity {
            compartment,
            formula: own.formula,
            charge: own.charge,
            ..Entity::default()
        });
        let twin = self.add(Item { body, ..release.items[id].clone() }, annotations.of(id).clone());
        *self.twins.entry(id).or_insert(twin)
    }

    fn far_side(&mut self, inner: ItemId) -> ItemId {
        let item = &self.joined.items[inner].item;
        let (uri, name) =
            (Filling::beyond(&item.uri), format!("{} outside the model", item.name_or_id()));
        let drain = Item::new(Filling::drain_of(&uri), String::new(), Class::BiochemicalReaction);
        let outer = self.scaffold(uri, name, false);
        let reaction = Reaction {
            left: vec![one(outer)],
            weight: Some(0.0),
            role: Role::Exchange,
            ..Reaction::default()
        };
        self.add(Item { body: Body::Reaction(reaction), ..drain }, Annotation::default());
        outer
    }
}
