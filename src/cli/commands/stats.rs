//! `pipeline stats`

use crate::cli::context::Context;
use crate::cli::failure::Result;
use crate::cli::terminal::{say, say_json};
use crate::engine::Stats;
use crate::model::table;

pub fn run(context: &Context) -> Result<()> {
    let stats = context.pipeline.stats_of(context.release())?;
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
    let genes = (stats.genes > 0).then_some((stats.genes, "genes of a model"));
    table(
        "",
        &rows
            .into_iter()
            .chain(genes)
            .map(|(count, what)| vec![format!("{count:>7}"), what.into()])
            .collect::<Vec<_>>(),
    )
}
