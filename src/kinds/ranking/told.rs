//! The answer to `downstream` and `upstream`.

use serde::Serialize;

use super::posed::{Ranking, Reached};
use crate::model::{Ending, ItemId, Labels, Named, Release, Sign, Status, number, some_of, table};

/// What is downstream of a stimulus or upstream of an outcome, cheapest first. It displays as the
/// command line's text.
///
/// ```
/// let mut question = pipeline::Question::default();
/// (question.command, question.from) = (pipeline::Command::Downstream, vec!["EGF".into()]);
/// let answer = pipeline::Engine::example()?.ask(&question, &Default::default())?;
/// let pipeline::Answer::Connections(found, _) = answer else { unreachable!() };
/// assert!(found.rows.iter().any(|row| row.name == "MAPK1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Connections {
    /// Up to the question's limit.
    pub rows: Vec<Connection>,
    /// How many there are without it.
    pub total: usize,
    title: String,
}

/// The cheapest signal to, or from, one gene or process.
///
/// ```
/// let mut question = pipeline::Question::default();
/// (question.command, question.from) = (pipeline::Command::Downstream, vec!["EGF".into()]);
/// let answer = pipeline::Engine::example()?.ask(&question, &Default::default())?;
/// let pipeline::Answer::Connections(found, _) = answer else { unreachable!() };
/// assert!(found.rows.iter().any(|row| row.name == "FOS" && row.ending == pipeline::Ending::Expressed));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Connection {
    /// The gene's symbol, or the name of what is no gene.
    pub name: String,
    /// The same, for a gene.
    pub gene: Option<String>,
    /// `gene`, `process` or `entity`.
    pub kind: &'static str,
    /// The form at the far end of the chain.
    pub form: String,
    /// Its name, state and compartment.
    pub form_name: String,
    /// The weight that `infer --from --to` gives.
    pub cost: f64,
    /// Whether that is proved the least.
    pub status: Status,
    /// What the chain's last step does to the outcome.
    pub ending: Ending,
    /// What the stimulus does to the outcome.
    pub effect: Sign,
    /// How many the answer has.
    pub reactions: usize,
    /// How many inputs it assumes.
    pub assumptions: usize,
}

impl Connections {
    /// The title, and how many there are.
    pub(crate) fn summary(&self) -> String {
        match (self.rows.len(), self.total) {
            (_, 0) => format!("{}: nothing", self.title),
            (shown, all) if shown < all => format!("{}: the nearest {shown} of {all}", self.title),
            (_, all) => format!("{}: {all}, nearest first", self.title),
        }
    }

    pub(crate) fn of(
        release: &Release,
        ends: &[Named<ItemId>],
        is_downstream: bool,
        found: Ranking,
    ) -> Self {
        let row = |found: Reached| Connection {
            gene: found.gene.map(|_| found.name.clone()),
            kind: match release.items[found.form].kind() {
                _ if found.gene.is_some() => "gene",
                "pathway" => "process",
                _ => "entity",
            },
            name: found.name,
            form: release.uri(found.form).into(),
            form_name: Labels::full(release, found.form),
            cost: found.cost,
            status: if found.is_optimal { Status::Optimal } else { Status::Feasible },
            ending: found.ending,
            effect: found.effect,
            reactions: found.reactions,
            assumptions: found.assumptions,
        };
        let ends = some_of(&ends.iter().map(Named::to_string).collect::<Vec<_>>(), 3);
        Self {
            title: format!(
                "{} of {ends} (release {})",
                if is_downstream { "Downstream" } else { "Upstream" },
                release.name
            ),
            total: found.total,
            rows: found.cheapest.into_iter().map(row).collect(),
        }
    }
}

impl std::fmt::Display for Connections {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        if self.total == 0 {
            return write!(out, "{}: nothing.", self.title);
        }
        let mut rows = vec![
            ["cost", "name", "effect", "last step", "reactions", "assumed", "form"]
                .map(String::from)
                .to_vec(),
        ];
        for row in &self.rows {
            let bound = if row.status == Status::Optimal { "" } else { "≤" };
            let ending = match row.ending {
                Ending::Unchanged => "unchanged",
                other => other.words(),
            };
            rows.push(vec![
                format!("{bound}{}", number(row.cost)),
                row.name.clone(),
                row.effect.name().into(),
                ending.into(),
                row.reactions.to_string(),
                row.assumptions.to_string(),
                row.form_name.clone(),
            ]);
        }
        write!(out, "{}\n{}", self.title, table("  ", &rows))?;
        if self.total > self.rows.len() {
            write!(
                out,
                "\n  and {} more; raise --limit, or use --json",
                self.total - self.rows.len()
            )?;
        }
        if self.rows.iter().all(|row| row.ending == Ending::Unchanged) {
            write!(
                out,
                "\nNone of these is known to have an effect: each chain ends at a step that changes nothing of its outcome."
            )?;
        }
        write!(out, "\n`pipeline infer --from A --to B` tells the way.")
    }
}
