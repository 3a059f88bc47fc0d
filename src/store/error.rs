//! What can go wrong with a store: the cause, and what to do about it.

use std::path::PathBuf;

use rusqlite::ErrorCode;

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error(
        "there is no store at {0}. Make one with `pipeline ingest FILE`, or name another with --store"
    )]
    Missing(PathBuf),
    #[error("{0} is not a pipeline store, and was left as it is. Name another file with --store")]
    Foreign(PathBuf),
    #[error(
        "{path} has store format {found}, but this pipeline reads up to {known}. Use a newer pipeline, or another --store"
    )]
    Newer { path: PathBuf, found: i64, known: i64 },
    #[error("cannot open the store {0} ({1}). Check that its folder exists and may be written")]
    Unopenable(PathBuf, String),
    #[error("the store holds no release yet. Add one with `pipeline ingest FILE`")]
    NoRelease,
    #[error("the store has no release '{name}'. It has: {known}")]
    UnknownRelease { name: String, known: String },
    #[error("the store has no run {0}. `pipeline runs` lists them; `pipeline infer` makes one")]
    UnknownRun(String),
    #[error(
        "run {run} is a question of the kind '{kind}', which this pipeline cannot read. Use a newer one, or ask again"
    )]
    UnknownKind { run: i64, kind: String },
    #[error("the release was replaced or removed in the meantime. Run the command again")]
    ReleaseGone,
    #[error("the store is damaged ({0}). Restore it from a copy, or ingest into a new one")]
    Damaged(String),
    #[error(
        "cannot write the store ({0}); what it held is intact. Free some disk space and try again"
    )]
    Full(String),
    #[error(
        "the store is read-only. Copy it to a folder that you may write, and name it with --store"
    )]
    ReadOnly,
    #[error(
        "another program has kept the store locked for too long. Close it and try again; if there is none, remove any folder beside the store whose name ends in .lock"
    )]
    Locked,
    #[error("the store's owner wrote to it while it was being read. Run the command again")]
    Overwritten,
    #[error(
        "the store's disk failed, or lacks file locks or shared memory ({0}). Copy the store to a local disk, and name it with --store"
    )]
    Disk(String),
}

pub(super) fn is_lack_of_space(error: &rusqlite::Error) -> bool {
    use rusqlite::ffi::{
        SQLITE_FULL, SQLITE_IOERR_FSYNC, SQLITE_IOERR_TRUNCATE, SQLITE_IOERR_WRITE,
    };
    let codes = [SQLITE_FULL, SQLITE_IOERR_WRITE, SQLITE_IOERR_FSYNC, SQLITE_IOERR_TRUNCATE];
    error.sqlite_error().is_some_and(|error| codes.contains(&error.extended_code))
}

impl From<rusqlite::Error> for StoreError {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            _ if is_lack_of_space(&error) => Self::Full(error.to_string()),
            Some(ErrorCode::SystemIoFailure | ErrorCode::FileLockingProtocolFailed) => {
                Self::Disk(error.to_string())
            }
            Some(ErrorCode::ReadOnly) => Self::ReadOnly,
            Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => Self::Locked,
            _ => Self::Damaged(error.to_string()),
        }
    }
}

impl From<serde_json::Error> for StoreError {
    fn from(error: serde_json::Error) -> Self {
        Self::Damaged(error.to_string())
    }
}

pub type Result<T> = std::result::Result<T, StoreError>;

pub fn damaged(what: &str) -> StoreError {
    StoreError::Damaged(what.into())
}
