//! Finds the item that a user means.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::error::{NameError, Result};
use super::identifier::bare_identifier;
use crate::base::Base;
use crate::model::{Annotations, Class, Identifiers, ItemId, Labels, Relation, State};
use crate::store::{SharedStore, Stored};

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
pub enum Tier {
    Id,
    Name,
    Identifier,
    Synonym,
    RelatedIdentifier,
}

pub const TIERS: [Tier; 5] =
    [Tier::Id, Tier::Name, Tier::Identifier, Tier::Synonym, Tier::RelatedIdentifier];

pub type Index = FxHashMap<String, Vec<ItemId>>;

/// Annotations are read, and indexes built, only when a name needs them.
pub struct Names {
    pub base: Arc<Base>,
    pub identifiers: Identifiers,
    store: Arc<SharedStore>,
    stored: Stored,
    annotations: OnceLock<Annotations>,
    pub common: OnceLock<Index>,
    indexes: [OnceLock<Index>; TIERS.len()],
}

/// Letter case and runs of spaces do not matter.
pub fn folded(text: &str) -> String {
    let lower = text.trim().to_lowercase();
    let is_plain = lower.is_ascii() && !lower.contains("  ");
    if is_plain { lower } else { lower.split_whitespace().collect::<Vec<_>>().join(" ") }
}

/// The COBRA Toolbox writes `pyr[c]` for `pyr_c`.
fn with_suffix(name: &str) -> Option<String> {
    let (stem, place) = name.strip_suffix(']')?.rsplit_once('[')?;
    (!stem.contains('[')).then(|| format!("{}_{place}", stem.trim_end()))
}

impl Names {
    pub fn new(
        base: Arc<Base>,
        identifiers: Identifiers,
        store: Arc<SharedStore>,
        stored: Stored,
    ) -> Self {
        Self {
            base,
            identifiers,
            store,
            stored,
            common: OnceLock::new(),
            annotations: OnceLock::new(),
            indexes: Default::default(),
        }
    }

    pub fn annotations(&self) -> Result<&Annotations> {
        if let Some(annotations) = self.annotations.get() {
            return Ok(annotations);
        }
        let loaded = self.store.with(|store| store.annotations(&self.stored, None))?;
        Ok(self.annotations.get_or_init(|| loaded))
    }

    pub fn index(&self, tier: Tier) -> Result<&Index> {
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
                    Tier::Synonym => {
                        for name in &annotation.synonyms {
                            add(name);
                        }
                    }
                    Tier::Identifier | Tier::RelatedIdentifier => {
                        for xref in annotation.related(|r| r <= Relation::Related && is_in_tier(r))
                        {
                            // A bare number is an Entrez id. Other databases' need their prefix.
                            let is_number =
                                xref.accession.bytes().all(|byte| byte.is_ascii_digit());
                            if !is_number || xref.db == "NCBI Gene" || !item.class.is_entity() {
                                add(&xref.accession);
                            }
                            add(&xref.to_string());
                        }
                    }
                }
            }
            index
        }))
    }

    /// The items that `name` fits in one way, with or without "(state) [compartment]" after it.
    pub fn in_tier(&self, name: &str, tier: Tier) -> Result<Vec<ItemId>> {
        let release = &self.base.release;
        let lookup =
            |key: &str| Ok::<_, NameError>(self.index(tier)?.get(key).cloned().unwrap_or_default());
        let key = folded(name);
        if tier == Tier::Id {
            let mut exact: Vec<_> = release.with_uri(name).collect();
            // Modellers leave SBML's prefixes out, and COBRA JSON has none.
            for prefix in ["M_", "R_", "G_"].into_iter().filter(|_| self.base.is_metabolic) {
                let other = name
                    .strip_prefix(prefix)
                    .map_or_else(|| format!("{prefix}{name}"), String::from);
                exact.extend(
                    release.with_uri(&other).filter(|_| release.with_uri(name).next().is_none()),
                );
            }
            if !exact.is_empty() {
                return Ok(exact);
            } else if self.base.is_metabolic
                && let Some(id) = with_suffix(name)
            {
                let found = self.in_tier(&id, tier)?;
                if !found.is_empty() {
                    return Ok(found);
                }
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
            found = lookup(&folded(&bare_identifier(name)))?;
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
        if let Some(place) = place {
            let state = State { compartment: Some(place.into()), ..State::default() };
            let is_there = |id: &ItemId| {
                release.compartment(*id).is_some_and(|own| folded(&own.name) == place)
            };
            match self.base.is_metabolic && !found.iter().any(is_there) {
                true => found.retain(|&id| state.is_place_of(release, id) == Some(true)),
                false => found.retain(is_there),
            }
        }
        Ok(found)
    }

    pub fn fits(&self, id: ItemId, wanted: Wanted) -> bool {
        let release = &self.base.release;
        match wanted {
            // In a draft model, a metabolite with no reaction is a target that cannot be made.
            Wanted::Vertex => {
                self.base.graph.touches(id)
                    || (self.base.is_metabolic && release.items[id].class == Class::SmallMolecule)
            }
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

    /// Whether it is, as a whole, a name or a synonym in the release.
    pub fn is_own_name(&self, name: &str) -> Result<bool> {
        let key = folded(name);
        let is_named = |&id: &ItemId| !self.base.release.items[id].name.is_empty();
        let is_name =
            self.index(Tier::Name)?.get(&key).is_some_and(|items| items.iter().any(is_named));
        Ok(is_name || self.index(Tier::Synonym)?.contains_key(&key))
    }
}
