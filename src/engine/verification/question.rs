//! Rebuilds the question of a result.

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
    for named in question.subject.all() {
        known(&named.forms)?;
        ensure(named.state.marks.len() <= MOST_MARKS, || {
            "one of its names has too many marks".into()
        })?;
    }
    ensure(question.subject.ends().all(|named| !named.forms.is_empty()), || {
        "one of its names has no form".into()
    })?;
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
    let goal = match (question.is_pathway, question.any) {
        (true, _) => "pathway",
        (_, true) => "any",
        _ => "all",
    };
    let subject = Subject::from_flat(goal, question.subject.map(with_ids), query, &targets)
        .filter(|subject| subject.query() == query && !targets.is_empty())
        .ok_or("its query is not its first target")?;
    let mut query = kinds::query(scenario, &subject);
    ensure(query.kind.takes(settings), || "its options do not fit its question".into())?;
    // A chain's targets are wherever it ends.
    let are_its_own = subject.stimuli().is_some()
        || (query.goal.targets() == targets && subject.is_any() == question.any);
    ensure(are_its_own, || "its targets are not its question's".into())?;

    let (mut added, asked_for) = (known(&record.added_sources)?, known(&settings.sources)?);
    added.retain(|source| !asked_for.contains(source));
    query.kind.restore(scenario, added)?;
    Ok(query)
}
