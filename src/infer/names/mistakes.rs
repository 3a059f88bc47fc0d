//! What to say about a name that fits nothing, or too much.

use super::lookup::{Names, Wanted};
use crate::infer::error::{InferError, Result};
use crate::model::ItemId;

const MOST_CANDIDATES: usize = 25;

impl Names {
    pub(super) fn ambiguous(&self, name: &str, candidates: &[ItemId]) -> InferError {
        let shown = &candidates[..candidates.len().min(MOST_CANDIDATES)];
        let width = shown.iter().map(|&id| self.handle(id).chars().count()).max().unwrap_or(0);
        let mut lines: Vec<_> = shown
            .iter()
            .map(|&id| format!("  {:width$}  {}", self.handle(id), self.describe(id)))
            .collect();
        if shown.len() < candidates.len() {
            lines.push(format!(
                "  and {} more; `pipeline search` lists them",
                candidates.len() - shown.len()
            ));
        }
        let advice =
            if name.ends_with(']') { "" } else { ", or narrow it as 'name [compartment]'" };
        InferError::AmbiguousName { name: name.into(), advice, candidates: lines.join("\n") }
    }

    pub(super) fn not_found(&self, name: &str, wanted: Wanted) -> Result<InferError> {
        let release = &self.base.release;
        let noun =
            ["entity", "pathway", "reaction", "entity, reaction or pathway"][wanted as usize];
        if let Some(&other) = self.all(name, Wanted::Anything)?.first() {
            let item = &release.items[other];
            let problem = match (wanted, item.kind()) {
                (Wanted::Vertex, "entity") => {
                    "takes part in no hyperedge on its own. `pipeline show` lists the complexes and sets that hold it".into()
                }
                (Wanted::Vertex, "pathway") => "is a pathway. Ask for it with --pathway".into(),
                (Wanted::Pathway, "pathway") => {
                    "has no target, since none of its reactions gives a hyperedge. If it is a process \
                     that others activate, ask for it with --target".into()
                }
                (_, kind) => format!("is of the kind {kind}, not {noun}. Find the {noun} with `pipeline search`"),
            };
            return Ok(InferError::Unsuitable { name: name.into(), problem });
        }
        let advice = match &self.near(name, wanted)[..] {
            [] => "Look for it with `pipeline search`".into(),
            near => format!("Did you mean '{}'? `pipeline search` finds more", near.join("', '")),
        };
        Ok(InferError::UnknownName {
            noun,
            name: name.into(),
            release: release.name.clone(),
            advice,
        })
    }
}
