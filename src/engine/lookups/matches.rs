//! The answer to `search`.

use serde::Serialize;

use crate::asking::{Result, usage};
use crate::engine::release::Engine;
use crate::model::{ItemId, Labels};
use crate::names::Wanted;

const KINDS: [&str; 3] = ["entity", "reaction", "pathway"];

/// What a search found.
///
/// ```
/// let found = pipeline::Engine::example()?.search("AP-2", None, None)?;
/// assert!(found.matches.is_empty() && found.suggestions[0] == "AP-1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Matches {
    /// Best first, up to the limit.
    pub matches: Vec<Match>,
    /// How many there are without the limit.
    pub total: usize,
    /// Near names, if there are none.
    pub suggestions: Vec<String>,
}

/// One item that a search found.
///
/// ```
/// let found = pipeline::Engine::example()?.search("mitosis", Some("pathway"), None)?;
/// assert_eq!(found.matches[0].name, "Entry into mitosis");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Match {
    /// Its URI, or a table's own id.
    pub id: String,
    /// `entity`, `reaction`, `control` or `pathway`.
    pub kind: &'static str,
    /// Its BioPAX class.
    #[serde(rename = "type")]
    pub class: &'static str,
    /// Its name.
    pub name: String,
    /// Its name, with what tells it from others of that name.
    pub label: String,
    /// The symbol of the gene that it is a form of.
    pub symbol: Option<String>,
    /// Where it is.
    pub compartment: Option<String>,
    /// Its place in the hypergraph.
    pub role: String,
    /// The shortest id that names just this item.
    #[serde(skip)]
    pub short_id: String,
    /// Its class in a biologist's words.
    #[serde(skip)]
    pub class_words: &'static str,
    #[serde(skip)]
    pub(crate) with_symbol: String,
}

impl Engine {
    /// Names that `text` may be the start of: of pathways, or of genes and other entities.
    pub(crate) fn completions(
        &self,
        text: &str,
        are_pathways: bool,
        most: usize,
    ) -> Result<Vec<String>> {
        let (names, release, start) = (self.names(), self.release(), text.trim().to_uppercase());
        let symbols = release.genes.all.iter().filter_map(|gene| gene.symbol.as_deref());
        let mut found: Vec<_> = symbols
            .filter(|symbol| !are_pathways && symbol.to_uppercase().starts_with(&start))
            .collect();
        found.sort_unstable_by_key(|symbol| (symbol.len(), *symbol));
        for id in names.search(text)? {
            let item = &release.items[id];
            let fits = if are_pathways {
                !item.components().is_empty() && names.base.has_targets(id)
            } else {
                names.base.graph.touches(id)
            };
            let name = release.genes.symbol_of(id).unwrap_or(item.name_or_id());
            if found.len() >= most {
                break;
            } else if fits && !found.contains(&name) {
                found.push(name);
            }
        }
        Ok(found.into_iter().take(most).map(String::from).collect())
    }

    /// Items with all the words of `text` in a name, or whose id starts with it. `kind` is
    /// `entity`, `reaction` or `pathway`.
    ///
    /// ```
    /// assert_eq!(pipeline::Engine::example()?.search("erk", Some("entity"), Some(1))?.total, 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn search(&self, text: &str, kind: Option<&str>, limit: Option<usize>) -> Result<Matches> {
        if text.trim().is_empty() {
            return usage("there is nothing to search for. Give part of a name");
        } else if let Some(kind) = kind.filter(|kind| !KINDS.contains(kind)) {
            return usage(format!("'{kind}' is no kind. Give one of {}", KINDS.join(", ")));
        }
        let (names, release) = (self.names(), self.release());
        let mut found = names.search(text)?;
        found.retain(|&id| kind.is_none_or(|kind| kind == release.items[id].kind()));
        let describe = |&id: &ItemId| {
            let item = &release.items[id];
            Match {
                id: item.uri.clone(),
                kind: item.kind(),
                class: item.class.name(),
                name: item.name_or_id().into(),
                label: names.label(id),
                symbol: release.genes.symbol_of(id).map(String::from),
                with_symbol: Labels::beside_symbol(release, id, &names.label(id)),
                compartment: release.compartment(id).map(|place| place.name.clone()),
                role: names.role(id),
                short_id: names.handle(id).into(),
                class_words: item.type_words(),
            }
        };
        Ok(Matches {
            matches: found.iter().take(limit.unwrap_or(usize::MAX)).map(describe).collect(),
            total: found.len(),
            suggestions: if found.is_empty() {
                names.near(text, Wanted::Anything)
            } else {
                Vec::new()
            },
        })
    }
}
