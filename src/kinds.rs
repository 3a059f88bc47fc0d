//! The kinds of question. Each has a folder with the same few files:
//!
//! - `asked`: its help, its options and their checks, and the looking up of its names;
//! - `posed`: the goal and the hypergraph that the solver gets;
//! - `read`: what the solver's hyperedges mean;
//! - `verified`: what `verify` checks of its records;
//! - `told`: its answer in words.
//!
//! A file is missing where a kind does just what the traits of `infer` do by default. The kinds
//! know nothing of one another; this file alone tells them apart.

mod experiment;
pub mod factory;
pub mod filling;
pub mod growth;
mod pathway;
pub mod prediction;
pub mod ranking;
pub mod regulators;
mod signal;
mod targets;

use std::time::Instant;

use crate::asking::{Command, Question, Result, Topic, usage};
use crate::infer::{self, Kind, Query, Scenario, Tell};
use crate::model::{Run, Subject, some_of};
use crate::solve::Stop;

/// In the order of the help.
pub const TOPICS: [&Topic; 11] = [
    &signal::asked::TOPIC,
    &prediction::asked::TOPIC,
    &regulators::asked::TOPIC,
    &ranking::asked::DOWNSTREAM,
    &ranking::asked::UPSTREAM,
    &experiment::asked::TOPIC,
    &pathway::asked::TOPIC,
    &targets::asked::TOPIC,
    &factory::asked::TOPIC,
    &growth::asked::TOPIC,
    &filling::asked::TOPIC,
];

/// A screen with none of these is one of growth.
const GOALS: &[&str] = &[
    "from",
    "to",
    "prizes",
    "target",
    "pathway",
    "all_targets",
    "all_pathways",
    "each",
    "factory",
];

/// A question that has been checked, as far as that can be done without a release.
pub enum Asked<'q> {
    Signal(signal::asked::Asked<'q>),
    Prediction(prediction::asked::Asked<'q>),
    Regulators(regulators::asked::Asked<'q>),
    Ranking(ranking::asked::Asked<'q>),
    Experiment(experiment::asked::Asked<'q>),
    Pathway(pathway::asked::Asked<'q>),
    Targets(targets::asked::Asked<'q>),
    Factory(factory::asked::Asked<'q>),
    Growth(growth::asked::Asked<'q>),
    Filling(filling::asked::Asked<'q>),
}

impl<'q> Asked<'q> {
    pub fn of(question: &'q Question) -> Result<Self> {
        let has = |options| question.count_of(options) > 0;
        let taken = |topic| refuse_foreign(question, topic).and_then(|()| question.check_values());
        Ok(if question.command == Command::Predict {
            taken(&prediction::asked::TOPIC)?;
            Self::Prediction(prediction::asked::Asked::of(question)?)
        } else if question.command == Command::Regulators {
            taken(&regulators::asked::TOPIC)?;
            Self::Regulators(regulators::asked::Asked::of(question)?)
        } else if question.command == Command::Downstream {
            taken(&ranking::asked::DOWNSTREAM)?;
            Self::Ranking(ranking::asked::Asked::downstream(question)?)
        } else if question.command == Command::Upstream {
            taken(&ranking::asked::UPSTREAM)?;
            Self::Ranking(ranking::asked::Asked::upstream(question)?)
        } else if question.command == Command::Fill {
            taken(&filling::asked::TOPIC)?;
            Self::Filling(filling::asked::Asked::of(question)?)
        } else if question.command == Command::Grow
            || (question.command == Command::Screen && !has(GOALS))
        {
            taken(&growth::asked::TOPIC)?;
            Self::Growth(growth::asked::Asked::of(question)?)
        } else if let Some(prizes) = &question.prizes {
            taken(&experiment::asked::TOPIC)?;
            Self::Experiment(experiment::asked::Asked::of(question, prizes)?)
        } else if has(&["from", "to"]) {
            taken(&signal::asked::TOPIC)?;
            Self::Signal(signal::asked::Asked::of(question)?)
        } else if let Some(balance) = question.factory {
            taken(&factory::asked::TOPIC)?;
            Self::Factory(factory::asked::Asked::of(question, balance)?)
        } else if has(&["pathway", "all_pathways"])
            || has(&["each"]) && has(&["own_sources", "all_routes"])
        {
            taken(&pathway::asked::TOPIC)?;
            Self::Pathway(pathway::asked::Asked::of(question)?)
        } else if has(&["target", "all_targets", "each"]) {
            taken(&targets::asked::TOPIC)?;
            Self::Targets(targets::asked::Asked::of(question)?)
        } else if has(&["down", "up", "drug"]) {
            return usage(
                "--down, --up and --drug go with `predict`, and --down with --prizes too. Ask one of those",
            );
        } else {
            return usage(
                "say what to find: give exactly one of --from with --to or --prizes, --target, --pathway, --all-targets, --all-pathways and --each",
            );
        })
    }
}

impl Question {
    /// Refuses options that are missing, out of range or at odds. Asking does this too.
    ///
    /// ```
    /// let mut question = pipeline::Question::target("AP-1");
    /// question.slack = Some(-1.0);
    /// assert_eq!(question.check().unwrap_err().kind(), pipeline::ErrorKind::Usage);
    /// ```
    pub fn check(&self) -> Result<()> {
        Asked::of(self).map(drop)
    }
}

/// Refuses a command or an option that `topic` does not take, and names the kinds that do.
fn refuse_foreign(question: &Question, topic: &Topic) -> Result<()> {
    let (command, called) = (question.command, topic.called);
    let takers = |takes: &dyn Fn(&Topic) -> bool| -> Vec<_> {
        TOPICS.iter().filter(|other| takes(other)).map(|other| other.called).collect()
    };
    if !topic.commands.contains(&command) {
        return usage(format!(
            "`{}` does not take {called}, only {}. Ask with `{}`",
            command.name(),
            some_of(&takers(&|other| other.commands.contains(&command)), TOPICS.len()),
            topic.commands[0].name()
        ));
    }
    let Some(option) = question.options_given().find(|option| !topic.takes(command, option)) else {
        return Ok(());
    };
    let flag = option.replace('_', "-");
    if let Some(other) = topic.commands.iter().find(|&&other| topic.takes(other, option)) {
        return usage(format!(
            "--{flag} does not go with `{}` for {called}. Leave it out, or ask with `{}`",
            command.name(),
            other.name()
        ));
    }
    let takes = |other: &Topic| other.commands.iter().any(|&command| other.takes(command, option));
    usage(format!(
        "--{flag} does not go with {called}, only with {}. Leave it out; `pipeline help {}` lists what you can add",
        some_of(&takers(&takes), TOPICS.len()),
        topic.name
    ))
}

/// A subject as the solver needs it, but for what takes a search.
pub fn query(scenario: &Scenario, subject: &Subject) -> Query {
    let kind: Box<dyn Kind> = match (subject, scenario.settings.factory) {
        (Subject::Signal(signal), _) => Box::new(signal::posed::Posed(signal.clone())),
        (Subject::Experiment(experiment), _) => {
            Box::new(experiment::posed::Posed(experiment.clone()))
        }
        (&Subject::Pathway(pathway), _) => {
            Box::new(pathway::posed::Posed::of(&scenario.base, pathway))
        }
        (_, Some(balance)) => Box::new(factory::posed::Posed { goal: subject.targets(), balance }),
        (_, None) => Box::new(targets::posed::Posed(subject.targets())),
    };
    let kind = if scenario.settings.filling.is_some() {
        Box::new(filling::posed::Posed(kind))
    } else {
        kind
    };
    Query { subject: subject.clone(), goal: kind.goal(&scenario.base), kind }
}

pub fn teller(run: &Run) -> &'static dyn Tell {
    match (&run.subject, run.settings.factory) {
        (_, Some(_)) if run.settings.filling.is_some() => &filling::told::Told { has_fluxes: true },
        _ if run.settings.filling.is_some() => &filling::told::Told { has_fluxes: false },
        (Subject::Signal(_), _) => &signal::told::Told,
        (Subject::Experiment(_), _) => &experiment::told::Told,
        (Subject::Pathway(_), _) => &pathway::told::Told,
        (_, Some(_)) => &factory::told::Told,
        (_, None) => &targets::told::Told,
    }
}

pub fn prepared(scenario: &Scenario, subject: &Subject, stop: &Stop) -> infer::Result<Query> {
    let mut query = query(scenario, subject);
    query.kind.prepare(scenario, stop)?;
    Ok(query)
}

/// The runs that answer one question: one, or one for each alternative or route.
pub fn answer(scenario: &Scenario, subject: &Subject, stop: &Stop) -> infer::Result<Vec<Run>> {
    let started = Instant::now();
    let mut runs = scenario.answer(&prepared(scenario, subject, stop)?, stop)?;
    let seconds = started.elapsed().as_secs_f64() / runs.len() as f64;
    for run in &mut runs {
        run.seconds = seconds;
    }
    Ok(runs)
}
