//! Finds the item that a user means.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::Base;
use super::error::{InferError, Result};
use crate::model::{Annotations, Class, ItemId, Labels, Link, Relation, Settings, Xref, counted};
use crate::store::{Store, Stored};

const MOST_CANDIDATES: usize = 25;
const MOST_SUGGESTIONS: usize = 5;

/// What a name has to stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Vertex,
    /// One that holds a hyperedge.
    Pathway,
    /// Or a control that gives a hyperedge.
    Reaction,
    Anything,
}

/// The ways of naming, in the order they are tried. The first that fits anything decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tier {
    Id,
    Name,
    Identifier,
    Synonym,
    RelatedIdentifier,
}

pub(super) const TIERS: [Tier; 5] =
    [Tier::Id, Tier::Name, Tier::Identifier, Tier::Synonym, Tier::RelatedIdentifier];

type Index = FxHashMap<String, Vec<ItemId>>;

/// Annotations are read, and indexes built, only when a name needs them.
pub struct Names<'a> {
    pub base: &'a Base,
    store: &'a Store,
    stored: &'a Stored,
    annotations: OnceCell<Annotations>,
    indexes: [OnceCell<Index>; 5],
}

/// Letter case and runs of spaces do not matter.
fn folded(text: &str) -> String {
    let lower = text.trim().to_lowercase();
    let is_plain = lower.is_ascii() && !lower.contains("  ");
    if is_plain { lower } else { lower.split_whitespace().collect::<Vec<_>>().join(" ") }
}

/// An identifier as it is stored, from a page's address, another spelling of its database, or
/// Reactome's form with a version.
fn bare_identifier(key: &str) -> String {
    let key = if key.contains("://") { crate::model::last_segment(key) } else { key };
    let key = key
        .split_once(':')
        .map_or(key.into(), |(db, id)| folded(&Xref::new(db, id, None).to_string()));
    match key.split_once('.') {
        Some((id, _version)) if id.trim_start_matches("reactome:").starts_with("r-") => id.into(),
        _ => key,
    }
}

impl<'a> Names<'a> {
    pub fn new(base: &'a Base, store: &'a Store, stored: &'a Stored) -> Self {
        Self { base, store, stored, annotations: OnceCell::new(), indexes: Default::default() }
    }

    pub fn annotations(&self) -> Result<&Annotations> {
        if let Some(annotations) = self.annotations.get() {
            return Ok(annotations);
        }
        let loaded = self.store.annotations(self.stored, None)?;
        Ok(self.annotations.get_or_init(|| loaded))
    }

    fn index(&self, tier: Tier) -> Result<&Index> {
        let none = Annotations::default();
        let annotations = if tier >= Tier::Identifier { self.annotations()? } else { &none };
        Ok(self.indexes[tier as usize].get_or_init(|| {
            let mut index = Index::default();
            for id in self.base.release.ids() {
                let (item, annotation) = (&self.base.release.items[id], annotations.of(id));
                let mut add = |text: &str| {
                    let items = index.entry(folded(text)).or_default();
                    if items.last() != Some(&id) {
                        items.push(id);
                    }
                };
                let is_in_tier =
                    |relation| (relation == Relation::Related) == (tier == Tier::RelatedIdentifier);
                match tier {
                    Tier::Id => add(item.short_id()),
                    Tier::Name => add(item.name_or_id()),
                    Tier::Synonym => annotation.synonyms.iter().for_each(|name| add(name)),
                    Tier::Identifier | Tier::RelatedIdentifier => {
                        for xref in annotation.related(|r| r <= Relation::Related && is_in_tier(r))
                        {
                            add(&xref.accession);
                            add(&xref.to_string());
                        }
                    }
                }
            }
            index
        }))
    }

    /// The items that `name` fits in one way, with or without "(state) [compartment]" after it.
    pub(super) fn in_tier(&self, name: &str, tier: Tier) -> Result<Vec<ItemId>> {
        let release = &self.base.release;
        let lookup = |key: &str| {
            Ok::<_, InferError>(self.index(tier)?.get(key).cloned().unwrap_or_default())
        };
        let key = folded(name);
        if tier == Tier::Id {
            let exact: Vec<_> = release.with_uri(name).collect();
            if !exact.is_empty() {
                return Ok(exact);
            }
            let mut found = lookup(&key)?;
            if key.contains(['/', '#']) {
                found.extend(lookup(crate::model::last_segment(&key))?);
            }
            found.retain(|&id| !key.contains(['/', '#']) || folded(release.uri(id)) == key);
            let has_same_case = |id: &ItemId| release.items[*id].short_id() == name;
            if found.iter().any(has_same_case) {
                found.retain(has_same_case);
            }
            return Ok(found);
        }
        let mut found = lookup(&key)?;
        if found.is_empty() && matches!(tier, Tier::Identifier | Tier::RelatedIdentifier) {
            found = lookup(&bare_identifier(&key))?;
        }
        let (stem, place) = match key.strip_suffix(']').and_then(|rest| rest.rsplit_once('[')) {
            Some((stem, place)) if found.is_empty() => (stem.trim(), Some(place.trim())),
            _ => (key.as_str(), None),
        };
        if place.is_some() {
            found = lookup(stem)?;
        }
        for (at, _) in
            stem.match_indices(" (").filter(|_| tier == Tier::Name && stem.ends_with(')'))
        {
            let has_state = |&id: &ItemId| folded(&Labels::full(release, id)).starts_with(stem);
            found.extend(lookup(&stem[..at])?.into_iter().filter(has_state));
        }
        found.retain(|&id| {
            place.is_none_or(|place| {
                release.compartment(id).is_some_and(|c| folded(&c.name) == place)
            })
        });
        Ok(found)
    }

    fn fits(&self, id: ItemId, wanted: Wanted) -> bool {
        let release = &self.base.release;
        match wanted {
            Wanted::Vertex => self.base.graph.touches(id),
            Wanted::Pathway => {
                release.items[id].class == Class::Pathway && !release.pathway_edges(id).is_empty()
            }
            Wanted::Reaction => release.acts_as_reaction(id),
            Wanted::Anything => true,
        }
    }

    /// Everything of the wanted kind that `name` fits best.
    pub fn all(&self, name: &str, wanted: Wanted) -> Result<Vec<ItemId>> {
        for tier in TIERS {
            let mut found = self.in_tier(name, tier)?;
            found.retain(|&id| self.fits(id, wanted));
            if !found.is_empty() {
                return Ok(found);
            }
        }
        Ok(Vec::new())
    }

    pub fn has(&self, name: &str, wanted: Wanted) -> bool {
        self.all(name, wanted).is_ok_and(|found| !found.is_empty())
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.has(name, Wanted::Anything)
    }

    /// Whether a slip of a letter or two stands between `name` and a known one.
    pub fn is_misspelt(&self, name: &str) -> bool {
        let is_close = |other: &String| {
            strsim::normalized_damerau_levenshtein(&folded(name), &folded(other)) >= 0.85
        };
        self.near(name, Wanted::Anything).iter().any(is_close)
    }

    pub fn one(&self, name: &str, wanted: Wanted) -> Result<ItemId> {
        match self.all(name, wanted)?[..] {
            [only] => Ok(only),
            [] => Err(self.not_found(name, wanted)?),
            ref several => Err(self.ambiguous(name, several)),
        }
    }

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

    /// Names that are spelt almost like `name`, or contain it.
    pub fn near(&self, name: &str, wanted: Wanted) -> Vec<String> {
        let (release, key) = (&self.base.release, folded(name));
        let stem = key.split(" [").next().unwrap_or_default();
        let mut scored = Vec::new();
        for id in release.ids().filter(|&id| !release.items[id].class.is_control()) {
            let other = folded(release.items[id].name_or_id());
            let is_comparable = other.len().abs_diff(stem.len()) * 2 <= stem.len() + 2;
            let spelling = if is_comparable {
                strsim::normalized_damerau_levenshtein(stem, &other)
            } else {
                0.0
            };
            let part = if other.contains(stem) {
                0.6 + 0.3 * stem.len() as f64 / other.len() as f64
            } else {
                0.0
            };
            if spelling.max(part) >= 0.6 && self.fits(id, wanted) {
                let shown = if stem == other {
                    Labels::full(release, id)
                } else {
                    release.items[id].name_or_id().into()
                };
                scored.push((spelling.max(part), shown));
            }
        }
        scored.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
        scored.dedup();
        scored.into_iter().take(MOST_SUGGESTIONS).map(|(_, name)| name).collect()
    }

    /// Items with all the words of `text` in one of their names or identifiers, best first.
    pub fn search(&self, text: &str) -> Result<Vec<ItemId>> {
        let (release, key) = (&self.base.release, folded(text));
        let mut best: FxHashMap<ItemId, (u8, Tier)> = FxHashMap::default();
        for tier in TIERS {
            let exact = self.in_tier(text, tier)?.into_iter().map(|id| (id, 0));
            let is_text = matches!(tier, Tier::Name | Tier::Synonym);
            let partial = self.index(tier)?.iter().flat_map(|(name, items)| {
                let has_words = key.split(' ').all(|word| name.contains(word));
                let rank = if name.starts_with(&key) { 1 } else { 2 };
                // Any hexadecimal id would contain a short word somewhere.
                let fits = has_words && (is_text || rank == 1 || name.starts_with("m_"));
                items.iter().filter(move |_| fits).map(move |&id| (id, rank))
            });
            for (id, rank) in exact.chain(partial) {
                best.entry(id)
                    .and_modify(|known| *known = (rank, tier).min(*known))
                    .or_insert((rank, tier));
            }
        }
        let mut found: Vec<_> = best
            .keys()
            .copied()
            .filter(|&id| best[&id].0 == 0 || !release.items[id].class.is_control())
            .collect();
        found.sort_by_key(|&id| {
            let item = &release.items[id];
            let is_inert = item.class.is_entity() && !self.base.graph.touches(id);
            (best[&id], is_inert, item.name_or_id().len(), item.name_or_id(), id)
        });
        Ok(found)
    }

    /// The shortest id that names just this item.
    pub fn handle(&self, id: ItemId) -> &str {
        let item = &self.base.release.items[id];
        let is_unique = self.in_tier(item.short_id(), Tier::Id).is_ok_and(|found| found == [id]);
        if is_unique { item.short_id() } else { &item.uri }
    }

    /// An item's name, with what tells it from others of that name.
    pub fn label(&self, id: ItemId) -> String {
        let release = &self.base.release;
        match release.edges_of(id).next().map(Link::Hyperedge) {
            Some(link) => {
                let parts = link.parts(release, &Settings::default());
                Labels::new(release, parts.everyone()).title(link, &parts)
            }
            None => Labels::full(release, id),
        }
    }

    /// Its place in the hypergraph.
    pub fn role(&self, id: ItemId) -> String {
        let Base { release, graph, roles } = self.base;
        let edges = release.pathway_edges(id).len();
        match release.items[id].kind() {
            "pathway" if edges > 0 => counted(edges, "hyperedge"),
            "reaction" | "control" => release.skip_reason(id).unwrap_or_default().into(),
            _ if roles.sources.binary_search(&id).is_ok() => "source".into(),
            _ if roles.self_loop_sources.binary_search(&id).is_ok() => {
                "source by the self-loop fix".into()
            }
            _ if roles.targets.binary_search(&id).is_ok() => "target".into(),
            _ if graph.touches(id) => "intermediate".into(),
            _ => "in no hyperedge".into(),
        }
    }

    fn describe(&self, id: ItemId) -> String {
        let release = &self.base.release;
        let item = &release.items[id];
        let mut text = format!("{}; {}", self.label(id), item.type_words());
        let role = self.role(id);
        if !role.is_empty() {
            text += &format!(", {role}");
        }
        let mut modifications = item.entity().into_iter().flat_map(|e| &e.modifications);
        if let Some(fragment) = modifications.find(|m| m.is_fragment()) {
            text += &format!("; residues {}", fragment.position);
        }
        let parts: Vec<_> = item.parts().take(6).map(|part| Labels::full(release, part)).collect();
        if !parts.is_empty() {
            text += &format!("; holds {}", parts.join(", "));
        }
        text
    }
}
