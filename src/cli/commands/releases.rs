//! `pipeline releases` and `pipeline remove`

use crate::cli::context::Context;
use crate::cli::failure::Result;
use crate::cli::terminal::{say, say_json, say_json_lines, tell};
use crate::model::{counted, quoted, table};

#[derive(clap::Args)]
pub struct RemoveArgs {
    /// The release to remove
    name: String,
    /// Delete its runs as well
    #[arg(long)]
    with_runs: bool,
}

pub fn list(context: &Context) -> Result<()> {
    let releases = context.pipeline.releases()?;
    if releases.is_empty() {
        tell("the store holds no release yet. Add one with `pipeline ingest FILE`");
        return Ok(());
    } else if context.json {
        return say_json_lines(releases);
    }
    let mut rows =
        vec![["release", "ingested", "hyperedges", "runs", "from"].map(String::from).to_vec()];
    for release in releases {
        let from = match &release.inputs[..] {
            [] => String::new(),
            [only] => only.location.clone(),
            [first, rest @ ..] => format!("{} and {} more", first.location, rest.len()),
        };
        rows.push(vec![
            release.name,
            release.ingested_at,
            release.hyperedges.to_string(),
            release.runs.to_string(),
            from,
        ]);
    }
    say(&table("", &rows))
}

pub fn remove(context: &Context, args: &RemoveArgs) -> Result<()> {
    let removal = context.pipeline.remove(&args.name, args.with_runs)?;
    if context.json {
        return say_json(&removal);
    }
    say(&match (removal.runs_kept as usize, removal.runs_deleted as usize) {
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
