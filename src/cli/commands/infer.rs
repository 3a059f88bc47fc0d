//! `pipeline infer` and `pipeline screen`

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Instant;

use crate::cli::context::Opened;
use crate::cli::failure::{Failure, Result, usage};
use crate::cli::outputs::Outputs;
use crate::cli::question::Question;
use crate::cli::resolve::Resolver;
use crate::cli::story::{self, Story};
use crate::cli::terminal::{self, Bar, say, say_json, tell};
use crate::cli::{Context, Outcome};
use crate::infer::{Names, Scenario, answer_each};
use crate::model::{Record, Recovery, Run, Settings, Status, Subject, counted};
use crate::solve::Method;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    #[command(flatten)]
    pub question: Question,
    #[command(flatten)]
    pub outputs: Outputs,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Infer,
    Screen,
}

/// What a batch has come to so far.
#[derive(Default)]
struct Tally {
    statuses: BTreeMap<Status, usize>,
    scores: Vec<Recovery>,
}

pub fn run(context: &Context, args: &Args, mode: Mode) -> Result<Outcome> {
    args.outputs.files(context)?;
    let opened = context.open()?;
    let names = opened.names();
    let resolver = Resolver { context, names: &names };
    let subjects = resolver.subjects(&args.question)?;
    let settings = Settings { screen: mode == Mode::Screen, ..resolver.settings(&args.question)? };
    if settings.screen && settings.method == Method::Heuristic {
        return usage("a screen compares exact answers. Leave --method heuristic out");
    }
    let scenario = Scenario::new(&opened.base, Arc::new(settings));
    if !scenario.settings.knockouts.is_empty() && !context.json {
        tell(&format!(
            "note: {} of the release's entities and reactions are absent",
            scenario.absent_count()
        ));
    }
    let started = Instant::now();
    let (runs, tally, pipe) = solve(context, &opened, &names, args, &scenario, &subjects)?;

    let answered: usize = tally.statuses.values().sum();
    let is_interrupted = terminal::interrupt().load(Ordering::Relaxed);
    if is_interrupted {
        tell(&format!(
            "interrupted: {answered} of {} kept in the store",
            counted(subjects.len(), "answer")
        ));
    }
    if args.question.is_batch() {
        tell(&format!(
            "{} in {:.1} s: {}",
            counted(answered, "question"),
            started.elapsed().as_secs_f64(),
            tally.in_words()
        ));
    }
    args.outputs.write(context, &opened, &runs)?;
    pipe?;
    let has = |status| tally.statuses.contains_key(&status);
    Ok(if is_interrupted {
        Outcome::Interrupted
    } else if has(Status::Unknown) || (has(Status::Unreachable) && !args.question.is_batch()) {
        Outcome::Negative
    } else {
        Outcome::Done
    })
}

/// Stores and prints answers as they come. Returns the runs if they are to be exported, and
/// whether printing worked: a closed pipe must not cost the files.
fn solve(
    context: &Context,
    opened: &Opened,
    names: &Names,
    args: &Args,
    scenario: &Scenario,
    subjects: &[Subject],
) -> Result<(Vec<Run>, Tally, Result<()>)> {
    let threads = args.question.search.threads.map_or(0, usize::from);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.map_err(|error| {
        Failure::Usage(format!("cannot start the threads ({error}). Lower --threads"))
    })?;
    let is_table = args.question.is_batch() && !scenario.settings.screen;
    let mut pipe = if is_table && !context.json { say(story::BATCH_HEADER) } else { Ok(()) };
    let (mut kept, mut tally, mut question) = (Vec::new(), Tally::default(), None);
    let bar = Bar::counting("solving", subjects.len());
    answer_each(scenario, subjects, &pool, terminal::interrupt(), |mut runs, count| {
        opened.store.save_runs(&opened.stored, &opened.base.release, &mut question, &mut runs)?;
        for answer in by_question(&runs) {
            *tally.statuses.entry(answer[0].status).or_default() += 1;
            tally.scores.extend(answer[0].recovery);
        }
        if pipe.is_ok() && !runs.is_empty() {
            pipe = bar.0.suspend(|| {
                print(context, names, &runs, is_table).and_then(|()| terminal::flush())
            });
        }
        bar.0.inc(count as u64);
        if args.outputs.are_none() {
            return std::mem::replace(&mut pipe, Ok(()));
        }
        kept.extend(runs);
        Ok(())
    })?;
    Ok((kept, tally, pipe))
}

/// The alternatives of one question follow each other.
fn by_question(runs: &[Run]) -> impl Iterator<Item = &[Run]> {
    runs.chunk_by(|_, next| next.position() > 1)
}

fn print(context: &Context, names: &Names, runs: &[Run], is_table: bool) -> Result<()> {
    let release = &names.base.release;
    for answer in by_question(runs) {
        match (context.json, is_table) {
            (true, _) => answer.iter().try_for_each(|run| say_json(&Record::of(run, release)))?,
            (false, true) => answer.iter().try_for_each(|run| say(&story::line(names, run)))?,
            (false, false) => say(&Story::tell(release, answer))?,
        }
        match story::advice(names, &answer[0]).filter(|_| !is_table) {
            Some(advice) if context.json => tell(&advice),
            Some(advice) => say(&advice)?,
            None => {}
        }
    }
    Ok(())
}

impl Tally {
    fn in_words(&self) -> String {
        let counts: Vec<_> = self
            .statuses
            .iter()
            .map(|(status, count)| format!("{count} {}", status.name()))
            .collect();
        let mut text = counts.join(", ");
        if !self.scores.is_empty() {
            let median = |pick: fn(&Recovery) -> f64| {
                let mut values: Vec<_> = self.scores.iter().map(pick).collect();
                values.sort_by(f64::total_cmp);
                (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
            };
            let medians = Recovery {
                precision: median(|s| s.precision),
                recall: median(|s| s.recall),
                overlap: median(|s| s.overlap),
            };
            text += &format!("\nmedian {medians}");
        }
        if self.statuses.contains_key(&Status::Unreachable) {
            text += "\nto see what blocks an unreachable one: pipeline why --target NAME";
        }
        text
    }
}
