//! A result beside the question that it claims to answer.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::rebuilt::Rebuilt;
use crate::hypergraph::EdgeId;
use crate::model::Record;

/// The reason why a claim does not hold.
pub type Check<T> = Result<T, String>;

pub fn ensure(holds: bool, otherwise: impl FnOnce() -> String) -> Check<()> {
    if holds { Ok(()) } else { Err(otherwise()) }
}

pub struct Claim<'a> {
    pub record: &'a Record,
    pub rebuilt: &'a Rebuilt<'a>,
    pub edges: &'a FxHashMap<String, EdgeId>,
    /// A result in a file lists only the weights that its steps and its cuts touch.
    pub has_all_weights: bool,
    pub unchecked: RefCell<Vec<String>>,
}

impl Claim<'_> {
    pub fn edge(&self, id: &str) -> Check<EdgeId> {
        self.edges.get(id).copied().ok_or_else(|| format!("the network has no hyperedge {id}"))
    }

    /// Names a claim that is neither proved nor refuted.
    pub fn leave(&self, what: &str) {
        let mut unchecked = self.unchecked.borrow_mut();
        if !unchecked.iter().any(|known| known == what) {
            unchecked.push(what.into());
        }
    }

    /// Whether there is all that a search needs. If not, `what` is left unchecked.
    pub fn can_search_for(&self, what: &str) -> bool {
        if !self.has_all_weights {
            self.leave(&format!("{what}, which needs the weights that only its store has"));
        }
        self.has_all_weights
    }
}
