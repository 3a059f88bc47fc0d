//! The flags that every kind of question takes.

use std::path::PathBuf;

use clap::Args;

use super::number;
use crate::engine::{Command, Medium, Order, Question, Sign, Weights};

#[derive(Clone, Args)]
pub struct ModellingFlags {
    /// The column of a table to read
    ///
    /// In a list, that of the names; in a .gmt file, the gene set; with --prizes, that of the values.
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// Stop each question after this long, with the best answer so far
    #[arg(long, value_name = "SECONDS", value_parser = number, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Questions to solve at once [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<u16>,
    #[command(flatten)]
    weighting: Weighting,
    #[command(flatten)]
    conditions: Conditions,
}

#[derive(Clone, Args)]
#[command(next_help_heading = "Weights")]
struct Weighting {
    /// Two columns: reaction, weight. Other reactions weigh 1
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,
    /// Two columns: reaction, probability p, which weighs -ln p
    #[arg(long, value_name = "FILE")]
    probabilities: Option<PathBuf>,
    /// Weigh reactions from 1 to 2 by their evidence codes and publications
    #[arg(long)]
    evidence_weights: bool,
}

#[derive(Clone, Args)]
#[command(next_help_heading = "Conditions and modelling")]
struct Conditions {
    /// A model's medium: M9, M9:glycerol, M9:anaerobic, LB, or a file
    #[arg(long, value_name = "NAME|FILE")]
    medium: Option<String>,
    /// Take these molecules to be there from the start
    #[arg(long, value_name = "NAME", num_args = 1..)]
    source: Vec<String>,
    /// Take nothing to be there but what --source names
    #[arg(long)]
    only_sources: bool,
    /// Assume no input that the resting cell cannot supply
    #[arg(long)]
    no_assumptions: bool,
    /// Only a route that has this effect
    #[arg(long, value_name = "EFFECT", ignore_case = true)]
    effect: Option<Sign>,
    /// Your own corrections: a table of names and what is true of each
    #[arg(long, value_name = "FILE")]
    reading: Option<PathBuf>,
    /// Change what a doubtful step costs, such as gap=8
    #[arg(long, value_name = "NAME=NUMBER", num_args = 1..)]
    cost: Vec<String>,
    /// Remove a gene in all its forms, a molecule or a reaction
    #[arg(long, value_name = "NAME", num_args = 1..)]
    knockout: Vec<String>,
    /// Allow no cycle
    #[arg(long)]
    acyclic: bool,
    /// Allow no answer that makes an inhibitor of its own reactions
    #[arg(long, value_name = "ORDER", ignore_case = true)]
    avoid_inhibition: Option<Order>,
    /// The answer must use this molecule, which is then taken to be there
    #[arg(long, value_name = "NAME", num_args = 1..)]
    must_use: Vec<String>,
    /// Use only the reactions of these pathways
    #[arg(long, value_name = "PATHWAY", num_args = 1..)]
    within: Vec<String>,
    /// Treat all other genes as not expressed
    #[arg(long, value_name = "NAME", num_args = 1..)]
    genes: Vec<String>,
    /// Any member satisfies its set, at no cost
    #[arg(long)]
    any_member: bool,
    /// One of a reaction's catalysts suffices
    #[arg(long)]
    any_catalyst: bool,
    /// Reactions that have inputs need no catalysts or activators
    #[arg(long)]
    no_regulators: bool,
    /// ATP, water, NAD and the like are sources
    #[arg(long)]
    free_currency: bool,
}

impl ModellingFlags {
    pub fn into_question(self, command: Command) -> Question {
        let Self { weighting, conditions, .. } = self;
        Question {
            command,
            weights: weighting.weights.map(Weights::File),
            probabilities: weighting.probabilities.map(Weights::File),
            evidence_weights: weighting.evidence_weights,
            column: self.column,
            time_limit: self.time_limit,
            threads: self.threads,
            medium: conditions.medium.map(Medium::Named),
            source: conditions.source,
            only_sources: conditions.only_sources,
            no_assumptions: conditions.no_assumptions,
            effect: conditions.effect,
            reading: conditions.reading,
            cost: conditions.cost,
            knockout: conditions.knockout,
            acyclic: conditions.acyclic,
            avoid_inhibition: conditions.avoid_inhibition,
            must_use: conditions.must_use,
            within: conditions.within,
            genes: conditions.genes,
            any_member: conditions.any_member,
            any_catalyst: conditions.any_catalyst,
            no_regulators: conditions.no_regulators,
            free_currency: conditions.free_currency,
            ..Question::default()
        }
    }
}
