//! What a release says beside its network, and the reading needs.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::item::ItemId;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Notes {
    /// False for a release that was stored before these were kept.
    pub are_kept: bool,
    /// Of the molecules that come from another organism than the release's pathways.
    pub organisms: FxHashMap<ItemId, String>,
    /// The identifier that a database of drugs gives an entity.
    pub drugs: FxHashMap<ItemId, String>,
    /// Sentences on what a reaction, or a modified site, does to a protein; and the active units of controls.
    pub statements: FxHashMap<ItemId, Vec<String>>,
}

/// Something that a normal cell does not hold.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Stranger {
    pub kind: StrangerKind,
    /// The mutation, the organism or the drug's identifier.
    pub evidence: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StrangerKind {
    Mutant,
    Pathogen,
    Drug,
}

/// One thing that the reading says of an entity or a reaction.
#[derive(Clone, Debug)]
pub struct Finding<'r> {
    pub item: ItemId,
    pub topic: &'static str,
    /// The one that it is about.
    pub molecule: Option<&'r str>,
    pub value: &'static str,
    pub reason: Option<Cow<'static, str>>,
}

impl Notes {
    /// Starts the statement that names the working subunit of a control's complex.
    pub const ACTIVE_UNIT: &str = "activeUnit: ";
    /// Stands for the summary of a reaction, where that speaks of holding nothing back.
    pub const NO_HINDRANCE: &str = "summary: plain";

    pub const ADVICE: &str = "an earlier version stored this release without its organisms and comments, which tell \
        pathogens' proteins and what a phosphate does. Ingesting it again gives more";

    pub fn is_drug_database(name: &str) -> bool {
        let starts = |known: &&str| {
            name.get(..known.len()).is_some_and(|start| start.eq_ignore_ascii_case(known))
        };
        ["guide to pharmacology", "iuphar", "drugbank", "kegg drug"].iter().any(starts)
    }
}

impl StrangerKind {
    pub fn name(self) -> &'static str {
        ["mutant", "pathogen", "drug"][self as usize]
    }
}
