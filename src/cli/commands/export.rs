//! `pipeline export`

use crate::cli::context::Context;
use crate::cli::failure::{Exit, Result, usage};
use crate::cli::flags::outputs::OutputFlags;
use crate::cli::progress::Progress;
use crate::cli::terminal::say_json;
use crate::engine::Call;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// Run numbers, ranges or `last`; `network` for the signed network of genes; `release` for its
    /// table of reactions
    #[arg(required = true, value_name = "RUN")]
    runs: Vec<String>,
    #[command(flatten)]
    outputs: OutputFlags,
}

pub fn run(context: &Context, args: Args) -> Result<Exit> {
    let outputs = args.outputs.into_outputs(&context.study);
    let progress = Progress::new(context.json);
    let observer = progress.observer();
    let call = Call::default().observed_by(&observer);
    if outputs.is_empty() {
        return usage("there is nowhere to export to. Add --output FILE or --cytoscape");
    } else if args.runs == ["release"] {
        context.engine()?.export(&outputs, &call)?;
        return Ok(Exit::Done);
    } else if args.runs == ["network"] {
        context.engine()?.export_network(&outputs, &call)?;
        return Ok(Exit::Done);
    }
    let files = outputs.files(context.pipeline.path(), &call)?;
    let runs = context
        .pipeline
        .runs(&args.runs, context.release())?
        .with_id_maps(&context.study.id_map)?;
    if runs.export(&outputs, &call)?.is_empty() && !runs.statuses().any(|status| status.has_path())
    {
        return Ok(Exit::Negative);
    }
    if context.json {
        let ids: Vec<_> = runs.each_record().map(|record| record.run).collect();
        let paths: Vec<_> = files.iter().map(|(path, _)| path.to_string_lossy()).collect();
        say_json(&serde_json::json!({"runs": ids, "outputs": paths}))?;
    }
    Ok(Exit::Done)
}
