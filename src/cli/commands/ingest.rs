//! `pipeline ingest`

use std::path::PathBuf;

use serde::Serialize;

use super::stats;
use crate::cli::Context;
use crate::cli::failure::{Result, usage};
use crate::cli::terminal::{Bar, say, say_json, table};
use crate::ingest::{self, Options, Progress};
use crate::model::{InputFile, Report, Stats, counted};
use crate::store::{Store, Stored};

const ENDINGS: &[&str] = &[
    "gz", "bz2", "xz", "zip", "owl", "xml", "rdf", "ttl", "nt", "jsonld", "json", "txt", "tsv",
    "csv",
];

#[derive(clap::Args)]
pub struct Args {
    /// Files, folders, archives, URLs, - for standard input, or reactome, reactome@N, nci-pid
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

/// What to do when the store already has the release, from the same inputs.
#[derive(Clone, Copy, PartialEq)]
pub enum Unchanged {
    Ingest,
    Skip,
}

#[derive(Serialize)]
struct Summary {
    #[serde(flatten)]
    stats: Stats,
    skipped: bool,
    inputs: Vec<InputFile>,
    #[serde(flatten)]
    report: Report,
}

impl Args {
    pub fn name(&self, fallback: Option<&str>) -> String {
        let from_input = || {
            let input = self.input.first().map(|input| input.to_string_lossy()).unwrap_or_default();
            let path = if input.contains("://") {
                input.split(['?', '#']).next().unwrap_or_default()
            } else {
                &input
            };
            let mut name =
                path.trim_end_matches(['/', '\\']).rsplit(['/', '\\']).next().unwrap_or_default();
            while let Some((stem, _)) =
                name.rsplit_once('.').filter(|(_, end)| ENDINGS.contains(&&*end.to_lowercase()))
            {
                name = stem;
            }
            match name.trim_end_matches("-hyperedges") {
                "-" => "stdin".into(),
                "" | "." | ".." => "release".into(),
                name => name.to_owned(),
            }
        };
        self.name.as_deref().or(fallback).map_or_else(from_input, |name| name.trim().into())
    }
}

pub fn run(context: &Context, args: &Args, unchanged: Unchanged) -> Result<()> {
    let name = args.name(context.release.as_deref());
    if name.is_empty() || name.contains(char::is_control) {
        return usage("a release needs a name on one line. Give it with --name");
    }
    // A store that is not ours is refused before the slow part, and none is made for bad input.
    let existing = Store::open_if_present(&context.store)?;
    let earlier = existing
        .as_ref()
        .map(Store::releases)
        .transpose()?
        .into_iter()
        .flatten()
        .find(|old| old.name == name);
    let options =
        Options { species: args.species.clone(), merge_equivalent: args.merge_equivalent };
    let bar = Bar::for_bytes();
    let sources = ingest::gather(
        &args.input,
        &context.folder,
        args.species.as_deref(),
        &context.config.downloads,
        &bar,
    )?;
    let is_same = |old: &&Stored| {
        unchanged == Unchanged::Skip && old.fingerprint == ingest::fingerprint(&sources, &options)
    };
    if let Some((store, old)) = existing.as_ref().zip(earlier.as_ref().filter(is_same)) {
        drop(bar);
        return match context.json {
            true => say_json(&summary(store, old, true)?),
            false => say(&format!("The release {name} is unchanged; skipped its ingest.")),
        };
    }

    let dataset = ingest::read(&sources, &options, &bar)?;
    bar.start("storing", None);
    let store = existing.map_or_else(|| Store::open_or_create(&context.store), Ok)?;
    let stored = store.save(&name, &dataset)?;
    drop(bar);
    let summary = summary(&store, &stored, false)?;
    // Freeing a million small allocations takes as long as writing them did.
    if unchanged == Unchanged::Ingest {
        std::mem::forget(dataset);
    }
    if context.json {
        return say_json(&summary);
    }
    let replacing = if earlier.is_some() { ", in place of the earlier one" } else { "" };
    say(&format!("Stored the release {name} in {}{replacing}.", context.store.display()))?;
    say(&report(&summary, args))
}

fn summary(store: &Store, stored: &Stored, skipped: bool) -> Result<Summary> {
    Ok(Summary {
        stats: store.stats(stored)?,
        skipped,
        inputs: store.inputs(stored)?,
        report: store.report(stored)?,
    })
}

fn report(Summary { stats, report, .. }: &Summary, args: &Args) -> String {
    let mut lines: Vec<_> =
        report.documents.iter().take(10).map(|document| format!("Read {document}.")).collect();
    lines.extend(
        (report.documents.len() > 10)
            .then(|| format!("Read {} more.", report.documents.len() - 10)),
    );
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
    remarks
        .extend(args.merge_equivalent.then(|| {
            format!("Merged {}.", counted(report.merged_equivalent, "equivalent entity"))
        }));
    if stats.reachable_targets == 0 {
        remarks.push("No target is reachable from the release's own sources; `pipeline why --target NAME` finds sources to add.".into());
    }
    lines.extend((!remarks.is_empty()).then(|| format!("\n{}", remarks.join("\n"))));
    lines.join("\n")
}
