//! The answer to `why`, in words.

use crate::infer::losses::obstacles::{Blocker, Diagnosis};
use crate::kinds::teller;
use crate::model::{ItemId, Labels, Status, as_flag, counted};
use crate::names::Names;

const MOST_LISTED: usize = 12;

pub fn flags(names: &Names, sources: &[ItemId]) -> String {
    let flags = sources.iter().map(|&source| as_flag("source", &[names.handle(source)]));
    flags.collect::<Vec<_>>().join(" ")
}

pub fn in_words(names: &Names, diagnosis: &Diagnosis) -> String {
    let (release, run) = (&names.base.release, &diagnosis.run);
    let title = run.subject.title(release);
    if diagnosis.obstacles.is_reachable {
        return match run.status {
            Status::Unreachable => format!(
                "{title} can be made, but no {} meets the conditions ({}). Drop one of them.",
                teller(run).words().answer,
                run.settings.in_words(release).join(", ")
            ),
            _ => format!(
                "{title} is reachable: {}. `pipeline infer` shows the steps.",
                teller(run).verdict(run)
            ),
        };
    }
    let mut lines = vec![format!("{title} is unreachable.")];
    if diagnosis.has_no_sources {
        lines.push("The release has no sources. Where reactions are reversible, everything has a producer and so nothing is a source.".into());
    }
    lines.extend(
        diagnosis
            .obstacles
            .blockers
            .iter()
            .map(|blocker| format!("\n{}", describe(names, diagnosis, blocker))),
    );
    let labels = Labels::new(release, diagnosis.obstacles.trails.iter().flatten().copied());
    let trails: Vec<_> = diagnosis
        .obstacles
        .trails
        .iter()
        .filter(|trail| trail.len() > 1)
        .map(|trail| labels.list(trail, " ← "))
        .collect();
    lines.extend(
        (!trails.is_empty()).then(|| format!("\nWhat waits for what:\n  {}", trails.join("\n  "))),
    );
    let Some(extra) = &diagnosis.obstacles.extra_sources else {
        lines.push(match run.settings.has_rules() {
 true => format!("\nNo extra sources were found that start it under the conditions ({}). Drop one of them.", run.settings.in_words(release).join(", ")),
 false => "\nNo extra source other than the target itself would make it reachable.".into(),
 });
        return lines.join("\n");
    };
    let proof = if diagnosis.obstacles.is_fewest {
        teller(run).words().fewest_sources
    } else {
        "time ran out before less was ruled out"
    };
    lines.push(format!("\n{} would start it ({proof}):", counted(extra.len(), "extra source")));
    lines.extend(extra.iter().map(|&source| format!("  {}", Labels::full(release, source))));
    lines.push(format!("\nAdd to `pipeline infer`:\n  {}", flags(names, extra)));
    lines.push(format!("With that: {} (run {}).", teller(run).verdict(run), run.id));
    lines.join("\n")
}

fn listed(names: &Names, entities: &[ItemId]) -> String {
    let line = |&id: &ItemId| format!("  {}  ({})", names.label(id), names.handle(id));
    let more = (entities.len() > MOST_LISTED)
        .then(|| format!("  and {} more; --json has them all", entities.len() - MOST_LISTED));
    entities.iter().take(MOST_LISTED).map(line).chain(more).collect::<Vec<_>>().join("\n")
}

fn describe(names: &Names, diagnosis: &Diagnosis, blocker: &Blocker) -> String {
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
        Blocker::Unmade(pool) => {
            return format!(
                "Blocked, since no balanced flux adds to these taken together:\n{}",
                listed(names, pool)
            );
        }
        Blocker::Undisposed(pool) => {
            return format!(
                "These by-products would pile up, since they have no way out:\n{}",
                listed(names, pool)
            );
        }
        Blocker::Cycle(cycle) => cycle,
    };
    let parts: Vec<_> =
        cycle.iter().map(|(_, link)| link.parts(release, &diagnosis.run.settings)).collect();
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
