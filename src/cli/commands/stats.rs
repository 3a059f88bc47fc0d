//! `pipeline stats`

use crate::cli::Context;
use crate::cli::failure::Result;
use crate::cli::terminal::{say, say_json, table};
use crate::model::Stats;

pub fn run(context: &Context) -> Result<()> {
    let store = context.open_store()?;
    let stats = store.stats(&store.release(context.release.as_deref())?)?;
    if context.json {
        say_json(&stats)
    } else {
        say(&format!("Release {}\n{}", stats.release, counts(&stats)))
    }
}

pub fn counts(stats: &Stats) -> String {
    let rows = [
        (stats.entities, "entities"),
        (stats.reactions, "reactions"),
        (stats.controls, "controls"),
        (stats.pathways, "pathways"),
        (stats.vertices, "vertices"),
        (stats.hyperedges, "hyperedges"),
        (stats.self_loops, "self-loops"),
        (stats.sources, "sources"),
        (stats.self_loop_sources, "more sources by the self-loop fix"),
        (stats.targets, "targets"),
        (stats.reachable_targets, "reachable targets"),
    ];
    table("", &rows.map(|(count, what)| vec![format!("{count:>7}"), what.into()]))
}
