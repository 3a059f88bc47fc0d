//! `pipeline stats`

use crate::cli::context::Context;
use crate::cli::failure::Result;
use crate::cli::terminal::{say, say_json};
use crate::engine::Stats;
use crate::model::{counted, table};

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
        (stats.entities, "entity", ""),
        (stats.reactions, "reaction", ""),
        (stats.controls, "control", " (catalysis or regulation)"),
        (stats.pathways, "pathway", ""),
        (stats.vertices, "vertex", " (what takes part in a reaction)"),
        (stats.hyperedges, "hyperedge", " (a reaction in one direction)"),
        (stats.self_loops, "self-loop", " (a reaction that makes what it needs)"),
        (stats.sources, "source", " (made by no reaction)"),
        (stats.self_loop_sources, "more source", " by the self-loop fix"),
        (stats.targets, "target", " (used by no reaction)"),
        (stats.reachable_targets, "reachable target", ""),
    ];
    let genes = (stats.genes > 0).then_some((stats.genes, "gene", " of a model"));
    let row = |(count, noun, gloss): (u32, &str, &str)| {
        let counted = counted(count as usize, noun);
        let noun = counted.split_once(' ').map_or(noun, |(_, noun)| noun);
        vec![format!("{count:>7}"), format!("{noun}{gloss}")]
    };
    table("", &rows.into_iter().chain(genes).map(row).collect::<Vec<_>>())
}
