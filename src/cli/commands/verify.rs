//! `pipeline verify`

use std::collections::BTreeMap;
use std::path::Path;

use rayon::prelude::*;
use serde_json::Value;

use crate::cli::context::Opened;
use crate::cli::failure::{Failure, Result, usage};
use crate::cli::terminal::{say, say_json, warn};
use crate::cli::{Context, Outcome};
use crate::infer::{Base, Verdict, Verifier};
use crate::ingest::read_text;
use crate::model::{Record, counted};

/// More results than this are summed up, and only the failures are listed.
const MOST_LISTED: usize = 20;

#[derive(clap::Args)]
pub struct Args {
    /// Run numbers, ranges such as 3-7, last, or files of JSON results
    #[arg(required = true, value_name = "RUN|FILE")]
    results: Vec<String>,
}

pub fn run(context: &Context, args: &Args) -> Result<Outcome> {
    let is_run = |word: &String| {
        word.eq_ignore_ascii_case("last") || word.chars().all(|c| c.is_ascii_digit() || c == '-')
    };
    let (runs, files): (Vec<String>, Vec<String>) = args.results.iter().cloned().partition(is_run);
    let mut verdicts = Vec::new();
    for (opened, runs) in context.runs(&runs)? {
        let records: Vec<_> =
            runs.iter().map(|run| Record::of(run, &opened.base.release)).collect();
        verdicts.extend(check(&opened.base, &records));
    }
    for file in &files {
        let mut by_release: BTreeMap<(String, String), Vec<Record>> = BTreeMap::new();
        for record in read_records(Path::new(file))? {
            by_release
                .entry((record.release.clone(), record.release_fingerprint.clone()))
                .or_default()
                .push(record);
        }
        for ((name, fingerprint), records) in by_release {
            verdicts.extend(check(&release_of(context, &name, &fingerprint)?.base, &records));
        }
    }

    let failed = verdicts.iter().filter(|verdict| !verdict.valid).count();
    if context.json {
        verdicts.iter().try_for_each(say_json)?;
    } else {
        for verdict in
            verdicts.iter().filter(|verdict| verdicts.len() <= MOST_LISTED || !verdict.valid)
        {
            say(&format!(
                "Run {} {}: {}.",
                verdict.run,
                if verdict.valid { "holds" } else { "is REJECTED" },
                verdict.message
            ))?;
        }
        if verdicts.len() > 1 {
            let complete = verdicts.iter().filter(|verdict| verdict.complete).count();
            say(&format!(
                "{}: {complete} proved in full, {} in part, {failed} rejected.",
                counted(verdicts.len(), "result"),
                verdicts.len() - complete - failed
            ))?;
        }
    }
    Ok(if failed > 0 { Outcome::Negative } else { Outcome::Done })
}

fn check(base: &Base, records: &[Record]) -> Vec<Verdict> {
    let check_all = |records: &[Record]| {
        let mut verifier = Verifier::new(base);
        records.iter().map(|record| verifier.check(record)).collect::<Vec<_>>()
    };
    records.par_chunks(128).flat_map(check_all).collect()
}

/// The release that was asked for; else the one read from the same inputs; else the one of that name.
fn release_of(context: &Context, name: &str, fingerprint: &str) -> Result<Opened> {
    let store = context.open_store()?;
    let same =
        store.all_releases()?.into_iter().rfind(|release| release.fingerprint == fingerprint);
    let stored = match same.filter(|_| context.release.is_none()) {
        Some(same) => same,
        None => store.release(context.release.as_deref().or(Some(name)))?,
    };
    if stored.fingerprint != fingerprint {
        warn(&format!(
            "the release {} was read from other inputs than the result's; checking against it anyway",
            stored.name
        ));
    }
    Opened::new(stored, store)
}

/// One result, an array of them, or one on each line.
fn read_records(path: &Path) -> Result<Vec<Record>> {
    let unreadable = |error: serde_json::Error| {
        Failure::Usage(format!(
            "{}: not a result ({error}). Give what `infer --json` printed, or a .json export",
            path.display()
        ))
    };
    let mut records = Vec::new();
    for value in serde_json::Deserializer::from_str(&read_text(path)?).into_iter::<Value>() {
        let values = match value.map_err(unreadable)? {
            Value::Array(values) => values,
            value => vec![value],
        };
        for mut value in values {
            // `why` wraps its result.
            let inner = value.get_mut("result").map(Value::take);
            records.push(serde_json::from_value(inner.unwrap_or(value)).map_err(unreadable)?);
        }
    }
    if records.is_empty() {
        return usage(format!(
            "{} holds no result. Give what `infer --json` printed, or a .json export",
            path.display()
        ));
    }
    Ok(records)
}
