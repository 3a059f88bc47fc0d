//! The flags that pose a question, as typed. `resolve` turns them into the checked form.

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use crate::model::Order;
use crate::solve::{Class, Method};

#[derive(Clone, Args)]
#[command(next_help_heading = "Question", group(ArgGroup::new("subject").required(true)))]
pub struct Question {
    /// Make these entities. Every NAME may be a name, an id, a cross-reference or @FILE
    #[arg(long, value_name = "NAME", num_args = 1.., group = "subject")]
    pub target: Vec<String>,
    /// Recover this pathway from its own sources and targets
    #[arg(long, value_name = "NAME", group = "subject")]
    pub pathway: Option<String>,
    /// One question for each target of the release
    #[arg(long, group = "subject")]
    pub all_targets: bool,
    /// One question for each pathway of the release
    #[arg(long, group = "subject")]
    pub all_pathways: bool,
    /// One question for each of these targets or pathways
    #[arg(long, value_name = "@FILE", num_args = 1.., group = "subject")]
    pub each: Vec<String>,
    /// One of the targets is enough
    #[arg(long, conflicts_with_all = ["pathway", "all_targets", "all_pathways", "each"])]
    pub any: bool,
    /// Add these sources
    #[arg(long, value_name = "NAME", num_args = 1..)]
    pub source: Vec<String>,
    /// Use the given sources alone, with no self-loop fix and no cycle repair
    #[arg(long, requires = "source")]
    pub only_sources: bool,

    #[command(flatten)]
    pub weighting: Weighting,
    #[command(flatten)]
    pub conditions: Conditions,
    #[command(flatten)]
    pub search: Search,
}

#[derive(Clone, Args)]
#[command(next_help_heading = "Weights")]
#[group(multiple = false)]
pub struct Weighting {
    /// Two columns: reaction, weight. Other reactions weigh 1
    #[arg(long, value_name = "FILE")]
    pub weights: Option<PathBuf>,
    /// Two columns: reaction, probability p, which weighs -ln p
    #[arg(long, value_name = "FILE")]
    pub probabilities: Option<PathBuf>,
    /// Weigh reactions from 1 to 2 by their evidence codes and publications
    #[arg(long)]
    pub evidence_weights: bool,
}

#[derive(Clone, Args)]
#[command(next_help_heading = "Conditions and modelling")]
pub struct Conditions {
    /// Remove a reaction, an entity, or a gene or protein in all its forms
    #[arg(long, value_name = "NAME", num_args = 1..)]
    pub knockout: Vec<String>,
    /// Allow no cycle
    #[arg(long)]
    pub acyclic: bool,
    /// Allow no hyperpath that leads to an inhibitor of its own reactions
    #[arg(long, value_name = "ORDER", ignore_case = true, hide_possible_values = false)]
    pub avoid_inhibition: Option<Order>,
    /// The hyperpath must use this entity, which becomes a source
    #[arg(long, value_name = "NAME", num_args = 1..)]
    pub must_use: Vec<String>,
    /// Use only the reactions of these pathways
    #[arg(long, value_name = "PATHWAY", num_args = 1..)]
    pub within: Vec<String>,
    /// Treat all other genes and proteins as absent
    #[arg(long, value_name = "NAME", num_args = 1..)]
    pub genes: Vec<String>,
    /// Any member satisfies its set, at no cost
    #[arg(long)]
    pub any_member: bool,
    /// One of a reaction's catalysts suffices
    #[arg(long)]
    pub any_catalyst: bool,
    /// Reactions that have inputs need no catalysts or activators
    #[arg(long)]
    pub no_regulators: bool,
    /// ATP, water, NAD and the like are sources
    #[arg(long)]
    pub free_currency: bool,
}

#[derive(Clone, Args)]
#[command(next_help_heading = "Search")]
pub struct Search {
    /// List the K lightest hyperpaths, or all of them
    #[arg(long, value_name = "K|all", value_parser = count_or_all)]
    pub alternatives: Option<Count>,
    /// Where `--alternatives all` stops
    #[arg(long, value_name = "K", default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..))]
    pub max_alternatives: u32,
    /// Count hyperpaths that differ only in duplicate reactions as one
    #[arg(long, requires = "alternatives")]
    pub fold_duplicates: bool,
    /// Add every reaction on a hyperpath at most N heavier than the shortest
    #[arg(long, value_name = "N", value_parser = non_negative, allow_negative_numbers = true)]
    pub slack: Option<f64>,
    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true)]
    pub method: Method,
    /// Classes of rows that `--method published` leaves out
    #[arg(long, value_name = "CLASS", num_args = 1.., value_delimiter = ',', ignore_case = true)]
    pub without: Vec<Class>,
    /// Give each question this long, then report the best hyperpath and its bound
    #[arg(long, value_name = "SECONDS", value_parser = non_negative, allow_negative_numbers = true)]
    pub time_limit: Option<f64>,
    /// Questions to solve at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Clone, Copy)]
pub enum Count {
    Exactly(usize),
    All,
}

fn count_or_all(text: &str) -> Result<Count, &'static str> {
    match text.parse() {
        Ok(count @ 1..) => Ok(Count::Exactly(count)),
        _ if text.eq_ignore_ascii_case("all") => Ok(Count::All),
        _ => Err("give a whole number from 1, or all"),
    }
}

fn non_negative(text: &str) -> Result<f64, &'static str> {
    let number = text.replace(',', ".").parse::<f64>().ok();
    number
        .filter(|number| number.is_finite() && *number >= 0.0)
        .ok_or("give a number that is 0 or more")
}

impl Question {
    pub fn is_batch(&self) -> bool {
        self.all_targets || self.all_pathways || !self.each.is_empty()
    }
}
