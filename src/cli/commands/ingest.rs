//! `pipeline ingest`

use std::path::{Path, PathBuf};

use super::stats;
use crate::cli::context::Context;
use crate::cli::failure::Result;
use crate::cli::progress::Progress;
use crate::cli::terminal::{say, say_json};
use crate::engine::{Call, Ingest, Ingested};
use crate::model::{counted, table};

#[derive(clap::Args)]
pub struct Args {
    /// BioPAX, SBML, COBRA JSON or hyperedge tables: files, folders, archives, URLs, - for standard input, or reactome, reactome@N, nci-pid
    #[arg(required = true, value_name = "INPUT")]
    input: Vec<PathBuf>,
    /// The release's name; an earlier one of that name is replaced [default: the first input's]
    #[arg(long)]
    name: Option<String>,
    /// Which file to take where there is one for each species [default: Homo sapiens]
    #[arg(long)]
    species: Option<String>,
    /// Join entities across databases when reference, modifications, location and components agree
    #[arg(long)]
    merge_equivalent: bool,
}

pub fn run(context: &Context, args: Args) -> Result<()> {
    let ingest = Ingest {
        input: args.input,
        name: args.name.or_else(|| context.release.clone()),
        species: args.species,
        merge_equivalent: args.merge_equivalent,
        skip_unchanged: false,
        downloads: context.study.downloads.clone(),
    };
    carry_out(context, &ingest, Path::new(""))
}

pub fn carry_out(context: &Context, ingest: &Ingest, folder: &Path) -> Result<()> {
    let progress = Progress::new(context.json);
    let observer = progress.observer();
    let ingested = context
        .pipeline
        .ingest_with(ingest, &Call::default().observed_by(&observer).in_folder(folder))?;
    progress.clear();
    let name = &ingested.stats.release;
    if context.json {
        return say_json(&ingested);
    } else if ingested.skipped {
        return say(&format!("The release {name} is unchanged; skipped its ingest."));
    }
    let replacing = if ingested.replaced { ", in place of the earlier one" } else { "" };
    say(&format!(
        "Stored the release {name} in {}{replacing}.",
        context.pipeline.path().display()
    ))?;
    say(&report(&ingested, ingest))
}

fn report(Ingested { stats, report, .. }: &Ingested, ingest: &Ingest) -> String {
    let mut lines: Vec<_> =
        report.documents.iter().take(10).map(|document| format!("Read {document}.")).collect();
    lines.extend(
        (report.documents.len() > 10)
            .then(|| format!("Read {} more.", report.documents.len() - 10)),
    );
    lines.extend(report.species.map(|count| format!("It has {count} species.")));
    lines.push(format!("\n{}", stats::counts(stats)));
    let mut repairs = report.repairs.clone();
    if report.dangling_references > 0 {
        repairs.insert(
            "dangling references, to things that no file defines".into(),
            report.dangling_references,
        );
    }
    for (title, counts) in [("No hyperedge for", &report.no_hyperedge), ("Untidy input", &repairs)]
    {
        let rows: Vec<_> =
            counts.iter().map(|(what, count)| vec![format!("{count:>7}"), what.clone()]).collect();
        lines.extend((!rows.is_empty()).then(|| format!("\n{title}:\n{}", table("", &rows))));
    }
    let mut remarks: Vec<_> = report.notes.iter().map(|note| format!("Note: {note}.")).collect();
    remarks.extend((report.documents.len() > 1).then(|| {
        format!("Joined {} that several files describe.", counted(report.joined, "item"))
    }));
    remarks.extend(
        ingest
            .merge_equivalent
            .then(|| format!("Merged {}.", counted(report.merged_equivalent, "equivalent entity"))),
    );
    if stats.reachable_targets == 0 && report.species.is_none() {
        remarks.push("No target is reachable from the release's own sources; `pipeline why --target NAME` finds sources to add.".into());
    }
    if report.species.is_some() && stats.controls == 0 && stats.reachable_targets == 0 {
        remarks.push("A hyperpath cannot borrow a cofactor, so it reaches little of a metabolic model. For a balanced pathway: pipeline infer --target NAME --factory".into());
    }
    lines.extend((!remarks.is_empty()).then(|| format!("\n{}", remarks.join("\n"))));
    lines.join("\n")
}
