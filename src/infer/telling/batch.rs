//! Many results, one line each.

use std::collections::BTreeMap;

use crate::model::{Recovery, Release, Run, Status, number};

pub const BATCH_HEADER: &str = "    run  status       weight  question";

/// A run as one line of a batch.
pub fn batch_line(release: &Release, run: &Run) -> String {
    let weight = run.weight.map(number).unwrap_or_default();
    let details = &run.details;
    let facts = [
        run.recovery.map(|scores| scores.to_string()),
        details.rank.as_ref().map(|rank| {
            format!(
                "{} of {}{}",
                rank.position,
                rank.count,
                if rank.is_cut_short { " or more" } else { "" }
            )
        }),
        details.baseline.as_ref().map(|base| {
            format!(
                "{} without the knock-out",
                base.weight.map_or(base.status.name().into(), number)
            )
        }),
        details
            .nearby
            .as_ref()
            .map(|_| format!("{} more within the slack", run.further_steps().count())),
    ];
    let facts: String = facts.into_iter().flatten().map(|fact| format!("; {fact}")).collect();
    let (title, id) = (run.subject.title(release), release.items[run.subject.query()].short_id());
    let id = if title == id { String::new() } else { format!(" ({id})") };
    format!("{:>7}  {:<11}  {weight:>6}  {title}{id}{facts}", run.id, run.status.name())
}

/// How many questions came to each status, and the median scores.
pub fn tally(runs: &[Run]) -> String {
    let firsts = || runs.iter().filter(|run| run.position() == 1);
    let mut statuses: BTreeMap<Status, usize> = BTreeMap::new();
    for run in firsts() {
        *statuses.entry(run.status).or_default() += 1;
    }
    let counts: Vec<_> =
        statuses.iter().map(|(status, count)| format!("{count} {}", status.name())).collect();
    let mut text = counts.join(", ");
    let scores: Vec<_> = firsts().filter_map(|run| run.recovery).collect();
    if !scores.is_empty() {
        let median = |pick: fn(&Recovery) -> f64| {
            let mut values: Vec<_> = scores.iter().map(pick).collect();
            values.sort_by(f64::total_cmp);
            (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
        };
        let medians = Recovery {
            precision: median(|scores| scores.precision),
            recall: median(|scores| scores.recall),
            overlap: median(|scores| scores.overlap),
        };
        text += &format!("\nmedian {medians}");
    }
    text
}
