//! A network with a size and a place for each node, and a course for each arc.

mod curves;
pub mod elements;
mod text;

use std::collections::{BTreeMap, BTreeSet};

use elements::{Arc, LABEL_WIDTH, Look, Node, Shown};
pub use text::{text_width, wrap};

use super::layout;
use super::layout::geometry::{Block, Pin, Point};
use crate::export::scene::{Network, Process};
use crate::export::style::{Glyph, Interaction, Mark};
use crate::model::{Class, ItemId};

/// Room beside a reaction for the arrowheads of its regulators.
const REGULATOR_ROOM: f64 = 26.0;

#[derive(Default)]
pub struct Picture {
    pub nodes: Vec<Node>,
    pub arcs: Vec<Arc>,
    pub width: f64,
    pub height: f64,
}

impl Picture {
    pub fn of(network: &Network) -> Self {
        let mut picture = Self::unplaced(network);
        let blocks: Vec<_> = picture.nodes.iter().map(|node| block(network, node)).collect();
        let arcs = picture.arcs.iter().map(|arc| layout::geometry::Arc {
            from: arc.from,
            to: arc.to,
            bundle: arc.mark as usize,
            pull: match arc.interaction {
                _ if arc.mark.is_ghost() => 0.4,
                Interaction::Consumption | Interaction::Production => 1.0,
                Interaction::Catalysis | Interaction::Activation => 0.8,
                Interaction::Inhibition => 0.4,
            },
        });
        let layout = layout::lay_out(&blocks, &arcs.collect::<Vec<_>>());
        for (node, centre) in picture.nodes.iter_mut().zip(layout.centres) {
            node.centre = centre;
        }
        curves::draw(&picture.nodes, &mut picture.arcs, &layout.routes);
        Self { width: layout.width, height: layout.height, ..picture }
    }

    fn unplaced(network: &Network) -> Self {
        let mut picture = Self::default();
        let repeated = repeated(network);
        let add = |nodes: &mut Vec<Node>, shown, look, is_copy| {
            nodes.push(Node { shown, look, centre: Point::default(), is_copy });
            nodes.len() - 1
        };
        let mut node_of = BTreeMap::new();
        for (&id, &mark) in network.entities.iter().filter(|(id, _)| !repeated.contains(id)) {
            node_of.insert(
                id,
                add(
                    &mut picture.nodes,
                    Shown::Entity(id),
                    Look::of_entity(network, id, mark),
                    false,
                ),
            );
        }
        let mut is_present: BTreeSet<ItemId> = BTreeSet::new();
        let mut ranked = Vec::new();
        for (at, process) in network.processes.iter().enumerate() {
            let reaction = add(
                &mut picture.nodes,
                Shown::Process(at),
                Look::of_process(network, process),
                false,
            );
            for (entity, interaction) in process.arcs() {
                let node = node_of.get(&entity).copied().unwrap_or_else(|| {
                    let mark = if process.mark.is_ghost() {
                        Mark::Outside
                    } else {
                        network.entities[&entity]
                    };
                    add(
                        &mut picture.nodes,
                        Shown::Entity(entity),
                        Look::of_entity(network, entity, mark),
                        true,
                    )
                });
                // In firing order, needs and first productions form no cycle. They go first, so
                // that it is always one of the others that is drawn back.
                let rank = match interaction {
                    Interaction::Inhibition => 3,
                    _ if process.mark.is_ghost() => 2,
                    Interaction::Production => u8::from(!is_present.insert(entity)),
                    _ => {
                        is_present.insert(entity);
                        0
                    }
                };
                let (from, to) = interaction.ends(node, reaction);
                let (curve, bends) = Default::default();
                ranked.push((
                    rank,
                    Arc {
                        from,
                        to,
                        process: at,
                        entity,
                        interaction,
                        mark: process.mark,
                        curve,
                        bends,
                    },
                ));
            }
        }
        ranked.sort_by_key(|(rank, _)| *rank);
        picture.arcs = ranked.into_iter().map(|(_, arc)| arc).collect();
        // A short name with many arcs needs room for their ends.
        for (id, node) in node_of {
            let arcs = picture.arcs.iter().filter(|arc| arc.entity == id).count();
            let width = &mut picture.nodes[node].look.size.0;
            *width = width.max((12.0 * arcs as f64).min(LABEL_WIDTH));
        }
        picture
    }

    /// What a legend has to explain: the shapes, marks and arrowheads that occur.
    pub fn vocabulary(&self) -> (BTreeSet<Glyph>, BTreeSet<Mark>, BTreeSet<Interaction>) {
        (
            self.nodes
                .iter()
                .map(|node| node.look.glyph)
                .filter(|&glyph| glyph < Glyph::Reaction)
                .collect(),
            self.nodes.iter().map(|node| node.look.mark).collect(),
            self.arcs.iter().map(|arc| arc.interaction).collect(),
        )
    }

    pub fn legend_in_words(&self) -> String {
        let (glyphs, _, interactions) = self.vocabulary();
        let shapes =
            glyphs.iter().map(|glyph| format!("{}: {}", glyph.shape().names()[0], glyph.name()));
        let arrows = interactions
            .iter()
            .map(|kind| format!("arrowhead {}: {}", kind.arrowheads()[0], kind.name()));
        let colours =
            "blue: source; orange: target; the column 'mark' names each colour".to_owned();
        shapes.chain(arrows).chain([colours]).collect::<Vec<_>>().join("; ")
    }
}

fn block(network: &Network, node: &Node) -> Block {
    let (width, height) = node.look.size;
    match node.shown {
        Shown::Process(at) => {
            let parts = &network.processes[at].parts;
            let room = if parts.activators.is_empty() && parts.inhibitors.is_empty() {
                6.0
            } else {
                REGULATOR_ROOM
            };
            Block { width: width + 2.0 * room, height, is_odd: true, pin: Pin::Free }
        }
        Shown::Entity(id) => {
            let pin = match node.look.mark {
                _ if node.is_copy || network.scene.release.is_currency(id) => Pin::Free,
                Mark::Source | Mark::AddedSource | Mark::Assumed => Pin::Top,
                Mark::Target => Pin::Bottom,
                _ => Pin::Free,
            };
            Block { width, height, is_odd: false, pin }
        }
    }
}

/// The small molecules that are drawn anew at each reaction. One that carries the pathway from
/// a reaction to the next stays whole, unless it is currency.
fn repeated(network: &Network) -> BTreeSet<ItemId> {
    let mut uses: BTreeMap<ItemId, (usize, usize)> = BTreeMap::new();
    for (entity, interaction) in network.processes.iter().flat_map(Process::arcs) {
        let (made, needed) = uses.entry(entity).or_default();
        *if interaction == Interaction::Production { made } else { needed } += 1;
    }
    let is_repeated = |&(id, (made, needed)): &(ItemId, (usize, usize))| {
        let item = &network.scene.release.items[id];
        let is_link = made > 0
            && needed > 0
            && !matches!(network.entities[&id], Mark::Source | Mark::AddedSource);
        match (network.scene.release.is_currency(id), is_link) {
            (true, _) => made + needed > 1 + usize::from(is_link),
            (false, false) => item.class == Class::SmallMolecule && made + needed > 2,
            (false, true) => false,
        }
    };
    uses.into_iter().filter(is_repeated).map(|(id, _)| id).collect()
}
