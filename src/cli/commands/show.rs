//! `pipeline show`

use std::path::PathBuf;

use crate::cli::context::Context;
use crate::cli::failure::Result;
use crate::cli::terminal::{say, say_json};

#[derive(clap::Args)]
pub struct Args {
    /// A gene's symbol, a name, an id or a cross-reference
    name: String,
    /// Two columns: a name, and what is true of it. They overrule how the release is read
    #[arg(long, value_name = "FILE")]
    reading: Option<PathBuf>,
}

pub fn run(context: &Context, args: &Args) -> Result<()> {
    let description = context.engine()?.show_as_read(&args.name, args.reading.as_deref())?;
    if context.json { say_json(&description) } else { say(&description.to_string()) }
}
