//! Puts what takes part in one reaction alone beside it, so that the rows hold only the flow.

use super::elements::{Arc, Node, Shown};
use crate::export::drawing::layout::geometry::{self, Block, Point};
use crate::export::scene::Diagram;
use crate::export::style::Interaction;

/// Between a reaction and what is beside it, and between those.
const SIDE_GAP: f64 = 27.0;
const STACK_GAP: f64 = 6.0;
const STACK_GAP_BETWEEN_PLACES: f64 = 14.0;
/// Between the ends of two arcs on a reaction.
pub const PORT_PITCH: f64 = 13.0;
const MOST_ABOVE: usize = 2;
const MOST_BELOW: usize = 3;

#[derive(Default)]
pub struct Cells {
    pub blocks: Vec<Block>,
    pub arcs: Vec<geometry::Arc>,
    /// The picture's arc for each of `arcs`.
    pub arc_ids: Vec<usize>,
    /// The arcs on one side of one reaction, from top to bottom.
    pub stacks: Vec<Vec<usize>>,
    /// For each node, its block and where it lies from that block's centre.
    places: Vec<(usize, Point)>,
}

impl Cells {
    /// Makes each reaction as large as its arcs need.
    pub fn of(network: &Diagram, nodes: &mut [Node], arcs: &[Arc]) -> Self {
        let mut arcs_of = vec![Vec::new(); nodes.len()];
        for (id, arc) in arcs.iter().enumerate() {
            arcs_of[arc.from].push(id);
            arcs_of[arc.to].push(id);
        }
        let mut cells =
            Self { places: vec![(usize::MAX, Point::default()); nodes.len()], ..Self::default() };
        let mut is_beside = vec![false; arcs.len()];
        for reaction in 0..nodes.len() {
            let Shown::Process(_) = nodes[reaction].shown else { continue };
            let sides = sides(network, nodes, arcs, &arcs_of, reaction);
            for &id in sides.iter().flatten() {
                is_beside[id] = true;
            }
            let has_own_port = |&&id: &&usize| {
                !is_beside[id]
                    && (arcs[id].may_run_back || arcs[id].interaction > Interaction::Production)
            };
            let is_input =
                |&id: &usize| !is_beside[id] && arcs[id].interaction == Interaction::Consumption;
            let ports = arcs_of[reaction].iter().filter(has_own_port).count()
                + usize::from(arcs_of[reaction].iter().any(is_input));
            let size = &mut nodes[reaction].look.size;
            *size = (
                size.0.max(PORT_PITCH * ports as f64),
                size.1.max(PORT_PITCH * sides[0].len().max(sides[1].len()) as f64),
            );
            cells.add_reaction(network, nodes, arcs, reaction, sides);
        }
        let stimulus = network
            .scene
            .only_run()
            .and_then(|run| run.details.chain.as_ref())
            .map(|chain| Shown::Entity(chain.entities[0]));
        for (node, place) in
            nodes.iter().zip(&mut cells.places).filter(|(_, place)| place.0 == usize::MAX)
        {
            let (width, height) = node.look.size;
            place.0 = cells.blocks.len();
            cells.blocks.push(Block {
                reach: [width / 2.0; 2],
                height,
                is_odd: false,
                is_top: Some(node.shown) == stimulus && !node.is_copy,
            });
        }
        for (id, arc) in arcs.iter().enumerate().filter(|&(id, _)| !is_beside[id]) {
            cells.arc_ids.push(id);
            cells.arcs.push(geometry::Arc {
                from: cells.places[arc.from].0,
                to: cells.places[arc.to].0,
                bundle: arc.bundle(),
                pull: pull(arc),
            });
        }
        cells
    }

    fn add_reaction(
        &mut self,
        network: &Diagram,
        nodes: &[Node],
        arcs: &[Arc],
        reaction: usize,
        sides: [Vec<usize>; 2],
    ) {
        let (width, height) = nodes[reaction].look.size;
        let mut block =
            Block { reach: [width / 2.0 + 4.0; 2], height, is_odd: true, is_top: false };
        self.places[reaction].0 = self.blocks.len();
        for (side, stack) in sides.into_iter().enumerate() {
            let members: Vec<_> = stack.iter().map(|&id| arcs[id].ends().0).collect();
            let place = |id: usize| network.scene.release.compartment(arcs[id].entity);
            let gap = if stack.iter().all(|&id| place(id) == place(stack[0])) {
                STACK_GAP
            } else {
                STACK_GAP_BETWEEN_PLACES
            };
            let total =
                members.iter().map(|&node| nodes[node].look.size.1 + gap).sum::<f64>() - gap;
            let mut top = -total / 2.0;
            for node in members {
                let size = nodes[node].look.size;
                let aside = width / 2.0 + SIDE_GAP + size.0 / 2.0;
                self.places[node] =
                    (self.blocks.len(), Point { x: [-aside, aside][side], y: top + size.1 / 2.0 });
                block.reach[side] = block.reach[side].max(aside + size.0 / 2.0);
                top += size.1 + gap;
            }
            block.height = block.height.max(total);
            self.stacks.push(stack);
        }
        self.blocks.push(block);
    }

    pub fn place(&self, nodes: &mut [Node], centres: &[Point]) {
        for (node, &(block, offset)) in nodes.iter_mut().zip(&self.places) {
            node.centre = centres[block].moved(offset.x, offset.y);
        }
    }
}

fn pull(arc: &Arc) -> f64 {
    match arc.interaction {
        _ if arc.mark.is_ghost() => 0.4,
        _ if arc.is_spine => 5.0,
        Interaction::Consumption | Interaction::Production => 1.0,
        Interaction::Catalysis | Interaction::Activation => 0.8,
        Interaction::Inhibition => 0.4,
    }
}

/// The arcs to what goes on the left and on the right of a reaction. Its main inputs stay above
/// if nothing else leads to it, and its main outputs stay below.
fn sides(
    network: &Diagram,
    nodes: &[Node],
    arcs: &[Arc],
    arcs_of: &[Vec<usize>],
    reaction: usize,
) -> [Vec<usize>; 2] {
    let is_currency = |id: usize| network.scene.release.is_currency(arcs[id].entity);
    let (mut own, shared): (Vec<usize>, Vec<usize>) = arcs_of[reaction]
        .iter()
        .partition(|&&id| arcs_of[arcs[id].ends().0].len() == 1 && !arcs[id].is_spine);
    let is_fed = shared
        .iter()
        .any(|&id| arcs[id].to == reaction && arcs[id].interaction != Interaction::Inhibition);
    let mut keep_in_rows = |interaction: Interaction, most: usize| {
        own.extract_if(.., |id| arcs[*id].interaction == interaction && !is_currency(*id))
            .take(most)
            .count()
    };
    let mut above = usize::from(is_fed);
    for interaction in [Interaction::Consumption, Interaction::Catalysis, Interaction::Activation] {
        above += keep_in_rows(interaction, if above == 0 { MOST_ABOVE } else { 0 });
    }
    keep_in_rows(Interaction::Production, MOST_BELOW);

    let (mut left, mut right) = (
        Vec::new(),
        own.extract_if(.., |id| {
            is_currency(*id) && arcs[*id].interaction <= Interaction::Production
        })
        .collect::<Vec<_>>(),
    );
    let height =
        |stack: &[usize]| stack.iter().map(|&id| nodes[arcs[id].ends().0].look.size.1).sum::<f64>();
    for id in own {
        if height(&left) <= height(&right) { &mut left } else { &mut right }.push(id);
    }
    [left, right].map(|mut stack| {
        stack.sort_by_key(|&id| {
            (arcs[id].interaction == Interaction::Production, arcs[id].interaction)
        });
        stack
    })
}
