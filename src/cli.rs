//! The command line: flags, `pipeline.toml` and printing.

mod commands;
mod config;
mod context;
mod failure;
mod outputs;
mod question;
mod resolve;
mod story;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use context::{Context, Globals};
use failure::Failure;

/// Infers pathways from BioPAX releases as provably shortest hyperpaths.
#[derive(Parser)]
#[command(
    name = "pipeline",
    version,
    max_term_width = 100,
    after_help = "\
Example:
  pipeline ingest nci-pid.owl.gz --name pid
  pipeline infer --pathway \"Syndecan-4-mediated signaling events\" --output s4.cx2

New here? `pipeline init` writes a small example, and `pipeline run` runs it.
Exit status: 0 done, 1 no hyperpath or a failed check, 2 bad usage or input."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    globals: Globals,
}

/// How a command that ran to its end came out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Done = 0,
    /// No hyperpath, or a failed check.
    Negative = 1,
    Interrupted = 130,
}

/// Runs the `pipeline` command with the arguments of this process.
pub fn main() -> ExitCode {
    let Cli { command, globals } = Cli::parse();
    let result = command.run(globals);
    match result.and_then(|outcome| terminal::flush().map(|()| outcome)) {
        Ok(outcome) => ExitCode::from(outcome as u8),
        Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            terminal::tell(&format!("error: {failure}"));
            ExitCode::from(2)
        }
    }
}
