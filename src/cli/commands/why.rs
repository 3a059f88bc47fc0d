//! `pipeline why`

use std::sync::Arc;
use std::sync::atomic::Ordering;

use serde_json::{Value, json};

use super::infer::Args;
use crate::cli::failure::Result;
use crate::cli::resolve::Resolver;
use crate::cli::terminal::{self, quoted, say, say_json};
use crate::cli::{Context, Outcome};
use crate::infer::{Blocker, Explanation, Names, Scenario, explain};
use crate::model::{ItemId, Labels, Record, Status, counted};

pub fn run(context: &Context, args: &Args) -> Result<Outcome> {
    args.outputs.files(context)?;
    let opened = context.open()?;
    let (names, release) = (opened.names(), &opened.base.release);
    let resolver = Resolver { context, names: &names };
    let subjects = resolver.subjects(&args.question)?;
    let scenario = Scenario::new(&opened.base, Arc::new(resolver.settings(&args.question)?));
    let (interrupt, mut runs) = (terminal::interrupt(), Vec::new());
    for subject in &subjects {
        let mut explanation = explain(&scenario, subject, Some(interrupt))?;
        if interrupt.load(Ordering::Relaxed) {
            return Ok(Outcome::Interrupted);
        }
        opened.store.save_runs(
            &opened.stored,
            release,
            &mut None,
            std::slice::from_mut(&mut explanation.run),
        )?;
        if context.json {
            say_json(&as_json(&names, &explanation))?;
        } else {
            say(&in_words(&names, &explanation))?;
        }
        runs.push(explanation.run);
    }
    args.outputs.write(context, &opened, &runs).map(|()| Outcome::Done)
}

fn flags(names: &Names, sources: &[ItemId]) -> String {
    let flag = |handle: &str| {
        format!("--source{}{}", if handle.starts_with('-') { "=" } else { " " }, quoted(handle))
    };
    sources.iter().map(|&source| flag(names.handle(source))).collect::<Vec<_>>().join(" ")
}

fn as_json(names: &Names, explanation: &Explanation) -> Value {
    let (release, run) = (&names.base.release, &explanation.run);
    let blocker = |blocker: &Blocker| match blocker {
        Blocker::Cycle(cycle) => json!({
            "kind": "cycle",
            "entities": cycle.iter().map(|&(entity, _)| release.uri(entity)).collect::<Vec<_>>(),
            "reactions": cycle.iter().map(|(_, link)| link.reaction_id(release)).collect::<Vec<_>>(),
        }),
        Blocker::Missing(entity, removed) => json!({
            "kind": "missing",
            "entities": [release.uri(*entity)],
            "reactions": removed.iter().map(|link| link.reaction_id(release)).collect::<Vec<_>>(),
        }),
        Blocker::KnockedOut(entity) => {
            json!({"kind": "knocked_out", "entities": [release.uri(*entity)], "reactions": []})
        }
    };
    let extra = explanation.extra_sources.as_deref();
    json!({
        "query": release.uri(run.subject.query()),
        "reachable": explanation.is_reachable,
        "blockers": explanation.blockers.iter().map(blocker).collect::<Vec<_>>(),
        "added_sources": extra.map(|extra| release.uris(extra)),
        "fewest": explanation.is_fewest,
        "flags": extra.map(|extra| flags(names, extra)),
        "result": Record::of(run, release),
    })
}

fn in_words(names: &Names, explanation: &Explanation) -> String {
    let (release, run) = (&names.base.release, &explanation.run);
    let title = run.subject.title(release);
    if explanation.is_reachable {
        return match run.status {
            Status::Unreachable => format!(
                "{title} can be made, but no hyperpath meets the conditions ({}). Drop one of them.",
                run.settings.in_words(release).join(", ")
            ),
            _ => format!(
                "{title} is reachable: {}. `pipeline infer` shows the steps.",
                run.verdict()
            ),
        };
    }
    let mut lines = vec![format!("{title} is unreachable.")];
    if explanation.has_no_sources {
        lines.push("The release has no sources. Where reactions are reversible, everything has a producer and so nothing is a source.".into());
    }
    lines.extend(
        explanation
            .blockers
            .iter()
            .map(|blocker| format!("\n{}", describe(names, explanation, blocker))),
    );
    let labels = Labels::new(release, explanation.trails.iter().flatten().copied());
    let trails: Vec<_> = explanation
        .trails
        .iter()
        .filter(|trail| trail.len() > 1)
        .map(|trail| labels.list(trail, " ← "))
        .collect();
    lines.extend(
        (!trails.is_empty()).then(|| format!("\nWhat waits for what:\n  {}", trails.join("\n  "))),
    );
    let Some(extra) = &explanation.extra_sources else {
        lines
            .push("\nNo extra source other than the target itself would make it reachable.".into());
        return lines.join("\n");
    };
    let proof = if explanation.is_fewest {
        "no fewer would do"
    } else {
        "time ran out before fewer were ruled out"
    };
    lines.push(format!("\n{} would start it ({proof}):", counted(extra.len(), "extra source")));
    lines.extend(extra.iter().map(|&source| format!("  {}", Labels::full(release, source))));
    lines.push(format!("\nAdd to `pipeline infer`:\n  {}", flags(names, extra)));
    lines.push(format!("With that: {} (run {}).", run.verdict(), run.id));
    lines.extend((run.status == Status::Unreachable).then(|| "These sources only make it reachable; they were chosen without regard to the conditions.".into()));
    lines.join("\n")
}

fn describe(names: &Names, explanation: &Explanation, blocker: &Blocker) -> String {
    let release = &names.base.release;
    let cycle = match blocker {
        Blocker::Missing(id, removed) => {
            let makers = removed.iter().filter_map(|link| link.origin(release));
            let makers: Vec<_> = makers.take(3).map(|origin| names.label(origin)).collect();
            let reason = match &makers[..] {
                [] => "no reaction makes it".into(),
                makers => format!("the options removed what makes it: {}", makers.join("; ")),
            };
            return format!(
                "Missing input: {} is no source, and {reason}.",
                Labels::full(release, *id)
            );
        }
        Blocker::KnockedOut(id) => {
            return format!("Missing input: {} is knocked out.", Labels::full(release, *id));
        }
        Blocker::Cycle(cycle) => cycle,
    };
    let parts: Vec<_> =
        cycle.iter().map(|(_, link)| link.parts(release, &explanation.run.settings)).collect();
    let labels = Labels::new(release, parts.iter().flat_map(|parts| parts.everyone()));
    let steps = cycle.iter().zip(&parts).zip(cycle.iter().cycle().skip(1)).map(
        |((&(made, link), parts), &(needed, _))| {
            let role =
                if parts.inputs.contains(&needed) { "as an input" } else { "as a regulator" };
            format!(
                "\n  {} needs {}\n      {role} of: {}",
                labels.of(made),
                labels.of(needed),
                labels.title(link, parts)
            )
        },
    );
    let is_two_way = matches!(cycle[..], [(_, there), (_, back)] if there.origin(release) == back.origin(release));
    let remark = if is_two_way {
        "\nThe reaction is reversible, so both sides have a producer and neither is a source."
    } else {
        ""
    };
    format!("A cycle that nothing starts:{}{remark}", steps.collect::<String>())
}
