//! What to ingest, ask and write, as flags, `pipeline.toml` and Python keywords say it.

pub mod ingest;
mod keys;
pub mod outputs;
pub mod study;
pub mod task;
