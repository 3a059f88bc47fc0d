//! Cytoscape's simple interaction format. Nodes are known by name alone, so names are made unique.

use crate::export::scene::Scene;
use crate::model::printable;

pub fn render(scene: &Scene) -> String {
    let network = scene.network(false);
    let mut text = String::new();
    for (number, process) in (1..).zip(&network.processes) {
        let reaction = format!("R{number}: {}", network.title_of(process));
        for (entity, interaction) in process.arcs() {
            let (from, to) = interaction.ends(network.labels.of(entity), &reaction);
            text += &format!("{}\t{}\t{}\n", printable(from), interaction.name(), printable(to));
        }
    }
    if network.processes.is_empty() {
        // Without a tab anywhere, Cytoscape would split a name at its spaces.
        text.extend(
            network.entities.keys().map(|&id| format!("{}\t\n", printable(network.labels.of(id)))),
        );
    }
    text
}
