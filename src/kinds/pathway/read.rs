//! How an answer compares with the curated pathway.

use std::collections::BTreeSet;

use super::posed::Posed;
use crate::base::curated::Curated;
use crate::hypergraph::EdgeId;
use crate::infer::{Problem, Read, Scenario};
use crate::model::{HyperedgeId, Link, Recovery, Release, Run};

impl Read for Posed {
    fn read(&self, _: &Scenario, _: &Problem, _: &[EdgeId], run: &mut Run) {
        run.added_sources.clone_from(&self.added);
        run.details.is_repair_cut_short = self.is_repair_cut_short;
    }

    fn score(&self, release: &Release, run: &mut Run) {
        if run.status.has_path() {
            let links: Vec<_> =
                run.links().chain(run.further_steps().map(|step| step.link)).collect();
            let (recovery, borrowed, missed) = self.curated.score(release, &links);
            (run.recovery, run.details.borrowed, run.details.missed) =
                (Some(recovery), borrowed, missed);
        }
    }
}

impl Curated {
    /// Compares distinct (tail, head) pairs, since NCI-PID repeats a reaction across pathways.
    /// Returns the scores, the links that the pathway lacks, and its hyperedges that they lack.
    fn score(&self, release: &Release, links: &[Link]) -> (Recovery, Vec<Link>, Vec<HyperedgeId>) {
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
