//! `pipeline compare`

use crate::cli::context::Context;
use crate::cli::failure::Result;
use crate::cli::flags::outputs::OutputFlags;
use crate::cli::progress::Progress;
use crate::cli::terminal::{say, say_json};
use crate::engine::Call;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// Run numbers, ranges, or `last` for all the answers to the last question
    #[arg(required = true, value_name = "RUN")]
    runs: Vec<String>,
    #[command(flatten)]
    outputs: OutputFlags,
}

pub fn run(context: &Context, args: Args) -> Result<()> {
    let comparison = context.pipeline.compare(&args.runs, context.release())?;
    let progress = Progress::new(context.json);
    let observer = progress.observer();
    comparison.export(
        &args.outputs.into_outputs(&context.study),
        &Call::default().observed_by(&observer),
    )?;
    if context.json { say_json(&comparison) } else { say(&comparison.to_string()) }
}
