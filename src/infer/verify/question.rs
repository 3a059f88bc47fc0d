//! Rebuilds the question of a result.

use std::sync::Arc;

use super::claim::{Check, ensure};
use crate::hypergraph::Reach;
use crate::infer::base::in_graph;
use crate::infer::endpoints::Endpoints;
use crate::infer::pathway::curated::Curated;
use crate::infer::scenario::Scenario;
use crate::model::{ItemId, MOST_MARKS, Named, Record, Settings, Subject};

/// The search relies on costs that are not negative.
pub fn check_costs(settings: &Settings) -> Check<()> {
    let costs = serde_json::to_value(settings.costs).unwrap_or_default();
    let costs = costs.as_object().into_iter().flatten().filter_map(|(_, cost)| cost.as_f64());
    ensure(
        costs.chain(settings.other_source_cost).all(|cost| (0.0..=1e100).contains(&cost)),
        || "a cost is negative or too large".into(),
    )
}

pub fn endpoints(record: &Record, scenario: &Scenario) -> Check<Endpoints> {
    let (base, settings, question) = (&scenario.base, &scenario.settings, &record.question);
    let known = |uris: &[String]| {
        let items = base.vertices_named(uris);
        ensure(items.len() == uris.len(), || {
            "it names something that the release does not have".into()
        })?;
        Check::Ok(items)
    };
    for named in question.forms.iter().chain(question.signal.iter().flat_map(|signal| signal.all()))
    {
        known(&named.forms)?;
        ensure(!named.forms.is_empty() && named.state.marks.len() <= MOST_MARKS, || {
            "one of its names has no form".into()
        })?;
    }
    if let Some(experiment) = &question.experiment {
        for named in experiment.all() {
            known(&named.forms)?;
            ensure(named.state.marks.len() <= MOST_MARKS, || {
                "one of its names has too many marks".into()
            })?;
        }
        let is_in_range = |prize: f64| {
            prize > 0.0
                && experiment.scale.is_some_and(|scale| (0.0..=1e100).contains(&(scale * prize)))
        };
        ensure(experiment.prizes.iter().all(|prize| is_in_range(prize.prize)), || {
            "a prize is negative or too large".into()
        })?;
    }
    let mut options =
        [&settings.must_use, &settings.within, &settings.knockouts].into_iter().flatten();
    ensure(options.all(|uri| base.release.with_uri(uri).next().is_some()), || {
        "its options name something that the release does not have".into()
    })?;

    let (targets, query) =
        (known(&record.targets)?, known(std::slice::from_ref(&record.query))?[0]);
    let with_ids = |named: &Named<String>| Named {
        name: named.name.clone(),
        forms: base.vertices_named(&named.forms),
        state: named.state.clone(),
    };
    let subject = match (&question.signal, &question.experiment) {
        (Some(signal), _) => Subject::Signal(Arc::new(signal.map(with_ids))),
        (_, Some(experiment)) => Subject::Experiment(Arc::new(experiment.map(with_ids))),
        _ if question.is_pathway => Subject::Pathway(query),
        _ if question.forms.is_empty() => {
            Subject::Targets { targets: targets.clone(), any: question.any }
        }
        _ => Subject::Forms(question.forms.iter().map(with_ids).collect()),
    };
    let is_signal = subject.has_stimuli();
    let has_only_targets = !is_signal
        && !question.is_pathway
        && !settings.all_routes
        && settings.other_source_cost.is_none();
    ensure(settings.factory.is_none() || has_only_targets, || {
        "its question cannot ask for a factory".into()
    })?;
    let has_few_waypoints =
        subject.signal().is_none_or(|signal| signal.via.len() <= u8::MAX.into());
    ensure(
        is_signal == settings.costs.is_some()
            && is_signal == settings.biology.is_some()
            && has_few_waypoints,
        || "its costs do not fit its question".into(),
    )?;
    ensure(subject.query() == query && !targets.is_empty(), || {
        "its query is not its first target".into()
    })?;
    let mut endpoints =
        scenario.unrepaired_endpoints(&subject).map_err(|error| error.to_string())?;
    let are_its_own =
        is_signal || (endpoints.goal.targets() == targets && subject.is_any() == question.any);
    ensure(are_its_own, || {
        if question.is_pathway {
            "its targets are not the pathway's"
        } else {
            "its targets are not its question's"
        }
        .into()
    })?;

    let (mut added, asked_for) = (known(&record.added_sources)?, known(&settings.sources)?);
    added.retain(|source| !asked_for.contains(source));
    match endpoints.curated.as_ref().filter(|_| !settings.only_sources) {
        Some(curated) => check_repair(scenario, curated, &added)?,
        None => {
            ensure(added.is_empty(), || "it adds sources that the question does not have".into())?
        }
    }
    endpoints.added = added;
    Ok(endpoints)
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
