//! A result in one phrase.

use crate::model::{Run, Status, counted, number};

pub const TOO_WIDE: &str = "its weights span too wide a range";

/// What a kind of question calls things.
#[derive(Clone, Copy)]
pub struct Words {
    /// What goes before the title, to make a task of it.
    pub task: &'static str,
    pub answer: &'static str,
    pub best: &'static str,
    /// What is proved of the best.
    pub proved: &'static str,
    /// That there is no answer.
    pub none: &'static str,
    /// What is known of the extra sources that `why` finds.
    pub fewest_sources: &'static str,
    pub tells_cycles: bool,
}

impl Words {
    pub const HYPERPATH: Self = Self {
        task: "Make ",
        answer: "hyperpath",
        best: "shortest",
        proved: "shortest",
        none: "unreachable",
        fewest_sources: "the least that would do, with resting forms before active ones",
        tells_cycles: true,
    };
}

pub fn phrase(run: &Run, words: Words) -> String {
    let Words { answer, best, proved, none, .. } = words;
    let Some(weight) = run.weight else {
        return match run.status {
            Status::Unreachable if run.settings.has_rules() => {
                format!("no {answer} meets the conditions")
            }
            Status::Unreachable => none.into(),
            _ => format!("stopped before a {answer} was found"),
        };
    };
    let (count, bound) = (run.reaction_count(), number(run.lower_bound.unwrap_or(0.0)));
    if run.settings.all_routes {
        return format!(
            "{}: all that lie between the sources and the targets",
            counted(count, "reaction")
        );
    }
    let proof = match (run.status, run.position()) {
        (Status::Optimal, 1) => format!("proved {proved}"),
        (Status::Optimal, _) => "proved next in order".into(),
        _ if is_too_wide(run) => format!("not proved, since {TOO_WIDE}"),
        (_, 1) => format!("not proved {best} (lower bound {bound})"),
        _ => format!("not proved next in order (lower bound {bound})"),
    };
    let weight = (weight != count as f64).then(|| format!("weight {}", number(weight)));
    joined(run, words, weight.into_iter().chain([proof]))
}

/// The counts of an answer, then `parts`, then whether it has a cycle.
pub fn joined(run: &Run, words: Words, parts: impl IntoIterator<Item = String>) -> String {
    let assumed = run.details.assumed.len();
    let mut all = vec![counted(run.reaction_count(), "reaction")];
    all.extend((assumed > 0).then(|| counted(assumed, "assumption")));
    all.extend(parts);
    all.extend(words.tells_cycles.then(|| if run.cyclic { "cyclic" } else { "acyclic" }.into()));
    all.join(", ")
}

/// Whether an answer that is not proved has bounds that meet, as far as its numbers can tell.
pub fn is_too_wide(run: &Run) -> bool {
    let bounds = run.lower_bound.zip(run.weight).filter(|_| run.status != Status::Optimal);
    bounds.is_some_and(|(bound, weight)| bound >= weight * (1.0 - 4e-9))
}
