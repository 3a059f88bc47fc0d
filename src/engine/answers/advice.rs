//! What to try when an answer is not all that was hoped for.

use crate::infer::Names;
use crate::model::{Order, Run, Status, Subject, quoted};
use crate::solve::Method;

/// A command of more words than this is described, not printed.
const MOST_WORDS: usize = 40;

pub fn advice(names: &Names, run: &Run) -> Option<String> {
    let is_exact = run.settings.method != Method::Heuristic;
    match run.status {
        Status::Optimal => None,
        Status::Unreachable if run.subject.signal().is_some() => None,
        Status::Unknown | Status::Feasible => (is_exact && run.settings.time_limit.is_some())
            .then(|| "A longer --time-limit may settle it.".into()),
        Status::Unreachable => Some(match why_flags(names, run) {
            words if words.len() > MOST_WORDS || run.settings.genes.is_some() => {
                "To see what blocks it, give the same flags to `pipeline why`.".into()
            }
            words => format!("To see what blocks it: pipeline why {}", words.join(" ")),
        }),
    }
}

/// The run's question again, with every option that bears on whether it has an answer.
fn why_flags(names: &Names, run: &Run) -> Vec<String> {
    let (settings, release) = (&run.settings, &names.base.release);
    let handles =
        |items: &[_]| items.iter().map(|&id| names.handle(id).to_owned()).collect::<Vec<_>>();
    let named = |uris: &[String]| {
        handles(&uris.iter().filter_map(|uri| release.with_uri(uri).next()).collect::<Vec<_>>())
    };
    let asked = match &run.subject {
        Subject::Pathway(pathway) => ("pathway", handles(&[*pathway])),
        Subject::Forms(groups) => ("target", groups.iter().map(ToString::to_string).collect()),
        _ => ("target", handles(&run.targets)),
    };
    let order = settings
        .avoid_inhibition
        .map(|order| if order == Order::First { "first" } else { "second" });
    let mut words = Vec::new();
    for (flag, values) in [
        asked,
        ("source", named(&settings.sources)),
        ("knockout", named(&settings.knockouts)),
        ("must-use", named(&settings.must_use)),
        ("within", named(&settings.within)),
        ("avoid-inhibition", order.into_iter().map(String::from).collect()),
    ] {
        if values.iter().any(|value| value.starts_with('-')) {
            words.extend(values.iter().map(|value| format!("--{flag}={}", quoted(value))));
        } else if !values.is_empty() {
            words.push(format!("--{flag}"));
            words.extend(values.iter().map(|value| quoted(value)));
        }
    }
    let switches = [
        ("any", run.subject.is_any()),
        ("only-sources", settings.only_sources),
        ("acyclic", settings.acyclic),
        ("any-member", settings.any_member),
        ("any-catalyst", settings.any_catalyst),
        ("no-regulators", settings.no_regulators),
        ("free-currency", settings.free_currency),
    ];
    words.extend(switches.iter().filter(|(_, is_on)| *is_on).map(|(flag, _)| format!("--{flag}")));
    words
}
