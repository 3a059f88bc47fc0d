//! What flags, `pipeline.toml` and Python keywords fill in.

mod check;
pub mod ingest;
mod keys;
pub mod outputs;
pub mod question;
pub mod study;
pub mod task;
