//! `pipeline show`

use crate::cli::context::Context;
use crate::cli::failure::Result;
use crate::cli::terminal::{say, say_json};

#[derive(clap::Args)]
pub struct Args {
    /// A name, id or cross-reference
    name: String,
}

pub fn run(context: &Context, args: &Args) -> Result<()> {
    let description = context.engine()?.show(&args.name)?;
    if context.json { say_json(&description) } else { say(&description.to_string()) }
}
