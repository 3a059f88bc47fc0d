//! Says what the options came to, where that cannot be told from their names.

use crate::asking::Call;
use crate::infer::Scenario;
use crate::model::{ItemId, Notes, counted, some_of};

pub fn describe(scenario: &Scenario, call: &Call) {
    let (settings, base) = (&scenario.settings, &scenario.base);
    if !settings.knockouts.is_empty() {
        call.hint(&knockout(scenario));
    }
    if settings.biology.is_some() && base.release.lacks_notes() {
        call.hint(Notes::ADVICE);
    }
    if settings.biology.is_some() && base.release.lacks_components() {
        call.warn("the release lists no complex's components, so a protein cannot be followed through its reactions. Routes and signs are unreliable");
    }
    if settings.free_currency {
        let is_freed = |&id: &ItemId| base.graph.touches(id) && base.release.is_currency(id);
        let count = base.release.ids().filter(is_freed).count();
        call.note(&format!("note: --free-currency freed {}", counted(count, "molecule")));
    }
}

fn knockout(scenario: &Scenario) -> String {
    let (base, release) = (&scenario.base, &scenario.base.release);
    let stopped: Vec<_> =
        scenario.absent_reactions().map(|id| release.items[id].bare_id()).collect();
    let lost = base.vertices_named(&scenario.settings.knockouts);
    if base.is_metabolic && !stopped.is_empty() {
        format!("the knock-out stops {}", some_of(&stopped, 8))
    } else if base.is_metabolic && lost.iter().all(|&id| release.items[id].is_gene_product()) {
        "the knock-out stops no reaction; a gene rule with 'or' holds while one side does".into()
    } else {
        format!("{} of the release's entities and reactions are absent", scenario.absent_count())
    }
}
