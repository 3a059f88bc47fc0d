//! The flags that pose a question. The engine checks them.

use std::path::PathBuf;

use clap::Args;

use super::choices::{BALANCES, METHODS, ROW_CLASSES, decimal, one_of};
use super::modelling::ModellingFlags;
use crate::engine::{Balance, Command, Count, Measurements, Method, Question, RowClass};

#[derive(Clone, Args)]
#[command(next_help_heading = "Question")]
pub struct QuestionFlags {
    /// The stimulus. Every NAME may be a gene, a name, an id, a cross-reference or @FILE
    #[arg(long, value_name = "NAME", num_args = 1..)]
    from: Vec<String>,
    /// The outcome; several are one question each
    #[arg(long, value_name = "NAME", num_args = 1..)]
    to: Vec<String>,
    /// In place of --to: a table of measured genes or sites, for the signal that best explains them
    #[arg(long, value_name = "FILE")]
    prizes: Option<PathBuf>,
    /// Lead the signal through these, in this order
    #[arg(long, value_name = "NAME", num_args = 1..)]
    via: Vec<String>,
    /// List K routes that differ in the genes of their chain
    #[arg(long, value_name = "K")]
    routes: Option<usize>,
    /// Make these entities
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
    /// One of the targets, or outcomes, is enough
    #[arg(long)]
    any: bool,
    /// Ask for a factory, whose flux balances, in place of a hyperpath
    #[arg(long, value_name = "BALANCE", num_args = 0..=1, default_missing_value = "conservation", ignore_case = true, value_parser = one_of::<Balance>(BALANCES))]
    factory: Option<Balance>,
    /// Under conservation, let no by-product leave
    #[arg(long)]
    no_secretion: bool,
    /// With a pathway: the release's other sources cost extra
    #[arg(long)]
    own_sources: bool,
    /// With a pathway: every reaction between its own sources and its targets
    #[arg(long)]
    all_routes: bool,
    /// With --prizes: about K reactions. With screen: list the minimal sets of up to K genes that block the goal
    #[arg(long, value_name = "K")]
    size: Option<usize>,

    #[command(flatten)]
    modelling: ModellingFlags,
    #[command(flatten)]
    search: SearchFlags,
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
    /// Answer without storing a run
    #[arg(long)]
    no_store: bool,
}

impl QuestionFlags {
    pub fn into_question(self, command: Command) -> Question {
        let search = self.search;
        Question {
            from: self.from,
            to: self.to,
            prizes: self.prizes.map(Measurements::File),
            via: self.via,
            routes: self.routes,
            target: self.target,
            pathway: self.pathway,
            all_targets: self.all_targets,
            all_pathways: self.all_pathways,
            each: self.each,
            any: self.any,
            factory: self.factory,
            no_secretion: self.no_secretion,
            own_sources: self.own_sources,
            all_routes: self.all_routes,
            size: self.size,
            alternatives: search.alternatives,
            max_alternatives: search.max_alternatives,
            fold_duplicates: search.fold_duplicates,
            slack: search.slack,
            method: search.method,
            without: search.without,
            no_store: search.no_store,
            ..self.modelling.into_question(command)
        }
    }
}
