//! `pipeline names`

use crate::cli::context::Context;
use crate::cli::failure::Result;
use crate::cli::progress::Progress;
use crate::cli::terminal::{say, say_json_lines};
use crate::engine::Call;

#[derive(clap::Args)]
pub struct Args {
    /// Symbols, identifiers, names, or @FILE for a list
    #[arg(required = true, value_name = "NAME")]
    names: Vec<String>,
    /// The column of a list that has the names, or the gene set of a .gmt file
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
}

pub fn run(context: &Context, args: &Args) -> Result<()> {
    let progress = Progress::new(context.json);
    let observer = progress.observer();
    let call = Call::default().observed_by(&observer);
    let found = context.engine()?.map_names(&args.names, args.column.as_deref(), &call)?;
    if context.json { say_json_lines(&found.rows) } else { say(&found.to_string()) }
}
