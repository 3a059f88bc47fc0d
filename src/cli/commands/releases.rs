//! `pipeline releases` and `pipeline remove`

use serde_json::json;

use crate::cli::Context;
use crate::cli::failure::Result;
use crate::cli::terminal::{quoted, say, say_json, table, tell};
use crate::model::counted;
use crate::store::{Removal, StoreError};

#[derive(clap::Args)]
pub struct RemoveArgs {
    /// The release to remove
    name: String,
    /// Delete its runs as well
    #[arg(long)]
    with_runs: bool,
}

pub fn list(context: &Context) -> Result<()> {
    let store = context.open_store()?;
    let mut rows =
        vec![["release", "ingested", "hyperedges", "runs", "from"].map(String::from).to_vec()];
    for release in store.releases()? {
        let (stats, runs, inputs) =
            (store.stats(&release)?, store.run_count(&release)?, store.inputs(&release)?);
        if context.json {
            let (name, ingested_at, fingerprint) =
                (&release.name, &release.ingested_at, &release.fingerprint);
            say_json(&json!({
                "name": name, "ingested_at": ingested_at, "fingerprint": fingerprint,
                "hyperedges": stats.hyperedges, "runs": runs, "inputs": inputs,
            }))?;
        }
        let more = if inputs.len() > 1 {
            format!(" and {} more", inputs.len() - 1)
        } else {
            String::new()
        };
        let from =
            inputs.first().map(|input| format!("{}{more}", input.location)).unwrap_or_default();
        rows.push(vec![
            release.name,
            release.ingested_at,
            stats.hyperedges.to_string(),
            runs.to_string(),
            from,
        ]);
    }
    match rows.len() {
        1 => tell(&StoreError::NoRelease.to_string()),
        _ if context.json => {}
        _ => say(&table("", &rows))?,
    }
    Ok(())
}

pub fn remove(context: &Context, args: &RemoveArgs) -> Result<()> {
    let Removal { runs_kept, runs_deleted } =
        context.open_store()?.remove(&args.name, args.with_runs)?;
    if context.json {
        return say_json(
            &json!({"removed": args.name, "runs_kept": runs_kept, "runs_deleted": runs_deleted}),
        );
    }
    say(&match (runs_kept as usize, runs_deleted as usize) {
        (0, 0) => format!("Removed the release {}.", args.name),
        (0, deleted) => {
            format!("Removed the release {} and {}.", args.name, counted(deleted, "run"))
        }
        (kept, _) => format!(
            "Removed the release {}. Its {} can still be exported; to free the space: pipeline remove {} --with-runs",
            args.name,
            counted(kept, "run"),
            quoted(&args.name)
        ),
    })
}
