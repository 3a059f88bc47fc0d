//! Precision, recall and overlap.

use std::collections::BTreeSet;

use super::curated::Curated;
use crate::model::{HyperedgeId, Link, Recovery, Release};

impl Curated {
    /// Compares distinct (tail, head) pairs, since NCI-PID repeats a reaction across pathways.
    /// Returns the scores, the links that the pathway lacks, and its hyperedges that they lack.
    pub fn score(
        &self,
        release: &Release,
        links: &[Link],
    ) -> (Recovery, Vec<Link>, Vec<HyperedgeId>) {
        let pair =
            |edge: HyperedgeId| (&release.hyperedges[edge].tail, &release.hyperedges[edge].head);
        let wanted: BTreeSet<_> = self.edges.iter().map(|&edge| pair(edge)).collect();
        let mut found: BTreeSet<_> =
            links.iter().filter_map(|link| link.edge()).map(pair).collect();
        let common = wanted.intersection(&found).count() as f64;
        let recovery = Recovery {
            precision: common / found.len().max(1) as f64,
            recall: common / wanted.len() as f64,
            overlap: 2.0 * common / (found.len() + wanted.len()) as f64,
        };
        let is_borrowed =
            |link: &Link| link.edge().is_some_and(|edge| !wanted.contains(&pair(edge)));
        let borrowed = links.iter().copied().filter(is_borrowed).collect();
        let missed = self.edges.iter().copied().filter(|&edge| found.insert(pair(edge))).collect();
        (recovery, borrowed, missed)
    }
}
