//! Builds entities, reactions, controls and pathways, numbered in the order they are met.

use rustc_hash::{FxHashMap, FxHashSet};

use super::annotations::{Annotator, names};
use super::notes::{self, Foreigners};
use super::{features, level2};
use crate::ingest::draft::{Draft, DraftItem};
use crate::ingest::formats::rdf::{Graph, Kind, Node, Property};
use crate::model::{
    Amount, Annotation, Body, Class, Compartment, Control, Direction, Entity, Item, ItemId,
    Pathway, Reaction, Relation, Report, Xref, printable,
};

pub fn draft(graph: &Graph, report: &mut Report) -> Draft {
    let mut builder = Builder {
        graph,
        annotator: Annotator::new(graph),
        foreigners: Foreigners::of(graph),
        states: level2::States::default(),
        ids: vec![None; graph.node_count()],
        nodes: Vec::new(),
        compartments: FxHashMap::default(),
        references: FxHashMap::default(),
        hints: direction_hints(graph),
        misplaced: 0,
    };
    for node in graph.nodes().filter(|&node| matches!(graph.kind(node), Kind::Item(_))) {
        builder.enrol(node);
    }
    // Building an item can enrol more: Level 2 states, and participants that nothing defines.
    let mut items = Vec::with_capacity(builder.nodes.len());
    while let Some(&node) = builder.nodes.get(items.len()) {
        items.push(builder.build(node));
    }

    let is_dangling =
        |node: Node| graph.kind(node) == Kind::Undefined && graph.implied(node).is_none();
    report.dangling_references += graph
        .links()
        .filter(|&(_, property, object)| {
            !matches!(property, Property::Participant | Property::Organism) && is_dangling(object)
        })
        .count();
    report.repaired("participants that are not entities, left out", builder.misplaced);
    let directions = graph.nodes().flat_map(|node| graph.texts(node, Property::Direction));
    let unknown = directions.filter(|text| Direction::parse(text).is_none()).count();
    report.repaired("directions that BioPAX does not define, ignored", unknown);
    let inert = graph.nodes().filter(|&node| graph.kind(node) == Kind::OtherInteraction).count();
    if inert > 0 {
        report
            .no_hyperedge
            .insert("interactions that convert nothing, such as binding".into(), inert);
    }
    let mut compartments: Vec<_> = builder.compartments.into_iter().collect();
    compartments.sort_unstable_by_key(|&(_, index)| index);
    Draft { items, compartments: compartments.into_iter().map(|(place, _)| place).collect() }
}

struct Builder<'g> {
    graph: &'g Graph,
    annotator: Annotator<'g>,
    foreigners: Foreigners,
    states: level2::States,
    ids: Vec<Option<ItemId>>,
    nodes: Vec<Node>,
    compartments: FxHashMap<Compartment, u32>,
    /// The first entity reference with each IRI.
    references: FxHashMap<&'g str, Node>,
    /// Per conversion, the directions that its steps and its catalyses name.
    hints: FxHashMap<Node, [Option<Direction>; 2]>,
    misplaced: usize,
}

impl Builder<'_> {
    fn enrol(&mut self, node: Node) -> ItemId {
        *self.ids[node.0 as usize].get_or_insert_with(|| {
            self.nodes.push(node);
            ItemId::new(self.nodes.len() - 1)
        })
    }

    /// The entity or pathway at `node`. One that is never defined is kept, since dropping an
    /// input would make its reaction easier than the file says.
    fn participant(&mut self, node: Node) -> Option<ItemId> {
        match self.graph.kind(node) {
            Kind::Item(class) if class.is_reaction() || class.is_control() => {
                self.misplaced += 1;
                None
            }
            _ => {
                let node = self.states.representative(self.graph, node);
                Some(self.enrol(node))
            }
        }
    }

    fn participants(&mut self, node: Node, property: Property) -> Vec<ItemId> {
        self.graph.objects(node, property).filter_map(|object| self.participant(object)).collect()
    }

    fn amounts(&mut self, node: Node, property: Property) -> Vec<Amount> {
        let graph = self.graph;
        let coefficient = |holder| {
            let value: f64 = graph.text(holder, Property::Coefficient)?.parse().ok()?;
            (value.is_finite() && value > 0.0).then_some(value)
        };
        let mut stated: FxHashMap<Node, f64> = FxHashMap::default();
        let on_the_right = graph
            .objects(node, Property::RightStoichiometry)
            .filter(|_| property == Property::Right);
        for holder in graph.objects(node, Property::Stoichiometry).chain(on_the_right) {
            stated.extend(graph.object(holder, Property::PhysicalEntity).zip(coefficient(holder)));
        }
        let mut objects: Vec<_> = graph.objects(node, property).collect();
        objects.sort_unstable();
        objects.dedup();
        let mut amounts = Vec::with_capacity(objects.len());
        for object in objects {
            let stoichiometry = stated.get(&object).copied().or_else(|| coefficient(object));
            amounts.extend(self.participant(object).map(|item| Amount { item, stoichiometry }));
        }
        amounts
    }

    fn build(&mut self, node: Node) -> DraftItem {
        let graph = self.graph;
        let molecule = level2::molecule(graph, node);
        let class = match (graph.kind(node), graph.kind(molecule)) {
            (Kind::Item(class), _) | (_, Kind::Molecule(class)) => class,
            (_, Kind::Item(class)) if class.is_entity() => class,
            _ => graph.implied(node).unwrap_or(Class::PhysicalEntity),
        };
        let uri = match graph.kind(node) {
            _ if graph.is_blank(molecule) => format!("unnamed-{}-{}", class.name(), node.0),
            Kind::Participant => format!("{}{}", graph.iri(molecule), level2::suffix(graph, node)),
            _ => graph.iri(node).into(),
        };
        let (mut name, mut annotation) = self.annotator.annotate(node);
        // Level 2 Reactome puts the compartment into the name as well.
        if let Some(place) =
            name.ends_with(']').then(|| features::compartment(graph, node)).flatten()
        {
            name = name.strip_suffix(&format!(" [{}]", place.name)).unwrap_or(&name).into();
        }
        let body = match class {
            Class::Pathway => Body::Pathway(Pathway { components: self.components(node) }),
            class if class.is_control() => Body::Control(self.control(node)),
            class if class.is_reaction() => Body::Reaction(self.reaction(node)),
            _ => Body::Entity(self.entity(node, molecule, &annotation)),
        };
        let uri = if let std::borrow::Cow::Owned(clean) = printable(&uri) { clean } else { uri };
        let item = Item { uri, name, class, body };
        annotation.organism = self.foreigners.organism(graph, node);
        annotation.statements = notes::statements(graph, node, &item);
        DraftItem {
            item,
            annotation,
            document: graph.document(node),
            provider: graph.object(molecule, Property::DataSource).map(|node| node.0),
        }
    }

    fn entity(&mut self, node: Node, molecule: Node, annotation: &Annotation) -> Entity {
        let compartment = features::compartment(self.graph, node).map(|place| {
            let next = self.compartments.len() as u32;
            *self.compartments.entry(place).or_insert(next)
        });
        Entity {
            compartment,
            reference: self.reference(node, annotation),
            modifications: features::modifications(self.graph, node),
            components: self.amounts(molecule, Property::Component),
            members: self.participants(molecule, Property::Member),
            ..Entity::default()
        }
    }

    /// A UniProt or ChEBI identifier where it is clear which, as that holds across databases.
    fn reference(&mut self, node: Node, annotation: &Annotation) -> Option<String> {
        let graph = self.graph;
        let reference = graph.object(node, Property::Reference).filter(|&r| !graph.is_blank(r));
        for relation in [Relation::Reference, Relation::Is] {
            let is_global = |xref: &&Xref| xref.db.starts_with("UniProt") || xref.db == "ChEBI";
            let mut global: Vec<_> =
                annotation.related(|r| r == relation).filter(is_global).collect();
            if global.len() > 1 {
                // Pathway Commons lists secondary accessions too, and names the reference by the first.
                global.retain(|xref| {
                    reference.is_some_and(|r| graph.iri(r).ends_with(xref.accession.as_str()))
                });
            }
            if let [only] = global[..] {
                let db = if only.db == "ChEBI" { "" } else { "UniProt:" };
                return Some(format!("{db}{}", only.accession));
            }
        }
        // Another file may use the same id for another molecule.
        let (reference, name) = (reference?, |node| names(graph, node).next());
        let first = *self.references.entry(graph.iri(reference)).or_insert(reference);
        let is_same =
            first == reference || (name(first).is_some() && name(first) == name(reference));
        let iri = printable(graph.iri(reference));
        Some(if is_same { iri.into() } else { format!("{iri}~{}", graph.document(reference)) })
    }

    fn reaction(&mut self, node: Node) -> Reaction {
        let (graph, hints) = (self.graph, self.hints.get(&node).copied().unwrap_or_default());
        let spontaneous = match graph.text(node, Property::Spontaneous) {
            Some("L-R") => Some(Direction::LeftToRight),
            Some("R-L") => Some(Direction::RightToLeft),
            _ => None,
        };
        let mut reaction = Reaction {
            left: self.amounts(node, Property::Left),
            right: self.amounts(node, Property::Right),
            direction: named_direction(graph, node)
                .or(hints[0])
                .or(hints[1])
                .or(spontaneous)
                .unwrap_or_default(),
            weight: graph.text(node, Property::Weight).and_then(|weight| weight.parse().ok()),
            ..Reaction::default()
        };
        // Where one side is stated, the other participants can only be the other side.
        let (stated, empty) = match (&mut reaction.left, &mut reaction.right) {
            (left, right) if left.is_empty() && !right.is_empty() => (right, left),
            (left, right) if right.is_empty() && !left.is_empty() => (left, right),
            _ => return reaction,
        };
        if graph.kind(node) == Kind::Item(Class::TemplateReaction) {
            *empty = self.amounts(node, Property::Participant);
            empty.retain(|amount| stated.iter().all(|known| known.item != amount.item));
        }
        reaction
    }

    fn control(&mut self, node: Node) -> Control {
        let graph = self.graph;
        let is_process =
            |&object: &Node| matches!(graph.kind(object), Kind::Item(class) if !class.is_entity());
        Control {
            controlled: graph
                .objects(node, Property::Controlled)
                .filter(is_process)
                .map(|n| self.enrol(n))
                .collect(),
            controllers: self.participants(node, Property::Controller),
            cofactors: self.participants(node, Property::Cofactor),
            control_type: graph
                .text(node, Property::ControlType)
                .map(|kind| kind.to_uppercase().replace('_', "-")),
            direction: named_direction(graph, node),
        }
    }

    /// What a pathway holds, looking through its steps.
    fn components(&mut self, pathway: Node) -> Vec<ItemId> {
        let graph = self.graph;
        let (mut components, mut open, mut seen) =
            (Vec::new(), vec![pathway], FxHashSet::default());
        while let Some(holder) = open.pop() {
            for held in graph
                .objects(holder, Property::Holds)
                .chain(graph.objects(holder, Property::StepConversion))
            {
                match graph.kind(held) {
                    Kind::Item(class) if !class.is_entity() => components.push(self.enrol(held)),
                    _ if seen.insert(held) => open.push(held),
                    _ => {}
                }
            }
        }
        components
    }
}

/// Naming both ways is the same as naming REVERSIBLE.
fn combined(a: Option<Direction>, b: Direction) -> Option<Direction> {
    Some(if a.is_none_or(|a| a == b) { b } else { Direction::Reversible })
}

fn named_direction(graph: &Graph, node: Node) -> Option<Direction> {
    graph.texts(node, Property::Direction).filter_map(Direction::parse).fold(None, combined)
}

fn direction_hints(graph: &Graph) -> FxHashMap<Node, [Option<Direction>; 2]> {
    let mut hints: FxHashMap<Node, [Option<Direction>; 2]> = FxHashMap::default();
    for (subject, property, conversion) in graph.links() {
        let rank = match property {
            Property::StepConversion => 0,
            Property::Controlled => 1,
            _ => continue,
        };
        let has_directions = graph.kind(conversion) != Kind::Item(Class::TemplateReaction);
        if let Some(direction) = named_direction(graph, subject).filter(|_| has_directions) {
            let hint = &mut hints.entry(conversion).or_default()[rank];
            *hint = combined(*hint, direction);
        }
    }
    hints
}
