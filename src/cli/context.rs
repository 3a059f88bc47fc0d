//! What every command shares: the store, the configuration and the release.

use std::path::PathBuf;

use super::failure::Result;
use super::terminal::tell;
use crate::engine::{Engine, Pipeline, Study};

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
    /// More gene identifiers: HGNC's file, or a table with a column of UniProt accessions
    #[arg(long, global = true, value_name = "FILE")]
    id_map: Vec<PathBuf>,
    /// Print JSON, one object on each line
    #[arg(long, global = true)]
    pub json: bool,
}

pub struct Context {
    pub pipeline: Pipeline,
    pub study: Study,
    pub release: Option<String>,
    pub json: bool,
}

impl Globals {
    /// The store, the configuration and the release's name.
    pub fn open(self) -> Result<(Pipeline, Study, Option<String>)> {
        Pipeline::on_long_wait(|| tell("waiting for another program that is writing to the store"));
        let mut study = Study::find(self.config.as_deref())?;
        study.id_map.extend(self.id_map);
        let store = self.store.unwrap_or_else(|| study.store_path());
        Ok((Pipeline::at(store), study, self.release))
    }
}

impl Context {
    pub fn new(globals: Globals) -> Result<Self> {
        let json = globals.json;
        let (pipeline, study, release) = globals.open()?;
        Ok(Self { pipeline, study, release, json })
    }

    pub fn release(&self) -> Option<&str> {
        self.release.as_deref()
    }

    pub fn engine(&self) -> Result<Engine> {
        Ok(self.pipeline.engine(self.release())?.with_id_maps(&self.study.id_map)?)
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        self.pipeline.close();
    }
}
