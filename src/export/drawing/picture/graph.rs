//! Which nodes and arcs a picture has.

use std::collections::{BTreeMap, BTreeSet};

use super::elements::{Arc, Curve, LABEL_WIDTH, Look, Medium, Node, Shown};
use super::wording::Wording;
use crate::export::scene::{Diagram, Process};
use crate::export::style::{Interaction, Mark};
use crate::model::{Class, ItemId, Link};

const WIDTH_PER_ARC: f64 = 12.0;
/// With more, a metabolite serves as currency, as glutamate often does.
const MOST_ARCS_IN_A_FACTORY: usize = 6;

pub fn of(network: &Diagram, wording: &Wording, medium: Medium) -> (Vec<Node>, Vec<Arc>) {
    let (drawn_as, repeated) = (twins(network, wording, medium), repeated(network, medium));
    let drawn_as = |entity: ItemId| drawn_as.get(&entity).copied().unwrap_or(entity);
    let mut marks: BTreeMap<ItemId, (Mark, Option<f64>)> = BTreeMap::new();
    for &entity in network.entities.keys() {
        let own = (network.shown_mark(entity), network.values.get(&entity).copied());
        let known = marks.entry(drawn_as(entity)).or_insert(own);
        *known = (known.0.min(own.0), known.1.or(own.1));
    }
    let entity_node = |id: ItemId, mark: Mark, is_copy: bool| {
        let look = Look {
            value: marks[&id].1.filter(|_| !mark.is_ghost()),
            ..Look::of_entity(network, wording, id, mark, medium)
        };
        Node { shown: Shown::Entity(id), look, centre: Default::default(), is_copy }
    };
    let (mut nodes, mut node_of) = (Vec::new(), BTreeMap::new());
    for (&id, &(mark, _)) in marks.iter().filter(|(id, _)| !repeated.contains(id)) {
        node_of.insert(id, nodes.len());
        nodes.push(entity_node(id, mark, false));
    }
    // A factory may use what a later step gives back.
    let made = network
        .processes
        .iter()
        .flat_map(Process::arcs)
        .filter(|arc| arc.1 == Interaction::Production);
    let lent: BTreeSet<_> = made
        .map(|arc| arc.0)
        .filter(|id| network.scene.has_fluxes() && !repeated.contains(id))
        .collect();
    let (mut is_present, mut ranked) = (BTreeSet::new(), Vec::new());
    for (at, process) in network.processes.iter().enumerate() {
        if matches!(process.link, Link::StandIn { member, set } if drawn_as(member) == drawn_as(set))
        {
            continue;
        }
        let reaction = nodes.len();
        nodes.push(Node {
            shown: Shown::Process(at),
            look: Look::of_process(network, process),
            centre: Default::default(),
            is_copy: false,
        });
        for (entity, interaction) in process.arcs() {
            let (is_spine, shown) = (process.carries(entity, interaction), drawn_as(entity));
            let node = node_of.get(&shown).copied().unwrap_or_else(|| {
                let is_outside = process.mark.is_ghost()
                    || (interaction == Interaction::Inhibition && !is_spine);
                nodes.push(entity_node(
                    shown,
                    if is_outside { Mark::Outside } else { marks[&shown].0 },
                    true,
                ));
                nodes.len() - 1
            });
            // In firing order, needs and first productions form no cycle. They go first, so that
            // it is always one of the others that is drawn back.
            let is_borrowed = interaction == Interaction::Consumption
                && lent.contains(&shown)
                && !is_present.contains(&shown);
            let is_new = interaction != Interaction::Inhibition
                && !process.mark.is_ghost()
                && !is_borrowed
                && is_present.insert(shown);
            let rank = match interaction {
                Interaction::Inhibition if is_spine => 1,
                Interaction::Inhibition => 3,
                _ if process.mark.is_ghost() || is_borrowed => 2,
                Interaction::Production => u8::from(!is_new),
                _ => 0,
            };
            let mark = match process.mark {
                _ if interaction == Interaction::Inhibition && nodes[node].look.mark.is_ghost() => {
                    Mark::Outside
                }
                Mark::Chain if !is_spine => Mark::Support,
                own => own,
            };
            let (from, to) = interaction.ends(node, reaction);
            ranked.push((
                rank,
                Arc {
                    from,
                    to,
                    process: at,
                    entity,
                    interaction,
                    mark,
                    is_spine,
                    may_run_back: rank > 0,
                    curve: Curve::default(),
                },
            ));
        }
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    let arcs: Vec<_> = ranked.into_iter().map(|(_, arc)| arc).collect();
    // A short name with many arcs needs room for their ends.
    let mut room = vec![0.0; nodes.len()];
    for arc in &arcs {
        room[arc.ends().0] += WIDTH_PER_ARC;
    }
    for (node, room) in nodes.iter_mut().zip(room) {
        node.look.size.0 = node.look.size.0.max(room.min(LABEL_WIDTH));
    }
    (nodes, arcs)
}

/// An entity that only serves as its like under another id is drawn as one node with it.
fn twins(network: &Diagram, wording: &Wording, medium: Medium) -> BTreeMap<ItemId, ItemId> {
    let (release, mut drawn_as) = (network.scene.release, BTreeMap::new());
    for process in network
        .processes
        .iter()
        .filter(|process| medium == Medium::Paper && !process.mark.is_ghost())
    {
        let Link::StandIn { member, set } = process.link else { continue };
        let [first, second] =
            [member, set].map(|entity| drawn_as.get(&entity).copied().unwrap_or(entity));
        let is_moved = release
            .compartment(first)
            .zip(release.compartment(second))
            .is_some_and(|(here, there)| here != there);
        if wording.name(first) == wording.name(second) && !is_moved {
            let (kept, gone) =
                if release.compartment(first).is_none() && release.compartment(second).is_some() {
                    (second, first)
                } else {
                    (first, second)
                };
            drawn_as.insert(gone, kept);
            for own in drawn_as.values_mut().filter(|own| **own == gone) {
                *own = kept;
            }
        }
    }
    drawn_as
}

/// What is drawn anew at each reaction: small molecules and, on paper, inhibitors from outside. A
/// small molecule that carries the pathway from a reaction to the next stays whole, unless it is
/// currency.
fn repeated(network: &Diagram, medium: Medium) -> BTreeSet<ItemId> {
    let mut uses: BTreeMap<ItemId, [usize; 3]> = BTreeMap::new();
    for (entity, interaction) in network.processes.iter().flat_map(Process::arcs) {
        let kind = match interaction {
            Interaction::Production => 0,
            Interaction::Inhibition => 2,
            _ => 1,
        };
        uses.entry(entity).or_default()[kind] += 1;
    }
    let is_repeated = |&(id, [made, needed, inhibits]): &(ItemId, [usize; 3])| {
        let (release, mark, all) =
            (network.scene.release, network.entities[&id], made + needed + inhibits);
        let is_link = made > 0 && needed > 0 && !matches!(mark, Mark::Source | Mark::AddedSource);
        match (release.is_currency(id), is_link) {
            (true, _) => all > 1,
            _ if network.scene.has_fluxes() && all > MOST_ARCS_IN_A_FACTORY => true,
            _ if made + needed == 0 && medium == Medium::Paper => all > 1,
            (false, false) => release.items[id].class == Class::SmallMolecule && all > 2,
            (false, true) => false,
        }
    };
    uses.into_iter().filter(is_repeated).map(|(id, _)| id).collect()
}
