//! `pipeline runs`

use crate::cli::context::Context;
use crate::cli::failure::Result;
use crate::cli::terminal::{say, say_json_lines, tell};
use crate::model::{number, table};

#[derive(clap::Args)]
pub struct Args {
    /// Only the latest N
    #[arg(long, value_name = "N")]
    limit: Option<u32>,
}

pub fn run(context: &Context, args: &Args) -> Result<()> {
    let runs = context.pipeline.run_summaries(context.release(), args.limit)?;
    if runs.is_empty() {
        tell("There are no runs yet. `pipeline infer` makes one.");
        return Ok(());
    } else if context.json {
        return say_json_lines(runs);
    }
    let header =
        ["run", "asked", "release", "status", "weight", "question"].map(String::from).to_vec();
    let rows = runs.into_iter().map(|run| {
        vec![
            run.run.to_string(),
            run.asked_at,
            run.release,
            run.status,
            run.weight.map(number).unwrap_or_default(),
            run.query_name,
        ]
    });
    say(&table("", &std::iter::once(header).chain(rows).collect::<Vec<_>>()))
}
