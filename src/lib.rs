//! Infers pathways from BioPAX releases as provably shortest hyperpaths.
//!
//! The command line does all that the project can; this library covers its main road.
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let folder = tempfile::tempdir()?;
//! # let (store, figure) = (folder.path().join("pipeline.db"), folder.path().join("fos.svg"));
//! let pipeline = pipeline::Pipeline::open(store)?;
//! let stats = pipeline.ingest("example", &["data/example.owl"])?;
//! assert!(stats.reachable_targets > 0);
//!
//! let result = pipeline.shortest("example", &["AP-1"])?;
//! assert_eq!(result.status, "optimal");
//! pipeline.export(result.run, figure)?;
//! # Ok(())
//! # }
//! ```

mod api;
mod cli;
mod export;
mod hypergraph;
mod infer;
mod ingest;
mod model;
mod solve;
mod store;

pub use api::{Error, Inference, Pipeline};
pub use cli::main;
pub use model::Stats;
