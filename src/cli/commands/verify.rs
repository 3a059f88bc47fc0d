//! `pipeline verify`

use crate::cli::context::Context;
use crate::cli::failure::{Exit, Result};
use crate::cli::progress::Progress;
use crate::cli::terminal::{say, say_json_lines};
use crate::engine::Call;
use crate::model::counted;

/// More results than this are summed up, and only the failures are listed.
const MOST_LISTED: usize = 20;

#[derive(clap::Args)]
pub struct Args {
    /// Run numbers, ranges such as 3-7, last, or files of JSON results
    #[arg(required = true, value_name = "RUN|FILE")]
    results: Vec<String>,
}

pub fn run(context: &Context, args: &Args) -> Result<Exit> {
    let progress = Progress::new(context.json);
    let observer = progress.observer();
    let call = Call::default().observed_by(&observer);
    let verdicts = context.pipeline.verify(&args.results, context.release(), &call)?;
    let failed = verdicts.iter().filter(|verdict| !verdict.valid).count();
    if context.json {
        say_json_lines(&verdicts)?;
    } else {
        for verdict in
            verdicts.iter().filter(|verdict| verdicts.len() <= MOST_LISTED || !verdict.valid)
        {
            say(&format!(
                "Run {} {}: {}.",
                verdict.run,
                if verdict.valid { "holds" } else { "is REJECTED" },
                verdict.message
            ))?;
        }
        if verdicts.len() > 1 {
            let complete = verdicts.iter().filter(|verdict| verdict.complete).count();
            say(&format!(
                "{}: {complete} proved in full, {} in part, {failed} rejected.",
                counted(verdicts.len(), "result"),
                verdicts.len() - complete - failed
            ))?;
        }
    }
    Ok(if failed > 0 { Exit::Negative } else { Exit::Done })
}
