//! What to try when an answer is not all that was hoped for.

use crate::kinds::factory::told::other_balance;
use crate::model::{ItemId, Order, Run, Status, Subject, as_flag};
use crate::names::Names;
use crate::solve::Method;

/// A longer command than this is described, not printed.
const MOST_LETTERS: usize = 600;

pub fn advice(names: &Names, run: &Run) -> Option<String> {
    let is_exact = run.settings.method != Method::Heuristic;
    match run.status {
        Status::Optimal => None,
        Status::Unknown | Status::Feasible => (is_exact && run.settings.time_limit.is_some())
            .then(|| "A longer --time-limit may settle it.".into()),
        Status::Unreachable => if_unreachable(names, run),
    }
}

fn if_unreachable(names: &Names, run: &Run) -> Option<String> {
    let handles = |items: &[ItemId]| items.iter().map(|&id| names.handle(id).to_owned()).collect();
    let looser = || other_balance(&names.base, run);
    let (hint, asked) = match &run.subject {
        // Their own text says how far they get.
        _ if run.settings.filling.is_some() => return None,
        Subject::Signal(_) | Subject::Experiment(_) => return None,
        Subject::Pathway(pathway) => (String::new(), ("pathway", handles(&[*pathway]))),
        Subject::Forms(groups) => {
            (looser(), ("target", groups.iter().map(ToString::to_string).collect()))
        }
        Subject::Targets { targets, .. } => (looser(), ("target", handles(targets))),
    };
    Some(match why_flags(names, run, asked) {
        flags if flags.concat().len() > MOST_LETTERS || run.settings.genes.is_some() => {
            hint + "To see what blocks it, give the same flags to `pipeline why`."
        }
        flags => format!("{hint}To see what blocks it: pipeline why {}", flags.join(" ")),
    })
}

/// The run's question again, with every option that bears on whether it has an answer.
fn why_flags(names: &Names, run: &Run, asked: (&'static str, Vec<String>)) -> Vec<String> {
    let (settings, release) = (&run.settings, &names.base.release);
    let named = |uris: &[String]| {
        let items = uris.iter().filter_map(|uri| release.with_uri(uri).next());
        items.map(|id| names.handle(id).to_owned()).collect::<Vec<_>>()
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
        words.extend((!values.is_empty()).then(|| as_flag(flag, &values)));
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
