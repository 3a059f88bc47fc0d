//! The reactions that a knock-out frees of an inhibitor.

use crate::infer::posing::scenario::Scenario;
use crate::model::{ItemId, Link};

impl Scenario {
    /// Each reaction that can still fire, with its inhibitors that are gone: knocked out, or
    /// made before and no longer.
    pub fn disinhibited(&self) -> Vec<(Link, Vec<ItemId>)> {
        let (release, unperturbed) = (&self.base.release, self.unperturbed());
        let (before, now) = (unperturbed.problem.reach(), self.problem.reach());
        let is_gone = |&item: &ItemId| {
            (self.is_absent[item] && !unperturbed.is_absent[item])
                || (before.has(item) && !now.has(item))
        };
        let inhibitors = self.problem.inhibitors(release, &self.settings);
        let mut freed = Vec::new();
        for edge in self.problem.graph.edges().filter(|&edge| now.has_fired(edge)) {
            let gone: Vec<_> = inhibitors[edge].iter().copied().filter(is_gone).collect();
            if let Some(link) = self.problem.moves[edge].link().filter(|_| !gone.is_empty()) {
                freed.push((link, gone));
            }
        }
        freed
    }
}
