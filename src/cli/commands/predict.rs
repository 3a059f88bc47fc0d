//! `pipeline predict` and `regulators`

use std::path::{Path, PathBuf};

use super::ask::{SHOWN_BY_DEFAULT, carry_out};
use crate::cli::context::Context;
use crate::cli::failure::{Exit, Result};
use crate::cli::flags::outputs::OutputFlags;
use crate::engine::{Command, Question, Task};

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// The genes that are knocked out, knocked down or inhibited
    #[arg(long, value_name = "NAME", num_args = 1..)]
    down: Vec<String>,
    /// The genes that are overexpressed or activated
    #[arg(long, value_name = "NAME", num_args = 1..)]
    up: Vec<String>,
    /// The drugs that are given, by name or identifier
    #[arg(long, value_name = "NAME", num_args = 1..)]
    drug: Vec<String>,
    /// Tell only of these genes, molecules, reactions or pathways, with their chains
    #[arg(long, value_name = "NAME", num_args = 1..)]
    to: Vec<String>,
    /// In cells that are treated with this stimulus, and get no other
    #[arg(long, value_name = "NAME", num_args = 1..)]
    from: Vec<String>,
    /// Show at most N [default: 40; all with --json or --output]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    #[command(flatten)]
    cell: CellFlags,
    #[command(flatten)]
    outputs: OutputFlags,
}

#[derive(clap::Args)]
pub struct RegulatorArgs {
    /// A gene
    #[arg(required = true)]
    name: Vec<String>,
    #[command(flatten)]
    cell: CellFlags,
}

#[derive(clap::Args)]
struct CellFlags {
    /// Your own corrections: a table of names and what is true of each
    #[arg(long, value_name = "FILE")]
    reading: Option<PathBuf>,
    /// Treat all other genes as not expressed
    #[arg(long, value_name = "NAME", num_args = 1..)]
    genes: Vec<String>,
    /// The column of a list that has the names
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
}

impl CellFlags {
    fn into_question(self, context: &Context, command: Command) -> Question {
        let Self { reading, genes, column } = self;
        let id_map = context.study.id_map.clone();
        Question { command, reading, genes, column, id_map, ..Question::default() }
    }
}

pub fn run(context: &Context, args: Args) -> Result<Exit> {
    let Args { down, up, drug, to, from, limit, cell, outputs } = args;
    let outputs = outputs.into_outputs(&context.study);
    let is_only_read = !context.json && outputs.is_empty() && to.is_empty();
    let limit = limit.or(is_only_read.then_some(SHOWN_BY_DEFAULT));
    let question = Question {
        down,
        up,
        drug,
        to,
        from,
        limit,
        ..cell.into_question(context, Command::Predict)
    };
    carry_out(context, &Task { release: context.release.clone(), question, outputs }, Path::new(""))
}

pub fn regulators(context: &Context, args: RegulatorArgs) -> Result<Exit> {
    let question =
        Question { to: args.name, ..args.cell.into_question(context, Command::Regulators) };
    let task = Task { release: context.release.clone(), question, ..Task::default() };
    carry_out(context, &task, Path::new(""))
}
