//! A table with one row for each step, and one for a result that has none.

use crate::export::scene::Scene;
use crate::model::{RecoveryClass, Run, printable};

const HEADER: [&str; 18] = [
    "run",
    "query",
    "query_name",
    "status",
    "total_weight",
    "step",
    "reaction",
    "name",
    "inputs",
    "activators",
    "inhibitors",
    "outputs",
    "weight",
    "standing",
    "best_weight_through",
    "if_lost",
    "input_ids",
    "output_ids",
];

/// The cells as they are, before any is guarded against a spreadsheet.
#[derive(serde::Serialize)]
pub struct Table {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    /// The first three columns with no headings, of which the second is a number.
    pub fn triples(self) -> String {
        let line =
            |row: &Vec<String>| format!("{}\t{}\t{}\n", as_text(&row[0]), row[1], as_text(&row[2]));
        self.rows.iter().map(line).collect()
    }

    pub fn delimited(self, delimiter: u8) -> String {
        let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
        // A sign is a number to a spreadsheet too.
        let guarded = |cell: &String| if cell == "-1" { cell.clone() } else { as_text(cell) };
        for row in std::iter::once(self.columns).chain(self.rows) {
            // Writing to memory cannot fail.
            let _ = writer.write_record(row.iter().map(guarded));
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }

    pub fn of(scene: &Scene) -> Self {
        let rows = scene.runs.iter().flat_map(|run| rows(scene, run)).collect();
        Self { columns: header(scene).map(String::from).collect(), rows }
    }
}

/// Only factories have a flux and an equation.
fn header(scene: &Scene) -> impl Iterator<Item = &'static str> + use<> {
    let has_fluxes = scene.has_fluxes();
    let of_fluxes = ["flux", "equation"].into_iter().filter(move |_| has_fluxes);
    HEADER.into_iter().chain(of_fluxes).chain(["pubmed"])
}

pub fn render(scene: &Scene) -> String {
    Table::of(scene).delimited(b'\t')
}

fn rows(scene: &Scene, run: &Run) -> Vec<Vec<String>> {
    let release = scene.release;
    let network = Scene { runs: std::slice::from_ref(run), ..*scene }.network(false);
    let shown = |value: Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
    let question = [
        run.id.to_string(),
        release.uri(run.subject.query()).into(),
        run.subject.title(release),
        run.status.name().into(),
        shown(run.weight),
    ];
    let steps = network.processes.iter().map(|process| {
        let (parts, names) = (&process.parts, |items| network.labels.list(items, " | "));
        let step = [
            shown(process.number.map(|step| step as f64)),
            process.link.reaction_id(release),
            network.title_of(process),
            names(&parts.inputs),
            names(&parts.activators),
            names(&parts.inhibitors),
            names(&parts.outputs),
            shown(process.weight),
            process.standing.map_or("", RecoveryClass::name).into(),
            shown(process.through),
            process.loss.map_or("", |loss| loss.effect().name()).into(),
            release.uris(&parts.inputs).join(" | "),
            release.uris(&parts.outputs).join(" | "),
        ];
        let of_flux = [shown(process.flux), network.equation_of(process)];
        let mut row = [&question[..], &step, &of_flux].concat();
        row.truncate(header(scene).count() - 1);
        let cited = process
            .link
            .origin(release)
            .map(|origin| scene.annotations.pubmed_ids(release, origin));
        row.push(cited.unwrap_or_default().join(" | "));
        row
    });
    let mut rows: Vec<_> = steps.collect();
    if rows.is_empty() {
        rows.push(question.into());
    }
    for row in &mut rows {
        row.resize(header(scene).count(), String::new());
    }
    rows
}

/// A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text.
pub fn as_text(cell: &str) -> String {
    let guard = if cell.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("{guard}{}", printable(cell))
}
