//! What to try when an answer is not all that was hoped for.

use std::cell::LazyCell;

use crate::infer::{Names, Scenario};
use crate::model::{Balance, Order, Run, Status, Subject, quoted};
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
        Status::Unreachable => Some(
            other_balance(names, run)
                + &match why_flags(names, run) {
                    words if words.len() > MOST_WORDS || run.settings.genes.is_some() => {
                        "To see what blocks it, give the same flags to `pipeline why`.".into()
                    }
                    words => format!("To see what blocks it: pipeline why {}", words.join(" ")),
                },
        ),
    }
}

/// Says so if a looser kind of answer exists.
fn other_balance(names: &Names, run: &Run) -> String {
    let looser = match run.settings.factory {
        _ if run.settings.has_rules() || run.subject.is_pathway() => &[][..],
        None => &[Balance::Conservation, Balance::Accumulation],
        Some(Balance::Conservation) => &[Balance::Accumulation],
        Some(Balance::Accumulation) => &[],
    };
    let scenario = LazyCell::new(|| Scenario::new(&names.base, run.settings.clone()));
    match looser.iter().find(|&&balance| scenario.has_factory(balance, &run.subject)) {
        Some(Balance::Conservation) => {
            "A factory can make it, since that may use what it gives back, such as ATP. \
             Add --factory.\n"
        }
        Some(Balance::Accumulation) => {
            "A factory can make it if by-products may pile up. Ask with --factory accumulation.\n"
        }
        None => "",
    }
    .into()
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
        ("factory", settings.factory.iter().map(|balance| balance.name().into()).collect()),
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
        ("no-secretion", settings.no_secretion),
        ("acyclic", settings.acyclic),
        ("any-member", settings.any_member),
        ("any-catalyst", settings.any_catalyst),
        ("no-regulators", settings.no_regulators),
        ("free-currency", settings.free_currency),
    ];
    words.extend(switches.iter().filter(|(_, is_on)| *is_on).map(|(flag, _)| format!("--{flag}")));
    words
}
