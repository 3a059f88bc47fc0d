//! Says what the options came to, where that cannot be told from their names.

use crate::engine::call::Call;
use crate::infer::Scenario;
use crate::model::{ItemId, Notes, Role, Subject, counted, quoted, some_of};

/// A medium of more sources is seldom meant: the model's authors have left its exchanges open.
const RICH_MEDIUM: usize = 100;

pub fn describe(scenario: &Scenario, subjects: &[Subject], call: &Call) {
    let (settings, base) = (&scenario.settings, &scenario.base);
    if !settings.knockouts.is_empty() {
        call.hint(&knockout(scenario));
    }
    if settings.factory.is_some() && base.is_metabolic {
        medium(scenario, subjects, call);
        idle_weights(scenario, call);
    }
    if settings.biology.is_some() && base.release.lacks_notes() {
        call.hint(Notes::ADVICE);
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

fn medium(scenario: &Scenario, subjects: &[Subject], call: &Call) {
    let release = &scenario.base.release;
    if scenario.settings.only_sources {
        return;
    } else if scenario.source_count() > RICH_MEDIUM {
        call.hint(&format!(
            "the model's medium has {} sources. For one of your own, add --only-sources --source NAME...",
            scenario.source_count()
        ));
    }
    let [Subject::Targets { targets, .. }] = subjects else { return };
    for uptake in release.uptakes().filter(|uptake| targets.contains(&uptake.entity)) {
        if scenario.absent_reactions().all(|closed| closed != uptake.reaction) {
            let [target, exchange] =
                [uptake.entity, uptake.reaction].map(|id| release.items[id].bare_id());
            call.warn(&format!(
                "the target {target} is in the medium, so no step has to make it. To have it made, add --knockout {}",
                quoted(exchange)
            ));
        }
    }
}

fn idle_weights(scenario: &Scenario, call: &Call) {
    let (release, weights) = (&scenario.base.release, &scenario.settings.weights);
    let weighted = weights.keys().flat_map(|uri| release.with_uri(uri));
    let (steps, others): (Vec<_>, Vec<_>) =
        weighted.partition(|&id| release.role(id) == Role::Internal);
    // A table of all reactions has the exchanges too, and means nothing by that.
    if others.len() >= steps.len() && !others.is_empty() {
        let ids: Vec<_> = others.iter().map(|&id| release.items[id].bare_id()).collect();
        call.warn(&format!(
            "exchanges are no steps of a factory, so the weights of {} do not count. Weigh the transporters, or use --knockout",
            some_of(&ids, 3)
        ));
    }
}
