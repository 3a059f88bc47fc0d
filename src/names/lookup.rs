//! Finds the item that a user means.

use std::sync::{Arc, OnceLock};

use super::error::{NameError, Result};
use super::identifier::bare_identifier;
use super::index::{Index, TIERS, Tier, folded};
use crate::base::Base;
use crate::model::{Annotations, Class, Identifiers, ItemId, Labels, State};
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
        let known = &self.indexes[tier as usize];
        if let Some(index) = known.get() {
            return Ok(index);
        } else if let Some(index) = self.store.snapshot(&self.stored, tier.part())? {
            return Ok(known.get_or_init(|| index));
        }
        let none = Annotations::default();
        let annotations = if tier.needs_annotations() { self.annotations()? } else { &none };
        Ok(known.get_or_init(|| Index::of(&self.base.release, |id| annotations.of(id), tier)))
    }

    /// The items that `name` fits in one way, with or without "(state) [compartment]" after it.
    pub fn in_tier(&self, name: &str, tier: Tier) -> Result<Vec<ItemId>> {
        let release = &self.base.release;
        let lookup = |key: &str| Ok::<_, NameError>(self.index(tier)?.get(key).to_vec());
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
        let is_name = self.index(Tier::Name)?.get(&key).iter().any(is_named);
        Ok(is_name || !self.index(Tier::Synonym)?.get(&key).is_empty())
    }
}
