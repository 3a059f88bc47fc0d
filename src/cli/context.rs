//! What every command shares: the store, the configuration and the release.

use std::path::{Path, PathBuf};

use super::config::Config;
use super::failure::{Result, usage};
use crate::infer::{Base, Names};
use crate::model::Run;
use crate::store::{Store, Stored};

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Store")]
pub struct Globals {
    /// The SQLite store [default: from pipeline.toml, else pipeline.db]
    #[arg(long, global = true, value_name = "FILE")]
    store: Option<PathBuf>,
    /// The configuration [default: pipeline.toml, if there is one]
    #[arg(long, global = true, value_name = "FILE")]
    config: Option<PathBuf>,
    /// The release to use [default: the latest ingested]
    #[arg(long, global = true, value_name = "NAME")]
    release: Option<String>,
    /// Print JSON, one object on each line
    #[arg(long, global = true)]
    pub json: bool,
}

#[derive(Clone)]
pub struct Context {
    pub store: PathBuf,
    pub config: Config,
    pub release: Option<String>,
    pub json: bool,
    /// Where relative paths start: here, or beside `pipeline.toml` for the paths in it.
    pub folder: PathBuf,
}

/// A release, read from its store.
pub struct Opened {
    pub store: Store,
    pub stored: Stored,
    pub base: Base,
}

impl Context {
    pub fn new(globals: Globals) -> Result<Self> {
        Store::on_long_wait(|| {
            super::terminal::tell("waiting for another program that is writing to the store")
        });
        let config = Config::find(globals.config.as_deref())?;
        let store =
            globals.store.or_else(|| config.store.clone()).unwrap_or_else(|| "pipeline.db".into());
        Ok(Self {
            store,
            config,
            release: globals.release,
            json: globals.json,
            folder: PathBuf::new(),
        })
    }

    pub fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.folder.join(path)
    }

    pub fn open_store(&self) -> Result<Store> {
        Ok(Store::open(&self.store)?)
    }

    pub fn open(&self) -> Result<Opened> {
        let store = self.open_store()?;
        Opened::new(store.release(self.release.as_deref())?, store)
    }

    /// The runs that `which` names (ids, ranges such as `3-7`, or `last`), grouped by release.
    pub fn runs(&self, which: &[String]) -> Result<Vec<(Opened, Vec<Run>)>> {
        let store = self.open_store()?;
        let mut groups: Vec<(Opened, Vec<Run>)> = Vec::new();
        for word in which {
            let (first, last) = word.split_once('-').unwrap_or((word, word));
            let runs = match (first.parse::<i64>(), last.parse::<i64>()) {
                (Ok(first), Ok(last)) if first <= last => store.runs(first..=last)?,
                _ if word.eq_ignore_ascii_case("last") => {
                    store.runs(store.last_runs(self.release.as_deref())?)?
                }
                _ => {
                    return usage(format!(
                        "'{word}' names no run. Give a number from `pipeline runs`, a range such as 3-7, or last"
                    ));
                }
            };
            for (stored, run) in runs {
                match groups.iter_mut().find(|(opened, _)| opened.stored == stored) {
                    Some((_, runs)) => runs.push(run),
                    None => groups.push((Opened::new(stored, self.open_store()?)?, vec![run])),
                }
            }
        }
        Ok(groups)
    }
}

impl Opened {
    pub fn new(stored: Stored, store: Store) -> Result<Self> {
        Ok(Self { base: Base::new(store.load(&stored)?), store, stored })
    }

    pub fn names(&self) -> Names<'_> {
        Names::new(&self.base, &self.store, &self.stored)
    }
}
