//! `pipeline verify`

use crate::cli::context::Context;
use crate::cli::failure::{Exit, Result};
use crate::cli::progress::Progress;
use crate::cli::terminal::{say, say_json_lines};
use crate::engine::{Call, Judgement, Verdict};
use crate::model::counted;

/// More results than this are summed up, and only the failures are listed.
const MOST_LISTED: usize = 20;

#[derive(clap::Args)]
pub struct Args {
    /// Run numbers, ranges such as 3-7, last, or files of JSON results
    #[arg(required = true, value_name = "RUN|FILE")]
    results: Vec<String>,
    /// Exit with 1 unless every result is proved
    #[arg(long)]
    strict: bool,
}

pub fn run(context: &Context, args: &Args) -> Result<Exit> {
    let progress = Progress::new(context.json);
    let observer = progress.observer();
    let call = Call::default().observed_by(&observer);
    let verdicts = context.pipeline.verify_with(
        &args.results,
        context.release(),
        &context.study.id_map,
        &call,
    )?;
    let count = |judgement| verdicts.iter().filter(|verdict| verdict.verdict == judgement).count();
    let [proved, partly, rejected] =
        [Judgement::Proved, Judgement::PartlyChecked, Judgement::Rejected].map(count);
    if context.json {
        say_json_lines(&verdicts)?;
    } else {
        let is_listed = |verdict: &&Verdict| match verdict.verdict {
            Judgement::Proved => verdicts.len() <= MOST_LISTED,
            Judgement::PartlyChecked => partly <= MOST_LISTED || args.strict,
            Judgement::Rejected => true,
        };
        for Verdict { title: what, message, verdict, .. } in verdicts.iter().filter(is_listed) {
            say(&match verdict {
                Judgement::Proved => format!("{what} holds: {message}. All of it is proved."),
                Judgement::PartlyChecked => format!("{what} is only partly checked: {message}."),
                Judgement::Rejected => format!("{what} is REJECTED: {message}."),
            })?;
        }
        if verdicts.len() > 1 {
            let results = counted(verdicts.len(), "result");
            say(&format!(
                "{results}: {proved} proved in full, {partly} in part, {rejected} rejected."
            ))?;
        }
    }
    Ok(if rejected > 0 || (args.strict && partly > 0) { Exit::Negative } else { Exit::Done })
}
