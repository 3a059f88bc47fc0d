//! A release: its items, and the hyperedges that its reactions give.

pub mod annotation;
pub mod biomass;
pub mod class;
pub mod compound;
pub mod currency;
pub mod genes;
pub mod identifiers;
pub mod item;
pub mod medium;
pub mod notes;
pub mod pieces;
pub mod summary;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use self::class::Class;
use self::currency::is_currency;
use self::genes::{GeneId, Genes};
use self::item::{Amount, Body, Compartment, Effect, Item, ItemId, Role};
use self::notes::{Notes, Stranger};
use super::long_list;
use crate::hypergraph::{Builder, Hypergraph, typed_index};

typed_index! {
    /// The position of a hyperedge in its release. A question's own hypergraph numbers them anew.
    HyperedgeId
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Release {
    pub name: String,
    /// A digest of the inputs and options that it was read from.
    pub fingerprint: String,
    /// Sorted by URI, so that nothing depends on the order within a file.
    #[serde(deserialize_with = "long_list")]
    pub items: Vec<Item>,
    pub compartments: Vec<Compartment>,
    pub hyperedges: Vec<Hyperedge>,
    /// Whether it says of any entity that it is active.
    pub marks_activity: bool,
    /// These are filled in when it is loaded for questions.
    pub genes: Genes,
    pub currency_by_synonym: Vec<ItemId>,
    pub notes: Notes,
    /// Only entities with no parts.
    pub strangers: FxHashMap<ItemId, Stranger>,
    controls: FxHashMap<ItemId, Vec<ItemId>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hyperedge {
    /// The reaction, or the control of a pathway.
    pub origin: ItemId,
    /// Runs from right to left.
    pub reversed: bool,
    /// Both ascending.
    pub tail: Vec<ItemId>,
    pub head: Vec<ItemId>,
}

impl Release {
    /// A release with no hyperedges yet.
    pub fn new(items: Vec<Item>, compartments: Vec<Compartment>) -> Self {
        let mut controls: FxHashMap<ItemId, Vec<ItemId>> = FxHashMap::default();
        for (index, item) in items.iter().enumerate() {
            for &controlled in item.control().map_or(&[][..], |control| &control.controlled) {
                controls.entry(controlled).or_default().push(ItemId::new(index));
            }
        }
        let marks_activity =
            items.iter().flat_map(Item::modifications).any(|mark| mark.activity() == Some(true));
        Self { items, compartments, marks_activity, controls, ..Self::default() }
    }

    pub fn ids(&self) -> impl Iterator<Item = ItemId> + use<> {
        (0..self.items.len()).map(ItemId::new)
    }

    pub fn hyperedge_ids(&self) -> impl Iterator<Item = HyperedgeId> + use<> {
        (0..self.hyperedges.len()).map(HyperedgeId::new)
    }

    pub fn uri(&self, item: ItemId) -> &str {
        &self.items[item].uri
    }

    pub fn uris(&self, items: &[ItemId]) -> Vec<String> {
        items.iter().map(|&item| self.items[item].uri.clone()).collect()
    }

    /// A table may use one id for both a vertex and a reaction.
    pub fn with_uri<'a>(&'a self, uri: &'a str) -> impl Iterator<Item = ItemId> + 'a {
        let first = self.items.partition_point(|item| item.uri.as_str() < uri);
        (first..self.items.len()).map(ItemId::new).take_while(move |&item| self.uri(item) == uri)
    }

    pub fn compartment(&self, item: ItemId) -> Option<&Compartment> {
        self.compartments.get(self.items[item].entity()?.compartment? as usize)
    }

    pub fn is_currency(&self, item: ItemId) -> bool {
        is_currency(&self.items[item]) || self.currency_by_synonym.binary_search(&item).is_ok()
    }

    /// Only a BioPAX release with proteins would have had any.
    pub fn lacks_notes(&self) -> bool {
        !self.notes.are_kept
            && !self.is_metabolic()
            && self.items.iter().any(|item| item.class == Class::Protein)
    }

    /// Whether it has complexes, and tells of none what it is made of.
    pub fn lacks_components(&self) -> bool {
        let mut complexes =
            self.items.iter().filter(|item| item.class == Class::Complex).peekable();
        complexes.peek().is_some()
            && complexes.all(|item| item.entity().is_none_or(|own| own.components.is_empty()))
    }

    pub fn statements(&self, item: ItemId) -> &[String] {
        self.notes.statements.get(&item).map_or(&[], Vec::as_slice)
    }

    /// The parts of `entity` that do the work as it controls a reaction, where the release tells.
    pub fn active_units(&self, reaction: ItemId, entity: ItemId) -> Vec<ItemId> {
        let is_its_own = |&&id: &&ItemId| {
            self.items[id].control().is_some_and(|own| own.controllers.contains(&entity))
        };
        let said = self
            .controls_of(reaction)
            .iter()
            .filter(is_its_own)
            .flat_map(|&id| self.statements(id));
        let names: Vec<_> = said.filter_map(|text| text.strip_prefix(Notes::ACTIVE_UNIT)).collect();
        let mut units = self.inside((!names.is_empty()).then_some(entity));
        units.retain(|&part| names.contains(&self.items[part].name.as_str()));
        units
    }

    /// Whether it cannot be there without a mutant, a pathogen or a drug.
    pub fn is_stranger(&self, item: ItemId) -> bool {
        !self.strangers.is_empty()
            && self.needs_one_of(item, &|part| self.strangers.contains_key(&part))
    }

    /// Whether an entity cannot be there without one that `is_meant`: a complex needs each of its
    /// components, and a set any of its members.
    pub fn needs_one_of(&self, item: ItemId, is_meant: &dyn Fn(ItemId) -> bool) -> bool {
        self.needs_within(item, is_meant, &mut Vec::new())
    }

    fn needs_within(
        &self,
        id: ItemId,
        is_meant: &dyn Fn(ItemId) -> bool,
        around: &mut Vec<ItemId>,
    ) -> bool {
        const MOST_DEPTH: usize = 16;
        if is_meant(id) || around.len() > MOST_DEPTH || around.contains(&id) {
            return is_meant(id);
        }
        let item = &self.items[id];
        around.push(id);
        let needs = |part| self.needs_within(part, is_meant, around);
        let found = if item.is_set() { item.parts().all(needs) } else { item.parts().any(needs) };
        around.pop();
        found
    }

    /// `entities` and all their components and members, at any depth, ascending.
    pub fn inside(&self, entities: impl IntoIterator<Item = ItemId>) -> Vec<ItemId> {
        Self::closure(entities, |item| self.items[item].parts())
    }

    /// The genes that `entities` hold, in the order of their names.
    pub fn genes_in(&self, entities: impl IntoIterator<Item = ItemId>) -> Vec<GeneId> {
        self.by_name(self.inside(entities).iter().flat_map(|&item| self.genes.of(item)).copied())
    }

    fn by_name(&self, genes: impl Iterator<Item = GeneId>) -> Vec<GeneId> {
        let mut genes: Vec<_> = genes.collect();
        genes.sort_unstable_by_key(|&gene| (&self.genes.all[gene].name, gene));
        genes.dedup();
        genes
    }

    /// Their symbols. A gene with no symbol goes by its name if it has an accession, or is a model's.
    pub fn symbols_in(&self, entities: impl IntoIterator<Item = ItemId>) -> Vec<String> {
        self.symbols_of(self.genes_in(entities).into_iter())
    }

    pub fn symbols_of(&self, genes: impl Iterator<Item = GeneId>) -> Vec<String> {
        let genes = self.by_name(genes).into_iter().map(|gene| &self.genes.all[gene]);
        let known = genes.filter(|gene| {
            gene.symbol.is_some()
                || gene.uniprot.is_some()
                || gene.forms.iter().any(|&form| self.items[form].is_in_gene_rules())
        });
        let mut symbols: Vec<_> = known.map(|gene| gene.name.clone()).collect();
        symbols.dedup();
        symbols
    }

    pub fn controls_of(&self, item: ItemId) -> &[ItemId] {
        self.controls.get(&item).map_or(&[], Vec::as_slice)
    }

    /// The controllers and cofactors of the `wanted` controls of `item`, ascending.
    pub fn regulators(&self, item: ItemId, wanted: impl Fn(ItemId, &Item) -> bool) -> Vec<ItemId> {
        let controls = self.controls_of(item).iter().filter(|&&id| wanted(id, &self.items[id]));
        let controls = controls.filter_map(|&id| self.items[id].control());
        ascending(controls.flat_map(|control| control.regulators()))
    }

    /// What inhibits a reaction or a process; `indirectly`, also by inhibiting its catalysis.
    pub fn inhibitors_of(&self, item: ItemId, indirectly: bool) -> Vec<ItemId> {
        let is_catalysis = |id: &ItemId| indirectly && self.items[*id].class == Class::Catalysis;
        let inhibited = self.controls_of(item).iter().copied().filter(is_catalysis).chain([item]);
        ascending(inhibited.flat_map(|id| {
            self.regulators(id, |_, control| control.effect() == Effect::Inhibition)
        }))
    }

    /// Whether a control acts on one way of a reaction.
    pub fn serves(&self, control: ItemId, reaction: ItemId, reversed: bool) -> bool {
        let both = self.items[control].control().zip(self.items[reaction].reaction());
        both.is_none_or(|(control, reaction)| control.serves(reaction, reversed))
    }

    /// The hyperedges of one reaction or control; they are kept in the order of their origins.
    pub fn edges_of(&self, origin: ItemId) -> impl Iterator<Item = HyperedgeId> {
        let first = self.hyperedges.partition_point(|edge| edge.origin < origin);
        let rest = (first..self.hyperedges.len()).map(HyperedgeId::new);
        rest.take_while(move |&edge| self.hyperedges[edge].origin == origin)
    }

    /// A reaction, or a control that gives a hyperedge.
    pub fn acts_as_reaction(&self, item: ItemId) -> bool {
        self.items[item].class.is_reaction() || self.edges_of(item).next().is_some()
    }

    /// What a hyperedge makes less what it consumes, ascending. An amount that is not stated is 1.
    pub fn net_amounts(&self, edge: &Hyperedge) -> Vec<(ItemId, f64)> {
        self.net_amounts_of(edge.origin, edge.reversed)
    }

    pub fn net_amounts_of(&self, origin: ItemId, reversed: bool) -> Vec<(ItemId, f64)> {
        let (inputs, outputs) = self.sides_of(origin, reversed);
        let count = |side: &[Amount], item| {
            side.iter()
                .find(|amount| amount.item == item)
                .map_or(0.0, |amount| amount.stoichiometry.unwrap_or(1.0))
        };
        let items = ascending(inputs.iter().chain(outputs).map(|amount| amount.item));
        items
            .into_iter()
            .map(|item| (item, count(outputs, item) - count(inputs, item)))
            .filter(|net| net.1 != 0.0 && net.1.is_finite())
            .collect()
    }

    /// What a hyperedge consumes and makes, with stoichiometry; nothing for a control's.
    pub fn sides(&self, edge: &Hyperedge) -> (&[Amount], &[Amount]) {
        self.sides_of(edge.origin, edge.reversed)
    }

    pub fn sides_of(&self, origin: ItemId, reversed: bool) -> (&[Amount], &[Amount]) {
        match self.items[origin].reaction() {
            Some(reaction) if reversed => (&reaction.right, &reaction.left),
            Some(reaction) => (&reaction.left, &reaction.right),
            None => (&[], &[]),
        }
    }

    /// The hyperedges that `item` would give, including those with an empty side.
    pub fn candidate_edges(&self, origin: ItemId) -> Vec<Hyperedge> {
        let item = &self.items[origin];
        match &item.body {
            Body::Reaction(reaction) => {
                let activators = |reversed| {
                    self.regulators(origin, |id, control| {
                        control.effect() == Effect::Activation && self.serves(id, origin, reversed)
                    })
                };
                let edge = |reversed, from: &[Amount], to: &[Amount]| Hyperedge {
                    origin,
                    reversed,
                    tail: ascending(from.iter().map(|a| a.item).chain(activators(reversed))),
                    head: ascending(to.iter().map(|amount| amount.item)),
                };
                let sides = [
                    (false, &reaction.left, &reaction.right),
                    (true, &reaction.right, &reaction.left),
                ];
                sides
                    .into_iter()
                    .filter(|side| reaction.runs(side.0))
                    .map(|(reversed, from, to)| edge(reversed, from, to))
                    .collect()
            }
            Body::Control(control) if item.effect() == Effect::Activation => {
                let is_pathway = |id: &ItemId| matches!(self.items[*id].body, Body::Pathway(_));
                let head = ascending(control.controlled.iter().copied().filter(is_pathway));
                let edge = |head| Hyperedge {
                    origin,
                    reversed: false,
                    tail: ascending(control.regulators()),
                    head,
                };
                if head.is_empty() { Vec::new() } else { vec![edge(head)] }
            }
            _ => Vec::new(),
        }
    }

    /// Why a reaction, or the activation of a pathway, gives no hyperedge.
    pub fn skip_reason(&self, item: ItemId) -> Option<&'static str> {
        if self.edges_of(item).next().is_some() {
            return None;
        }
        match self.items[item].reaction() {
            Some(reaction) if reaction.bounds == Some([0.0; 2]) => {
                return Some("both bounds at zero");
            }
            Some(reaction) if reaction.role == Role::Exchange => {
                return Some("one side outside the model");
            }
            _ => {}
        }
        self.candidate_edges(item).first().map(|edge| match (&edge.tail[..], &edge.head[..]) {
            ([], []) => "no participants",
            ([], _) => "no input and no positive regulator",
            _ => "no output",
        })
    }

    /// Its hyperedges are in the order of the release's.
    pub fn graph(&self) -> Hypergraph {
        let mut builder = Builder::default();
        for edge in &self.hyperedges {
            builder.add(edge.tail.iter().copied(), edge.head.iter().copied());
        }
        builder.build(self.items.len())
    }

    /// `roots` and all that `next` leads to from them, ascending. Loops do no harm.
    pub fn closure<I: IntoIterator<Item = ItemId>>(
        roots: impl IntoIterator<Item = ItemId>,
        next: impl Fn(ItemId) -> I,
    ) -> Vec<ItemId> {
        let mut seen = FxHashSet::default();
        let mut open: Vec<_> = roots.into_iter().collect();
        while let Some(item) = open.pop() {
            if seen.insert(item) {
                open.extend(next(item));
            }
        }
        ascending(seen)
    }

    /// The hyperedges of a pathway and all its sub-pathways: the paper's P*.
    pub fn pathway_edges(&self, pathway: ItemId) -> Vec<HyperedgeId> {
        let items = Self::closure([pathway], |item| self.items[item].components().iter().copied());
        items.into_iter().flat_map(|item| self.edges_of(item)).collect()
    }

    /// For each item, the pathways that hold it directly.
    pub fn parents(&self) -> FxHashMap<ItemId, Vec<ItemId>> {
        let mut parents: FxHashMap<ItemId, Vec<ItemId>> = FxHashMap::default();
        for pathway in self.ids() {
            for &component in self.items[pathway].components() {
                parents.entry(component).or_default().push(pathway);
            }
        }
        parents
    }
}

/// Sorted, without repeats.
pub fn ascending(items: impl IntoIterator<Item = ItemId>) -> Vec<ItemId> {
    let mut items: Vec<_> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}
