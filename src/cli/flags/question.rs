//! The flags that pose a question. The engine checks them.

use std::path::PathBuf;

use clap::Args;

use super::modelling::ModellingFlags;
use super::number;
use crate::engine::{
    Balance, Command, Count, Measured, Measurements, Method, Organism, Question, RowClass,
};

#[derive(Clone, Args)]
#[command(next_help_heading = "Question")]
pub struct QuestionFlags {
    /// The stimulus: a gene, a ligand, a drug
    ///
    /// Every NAME may be a gene, a name, an id, a cross-reference, or @FILE for a list of them.
    #[arg(long, value_name = "NAME", num_args = 1..)]
    from: Vec<String>,
    /// The gene or process to reach; several are one question each
    #[arg(long, value_name = "NAME", num_args = 1..)]
    to: Vec<String>,
    /// In place of --to: a table of measured genes or sites to explain
    #[arg(long, value_name = "FILE[:SHEET]")]
    prizes: Option<PathBuf>,
    /// With --prizes: what was inhibited or knocked down
    #[arg(long, value_name = "NAME", num_args = 1..)]
    down: Vec<String>,
    /// The comparisons or groups of that table to explain, one answer for each
    #[arg(long, value_name = "NAME|all", num_args = 1..)]
    contrast: Vec<String>,
    /// What it has measured [default: what its headings tell]
    #[arg(long, value_name = "KIND", ignore_case = true)]
    measured: Option<Measured>,
    /// Whose genes it has [default: what their spelling tells]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    organism: Option<Organism>,
    /// Give a p-value against N shuffles of the data, and tell which inferred genes are specific
    #[arg(long, value_name = "N")]
    shuffles: Option<usize>,
    /// Where the shuffles start [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Lead the signal through these, in this order
    #[arg(long, value_name = "NAME", num_args = 1..)]
    via: Vec<String>,
    /// List K routes that pass different genes
    #[arg(long, value_name = "K")]
    routes: Option<usize>,
    /// The molecules or complexes to make
    #[arg(long, value_name = "NAME", num_args = 1..)]
    target: Vec<String>,
    /// Infer this curated pathway again, and compare the two
    #[arg(long, value_name = "NAME")]
    pathway: Option<String>,
    /// One question for each end product of the release
    #[arg(long)]
    all_targets: bool,
    /// One question for each pathway of the release
    #[arg(long)]
    all_pathways: bool,
    /// One question for each of these targets or pathways
    #[arg(long, value_name = "@FILE", num_args = 1..)]
    each: Vec<String>,
    /// One of the names of --target or --to is enough
    #[arg(long)]
    any: bool,
    /// Make the target by a balanced flux
    #[arg(long, value_name = "BALANCE", num_args = 0..=1, default_missing_value = "conservation", ignore_case = true)]
    factory: Option<Balance>,
    /// With --factory: let no by-product leave the cell
    #[arg(long)]
    no_secretion: bool,
    /// With a pathway: prefer its own starting molecules to the release's others
    #[arg(long)]
    own_sources: bool,
    /// With a pathway: all its routes, and not only the shortest
    #[arg(long)]
    all_routes: bool,
    /// With --prizes: about K reactions. With screen: try sets of up to K genes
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
    /// List the K shortest answers, or all of them
    #[arg(long, value_name = "K|all")]
    alternatives: Option<Count>,
    /// Where `--alternatives all` stops [default: 1000]
    #[arg(long, value_name = "K")]
    max_alternatives: Option<u32>,
    /// Count answers that differ only in duplicate reactions as one
    #[arg(long)]
    fold_duplicates: bool,
    /// Add every reaction of an answer at most N longer than the shortest
    #[arg(long, value_name = "N", value_parser = number, allow_negative_numbers = true)]
    slack: Option<f64>,
    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true)]
    method: Method,
    /// Classes of rows that `--method published` leaves out
    #[arg(long, value_name = "CLASS", num_args = 1.., value_delimiter = ',', ignore_case = true)]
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
            down: self.down,
            contrast: self.contrast,
            measured: self.measured,
            organism: self.organism,
            shuffles: self.shuffles,
            seed: self.seed,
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
