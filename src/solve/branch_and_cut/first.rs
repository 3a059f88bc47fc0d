//! The bounds that need no linear program, which settle most questions.

use super::separation::Walker;
use crate::solve::bounds::ascent::{Growth, ascend};
use crate::solve::bounds::gap::Bounds;
use crate::solve::bounds::lower::{SharedOut, lm_cut};
use crate::solve::oracle::{Need, Oracle};
use crate::solve::stop::Stop;
use crate::solve::subgraph::instance::Instance;

/// With more hyperedges than this, LM-cut takes longer than the rounds that it saves.
const MOST_FOR_LM_CUT: usize = 15_000;

pub struct FirstBounds<'i> {
    pub bounds: Bounds<'i>,
    pub oracle: Box<dyn Oracle + 'i>,
    /// The first rows of the linear program.
    pub cuts: Vec<Need>,
}

impl<'i> FirstBounds<'i> {
    pub fn of(instance: &'i Instance, cutoff: f64, stop: &Stop) -> Self {
        let mut first = Self::new(&instance.weights, Box::new(Walker::new(instance)), cutoff);
        if instance.weights.len() <= MOST_FOR_LM_CUT {
            first.offer(lm_cut(instance, stop));
        }
        if !first.bounds.have_met() {
            first.bounds.offer_path(first.oracle.path(&instance.weights));
        }
        for growth in [Growth::Last, Growth::FewestMakers] {
            if !first.bounds.have_met() {
                first.offer(ascend(instance, growth, stop));
            }
        }
        if !first.bounds.have_met() {
            first.cuts = first.bounds.cuts.iter().map(|cut| Need::cut(cut.edges.clone())).collect();
        }
        first
    }

    /// With no bounds yet.
    pub fn new(weights: &'i [f64], oracle: Box<dyn Oracle + 'i>, cutoff: f64) -> Self {
        Self { bounds: Bounds::new(weights, cutoff), oracle, cuts: Vec::new() }
    }

    fn offer(&mut self, found: SharedOut) {
        self.bounds.offer_cuts(found.cuts);
        self.bounds.offer_path(self.oracle.path(&found.remaining));
    }
}
