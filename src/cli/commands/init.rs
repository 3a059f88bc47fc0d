//! `pipeline init`

use std::path::PathBuf;

use crate::cli::failure::Result;
use crate::cli::terminal::{say, say_json};
use crate::engine::write_all_examples;
use crate::model::quoted;

#[derive(clap::Args)]
pub struct Args {
    /// Where to write them [default: here]
    folder: Option<PathBuf>,
}

pub fn run(args: &Args, is_json: bool) -> Result<()> {
    let files = write_all_examples(&args.folder.clone().unwrap_or_default())?;
    let paths: Vec<_> = files.iter().map(|path| path.to_string_lossy()).collect();
    if is_json {
        return say_json(&serde_json::json!({"written": paths}));
    }
    let change =
        args.folder.as_ref().map(|folder| format!("cd {} && ", quoted(&folder.to_string_lossy())));
    say(&format!("Wrote {}. Next: {}pipeline run", paths.join(", "), change.unwrap_or_default()))
}
