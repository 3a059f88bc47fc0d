//! `pipeline run`

use super::{infer, ingest, why};
use crate::cli::config::{FILE_NAME, as_flags};
use crate::cli::failure::{Result, usage};
use crate::cli::terminal::say;
use crate::cli::{Context, Outcome};

#[derive(clap::Args)]
struct Question {
    #[arg(long, default_value = "infer", ignore_case = true)]
    command: Kind,
    #[arg(long)]
    release: Option<String>,
    #[command(flatten)]
    args: infer::Args,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Infer,
    Screen,
    Why,
}

pub fn run(context: &Context) -> Result<Outcome> {
    let config = &context.config;
    let Some(path) = &config.path else {
        return usage(format!(
            "there is no {FILE_NAME} here. Write one with `pipeline init`, or name one with --config"
        ));
    };
    if config.releases.is_empty() && config.questions.is_empty() {
        return usage(format!(
            "{} has no [[release]] and no [[question]]. `pipeline init FOLDER` writes an example",
            path.display()
        ));
    }
    let mut context = Context { folder: config.folder(), ..context.clone() };
    let place =
        |table: &str, index: usize| format!("{}: [[{table}]] {}", path.display(), index + 1);

    // The whole file is checked before any of it is carried out.
    let mut releases: Vec<ingest::Args> = Vec::new();
    for (index, table) in config.releases.iter().enumerate() {
        let release: ingest::Args =
            as_flags(table).map_err(|failure| failure.within(place("release", index)))?;
        if releases.iter().any(|other| other.name(None) == release.name(None)) {
            return usage(format!(
                "{}: another release is also called '{}'. Give each its own name",
                place("release", index),
                release.name(None)
            ));
        }
        releases.push(release);
    }
    let mut questions: Vec<Question> = Vec::new();
    for (index, table) in config.questions.iter().enumerate() {
        let checked = as_flags(table)
            .and_then(|question: Question| question.args.outputs.files(&context).map(|_| question));
        questions.push(checked.map_err(|failure| failure.within(place("question", index)))?);
    }

    let default_release =
        context.release.take().or_else(|| releases.last().map(|release| release.name(None)));
    releases
        .iter()
        .try_for_each(|release| ingest::run(&context, release, ingest::Unchanged::Skip))?;
    for (index, Question { command, release, args }) in questions.iter().enumerate() {
        context.release = release.clone().or_else(|| default_release.clone());
        if !context.json {
            say("")?;
        }
        let outcome = match command {
            Kind::Infer => infer::run(&context, args, infer::Mode::Infer),
            Kind::Screen => infer::run(&context, args, infer::Mode::Screen),
            Kind::Why => why::run(&context, args),
        };
        // As in any batch, "unreachable" is an answer.
        if outcome.map_err(|failure| failure.within(place("question", index)))?
            == Outcome::Interrupted
        {
            return Ok(Outcome::Interrupted);
        }
    }
    Ok(Outcome::Done)
}
