//! `pipeline.toml`. A `[[release]]` or `[[question]]` holds the flags of its command.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::{Table, Value};

use super::failure::{Failure, Result, usage};
use crate::ingest::{Downloads, read_text};

pub const FILE_NAME: &str = "pipeline.toml";

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Config {
    pub store: Option<PathBuf>,
    pub cytoscape_url: Option<String>,
    pub downloads: Downloads,
    #[serde(rename = "release")]
    pub releases: Vec<Table>,
    #[serde(rename = "question")]
    pub questions: Vec<Table>,
    /// None if there is no such file.
    #[serde(skip)]
    pub path: Option<PathBuf>,
}

impl Config {
    pub fn find(named: Option<&Path>) -> Result<Self> {
        let Some(path) = named.or(Some(Path::new(FILE_NAME)).filter(|path| path.exists())) else {
            return Ok(Self::default());
        };
        let text = read_text(path)?.replace("\r\n", "\n").replace('\r', "\n");
        let invalid = |error: toml::de::Error| {
            let advice = match error.message() {
                cause if cause.contains("escape") || cause.contains("unicode") => {
                    "Write paths with / or in 'single quotes'"
                }
                cause if cause.contains("expected a sequence") => {
                    "Write [[release]] and [[question]] with double brackets"
                }
                cause if cause.contains("unknown field") => "Remove or correct that key",
                _ => "Correct it; text needs \"straight quotes\" and numbers a decimal point",
            };
            Failure::Usage(format!(
                "{}: {}\n{advice}",
                path.display(),
                error.to_string().trim_end()
            ))
        };
        let table = respelt(text.parse().map_err(invalid)?)
            .map_err(|failure| failure.within(path.display()))?;
        let mut config: Self = table.try_into().map_err(invalid)?;
        config.path = Some(path.into());
        let folder = config.folder();
        for path in [&mut config.store, &mut config.downloads.cache].into_iter().flatten() {
            *path = folder.join(&*path);
        }
        Ok(config)
    }

    pub fn folder(&self) -> PathBuf {
        self.path.as_deref().and_then(Path::parent).map(PathBuf::from).unwrap_or_default()
    }
}

/// Keys may be in any letter case, with `_` for `-`.
fn respelt(table: Table) -> Result<Table> {
    let mut clean = Table::new();
    for (key, value) in table {
        let inner = |value| match value {
            Value::Table(table) => respelt(table).map(Value::Table),
            other => Ok(other),
        };
        let value = match value {
            Value::Array(items) => {
                Value::Array(items.into_iter().map(inner).collect::<Result<_>>()?)
            }
            other => inner(other)?,
        };
        if clean.insert(key.trim().to_lowercase().replace('_', "-"), value).is_some() {
            return usage(format!("the key '{key}' is given twice. Remove one"));
        }
    }
    Ok(clean)
}

/// Reads a table as the flags of `T`, so that the two can never differ.
pub fn as_flags<T: clap::Args>(table: &Table) -> Result<T> {
    let command = T::augment_args(clap::Command::new(FILE_NAME)).no_binary_name(true);
    let name = |arg: &clap::Arg| arg.get_long().unwrap_or(arg.get_id().as_str()).to_owned();
    let (mut flags, mut positionals) = (Vec::new(), vec!["--".to_owned()]);
    for (key, value) in table {
        // A list reads better in the plural.
        let is_it = |arg: &&clap::Arg| name(arg).trim_end_matches('s') == key.trim_end_matches('s');
        let Some(arg) = command.get_arguments().find(is_it) else {
            let known: Vec<_> = command.get_arguments().map(name).collect();
            return usage(format!("unknown key '{key}'. The keys here are: {}", known.join(", ")));
        };
        for value in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
            let text = value.as_str().map_or_else(|| value.to_string(), String::from);
            if text.contains(char::is_control) {
                return usage(format!(
                    "'{key}' holds a backslash escape such as \\n. Write paths with / or in 'single quotes'"
                ));
            }
            match (value, arg.get_long(), arg.get_action().takes_values()) {
                (Value::Boolean(is_set), Some(flag), false) => {
                    flags.extend(is_set.then(|| format!("--{flag}")))
                }
                (_, _, false) => return usage(format!("'{key}' has to be true or false")),
                (Value::Table(_) | Value::Array(_) | Value::Boolean(_), ..) => {
                    return usage(format!("'{key}' has to be a text, a number or a list of them"));
                }
                (_, Some(flag), _) => flags.push(format!("--{flag}={text}")),
                (_, None, _) => positionals.push(text),
            }
        }
    }
    let explain = |error: clap::Error| {
        let text = error.to_string();
        Failure::Usage(
            text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ").into(),
        )
    };
    let matches = command.try_get_matches_from([flags, positionals].concat()).map_err(explain)?;
    T::from_arg_matches(&matches).map_err(explain)
}
