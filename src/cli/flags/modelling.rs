//! The flags that every kind of question takes.

use std::path::PathBuf;

use clap::Args;

use super::choices::{EFFECTS, ORDERS, decimal, one_of};
use crate::engine::{Command, Order, Question, Sign, Weights};

#[derive(Clone, Args)]
pub struct ModellingFlags {
    /// The column of a list that has the names, or the gene set of a .gmt file; with --prizes, the
    /// column of the values
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// Give each question this long, then report the best hyperpath and its bound
    #[arg(long, value_name = "SECONDS", value_parser = decimal, allow_negative_numbers = true)]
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
    /// Add these sources
    #[arg(long, value_name = "NAME", num_args = 1..)]
    source: Vec<String>,
    /// Use the given sources alone, with no self-loop fix and no cycle repair
    #[arg(long)]
    only_sources: bool,
    /// Allow a signal no input but the resting sources and its stimuli
    #[arg(long)]
    no_assumptions: bool,
    /// For a signal: the cheapest chain that has this effect
    #[arg(long, value_name = "EFFECT", ignore_case = true, value_parser = one_of::<Sign>(EFFECTS))]
    effect: Option<Sign>,
    /// Two columns: a name, and what is true of it. They overrule how the release is read
    #[arg(long, value_name = "FILE")]
    reading: Option<PathBuf>,
    /// Change one of the costs of a signal, such as gap=8
    #[arg(long, value_name = "NAME=NUMBER", num_args = 1..)]
    cost: Vec<String>,
    /// Remove a reaction, an entity, or a gene or protein in all its forms
    #[arg(long, value_name = "NAME", num_args = 1..)]
    knockout: Vec<String>,
    /// Allow no cycle
    #[arg(long)]
    acyclic: bool,
    /// Allow no hyperpath that leads to an inhibitor of its own reactions
    #[arg(long, value_name = "ORDER", ignore_case = true, value_parser = one_of::<Order>(ORDERS))]
    avoid_inhibition: Option<Order>,
    /// The hyperpath must use this entity, which becomes a source
    #[arg(long, value_name = "NAME", num_args = 1..)]
    must_use: Vec<String>,
    /// Use only the reactions of these pathways
    #[arg(long, value_name = "PATHWAY", num_args = 1..)]
    within: Vec<String>,
    /// Treat all other genes and proteins as absent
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
