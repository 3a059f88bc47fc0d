//! The model in SQLite. All SQL is here and in `schemas/`.

mod annotations;
mod batch;
mod connection;
mod error;
mod load;
mod releases;
mod runs;
mod save;

pub use connection::Store;
pub use error::StoreError;
pub use releases::{Removal, Stored};
