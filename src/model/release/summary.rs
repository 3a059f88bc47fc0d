//! What an ingest yields, and the counts that describe a release.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Release;
use super::annotation::{Annotation, Relation};
use super::class::Class;
use super::currency::CURRENCY_NAMES;
use super::item::ItemId;
use super::notes::Notes;

/// A release as it was read, ready to be stored.
pub struct Dataset {
    pub release: Release,
    /// One for each item.
    pub annotations: Vec<Annotation>,
    pub inputs: Vec<InputFile>,
    pub report: Report,
    /// The SBML of a model, into which a repair is written.
    pub document: Option<String>,
}

impl Dataset {
    pub fn notes(&self) -> Notes {
        let mut notes = Notes { are_kept: true, ..Notes::default() };
        for (id, annotation) in self.release.ids().zip(&self.annotations) {
            notes
                .organisms
                .extend(annotation.organism.as_deref().map(|organism| (id, organism.into())));
            let own = annotation.related(|relation| relation <= Relation::Reference);
            notes.drugs.extend(
                own.filter(|xref| Notes::is_drug_database(&xref.db))
                    .map(|xref| (id, xref.to_string())),
            );
            if !annotation.statements.is_empty() {
                notes.statements.insert(id, annotation.statements.clone());
            }
        }
        notes
    }

    /// The small molecules that only a synonym shows to be currency, ascending.
    pub fn currency_by_synonym(&self) -> Vec<ItemId> {
        let is_currency =
            |name: &String| CURRENCY_NAMES.iter().any(|known| known.eq_ignore_ascii_case(name));
        let small =
            self.release.ids().filter(|&id| self.release.items[id].class == Class::SmallMolecule);
        small.filter(|&id| self.annotations[id].synonyms.iter().any(is_currency)).collect()
    }
}

/// A file or address that a release was read from.
///
/// ```
/// let pipeline = pipeline::Pipeline::in_memory()?;
/// let ingest = pipeline::Ingest::of(["data/example.owl"]);
/// let ingested = pipeline.ingest_with(&ingest, &Default::default())?;
/// assert_eq!(ingested.inputs[0].location, "data/example.owl");
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct InputFile {
    /// As it was given.
    pub location: String,
    /// Of its bytes, in hexadecimal.
    pub sha256: String,
    /// Its size.
    pub bytes: u64,
}

/// What happened on the way in.
///
/// ```
/// let pipeline = pipeline::Pipeline::in_memory()?;
/// let ingest = pipeline::Ingest::of(["data/example.owl"]);
/// let ingested = pipeline.ingest_with(&ingest, &Default::default())?;
/// assert_eq!(ingested.report.dangling_references, 0);
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(default)]
pub struct Report {
    /// Each document that was read, with its format.
    pub documents: Vec<String>,
    /// How many reactions gave no hyperedge, by reason.
    pub no_hyperedge: BTreeMap<String, usize>,
    /// How often each kind of untidy input was met.
    pub repairs: BTreeMap<String, usize>,
    /// To things that no file defines.
    pub dangling_references: usize,
    /// How many the SBML or COBRA JSON documents list.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub species: Option<usize>,
    /// Items that several files describe.
    pub joined: usize,
    /// Entities joined by `--merge-equivalent`.
    pub merged_equivalent: usize,
    /// Whatever else the user should know.
    pub notes: Vec<String>,
}

impl Report {
    pub(crate) fn repaired(&mut self, what: &str, count: usize) {
        if count > 0 {
            *self.repairs.entry(what.into()).or_default() += count;
        }
    }
}

/// The size of a release. The supersource and the sinks are not counted.
///
/// ```
/// assert!(pipeline::Pipeline::example()?.stats("example")?.reachable_targets > 0);
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Stats {
    /// The release's name.
    pub release: String,
    /// Physical entities, whether or not a hyperedge touches them.
    pub entities: u32,
    /// Those that a model's gene rules may name. They are not among the entities.
    pub genes: u32,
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
