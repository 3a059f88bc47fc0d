//! What a search is asked for.

use super::method::Method;
use super::paper::published::RowClass;
use super::rules::Rules;
use super::stop::Stop;
use crate::hypergraph::Goal;

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub goal: &'a Goal,
    pub rules: &'a Rules<'a>,
    pub method: Method,
    /// Classes that the published method leaves out.
    pub without: &'a [RowClass],
    pub stop: &'a Stop,
    pub approach: Approach,
}

/// Pruning pays where most of what lies behind the goal is far from the optimum.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Approach {
    Direct,
    Prune,
    /// For one search among many: where pruning leaves too much for a quick linear program, the
    /// best hyperpath so far is returned with its bound.
    PruneOrSettle,
}

impl Request<'_> {
    pub(super) fn prunes(&self) -> bool {
        self.approach != Approach::Direct && self.method == Method::Auto
    }
}
