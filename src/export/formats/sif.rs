//! Cytoscape's simple interaction format. Nodes are known by name alone, so names are made unique.

use super::tsv::as_text;
use crate::export::scene::Scene;

pub fn render(scene: &Scene) -> String {
    let network = scene.network(false);
    let mut text = String::new();
    for (number, process) in (1..).zip(&network.processes) {
        let reaction = format!("R{number}: {}", network.title_of(process));
        for (entity, interaction) in process.arcs() {
            let (from, to) = interaction.ends(network.labels.of(entity), &reaction);
            text += &format!("{}\t{}\t{}\n", as_text(from), interaction.name(), as_text(to));
        }
    }
    if network.processes.is_empty() {
        // Without a tab anywhere, Cytoscape would split a name at its spaces.
        text.extend(
            network.entities.keys().map(|&id| format!("{}\t\n", as_text(network.labels.of(id)))),
        );
    }
    text
}
