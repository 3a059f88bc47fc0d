//! The command line: flags and printing.

mod commands;
mod context;
mod failure;
mod flags;
mod help;
mod progress;
mod terminal;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use commands::Command;
use context::Globals;
use failure::Failure;

/// Finds the shortest pathway in Reactome, NCI-PID or a metabolic model, with a proof
#[derive(Parser)]
#[command(
    name = "pipeline",
    version,
    max_term_width = 100,
    disable_help_subcommand = true,
    after_help = "Exit status: 0 done, 1 no answer or a failed check, 2 bad usage or input."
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
    let arguments: Vec<OsString> =
        std::iter::once("pipeline".into()).chain(arguments.into_iter().map(Into::into)).collect();
    let Cli { command, globals } = match Cli::try_parse_from(&arguments) {
        Ok(cli) => cli,
        Err(plain) => {
            let with_help = help::with_help(Cli::command()).try_get_matches_from(&arguments);
            let help_or_error = with_help.err().unwrap_or(plain);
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
