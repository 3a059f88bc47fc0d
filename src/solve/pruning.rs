//! Shrinks a large instance before branch and cut has to work on it.
//!
//! A signal can lean on nearly the whole network, but little of that is near its optimum. Valued
//! cuts prove their sum, and a hyperpath through a given hyperedge also pays what they leave of
//! the weights along a chain through it. Where the two together reach the best weight known, the
//! hyperedge is of no use. What is left gives better cuts, so this goes round by round.
//!
//! Each round's cuts hold only in what the earlier rounds left, so the certificate lists them all.

use super::bounds::certificate::{self, Cut};
use super::bounds::distances;
use super::bounds::lower::lm_cut;
use super::bounds::upper::Tracer;
use super::branch_and_cut;
use super::error::SolverError;
use super::precision::Precision;
use super::request::{Approach, Request};
use super::solution::{Effort, Pruning, Solution};

use super::subgraph::instance::{Instance, SINK};
use crate::hypergraph::EdgeId;

/// A round that keeps a larger share than this is the last.
const STALLED: f64 = 0.9;
/// With some thousands of hyperedges, branch and cut can take minutes.
const MOST_FOR_A_QUICK_LP: usize = 1500;

struct Rounds<'i> {
    whole: &'i Instance,
    /// What the rounds have left, with the whole's ids for origins; none before the first.
    left: Option<Instance>,
    cuts: Vec<Vec<Cut>>,
    path: Vec<EdgeId>,
    upper: f64,
    precision: Precision,
}

/// `known` is a hyperpath to start from.
pub fn solve(
    instance: &Instance,
    request: &Request,
    known: Option<&[EdgeId]>,
) -> Result<Solution, SolverError> {
    let stop = request.stop;
    let mut rounds = Rounds {
        whole: instance,
        left: None,
        cuts: Vec::new(),
        path: Vec::new(),
        upper: f64::INFINITY,
        precision: Precision::of(&instance.weights),
    };
    if let Some(path) = known {
        rounds.offer(path);
    }
    // The first round needs no cuts, and spares LM-cut most of the network.
    let (mut cuts, mut remaining) = (Vec::new(), instance.weights.clone());
    loop {
        rounds.offer(&Tracer::new(rounds.instance()).path(&remaining));
        let proved = certificate::total(&cuts);
        if proved >= rounds.enough() || stop.is_due() {
            return Ok(rounds.finish(&cuts, proved, proved, Effort::default()));
        }
        let before = rounds.instance().weights.len();
        if !rounds.prune(&cuts, &remaining) {
            return Ok(rounds.finish(&[], f64::INFINITY, f64::INFINITY, Effort::default()));
        }
        if !cuts.is_empty() && rounds.instance().weights.len() as f64 > STALLED * before as f64 {
            break;
        }
        cuts = lm_cut(rounds.instance(), stop).cuts;
        certificate::make_exact(&mut cuts, &rounds.instance().weights);
        remaining = certificate::remaining(&cuts, &rounds.instance().weights);
    }
    if request.approach == Approach::PruneOrSettle
        && rounds.instance().weights.len() > MOST_FOR_A_QUICK_LP
    {
        return Ok(rounds.finish(&[], 0.0, 0.0, Effort::default()));
    }
    let last = branch_and_cut::solve(rounds.instance(), rounds.enough(), stop)?;
    rounds.offer(&last.edges);
    Ok(rounds.finish(&last.cuts, last.lower_bound, last.certified, last.effort))
}

impl Rounds<'_> {
    fn instance(&self) -> &Instance {
        self.left.as_ref().unwrap_or(self.whole)
    }

    fn lift(&self, edges: &[EdgeId]) -> Vec<EdgeId> {
        self.left.as_ref().map_or_else(|| edges.to_vec(), |left| left.lift(edges))
    }

    fn lift_cuts(&self, cuts: &[Cut]) -> Vec<Cut> {
        cuts.iter().map(|cut| Cut::new(self.lift(&cut.edges), cut.value)).collect()
    }

    /// A bound of this much rules out anything lighter than the best hyperpath.
    fn enough(&self) -> f64 {
        self.upper - self.precision.margin(self.upper)
    }

    fn offer(&mut self, path: &[EdgeId]) {
        let weight = self.instance().weight_of(path);
        if weight < self.upper {
            (self.path, self.upper) = (self.lift(path), weight);
        }
    }

    /// Tells whether any hyperpath is left.
    fn prune(&mut self, cuts: &[Cut], remaining: &[f64]) -> bool {
        self.cuts.push(self.lift_cuts(cuts));
        let (instance, room) = (self.instance(), self.enough() - certificate::total(cuts));
        let through = distances::through(&instance.graph, remaining, SINK);
        let Some(mut left) = instance.part(&instance.weights, |edge| through[edge] < room) else {
            return false;
        };
        if self.left.is_some() {
            left.skip_parent(instance);
        }
        self.left = Some(left);
        true
    }

    fn finish(self, cuts: &[Cut], lower: f64, certified: f64, effort: Effort) -> Solution {
        // A hyperpath that was pruned weighs what its round had proved, and more.
        let earlier = self.cuts.iter().map(|cuts| certificate::total(cuts)).fold(0.0, f64::max);
        let lower = if lower >= self.enough() { self.upper } else { lower.max(earlier) };
        Solution {
            cuts: self.lift_cuts(cuts),
            lower_bound: lower,
            certified: certified.min(self.upper),
            weight: self.upper,
            pruning: Some(Pruning { rounds: self.cuts, limit: self.upper }),
            edges: self.path,
            effort,
        }
    }
}
