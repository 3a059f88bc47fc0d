//! `pipeline search`

use serde_json::json;

use crate::cli::Context;
use crate::cli::failure::{Result, usage};
use crate::cli::terminal::{say, say_json, table, tell};
use crate::infer::Wanted;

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
    let text = args.text.join(" ");
    if text.trim().is_empty() {
        return usage("there is nothing to search for. Give part of a name");
    }
    let opened = context.open()?;
    let (names, release) = (opened.names(), &opened.base.release);
    let mut found = names.search(&text)?;
    found.retain(|&id| args.kind.as_ref().is_none_or(|kind| kind == release.items[id].kind()));
    let limit = args.limit.unwrap_or(if context.json { usize::MAX } else { SHOWN_BY_DEFAULT });
    let mut rows = Vec::new();
    for &id in found.iter().take(limit) {
        let item = &release.items[id];
        if context.json {
            say_json(&json!({
                "id": item.uri, "kind": item.kind(), "type": item.class.name(), "name": item.name_or_id(),
                "label": names.label(id), "compartment": release.compartment(id).map(|place| &place.name), "role": names.role(id),
            }))?;
        } else {
            rows.push(vec![
                names.handle(id).into(),
                item.type_words().into(),
                names.role(id),
                names.label(id),
            ]);
        }
    }
    if !rows.is_empty() {
        say(&table("", &rows))?;
    }
    if found.is_empty() {
        let near = names.near(&text, Wanted::Anything);
        let advice = if near.is_empty() {
            "Try fewer letters.".into()
        } else {
            format!("Did you mean '{}'?", near.join("', '"))
        };
        tell(&format!("Nothing in the release {} matches '{text}'. {advice}", release.name));
    } else if found.len() > limit {
        tell(&format!("and {} more; narrow the search, or raise --limit", found.len() - limit));
    }
    Ok(())
}
