//! Checks the sources that were added to start a pathway.

use super::posed::Posed;
use crate::base::curated::Curated;
use crate::base::in_graph;
use crate::hypergraph::Reach;
use crate::infer::verify::steps::check_none_added;
use crate::infer::{Check, Scenario, Verify, ensure};
use crate::model::ItemId;

impl Verify for Posed {
    fn restore(&mut self, scenario: &Scenario, added: Vec<ItemId>) -> Check<()> {
        if scenario.settings.only_sources {
            return check_none_added(&added);
        }
        check_repair(scenario, &self.curated, &added)?;
        self.added = added;
        Ok(())
    }
}

/// The added sources have to be needed, each of them, to start the pathway's own reactions.
fn check_repair(scenario: &Scenario, curated: &Curated, added: &[ItemId]) -> Check<()> {
    let is_needed = curated.needs_repair(&scenario.base, &scenario.sources);
    ensure(is_needed != added.is_empty(), || {
        "its added sources do not fit the pathway's need for repair".into()
    })?;
    for (index, &source) in added.iter().enumerate() {
        let others =
            [&scenario.sources[..], &curated.sources, &added[..index], &added[index + 1..]]
                .concat();
        let reach = Reach::through(&scenario.base.graph, &others, in_graph(&curated.edges));
        let is_used = curated
            .edges
            .iter()
            .any(|&edge| scenario.base.release.hyperedges[edge].tail.contains(&source));
        ensure(is_used && !reach.has(source), || {
            "it adds a source that the pathway does not need".into()
        })?;
    }
    Ok(())
}
