//! The answer to `names`.

use serde::Serialize;

use crate::asking::resolver::Given;
use crate::asking::{Call, Resolver, Result};
use crate::engine::release::Engine;
use crate::model::{counted, some_of, table};
use crate::names::{Meaning, Miss};

/// What each of some names maps to. It displays as the command line's text.
///
/// ```
/// let found = pipeline::Engine::example()?.map_names(&["5594", "TP53"], None, &Default::default())?;
/// assert!(found.to_string().contains("1 of 2 names"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
#[non_exhaustive]
pub struct Mappings {
    /// In the order given.
    pub rows: Vec<Mapping>,
}

/// What one name maps to, or why it does not.
///
/// ```
/// let found = pipeline::Engine::example()?.map_names(&["ERK2"], None, &Default::default())?;
/// assert_eq!((found.rows[0].symbol.as_deref(), found.rows[0].forms.len()), (Some("MAPK1"), 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Mapping {
    /// As it was given.
    pub name: String,
    /// The approved symbol, if it is one gene that the release has.
    pub symbol: Option<String>,
    /// All the genes that it is: several for a family, and one even if the release lacks it.
    pub genes: Vec<String>,
    /// The ids of its forms in the release.
    pub forms: Vec<String>,
    /// What the release calls them.
    pub called: Vec<String>,
    /// `id`, `identifier`, `symbol`, `name`, `previous symbol`, `alias` or `common name`.
    pub matched_by: Option<&'static str>,
    /// A choice that was made, or why there are no forms.
    pub note: Option<String>,
}

impl Engine {
    /// Looks up names, and the lists named as `@FILE`, whose `column` can be chosen.
    ///
    /// ```
    /// let found = pipeline::Engine::example()?.map_names(&["2-Sep"], None, &Default::default())?;
    /// assert!(found.rows[0].note.as_ref().unwrap().contains("SEPTIN2"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn map_names(
        &self,
        names: &[impl AsRef<str>],
        column: Option<&str>,
        call: &Call,
    ) -> Result<Mappings> {
        let words: Vec<String> = names.iter().map(|name| name.as_ref().into()).collect();
        let mut rows = Vec::new();
        for Given { name, place } in
            (Resolver { names: self.names(), call, column }).given(&words)?
        {
            call.ensure_not_cancelled()?;
            rows.push(match self.names().meaning(&name, place.is_some())? {
                Ok(meaning) => self.mapped(name, meaning),
                Err(miss) => missed(name, &miss),
            });
        }
        Ok(Mappings { rows })
    }

    fn mapped(&self, name: String, Meaning { found, named }: Meaning) -> Mapping {
        let release = self.release();
        let mut forms = named.forms_in_state(release);
        if forms.is_empty() {
            forms = self.names().base.holders(&named);
        }
        let mut genes: Vec<_> =
            named.forms.iter().flat_map(|&form| release.genes.of(form)).copied().collect();
        genes.sort_unstable();
        genes.dedup();
        let genes: Vec<_> = if found.genes.is_empty() { &genes } else { &found.genes }
            .iter()
            .map(|&gene| &release.genes.all[gene])
            .collect();
        let mut called: Vec<String> =
            forms.iter().map(|&form| release.items[form].name_or_id().into()).collect();
        called.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        called.dedup();
        Mapping {
            name,
            symbol: if let [only] = genes[..] { only.symbol.clone() } else { None },
            genes: genes.iter().map(|gene| gene.name.clone()).collect(),
            forms: release.uris(&forms),
            called,
            matched_by: Some(found.way.name()),
            note: found.note,
        }
    }
}

fn missed(name: String, miss: &Miss) -> Mapping {
    let genes = miss.symbol().map(String::from).into_iter().collect();
    Mapping {
        name,
        symbol: None,
        genes,
        forms: Vec::new(),
        called: Vec::new(),
        matched_by: None,
        note: Some(miss.to_string()),
    }
}

impl std::fmt::Display for Mappings {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let (found, missed): (Vec<_>, Vec<_>) =
            self.rows.iter().partition(|row| !row.forms.is_empty());
        if !found.is_empty() {
            let mut rows =
                vec![["name", "gene", "by", "forms", "in the release"].map(String::from).to_vec()];
            for row in &found {
                let by = row.matched_by.unwrap_or_default().into();
                rows.push(vec![
                    row.name.clone(),
                    some_of(&row.genes, 3),
                    by,
                    row.forms.len().to_string(),
                    some_of(&row.called, 3),
                ]);
            }
            writeln!(out, "{}\n", table("", &rows))?;
        }
        for (title, rows) in [("Note", &found), ("Not found", &missed)] {
            let notes: Vec<_> = rows
                .iter()
                .filter_map(|row| Some(format!("  '{}' {}.", row.name, row.note.as_ref()?)))
                .collect();
            if !notes.is_empty() {
                writeln!(out, "{title}:\n{}\n", notes.join("\n"))?;
            }
        }
        write!(out, "The release has {} of {}.", found.len(), counted(self.rows.len(), "name"))
    }
}
