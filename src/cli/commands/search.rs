//! `pipeline search`

use crate::cli::context::Context;
use crate::cli::failure::Result;
use crate::cli::terminal::{say, say_json_lines, tell};
use crate::engine::{Match, Matches};
use crate::model::table;

const SHOWN_BY_DEFAULT: usize = 40;

#[derive(clap::Args)]
pub struct Args {
    /// Words that a name or synonym has to hold, or the start of an id
    #[arg(required = true)]
    text: Vec<String>,
    /// Only this kind
    #[arg(long, value_parser = ["entity", "reaction", "pathway"])]
    kind: Option<String>,
    /// Show at most N [default: 40; all with --json]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
}

pub fn run(context: &Context, args: &Args) -> Result<()> {
    let (engine, text) = (context.engine()?, args.text.join(" "));
    let limit = args.limit.or((!context.json).then_some(SHOWN_BY_DEFAULT));
    let Matches { matches, total, suggestions } =
        engine.search(&text, args.kind.as_deref(), limit)?;
    let left_out = total - matches.len();
    if context.json {
        say_json_lines(matches)?;
    } else if !matches.is_empty() {
        let row = |found: Match| {
            vec![found.short_id, found.class_words.into(), found.role, found.with_symbol]
        };
        say(&table("", &matches.into_iter().map(row).collect::<Vec<_>>()))?;
    }
    if total == 0 {
        let advice = if suggestions.is_empty() {
            "Try fewer letters.".into()
        } else {
            format!("Did you mean '{}'?", suggestions.join("', '"))
        };
        tell(&format!("Nothing in the release {} matches '{text}'. {advice}", engine.name()));
    } else if left_out > 0 {
        tell(&format!("and {left_out} more; narrow the search, or raise --limit"));
    }
    Ok(())
}
