//! The items of a release by each way of naming them.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use crate::hypergraph::Lists;
use crate::model::{Annotation, ItemId, Relation, Release};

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

/// A few flat lists, so that it loads at once. Its keys are in the order of their hashes, which
/// sort much faster than texts.
#[derive(Default, Serialize, Deserialize)]
pub struct Index {
    keys: String,
    /// Where each key lies in `keys`.
    spans: Vec<(u32, u32)>,
    items: Lists<ItemId>,
}

/// Letter case and runs of spaces do not matter.
pub fn folded(text: &str) -> String {
    let lower = text.trim().to_lowercase();
    let is_plain = lower.is_ascii() && !lower.contains("  ");
    if is_plain { lower } else { lower.split_whitespace().collect::<Vec<_>>().join(" ") }
}

fn place(key: &str) -> (u64, &str) {
    (FxBuildHasher.hash_one(key), key)
}

impl Tier {
    /// The name of its snapshot.
    pub fn part(self) -> &'static str {
        ["ids", "names", "identifiers", "synonyms", "related identifiers"][self as usize]
    }

    pub fn needs_annotations(self) -> bool {
        self >= Self::Identifier
    }
}

impl Index {
    pub fn new(entries: &[(String, ItemId)]) -> Self {
        let mut placed: Vec<_> = entries.iter().map(|(key, item)| (place(key), *item)).collect();
        placed.sort_unstable();
        placed.dedup();
        let mut index = Self::default();
        for same in placed.chunk_by(|a, b| a.0 == b.0) {
            let ((_, key), start) = (same[0].0, index.keys.len());
            index.keys.push_str(key);
            index.spans.push((start as u32, index.keys.len() as u32));
            index.items.push(same.iter().map(|entry| entry.1));
        }
        index
    }

    pub fn of<'a>(
        release: &Release,
        annotation: impl Fn(ItemId) -> &'a Annotation,
        tier: Tier,
    ) -> Self {
        let is_in_tier = |relation| {
            relation <= Relation::Related
                && (relation == Relation::Related) == (tier == Tier::RelatedIdentifier)
        };
        let mut entries = Vec::new();
        for (id, item) in release.ids().zip(&release.items) {
            let mut add = |text: &str| entries.push((folded(text), id));
            match tier {
                Tier::Id => add(item.short_id()),
                Tier::Name => add(item.name_or_id()),
                Tier::Synonym => annotation(id).synonyms.iter().for_each(|name| add(name)),
                Tier::Identifier | Tier::RelatedIdentifier => {
                    for xref in annotation(id).related(is_in_tier) {
                        // A bare number is an Entrez id. Other databases' need their prefix.
                        let is_number = xref.accession.bytes().all(|byte| byte.is_ascii_digit());
                        if !is_number || xref.db == "NCBI Gene" || !item.class.is_entity() {
                            add(&xref.accession);
                        }
                        add(&xref.to_string());
                    }
                }
            }
        }
        Self::new(&entries)
    }

    /// Ascending.
    pub fn get(&self, key: &str) -> &[ItemId] {
        let found = self.spans.binary_search_by_key(&place(key), |&span| place(self.key(span)));
        found.map_or(&[], |at| self.items.get(at))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &[ItemId])> {
        self.spans.iter().enumerate().map(|(at, &span)| (self.key(span), self.items.get(at)))
    }

    fn key(&self, (start, end): (u32, u32)) -> &str {
        &self.keys[start as usize..end as usize]
    }
}
