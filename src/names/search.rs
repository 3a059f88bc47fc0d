//! Finds items by part of a name, or by a near miss.

use rustc_hash::FxHashMap;

use super::error::Result;
use super::index::{TIERS, Tier, folded};
use super::lookup::{Names, Wanted};
use crate::model::{ItemId, Labels};

const MOST_SUGGESTIONS: usize = 5;
/// Similarities, from 0 to 1: of a name worth suggesting, and of a mere slip.
const NEAR: f64 = 0.6;
const MISSPELT: f64 = 0.85;

impl Names {
    /// Whether a slip of a letter or two stands between `name` and a known one.
    pub fn is_misspelt(&self, name: &str) -> bool {
        let is_close = |other: &String| {
            strsim::normalized_damerau_levenshtein(&folded(name), &folded(other)) >= MISSPELT
        };
        self.near(name, Wanted::Anything).iter().any(is_close)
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
                NEAR + 0.3 * stem.len() as f64 / other.len() as f64
            } else {
                0.0
            };
            // A pathway's name is a phrase, which people shorten and punctuate as they like.
            let has_words = wanted == Wanted::Pathway && {
                let letters = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "");
                let other = letters(&other);
                stem.split(' ').all(|word| other.contains(&letters(word)))
            };
            let part =
                if has_words { 0.9 + 0.1 * stem.len() as f64 / other.len() as f64 } else { part };
            if spelling.max(part) >= NEAR && self.fits(id, wanted) {
                let shown = if stem == other {
                    Labels::full(release, id)
                } else {
                    release.items[id].name_or_id().into()
                };
                scored.push((spelling.max(part), shown));
            }
        }
        for symbol in release.genes.all.iter().filter_map(|gene| gene.symbol.as_ref()) {
            let spelling = strsim::normalized_damerau_levenshtein(stem, &folded(symbol));
            let is_new = || {
                scored.iter().all(|(_, shown): &(f64, String)| !shown.eq_ignore_ascii_case(symbol))
            };
            if spelling >= NEAR && matches!(wanted, Wanted::Vertex | Wanted::Anything) && is_new() {
                scored.push((spelling, symbol.clone()));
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
        for id in self
            .meaning(text, false)?
            .map(|meaning| meaning.named.forms_in_state(release))
            .unwrap_or_default()
        {
            best.entry(id)
                .and_modify(|known| *known = (0, Tier::Synonym).min(*known))
                .or_insert((0, Tier::Synonym));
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
}
