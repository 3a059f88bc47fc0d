//! The flags that pose a question. The engine checks them.

use std::path::PathBuf;

use clap::Args;

use super::choices::{METHODS, ORDERS, ROW_CLASSES, decimal, one_of};
use crate::engine::{Command, Count, Method, Order, Question, RowClass, Weights};

#[derive(Clone, Args)]
#[command(next_help_heading = "Question")]
pub struct QuestionFlags {
    /// Make these entities. Every NAME may be a name, an id, a cross-reference or @FILE
    #[arg(long, value_name = "NAME", num_args = 1..)]
    target: Vec<String>,
    /// Recover this pathway from its own sources and targets
    #[arg(long, value_name = "NAME")]
    pathway: Option<String>,
    /// One question for each target of the release
    #[arg(long)]
    all_targets: bool,
    /// One question for each pathway of the release
    #[arg(long)]
    all_pathways: bool,
    /// One question for each of these targets or pathways
    #[arg(long, value_name = "@FILE", num_args = 1..)]
    each: Vec<String>,
    /// One of the targets is enough
    #[arg(long)]
    any: bool,
    /// Add these sources
    #[arg(long, value_name = "NAME", num_args = 1..)]
    source: Vec<String>,
    /// Use the given sources alone, with no self-loop fix and no cycle repair
    #[arg(long)]
    only_sources: bool,

    #[command(flatten)]
    weighting: Weighting,
    #[command(flatten)]
    conditions: Conditions,
    #[command(flatten)]
    search: SearchFlags,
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

#[derive(Clone, Args)]
#[command(next_help_heading = "Search")]
struct SearchFlags {
    /// List the K lightest hyperpaths, or all of them
    #[arg(long, value_name = "K|all")]
    alternatives: Option<Count>,
    /// Where `--alternatives all` stops [default: 1000]
    #[arg(long, value_name = "K")]
    max_alternatives: Option<u32>,
    /// Count hyperpaths that differ only in duplicate reactions as one
    #[arg(long)]
    fold_duplicates: bool,
    /// Add every reaction on a hyperpath at most N heavier than the shortest
    #[arg(long, value_name = "N", value_parser = decimal, allow_negative_numbers = true)]
    slack: Option<f64>,
    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true, value_parser = one_of::<Method>(METHODS))]
    method: Method,
    /// Classes of rows that `--method published` leaves out
    #[arg(long, value_name = "CLASS", num_args = 1.., value_delimiter = ',', ignore_case = true, value_parser = one_of::<RowClass>(ROW_CLASSES))]
    without: Vec<RowClass>,
    /// Give each question this long, then report the best hyperpath and its bound
    #[arg(long, value_name = "SECONDS", value_parser = decimal, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Questions to solve at once [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<u16>,
    /// Answer without storing a run
    #[arg(long)]
    no_store: bool,
}

impl QuestionFlags {
    pub fn into_question(self, command: Command) -> Question {
        let Self { weighting, conditions, search, .. } = self;
        Question {
            command,
            weights: weighting.weights.map(Weights::File),
            probabilities: weighting.probabilities.map(Weights::File),
            target: self.target,
            pathway: self.pathway,
            all_targets: self.all_targets,
            all_pathways: self.all_pathways,
            each: self.each,
            any: self.any,
            source: self.source,
            only_sources: self.only_sources,
            evidence_weights: weighting.evidence_weights,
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
            alternatives: search.alternatives,
            max_alternatives: search.max_alternatives,
            fold_duplicates: search.fold_duplicates,
            slack: search.slack,
            method: search.method,
            without: search.without,
            time_limit: search.time_limit,
            threads: search.threads,
            no_store: search.no_store,
        }
    }
}
