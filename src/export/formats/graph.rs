//! A result as a plain directed graph, with a node for each entity and each reaction.

use serde::Serialize;

use super::columns::Columns;
use crate::export::drawing::picture::elements::{Look, Medium};
use crate::export::drawing::picture::wording::Wording;
use crate::export::scene::Scene;

#[derive(Serialize)]
pub struct Graph {
    pub attributes: Columns,
    pub nodes: Vec<(String, Columns)>,
    /// From one node to another.
    pub edges: Vec<((String, String), Columns)>,
}

impl Graph {
    pub fn of(scene: &Scene) -> Self {
        let network = scene.network(false);
        let (entities, wording) = (network.entities.keys(), Wording::of(&network));
        let entities = entities.map(|&id| {
            (
                format!("e{}", id.0),
                network.entity_columns(
                    id,
                    &Look::of_entity(
                        &network,
                        &wording,
                        id,
                        network.shown_mark(id),
                        Medium::Cytoscape,
                    ),
                ),
            )
        });
        let processes = network.processes.iter().enumerate();
        let reactions = processes.clone().map(|(at, p)| {
            (format!("r{}", at + 1), network.process_columns(p, &Look::of_process(&network, p)))
        });
        let nodes: Vec<_> = entities.chain(reactions).collect();
        let mut edges = Vec::new();
        for (at, process) in processes {
            for (entity, interaction) in process.arcs() {
                let ends = interaction.ends(format!("e{}", entity.0), format!("r{}", at + 1));
                edges.push((ends, network.arc_columns(process, entity, interaction, process.mark)));
            }
        }
        Self { attributes: network.columns(), nodes, edges }
    }
}
