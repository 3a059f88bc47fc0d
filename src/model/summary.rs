//! What an ingest yields, and the counts that describe a release.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Annotation, Release};

/// A release as it was read, ready to be stored.
pub struct Dataset {
    pub release: Release,
    /// One for each item.
    pub annotations: Vec<Annotation>,
    pub inputs: Vec<InputFile>,
    pub report: Report,
}

#[derive(Clone, Debug, Serialize)]
pub struct InputFile {
    pub location: String,
    pub sha256: String,
    pub bytes: u64,
}

/// What happened on the way in. The maps count occurrences by description.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Report {
    /// Each document that was read, with its format.
    pub documents: Vec<String>,
    pub no_hyperedge: BTreeMap<String, usize>,
    pub repairs: BTreeMap<String, usize>,
    pub dangling_references: usize,
    /// Items that several files describe.
    pub joined: usize,
    /// Entities joined by `--merge-equivalent`.
    pub merged_equivalent: usize,
    pub notes: Vec<String>,
}

impl Report {
    pub fn repaired(&mut self, what: &str, count: usize) {
        if count > 0 {
            *self.repairs.entry(what.into()).or_default() += count;
        }
    }
}

/// The size of a release. The supersource and the sinks are not counted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Stats {
    /// The release's name.
    pub release: String,
    /// Physical entities, whether or not a hyperedge touches them.
    pub entities: u32,
    /// Conversions and template reactions.
    pub reactions: u32,
    /// Catalyses and other regulation.
    pub controls: u32,
    /// Pathways, including processes that hold no reaction.
    pub pathways: u32,
    /// Entities and pathways that a hyperedge touches.
    pub vertices: u32,
    /// One for each usable direction of a reaction and each activation of a pathway.
    pub hyperedges: u32,
    /// Hyperedges with a vertex in both tail and head.
    pub self_loops: u32,
    /// Vertices with no incoming hyperedge.
    pub sources: u32,
    /// Vertices that the self-loop fix adds to the sources.
    pub self_loop_sources: u32,
    /// Vertices with no outgoing hyperedge.
    pub targets: u32,
    /// Targets that have a hyperpath from the sources.
    pub reachable_targets: u32,
}
