//! What is asked with `--target`, `--all-targets` and `--each`.

use crate::asking::options::{ALTERNATIVES, METHOD};
use crate::asking::subjects::Goods;
use crate::asking::{Command, Question, Resolver, Result, Topic};
use crate::infer::Ask;
use crate::model::{Settings, Subject};

pub const TOPIC: Topic = Topic {
    name: "target",
    question: "What is the shortest way to make a molecule or a complex?",
    called: "a target (--target)",
    about: "The fewest reactions that make the target, each with all its inputs and regulators, from the molecules that no reaction makes (the sources). Such a set is called a hyperpath.",
    examples: &[
        "pipeline infer --target AP-1",
        "pipeline why --target \"p-lamin A\"      # what blocks one that cannot be made",
        "pipeline screen --all-targets          # what each gene is needed for",
    ],
    commands: &[Command::Infer, Command::Screen, Command::Why],
    is_solved: true,
    options: &[
        &["target", "all_targets", "each", "any", "must_use", "slack"],
        ALTERNATIVES,
        METHOD,
    ],
};

pub struct Asked<'q> {
    question: &'q Question,
    goods: Goods<'q>,
}

impl<'q> Asked<'q> {
    pub fn of(question: &'q Question) -> Result<Self> {
        Ok(Self { question, goods: Goods::of(question)? })
    }
}

impl Ask for Asked<'_> {
    fn look_up(&self, resolver: &Resolver) -> Result<(Vec<Subject>, Settings)> {
        Ok((resolver.goods(&self.goods, true)?, resolver.settings(self.question)?))
    }
}
