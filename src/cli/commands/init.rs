//! `pipeline init`

use std::path::PathBuf;

use crate::cli::config;
use crate::cli::failure::{Result, usage};
use crate::cli::terminal::{quoted, say, say_json};
use crate::export::write_file;

const FILES: [(&str, &str); 2] = [
    (config::FILE_NAME, include_str!("../../../pipeline.toml")),
    ("data/example.owl", include_str!("../../../data/example.owl")),
];

#[derive(clap::Args)]
pub struct Args {
    /// Where to write them [default: here]
    folder: Option<PathBuf>,
}

pub fn run(args: &Args, is_json: bool) -> Result<()> {
    let files =
        FILES.map(|(name, content)| (args.folder.clone().unwrap_or_default().join(name), content));
    let is_in_the_way = |(path, content): &&(PathBuf, &str)| {
        path.exists() && std::fs::read(path).ok().as_deref() != Some(content.as_bytes())
    };
    if let Some((path, _)) = files.iter().find(is_in_the_way) {
        return usage(format!(
            "{} already exists, and was left as it is. Name an empty folder: pipeline init FOLDER",
            path.display()
        ));
    }
    files.iter().try_for_each(|(path, content)| write_file(path, content))?;
    let paths = files.map(|(path, _)| path.to_string_lossy().into_owned());
    if is_json {
        return say_json(&serde_json::json!({"written": paths}));
    }
    let change =
        args.folder.as_ref().map(|folder| format!("cd {} && ", quoted(&folder.to_string_lossy())));
    say(&format!("Wrote {}. Next: {}pipeline run", paths.join(" and "), change.unwrap_or_default()))
}
