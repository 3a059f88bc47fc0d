//! The bounds that need no linear program, which settle most questions.

use crate::hypergraph::EdgeId;
use crate::solve::bounds::ascent::{Growth, ascend};
use crate::solve::bounds::gap::Bounds;
use crate::solve::bounds::lower::{SharedOut, lm_cut};
use crate::solve::bounds::upper::Tracer;
use crate::solve::stop::Stop;
use crate::solve::subgraph::instance::Instance;

/// With more hyperedges than this, LM-cut takes longer than the rounds that it saves.
const MOST_FOR_LM_CUT: usize = 15_000;

pub struct FirstBounds<'i> {
    pub bounds: Bounds<'i>,
    pub tracer: Tracer<'i>,
    /// The first rows of the linear program.
    pub cuts: Vec<Vec<EdgeId>>,
}

impl<'i> FirstBounds<'i> {
    pub fn of(instance: &'i Instance, cutoff: f64, stop: &Stop) -> Self {
        let mut first = Self::with_cuts(instance, cutoff, Vec::new());
        if instance.weights.len() <= MOST_FOR_LM_CUT {
            first.offer(lm_cut(instance, stop));
        }
        if !first.bounds.have_met() {
            first.bounds.offer_path(first.tracer.path(&instance.weights));
        }
        for growth in [Growth::Last, Growth::FewestMakers] {
            if !first.bounds.have_met() {
                first.offer(ascend(instance, growth, stop));
            }
        }
        if !first.bounds.have_met() {
            first.cuts = first.bounds.cuts.iter().map(|cut| cut.edges.clone()).collect();
        }
        first
    }

    /// With no bounds yet.
    pub fn with_cuts(instance: &'i Instance, cutoff: f64, cuts: Vec<Vec<EdgeId>>) -> Self {
        Self { bounds: Bounds::new(instance, cutoff), tracer: Tracer::new(instance), cuts }
    }

    fn offer(&mut self, found: SharedOut) {
        self.bounds.offer_cuts(found.cuts);
        self.bounds.offer_path(self.tracer.path(&found.remaining));
    }
}
