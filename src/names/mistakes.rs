//! What to say about a name that fits nothing, or too much.

use super::error::{NameError, Result};
use super::lookup::{Names, Wanted};
use super::miss::Miss;
use crate::model::{Item, ItemId, Role};

const MOST_CANDIDATES: usize = 25;

impl Names {
    /// The error for a name that had to fit.
    pub fn error(&self, name: &str, miss: &Miss, wanted: Wanted) -> NameError {
        match miss {
            Miss::Unknown => self.not_found(name, wanted).unwrap_or_else(|error| error),
            Miss::SeveralItems(items) => self.ambiguous(name, items),
            Miss::SeveralGenes(symbols) => NameError::AmbiguousName {
                name: name.into(),
                advice: "",
                candidates: format!("  {}", symbols.join("\n  ")),
            },
            // Most models are of other species, where a human gene's alias means nothing.
            Miss::NotInRelease { symbol, .. }
                if self.base.is_metabolic && !symbol.eq_ignore_ascii_case(name) =>
            {
                self.error(name, &Miss::Unknown, wanted)
            }
            Miss::NotInRelease { symbol, .. } => {
                // An approved symbol is no slip for another, but an alias may be met by chance.
                let advice = match &self.near(name, wanted)[..] {
                    near @ [_, ..] if !symbol.eq_ignore_ascii_case(name) => {
                        format!("Did you mean '{}'?", near.join("', '"))
                    }
                    _ => format!(
                        "Try another gene, or with --release another release than {}",
                        self.base.release.name
                    ),
                };
                NameError::Unsuitable { name: name.into(), problem: format!("{miss}. {advice}") }
            }
            _ => NameError::Unsuitable { name: name.into(), problem: miss.to_string() },
        }
    }

    pub fn ambiguous(&self, name: &str, candidates: &[ItemId]) -> NameError {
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
        NameError::AmbiguousName { name: name.into(), advice, candidates: lines.join("\n") }
    }

    pub fn not_found(&self, name: &str, wanted: Wanted) -> Result<NameError> {
        let release = &self.base.release;
        let noun =
            ["entity", "pathway", "reaction", "entity, reaction or pathway"][wanted as usize];
        let mut others = self.all(name, Wanted::Anything)?;
        if let Ok(meaning) = self.meaning(name, false)? {
            others.extend(meaning.named.forms);
        }
        if let Some(&other) = others.first() {
            let item = &release.items[other];
            let problem = match (wanted, item.kind()) {
                (Wanted::Vertex, "entity") => {
                    "takes part in no hyperedge on its own. `pipeline show` lists the complexes and sets that hold it, and --from and --to look inside those".into()
                }
                (Wanted::Vertex, _) if release.role(other) == Role::Biomass => {
                    "is a biomass reaction, not a metabolite. Name its precursors, which `pipeline show` lists".into()
                }
                (Wanted::Vertex, "pathway") => "is a pathway. Ask for it with --pathway".into(),
                (Wanted::Pathway, "pathway") => {
                    "has no target, since none of its reactions gives a hyperedge. If it is a process \
                     that others activate, ask for it with --target".into()
                }
                (_, kind) => format!("is of the kind {kind}, not {noun}. Find the {noun} with `pipeline search`"),
            };
            return Ok(NameError::Unsuitable { name: name.into(), problem });
        }
        let mut advice = match &self.near(name, wanted)[..] {
            [] => "Look for it with `pipeline search`".into(),
            near => format!("Did you mean '{}'? `pipeline search` finds more", near.join("', '")),
        };
        let genes = || {
            release
                .items
                .iter()
                .filter(|item| item.is_in_gene_rules() && item.parts().next().is_none())
        };
        let is_nameless = |gene: &Item| gene.name.is_empty() || gene.name == gene.bare_id();
        if let Some(gene) =
            genes().next().filter(|_| wanted != Wanted::Pathway && genes().all(is_nameless))
        {
            advice +=
                &format!(". The genes of this model have only ids, such as {}", gene.bare_id());
        }
        Ok(NameError::UnknownName {
            noun,
            name: name.into(),
            release: release.name.clone(),
            advice,
        })
    }
}
