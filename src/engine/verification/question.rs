//! Rebuilds the question of a result.

use std::sync::Arc;

use crate::infer::{Check, Query, Scenario, ensure};
use crate::kinds;
use crate::model::{MOST_MARKS, Named, Record, Settings, Subject};

/// The search relies on costs that are not negative.
pub fn check_costs(settings: &Settings) -> Check<()> {
    let costs = serde_json::to_value(settings.costs).unwrap_or_default();
    let costs = costs.as_object().into_iter().flatten().filter_map(|(_, cost)| cost.as_f64());
    ensure(
        costs.chain(settings.other_source_cost).all(|cost| (0.0..=1e100).contains(&cost)),
        || "a cost is negative or too large".into(),
    )
}

pub fn query(record: &Record, scenario: &Scenario) -> Check<Query> {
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
    for named in question.experiment.iter().flat_map(|experiment| experiment.all()) {
        known(&named.forms)?;
        ensure(named.state.marks.len() <= MOST_MARKS, || {
            "one of its names has too many marks".into()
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
    ensure(
        is_signal == settings.costs.is_some() && is_signal == settings.biology.is_some(),
        || "its costs do not fit its question".into(),
    )?;
    ensure(subject.query() == query && !targets.is_empty(), || {
        "its query is not its first target".into()
    })?;
    let mut query = kinds::query(scenario, &subject);
    let are_its_own =
        is_signal || (query.goal.targets() == targets && subject.is_any() == question.any);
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
    query.kind.restore(scenario, added)?;
    Ok(query)
}
