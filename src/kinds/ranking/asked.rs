//! What is asked with `downstream` and `upstream`.

use crate::asking::costs::{CostChanges, cost_names};
use crate::asking::options::{CELL, METHOD};
use crate::asking::{Command, Question, Resolver, Result, Topic, refuse};
use crate::model::{Costs, ItemId, Named, Settings};

pub const DOWNSTREAM: Topic = Topic {
    name: "downstream",
    question: "What does A act on?",
    called: "`downstream`",
    about: "The genes and processes that a stimulus reaches, nearest first, each with whether it is activated or inhibited.",
    examples: &["pipeline downstream EGF", "pipeline downstream EGF --knockout HRAS --limit 20"],
    commands: &[Command::Downstream],
    is_solved: true,
    options: &[&["from", "effect", "limit"], CELL, METHOD],
};

pub const UPSTREAM: Topic = Topic {
    name: "upstream",
    question: "Which stimuli reach B?",
    called: "`upstream`",
    about: "The ligands that reach a gene, nearest first, each with whether it activates or inhibits it.",
    examples: &["pipeline upstream FOS", "pipeline upstream FOS --effect activates"],
    commands: &[Command::Upstream],
    is_solved: true,
    options: &[&["to", "any", "effect", "limit"], CELL, METHOD],
};

pub struct Asked<'q> {
    question: &'q Question,
    /// The stimuli or the outcomes, of which any one will do.
    ends: &'q [String],
    pub is_downstream: bool,
    costs: CostChanges,
}

impl<'q> Asked<'q> {
    pub fn downstream(question: &'q Question) -> Result<Self> {
        refuse(question.from.is_empty(), "downstream takes a stimulus, as 'from'")?;
        let costs = CostChanges::of(question, &cost_names())?;
        Ok(Self { question, ends: &question.from, is_downstream: true, costs })
    }

    pub fn upstream(question: &'q Question) -> Result<Self> {
        refuse(question.to.is_empty(), "upstream takes an outcome, as 'to'")?;
        let costs = CostChanges::of(question, &cost_names())?;
        Ok(Self { question, ends: &question.to, is_downstream: false, costs })
    }

    pub fn look_up(&self, resolver: &Resolver) -> Result<(Vec<Named<ItemId>>, Settings)> {
        let ends = resolver.ends(self.ends)?;
        let named: Vec<_> = ends.iter().collect();
        let settings =
            resolver.cell_settings(self.question, (Costs::default(), &self.costs), &named)?;
        Ok((ends, settings))
    }
}
