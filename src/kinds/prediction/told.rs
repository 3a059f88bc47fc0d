//! Predictions as records, as a tree of genes, and in words.

mod record;
pub mod tree;

pub use record::{Prediction, PredictionStep, Shift};

use super::asked::Perturbation;
use super::read::{Forecast, Outlook, Silence};
use crate::model::{Release, some_of, table};

const CAVEAT: &str =
    "These are predictions from the release's reactions, and are not proved of the cell.";

impl Perturbation {
    /// Such as "less PTEN".
    pub fn words(&self) -> String {
        match (self.is_drug, self.is_up) {
            (true, _) => self.named.to_string(),
            (_, true) => format!("more {}", self.named),
            (_, false) => format!("less {}", self.named),
        }
    }
}

impl Forecast {
    pub fn title(&self) -> String {
        let changes: Vec<_> = self.trial.perturbations.iter().map(Perturbation::words).collect();
        let stimuli: Vec<_> = self.trial.stimuli.iter().map(ToString::to_string).collect();
        let cells = if stimuli.is_empty() {
            String::new()
        } else {
            format!(", in cells treated with {}", some_of(&stimuli, 3))
        };
        format!("With {}{cells}", some_of(&changes, 4))
    }

    /// How many go each way.
    pub fn summary(&self) -> String {
        let word = |outlook: &Outlook| match outlook.silence {
            None | Some(Silence::NoChain) => outlook.shift().name(),
            Some(_) => "not known",
        };
        let part = |wanted: &str| {
            let count = self.outlooks.iter().filter(|outlook| word(outlook) == wanted).count();
            (count > 0).then(|| format!("{count} {wanted}"))
        };
        let parts: Vec<_> =
            ["up", "down", "same", "not known"].into_iter().filter_map(part).collect();
        match &parts[..] {
            [] => format!("{}: no other gene or process is predicted to change", self.title()),
            _ => format!("{}: {}", self.title(), parts.join(", ")),
        }
    }

    /// Those within the question's limit.
    pub fn shown(&self) -> &[Outlook] {
        &self.outlooks[..self.outlooks.len().min(self.trial.limit.unwrap_or(usize::MAX))]
    }

    pub fn in_words(&self, release: &Release, rows: &[Prediction]) -> String {
        let mut lines = vec![format!("{} (release {}).", self.summary(), release.name)];
        if !self.trial.readouts.is_empty() {
            lines.extend(rows.iter().map(paragraph));
        } else if !rows.is_empty() {
            lines.push(format!("\n{}", list(rows)));
            let more = self.outlooks.len() - rows.len();
            lines.extend(
                (more > 0).then(|| format!("  and {more} more; raise --limit, or use --json")),
            );
            lines.push("\nFor the reactions and papers behind one, add --to NAME.".into());
        }
        lines.extend((!rows.is_empty()).then(|| {
            format!("{}{CAVEAT}", if self.trial.readouts.is_empty() { "" } else { "\n" })
        }));
        lines.join("\n")
    }
}

fn list(rows: &[Prediction]) -> String {
    let mut cells =
        vec![["name", "change", "confidence", "through", ""].map(String::from).to_vec()];
    for row in rows {
        let remarks = [
            row.is_partial.then(|| "in part".into()),
            row.opposed_by.as_ref().map(|other| format!("opposed by {other}")),
        ];
        cells.push(vec![
            row.name.clone(),
            format!("{} {}", row.measure.as_deref().unwrap_or_default(), row.change.name()),
            format!("{:.2}", row.confidence),
            row.through.join(" > "),
            remarks.into_iter().flatten().collect::<Vec<String>>().join("; "),
        ]);
    }
    table("  ", &cells)
}

fn paragraph(row: &Prediction) -> String {
    let mut lines = vec![format!("\n{}", row.sentence())];
    lines.extend(row.note.as_ref().map(|note| format!("  {note}")));
    let (mut number, mut is_up) = (0, row.start == Some(Shift::Up));
    let amount = |is_up| if is_up { "more" } else { "less" };
    let what = if row.starts_at_a_trap { "is set free from " } else { "" };
    let start = |first: &PredictionStep| format!("       {} {what}{}", amount(is_up), first.from);
    lines.extend(row.steps.first().map(start));
    for step in &row.steps {
        is_up ^= step.sign < 0;
        if step.reaction.is_none() {
            lines.push(format!("       {} {}", step.name, step.to));
            continue;
        }
        number += 1;
        let facts = [
            (step.name != step.to).then(|| step.name.clone()),
            (!step.references.is_empty())
                .then(|| format!("PubMed {}", some_of(&step.references, 3))),
        ];
        let facts: Vec<_> = facts.into_iter().flatten().collect();
        lines.push(format!("  {number:>3}. {} {}", amount(is_up), step.to));
        lines.extend((!facts.is_empty()).then(|| format!("         ({})", facts.join("; "))));
    }
    lines.join("\n")
}
