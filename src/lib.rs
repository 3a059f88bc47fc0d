//! Infers provably shortest pathways from BioPAX releases and metabolic models.
//!
//! A [`Pipeline`] is a store of releases and runs. It loads a release as an [`Engine`], which
//! answers a [`Question`] with an [`Answer`]. The command line is built on nothing else.
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! # let (store, figure) = (folder.path().join("pipeline.db"), folder.path().join("fos.svg"));
//! use pipeline::{Call, Outputs, Pipeline, Question, Status};
//!
//! let pipeline = Pipeline::open(store)?;
//! pipeline.ingest("example", &["data/example.owl"])?;
//! let engine = pipeline.engine(Some("example"))?;
//!
//! let mut question = Question::target("AP-1");
//! question.knockout = vec!["HRAS".into()];
//! let runs = engine.infer(&question)?;
//! assert_eq!(runs.records()[0].status, Status::Optimal);
//! runs.export(&Outputs::to([figure]), &Call::default())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod asking;
mod base;
mod biology;
mod cli;
mod engine;
mod export;
mod hypergraph;
mod infer;
mod ingest;
mod kinds;
mod model;
mod names;
mod serve;
mod solve;
mod store;

pub use cli::{main, run_command};
pub use engine::*;
