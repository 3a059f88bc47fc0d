//! `pipeline export`

use std::path::Path;

use crate::cli::failure::{Result, usage};
use crate::cli::outputs::{Outputs, refuse_store};
use crate::cli::terminal::{say_json, tell};
use crate::cli::{Context, Outcome};
use crate::export::{hyperedge_tables, write_file};

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// Run numbers, ranges such as 3-7, last for all that the latest command stored, or
    /// release for the whole release as a hyperedge table
    #[arg(required = true, value_name = "RUN")]
    runs: Vec<String>,
    #[command(flatten)]
    outputs: Outputs,
}

pub fn run(context: &Context, args: &Args) -> Result<Outcome> {
    if args.outputs.are_none() {
        return usage("there is nowhere to export to. Add --output FILE or --cytoscape");
    } else if args.runs == ["release"] {
        return match &args.outputs.output[..] {
            [path] if !args.outputs.cytoscape => release(context, path).map(|()| Outcome::Done),
            _ => usage("a release goes to one hyperedge table. Use --output NAME-hyperedges.txt"),
        };
    }
    let files = args.outputs.files(context)?;
    let [(opened, runs)] = &context.runs(&args.runs)?[..] else {
        return usage(
            "these runs were made on different releases. Export those of one release at a time",
        );
    };
    args.outputs.write(context, opened, runs)?;
    let is_written = runs.iter().any(|run| run.status.has_path())
        || files.iter().any(|(_, format)| !format.needs_hyperpath());
    if context.json && is_written {
        let (ids, paths): (Vec<_>, Vec<_>) = (
            runs.iter().map(|run| run.id).collect(),
            files.iter().map(|file| file.0.to_string_lossy()).collect(),
        );
        say_json(&serde_json::json!({"runs": ids, "outputs": paths}))?;
    }
    Ok(if is_written { Outcome::Done } else { Outcome::Negative })
}

fn release(context: &Context, path: &Path) -> Result<()> {
    refuse_store(context, path)?;
    if !path.extension().is_some_and(|ending| ending == "txt" || ending == "tsv") {
        return usage(
            "a release is written as tab-separated text. Use --output NAME-hyperedges.txt",
        );
    }
    let (edges, nodes) = hyperedge_tables(&context.open()?.base.release);
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let beside = name
        .rsplit_once("hyperedges")
        .map(|(stem, ending)| path.with_file_name(format!("{stem}hypernodes{ending}")));
    for (path, text) in
        [(path, &edges)].into_iter().chain(beside.as_deref().map(|path| (path, &nodes)))
    {
        write_file(path, text)?;
        tell(&format!("wrote {}", path.display()));
    }
    Ok(())
}
