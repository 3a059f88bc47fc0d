//! One module for each command.

mod ask;
mod compare;
mod diff;
mod export;
mod grow;
mod ingest;
mod init;
mod names;
mod predict;
mod releases;
mod run;
mod runs;
mod search;
mod serve;
mod show;
mod stats;
mod verify;

use super::context::{Context, Globals};
use super::failure::{Exit, Result};
use super::{help, terminal};
use crate::engine;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Find a signal, a pathway, the way to a target, or what explains an experiment
    #[command(
        after_help = "Example:\n  pipeline infer --from EGF --to MAPK1 --output erk.html\n  pipeline infer --pathway \"EGF signalling to AP-1\"\n\nMore on one kind: pipeline help signal|experiment|pathway|target|factory. All flags: --help"
    )]
    Infer(ask::Args),
    /// Predict what goes up or down after a knock-out, an overexpression or a drug
    Predict(predict::Args),
    /// List what acts directly on a gene, with sign, mechanism and papers
    Regulators(predict::RegulatorArgs),
    /// List the genes and processes that a stimulus reaches, nearest first
    Downstream(ask::RankingArgs),
    /// List the stimuli that reach a gene, nearest first
    Upstream(ask::RankingArgs),
    /// Tell whether a metabolic model grows on a medium, and what blocks it
    Grow(grow::Args),
    /// Find the fewest reactions of another model that repair a draft
    Fill(grow::FillArgs),
    /// Knock out each reaction and gene of an answer in turn, and tell which are needed
    #[command(
        after_help = "Example:\n  pipeline screen --from EGF --to MAPK1 --size 2\n  pipeline screen --all-targets\n  pipeline screen --medium M9"
    )]
    Screen(ask::Args),
    /// Tell why a target cannot be made, and what would start it
    #[command(after_help = "Example:\n  pipeline why --target \"p-lamin A\"")]
    Why(ask::Args),
    /// Show what answers share and what each has alone, as a table and as one figure
    #[command(
        after_help = "Example:\n  pipeline compare 3 4 --output both.svg\n  pipeline compare last"
    )]
    Compare(compare::Args),
    /// Find entities, reactions and pathways by part of a name or id
    #[command(after_help = "Example:\n  pipeline search syndecan-4 --kind pathway")]
    Search(search::Args),
    /// Show all that is known of an entity, reaction or pathway
    #[command(after_help = "Example:\n  pipeline show \"ATP [cytosol]\"")]
    Show(show::Args),
    /// Tell what each name or gene maps to in the release, or why it does not
    #[command(
        after_help = "Example:\n  pipeline names MAPK1 ERK 5594 AKT1:pS473\n  pipeline names @results.xlsx --column gene"
    )]
    Names(names::Args),
    /// Open a page in the browser, to ask questions and see their figures
    #[command(after_help = "Example:\n  pipeline serve")]
    Serve(serve::Args),
    /// Write a commented pipeline.toml and a small example to try
    #[command(after_help = "Example:\n  pipeline init my-project && cd my-project && pipeline run")]
    Init(init::Args),
    /// Carry out pipeline.toml: its releases, then its questions and their exports
    #[command(after_help = "Example:\n  pipeline run --config study/pipeline.toml")]
    Run,
    /// Read BioPAX, a metabolic model or hyperedge tables into the store, as one release
    #[command(
        after_help = "Example:\n  pipeline ingest nci-pid.owl.gz --name pid\n  pipeline ingest reactome --species \"Mus musculus\""
    )]
    Ingest(ingest::Args),
    /// List the releases in the store
    #[command(after_help = "Example:\n  pipeline releases")]
    Releases,
    /// Count the reactions, vertices, sources and targets of a release
    #[command(after_help = "Example:\n  pipeline stats --release pid --json")]
    Stats,
    /// Compare two releases: their reactions, and the answers for their targets
    #[command(after_help = "Example:\n  pipeline diff reactome@89 reactome@90")]
    Diff(diff::Args),
    /// Remove a release; its runs can still be exported and verified
    #[command(after_help = "Example:\n  pipeline remove pid --with-runs")]
    Remove(releases::RemoveArgs),
    /// List the stored runs
    #[command(after_help = "Example:\n  pipeline runs --limit 10")]
    Runs(runs::Args),
    /// Write stored runs to files or send them to Cytoscape; or write a whole release as a table
    #[command(
        after_help = "Example:\n  pipeline export last --output figure.svg network.cx2\n  pipeline export network --output signed.tsv\n  pipeline export release --output pid-hyperedges.txt"
    )]
    Export(export::Args),
    /// Check a result and its certificate against the stored network
    #[command(after_help = "Example:\n  pipeline verify last\n  pipeline verify result.json")]
    Verify(verify::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(pipeline completions bash)")]
    Completions { shell: clap_complete::Shell },
    /// Print the help of a kind of question, or of a command
    #[command(after_help = "Example:\n  pipeline help signal")]
    Help {
        /// signal, experiment, pathway, target, factory, or a command
        name: Option<String>,
    },
}

impl Command {
    pub fn run(self, globals: Globals, grammar: fn() -> clap::Command) -> Result<Exit> {
        let is_json = globals.json;
        let context = || Context::new(globals.clone());
        match self {
            Self::Run => return run::run(&context()?),
            Self::Infer(args) => return ask::run(&context()?, args, engine::Command::Infer),
            Self::Screen(args) => return ask::run(&context()?, args, engine::Command::Screen),
            Self::Why(args) => return ask::run(&context()?, args, engine::Command::Why),
            Self::Downstream(args) => {
                return ask::rank(&context()?, args, engine::Command::Downstream);
            }
            Self::Upstream(args) => return ask::rank(&context()?, args, engine::Command::Upstream),
            Self::Predict(args) => return predict::run(&context()?, args),
            Self::Regulators(args) => return predict::regulators(&context()?, args),
            Self::Grow(args) => return grow::run(&context()?, args),
            Self::Fill(args) => return grow::fill(&context()?, args),
            Self::Export(args) => return export::run(&context()?, args),
            Self::Verify(args) => return verify::run(&context()?, &args),
            Self::Init(args) => init::run(&args, is_json),
            Self::Ingest(args) => ingest::run(&context()?, args),
            Self::Serve(args) => serve::run(globals, &args),
            Self::Releases => releases::list(&context()?),
            Self::Remove(args) => releases::remove(&context()?, &args),
            Self::Stats => stats::run(&context()?),
            Self::Search(args) => search::run(&context()?, &args),
            Self::Names(args) => names::run(&context()?, &args),
            Self::Show(args) => show::run(&context()?, &args),
            Self::Runs(args) => runs::run(&context()?, &args),
            Self::Compare(args) => compare::run(&context()?, args),
            Self::Diff(args) => diff::run(&context()?, &args),
            Self::Help { name } => help::run(grammar(), name.as_deref()),
            Self::Completions { shell } => completions(shell, grammar()),
        }
        .map(|()| Exit::Done)
    }
}

fn completions(shell: clap_complete::Shell, mut grammar: clap::Command) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut grammar, "pipeline", &mut script);
    terminal::say(&String::from_utf8_lossy(&script))
}
