//! `pipeline serve`

use crate::cli::context::Globals;
use crate::cli::failure::{Result, usage};
use crate::cli::terminal::{self, say, tell};
use crate::engine::ErrorKind;
use crate::serve::Server;

#[derive(clap::Args)]
pub struct Args {
    /// The port on this machine [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address; open no browser
    #[arg(long)]
    no_open: bool,
}

pub fn run(globals: Globals, args: &Args) -> Result<()> {
    let (pipeline, study, release) = globals.open()?;
    // A store that is not there yet is fine, but a damaged one or a wrong release is not.
    match pipeline.stats_of(release.as_deref()) {
        Err(error) if release.is_some() || error.kind() != ErrorKind::NotFound => {
            return Err(error.into());
        }
        _ => {}
    }
    let failed = |error| {
        usage(&format!("cannot serve the page ({error}). Leave --port out, or give another"))
    };
    let server = match Server::bind(args.port.unwrap_or(0), pipeline, study, release) {
        Ok(server) => server,
        Err(error) => return failed(error),
    };
    let interrupt = terminal::interrupt();
    say(&server.address())?;
    tell("Open this address in a browser, and keep it to yourself. Ctrl-C stops.");
    if !args.no_open && server.doorway().and_then(open::that_detached).is_err() {
        tell("No browser could be started here.");
    }
    server.run_until(interrupt).or_else(failed)
}
