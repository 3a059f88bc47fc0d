//! A prediction as a map and as a table.

use super::map::{Arrow, Cell, Cited, GeneMap, Node, Role, WHITE, shortened};
use crate::export::formats::tsv::Table;
use crate::export::style::INK;
use crate::kinds::prediction::told::Prediction;
use crate::kinds::prediction::told::tree::{GeneTree, Twig};
use crate::model::Sign;

/// For up, down and the same: orange and sky blue of Okabe and Ito.
const FILLS: [&str; 3] = ["#E69F00", "#56B4E9", WHITE];
const MOST_LETTERS: usize = 32;

impl GeneMap {
    pub fn of_prediction(tree: &GeneTree) -> Self {
        let node = |twig: &Twig| {
            let label = format!(
                "{} {}",
                shortened(&twig.name, MOST_LETTERS),
                ["↑", "↓", "="][twig.shift as usize]
            );
            Node {
                name: twig.name.clone(),
                genes: Vec::new(),
                role: if twig.confidence.is_some() { Role::Predicted } else { Role::Changed },
                cells: vec![Cell::new(label, FILLS[twig.shift as usize])],
                facts: vec![("change", twig.shift.name().into())],
                number: twig.confidence.map(|value| ("confidence", value)),
            }
        };
        let arrow = |(parent, child, activates): (usize, usize, bool)| {
            let reactions = tree.twigs[child].steps.iter().filter(|step| step.reaction.is_some());
            Arrow {
                ends: [parent, child],
                sign: if activates { Sign::Activates } else { Sign::Inhibits },
                is_expression: false,
                colour: INK,
                reactions: reactions
                    .map(|step| Cited {
                        name: step.name.clone(),
                        references: step.references.clone(),
                    })
                    .collect(),
            }
        };
        Self {
            title: tree.title.clone(),
            nodes: tree.twigs.iter().map(node).collect(),
            arrows: tree.arrows().map(arrow).collect(),
            key: vec![
                (Cell::new("you change it", WHITE), Role::Changed),
                (Cell::new("goes up", FILLS[0]), Role::Predicted),
                (Cell::new("goes down", FILLS[1]), Role::Predicted),
            ],
            ..Self::default()
        }
    }
}

pub fn prediction_table(rows: &[Prediction]) -> Table {
    let columns =
        ["name", "change", "measure", "confidence", "through", "reactions", "pubmed", "note"];
    let cells = |row: &Prediction| {
        let reactions = || row.steps.iter().filter(|step| step.reaction.is_some());
        vec![
            row.name.clone(),
            row.change.name().into(),
            row.measure.clone().unwrap_or_default(),
            row.confidence.to_string(),
            row.through.join(" | "),
            reactions().map(|step| &*step.name).collect::<Vec<_>>().join(" | "),
            reactions().flat_map(|step| step.references.clone()).collect::<Vec<_>>().join(" | "),
            row.note.clone().unwrap_or_default(),
        ]
    };
    Table { columns: columns.map(String::from).into(), rows: rows.iter().map(cells).collect() }
}
