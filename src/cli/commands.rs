//! One module for each command.

mod diff;
mod export;
mod infer;
mod ingest;
mod init;
mod releases;
mod run;
mod runs;
mod search;
mod show;
mod stats;
mod verify;
mod why;

use clap::CommandFactory;

use super::failure::Result;
use super::{Cli, Context, Globals, Outcome, terminal};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write a commented pipeline.toml and a small example to try
    #[command(after_help = "Example:\n  pipeline init my-project && cd my-project && pipeline run")]
    Init(init::Args),
    /// Carry out pipeline.toml: its releases, then its questions and their exports
    #[command(after_help = "Example:\n  pipeline run --config study/pipeline.toml")]
    Run,
    /// Read BioPAX files or hyperedge tables into the store, as one release
    #[command(
        after_help = "Example:\n  pipeline ingest nci-pid.owl.gz --name pid\n  pipeline ingest reactome --species \"Mus musculus\""
    )]
    Ingest(ingest::Args),
    /// List the releases in the store
    #[command(after_help = "Example:\n  pipeline releases")]
    Releases,
    /// Remove a release; its runs can still be exported and verified
    #[command(after_help = "Example:\n  pipeline remove pid --with-runs")]
    Remove(releases::RemoveArgs),
    /// Count the reactions, vertices, sources and targets of a release
    #[command(after_help = "Example:\n  pipeline stats --release pid --json")]
    Stats,
    /// Find entities, reactions and pathways by part of a name or id
    #[command(after_help = "Example:\n  pipeline search syndecan-4 --kind pathway")]
    Search(search::Args),
    /// Show all that is known of an entity, reaction or pathway
    #[command(after_help = "Example:\n  pipeline show \"ATP [cytosol]\"")]
    Show(show::Args),
    /// Find the shortest hyperpath to some targets, or recover a pathway
    #[command(
        after_help = "Example:\n  pipeline infer --target NFAT1-c-4/ICER1 --output nfat.html\n  pipeline infer --all-pathways --output 'figures/{}.svg'"
    )]
    Infer(infer::Args),
    /// Tell what it costs to lose each reaction and protein of the shortest hyperpath
    #[command(after_help = "Example:\n  pipeline screen --target NFAT1-c-4/ICER1")]
    Screen(infer::Args),
    /// Tell what blocks an unreachable target, and the fewest sources that would start it
    #[command(after_help = "Example:\n  pipeline why --target \"cyclin B/CDK1\"")]
    Why(infer::Args),
    /// List the stored runs
    #[command(after_help = "Example:\n  pipeline runs --limit 10")]
    Runs(runs::Args),
    /// Write stored runs to files or send them to Cytoscape; or write a release as a table
    #[command(
        after_help = "Example:\n  pipeline export last --output figure.svg network.cx2\n  pipeline export release --output pid-hyperedges.txt"
    )]
    Export(export::Args),
    /// Check a result and its certificate against the stored network
    #[command(after_help = "Example:\n  pipeline verify last\n  pipeline verify result.json")]
    Verify(verify::Args),
    /// Compare two releases: their reactions, and the answers for their targets
    #[command(after_help = "Example:\n  pipeline diff reactome@89 reactome@90")]
    Diff(diff::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(pipeline completions bash)")]
    Completions { shell: clap_complete::Shell },
}

impl Command {
    pub(super) fn run(self, globals: Globals) -> Result<Outcome> {
        let is_json = globals.json;
        let context = || Context::new(globals);
        match self {
            Self::Run => return run::run(&context()?),
            Self::Infer(args) => return infer::run(&context()?, &args, infer::Mode::Infer),
            Self::Screen(args) => return infer::run(&context()?, &args, infer::Mode::Screen),
            Self::Why(args) => return why::run(&context()?, &args),
            Self::Export(args) => return export::run(&context()?, &args),
            Self::Verify(args) => return verify::run(&context()?, &args),
            Self::Init(args) => init::run(&args, is_json),
            Self::Ingest(args) => ingest::run(&context()?, &args, ingest::Unchanged::Ingest),
            Self::Releases => releases::list(&context()?),
            Self::Remove(args) => releases::remove(&context()?, &args),
            Self::Stats => stats::run(&context()?),
            Self::Search(args) => search::run(&context()?, &args),
            Self::Show(args) => show::run(&context()?, &args),
            Self::Runs(args) => runs::run(&context()?, &args),
            Self::Diff(args) => diff::run(&context()?, &args),
            Self::Completions { shell } => completions(shell),
        }
        .map(|()| Outcome::Done)
    }
}

fn completions(shell: clap_complete::Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "pipeline", &mut script);
    terminal::say(&String::from_utf8_lossy(&script))
}
