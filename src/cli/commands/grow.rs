//! `pipeline grow` and `fill`

use std::path::{Path, PathBuf};

use super::ask::carry_out;
use crate::cli::context::Context;
use crate::cli::failure::{Exit, Result};
use crate::cli::flags::number;
use crate::cli::flags::outputs::OutputFlags;
use crate::engine::{Balance, Command, Count, Medium, Question, Task, Weights};

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// M9, M9:glycerol, M9:anaerobic, LB, or a file [default: the model's own]
    #[arg(long, value_name = "NAME|FILE")]
    medium: Option<String>,
    /// Another biomass reaction; for fill, also metabolites to make
    #[arg(long, value_name = "NAME", num_args = 1..)]
    target: Vec<String>,
    /// Add these metabolites to the medium
    #[arg(long, value_name = "NAME", num_args = 1..)]
    source: Vec<String>,
    /// Take nothing to be there but what --source names
    #[arg(long)]
    only_sources: bool,
    /// Remove a gene, a reaction or a metabolite
    #[arg(long, value_name = "NAME", num_args = 1..)]
    knockout: Vec<String>,
    /// Treat all other genes as not expressed
    #[arg(long, value_name = "NAME", num_args = 1..)]
    genes: Vec<String>,
    /// The column of a list that has the names
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// Cores to use [default: all]
    #[arg(long, value_name = "N")]
    threads: Option<u16>,
    /// Answer without storing a run
    #[arg(long)]
    no_store: bool,
}

#[derive(clap::Args)]
pub struct FillArgs {
    /// The release to take reactions from
    #[arg(long, value_name = "RELEASE")]
    with: String,
    /// Make the targets by a balanced flux
    #[arg(long, value_name = "BALANCE", num_args = 0..=1, default_missing_value = "conservation", ignore_case = true)]
    factory: Option<Balance>,
    #[command(flatten)]
    model: Args,
    /// ATP, water, NAD and the like are sources
    #[arg(long)]
    free_currency: bool,
    /// Two columns: reaction, cost. The reference's other reactions cost 1
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,
    /// Two columns: reaction, probability p, which costs -ln p
    #[arg(long, value_name = "FILE")]
    probabilities: Option<PathBuf>,
    /// List the K cheapest repairs, or all
    #[arg(long, value_name = "K|all")]
    alternatives: Option<Count>,
    /// Where `--alternatives all` stops [default: 1000]
    #[arg(long, value_name = "N")]
    max_alternatives: Option<u32>,
    /// Stop after this long, with the best repair so far
    #[arg(long, value_name = "SECONDS", value_parser = number, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    #[command(flatten)]
    outputs: OutputFlags,
}

impl Args {
    fn into_question(self, context: &Context, command: Command) -> Question {
        let Self {
            medium,
            target,
            source,
            only_sources,
            knockout,
            genes,
            column,
            threads,
            no_store,
        } = self;
        Question {
            command,
            medium: medium.map(Medium::Named),
            target,
            source,
            only_sources,
            knockout,
            genes,
            column,
            threads,
            no_store,
            id_map: context.study.id_map.clone(),
            ..Question::default()
        }
    }
}

pub fn run(context: &Context, args: Args) -> Result<Exit> {
    let question = args.into_question(context, Command::Grow);
    carry_out(
        context,
        &Task { release: context.release.clone(), question, ..Task::default() },
        Path::new(""),
    )
}

pub fn fill(context: &Context, args: FillArgs) -> Result<Exit> {
    let question = Question {
        with: Some(args.with),
        factory: args.factory,
        free_currency: args.free_currency,
        weights: args.weights.map(Weights::File),
        probabilities: args.probabilities.map(Weights::File),
        alternatives: args.alternatives,
        max_alternatives: args.max_alternatives,
        time_limit: args.time_limit,
        ..args.model.into_question(context, Command::Fill)
    };
    let outputs = args.outputs.into_outputs(&context.study);
    carry_out(context, &Task { release: context.release.clone(), question, outputs }, Path::new(""))
}
