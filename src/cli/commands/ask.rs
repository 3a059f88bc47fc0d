//! `pipeline infer`, `screen`, `why`, `downstream` and `upstream`

use std::path::Path;
use std::time::Instant;

use crate::cli::context::Context;
use crate::cli::failure::{Exit, Result};
use crate::cli::flags::modelling::ModellingFlags;
use crate::cli::flags::outputs::OutputFlags;
use crate::cli::flags::question::QuestionFlags;
use crate::cli::progress::Progress;
use crate::cli::terminal::{self, say, say_json_lines, tell};
use crate::engine::{Answer, Call, Command, Question, Runs, Status, Task};
use crate::model::counted;

pub const SHOWN_BY_DEFAULT: usize = 40;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    outputs: OutputFlags,
}

pub fn run(context: &Context, args: Args, command: Command) -> Result<Exit> {
    let task = Task {
        release: context.release.clone(),
        question: Question {
            id_map: context.study.id_map.clone(),
            ..args.question.into_question(command)
        },
        outputs: args.outputs.into_outputs(&context.study),
    };
    carry_out(context, &task, Path::new(""))
}

#[derive(clap::Args)]
pub struct RankingArgs {
    /// A gene, a name or an id; with several, any one of them
    #[arg(required = true)]
    name: Vec<String>,
    /// Show at most N [default: 40; all with --json]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    #[command(flatten)]
    modelling: ModellingFlags,
}

pub fn rank(context: &Context, args: RankingArgs, command: Command) -> Result<Exit> {
    let mut question = args.modelling.into_question(command);
    question.id_map.clone_from(&context.study.id_map);
    question.limit = args.limit.or((!context.json).then_some(SHOWN_BY_DEFAULT));
    if command == Command::Downstream {
        question.from = args.name;
    } else {
        question.to = args.name;
    }
    carry_out(
        context,
        &Task { release: context.release.clone(), question, ..Task::default() },
        Path::new(""),
    )
}

/// Prints answers as they come, then writes the outputs.
pub fn carry_out(context: &Context, task: &Task, folder: &Path) -> Result<Exit> {
    let Task { release, question, outputs } = task;
    let progress = Progress::new(context.json);
    let observer = progress.observer();
    let call = Call::default().observed_by(&observer).in_folder(folder);
    context.pipeline.check(task, &call)?;
    let engine = context.pipeline.engine(release.as_deref())?;

    let (started, interrupt) = (Instant::now(), terminal::interrupt());
    let call = call.cancelled_by(interrupt);
    let (mut printed, mut is_first) = (Ok(()), true);
    let answer = engine.ask_streaming(question, &call, |part| {
        if printed.is_ok() {
            printed = progress.suspend(|| print(part, context.json, std::mem::take(&mut is_first)));
        }
        // A closed pipe ends the work, unless that would cost the files.
        if printed.is_err() && outputs.is_empty() {
            progress.silence();
            interrupt.cancel();
        }
    })?;
    progress.clear();
    if let Answer::Runs(runs) = &answer
        && question.is_batch()
        && printed.is_ok()
    {
        if runs.tells_changes() && !context.json {
            printed = say(&runs.to_string());
        }
        tell(&summary(runs, started.elapsed().as_secs_f64()));
    }
    answer.export(&task.whole_outputs(), &call)?;
    printed?;

    Ok(if interrupt.is_cancelled() {
        Exit::Interrupted
    } else if answer.is_negative(question.is_batch()) {
        Exit::Negative
    } else {
        Exit::Done
    })
}

fn print(part: &Answer, is_json: bool, is_first: bool) -> Result<()> {
    match part {
        Answer::Runs(runs) if is_json => {
            say_json_lines(runs.each_record())?;
            for advice in runs.advice() {
                tell(&advice);
            }
        }
        Answer::Runs(runs) if runs.tells_changes() => {}
        Answer::Runs(runs) => {
            if let Some(heading) = runs.heading().filter(|_| is_first) {
                say(heading)?;
            }
            say(&runs.paragraphs().join("\n"))?;
        }
        Answer::Explanations(explanations, _) if is_json => say_json_lines(explanations)?,
        Answer::Connections(connections, _) if is_json => say_json_lines(&connections.rows)?,
        Answer::Losses(losses, _) if is_json => say_json_lines(losses)?,
        Answer::Predictions(predictions, _) if is_json => say_json_lines(predictions.rows()?)?,
        Answer::Regulators(regulators, _) if is_json => say_json_lines(&regulators.rows)?,
        Answer::Growth(growth, _) if is_json => say_json_lines([growth])?,
        _ => say(&part.to_string())?,
    }
    terminal::flush()
}

fn summary(runs: &Runs, seconds: f64) -> String {
    if runs.statuses().next().is_none() {
        return "there was nothing to ask".into();
    }
    let mut text = format!(
        "{} in {seconds:.1} s: {}",
        counted(runs.statuses().count(), "question"),
        runs.tally()
    );
    if runs.is_table() && runs.statuses().any(|status| status == Status::Unreachable) {
        text += "\nto see what blocks an unreachable one: pipeline why --target NAME, with the same options";
    }
    text
}
