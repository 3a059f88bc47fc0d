//! The command line: flags and printing.

mod commands;
mod context;
mod failure;
mod flags;
mod progress;
mod terminal;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use commands::Command;
use context::Globals;
use failure::Failure;

/// Infers provably shortest pathways from BioPAX releases and metabolic models.
#[derive(Parser)]
#[command(
    name = "pipeline",
    version,
    max_term_width = 100,
    after_help = "\
Example:
  pipeline ingest nci-pid.owl.gz --name pid
  pipeline infer --from EGF --to MAPK1 --output erk.html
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

/// Runs the `pipeline` command with the arguments of this process.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     pipeline::main()
/// }
/// ```
pub fn main() -> ExitCode {
    run_command(std::env::args_os().skip(1)).into()
}

/// Runs the `pipeline` command with `arguments`, and returns its exit status. A question takes
/// over the handling of Ctrl-C for good.
///
/// ```
/// assert_eq!(pipeline::run_command(["stats", "--store", "no-such.db"]), 2);
/// ```
pub fn run_command(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let arguments = std::iter::once("pipeline".into()).chain(arguments.into_iter().map(Into::into));
    let Cli { command, globals } = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        Err(help_or_error) => {
            // There is nowhere left to report that this failed.
            let _ = help_or_error.print();
            return help_or_error.exit_code() as u8;
        }
    };
    match command.run(globals, Cli::command).and_then(|exit| terminal::flush().map(|()| exit)) {
        Ok(exit) => exit as u8,
        Err(Failure::ClosedPipe) => 0,
        Err(failure) => {
            terminal::tell(&format!("error: {failure}"));
            2
        }
    }
}
