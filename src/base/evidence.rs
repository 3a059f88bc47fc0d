//! Ready-made weights: the better a reaction is supported, the less it costs.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Annotations, Release};

/// What a run calls these weights.
pub const EVIDENCE: &str = "evidence";

/// Evidence that rests on no experiment with the molecules in question.
const INDIRECT: &[&str] =
    &["sequence", "orthology", "electronic", "automatic", "curator", "computational"];

/// By reaction URI. Only the reaction and its controls are consulted, never its pathways.
pub fn evidence_weights(release: &Release, annotations: &Annotations) -> BTreeMap<String, f64> {
    let weight = |origin| {
        let holders = || {
            release.controls_of(origin).iter().copied().chain([origin]).map(|id| annotations.of(id))
        };
        let publications: BTreeSet<_> =
            holders().flat_map(|holder| holder.publications()).map(|x| &x.accession).collect();
        let mut codes: BTreeSet<_> =
            holders().flat_map(|holder| &holder.evidence).map(|c| c.term.to_lowercase()).collect();
        let is_only_inferred = !codes.is_empty();
        codes.retain(|term| !INDIRECT.iter().any(|word| term.contains(word)));
        // Reactome cites the prediction method as the publication of a predicted reaction.
        let support = if is_only_inferred && codes.is_empty() {
            0
        } else {
            publications.len().min(2) + codes.len().min(2)
        };
        2.0 - 0.25 * support as f64
    };
    release
        .hyperedges
        .iter()
        .map(|edge| (release.uri(edge.origin).into(), weight(edge.origin)))
        .collect()
}
