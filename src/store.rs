//! The model in SQLite. All SQL is here and in `schemas/`.

mod annotations;
mod batch;
mod connection;
mod details;
mod disk;
mod documents;
mod error;
mod load;
mod query;
mod reading;
mod releases;
mod runs;
mod save;
mod shared;
mod snapshots;
mod system;

pub use connection::Store;
pub use error::StoreError;
pub use releases::{Removal, Stored};
pub use runs::RunSummary;
pub use shared::SharedStore;
pub use snapshots::{Prepared, Snapshot};
