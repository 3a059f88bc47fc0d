//! `pipeline diff`

use crate::cli::context::Context;
use crate::cli::failure::Result;
use crate::cli::terminal::{say, say_json};
use crate::engine::{Call, Change};
use crate::model::{last_segment, number};

#[derive(clap::Args)]
pub struct Args {
    /// The earlier release
    old: String,
    /// The later release
    new: String,
    /// Show at most N of each kind of change; --json has them all
    #[arg(long, value_name = "N", default_value_t = 20)]
    limit: usize,
}

pub fn run(context: &Context, args: &Args) -> Result<()> {
    let diff = context.pipeline.diff(&args.old, &args.new, &Call::default())?;
    if context.json {
        return say_json(&diff);
    }
    say(&format!("From {} to {}", diff.old, diff.new))?;
    let sections = [
        ("Reactions added", &diff.added),
        ("Reactions removed", &diff.removed),
        ("Reactions changed", &diff.changed),
        ("Targets that became reachable", &diff.became_reachable),
        ("Targets that became unreachable", &diff.became_unreachable),
        ("Targets with a shorter hyperpath", &diff.shorter),
        ("Targets with a longer hyperpath", &diff.longer),
    ];
    for (title, changes) in sections {
        say(&format!("{title}: {}", changes.len()))?;
        for change in changes.iter().take(args.limit) {
            say(&describe(change))?;
        }
        if changes.len() > args.limit {
            say(&format!("  and {} more", changes.len() - args.limit))?;
        }
    }
    Ok(())
}

fn describe(change: &Change) -> String {
    let lengths = match (change.old_length, change.new_length) {
        (None, None) => String::new(),
        (old, new) => format!(
            ": {} → {}",
            old.map_or("none".into(), number),
            new.map_or("none".into(), number)
        ),
    };
    let differences: String =
        change.differences.iter().map(|difference| format!("\n      {difference}")).collect();
    format!("  {}  {}{lengths}{differences}", last_segment(&change.id), change.name)
}
