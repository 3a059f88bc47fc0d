//! What a knock-out changed in a batch, by pathway.

use std::collections::BTreeMap;

use crate::model::{Baseline, ItemId, Labels, Link, Release, Run, Status, counted, number, table};

const NO_PATHWAY: &str = "In no pathway";

/// `disinhibited` are the reactions that lose an inhibitor, with those inhibitors.
pub fn changes(release: &Release, runs: &[Run], disinhibited: &[(Link, Vec<ItemId>)]) -> String {
    let (parents, settings) = (release.parents(), &runs[0].settings);
    let pathway_of = |link: Link| {
        parents
            .get(&link.origin(release)?)?
            .first()
            .map(|&pathway| release.items[pathway].name_or_id())
    };
    let mut by_pathway: BTreeMap<&str, Vec<Vec<String>>> = BTreeMap::new();
    let (mut questions, mut changed) = (0, 0);
    for run in runs.iter().filter(|run| run.position() == 1) {
        questions += 1;
        let Some((before, change)) =
            run.details.baseline.as_ref().and_then(|before| Some((before, change(before, run)?)))
        else {
            continue;
        };
        // A target belongs where it was made.
        let makes_it =
            |link: &Link| link.parts(release, settings).outputs.contains(&run.subject.query());
        let maker = before.lost.iter().copied().chain(run.links()).find(makes_it);
        let pathway =
            if run.subject.is_pathway() { Some("Pathways") } else { maker.and_then(pathway_of) };
        let title =
            Labels::beside_symbol(release, run.subject.query(), &run.subject.title(release));
        let id = if run.id == 0 { String::new() } else { format!("run {}", run.id) };
        by_pathway.entry(pathway.unwrap_or(NO_PATHWAY)).or_default().push(vec![change, id, title]);
        changed += 1;
    }
    let mut lines = vec![format!(
        "{changed} of {} changed ({}).",
        counted(questions, "answer"),
        settings.in_words(release).join(", ")
    )];
    let mut groups: Vec<_> = by_pathway.into_iter().collect();
    groups.sort_by_key(|(_, rows)| std::cmp::Reverse(rows.len()));
    lines.extend(
        groups.iter().map(|(pathway, rows)| format!("\n{pathway}:\n{}", table("  ", rows))),
    );

    if !disinhibited.is_empty() {
        lines.push(format!("\nReactions that lose an inhibitor ({}):", disinhibited.len()));
    }
    let mut freed: Vec<_> = disinhibited
        .iter()
        .map(|(link, gone)| (pathway_of(*link).unwrap_or(NO_PATHWAY), *link, gone))
        .collect();
    freed.sort_by_key(|&(pathway, link, _)| (pathway, link));
    for group in freed.chunk_by(|a, b| a.0 == b.0) {
        lines.push(format!("  {}:", group[0].0));
        for &(_, link, gone) in group {
            let parts = link.parts(release, settings);
            let labels = Labels::new(release, parts.everyone()).with_symbols();
            lines.push(format!(
                "    {}, no longer inhibited by {}",
                labels.title(link, &parts),
                labels.list(gone, "; ")
            ));
        }
    }
    lines.join("\n")
}

fn change(before: &Baseline, run: &Run) -> Option<String> {
    let is_settled = |status: Status| status.is_proved() || run.settings.all_routes;
    match (before.weight, run.weight) {
        _ if !is_settled(before.status) || !is_settled(run.status) => Some("undecided".into()),
        (Some(_), None) => Some("unreachable".into()),
        (None, Some(_)) => Some("now reachable".into()),
        (Some(old), Some(new)) if (new - old).abs() > (1e-9 * old).min(1e-3).max(1e-15 * old) => {
            Some(format!("{} → {}", number(old), number(new)))
        }
        _ => None,
    }
}
