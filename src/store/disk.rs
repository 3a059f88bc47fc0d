//! What the disk under a store allows, and so how SQLite has to open it.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use rusqlite::{Connection, ErrorCode, OpenFlags};

use super::system::{is_on_a_network, may_write};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Disk {
    /// A write-ahead log lets queries go on during an ingest.
    Local,
    /// The log needs memory that all its users share, so a rollback journal takes its place.
    NoSharedMemory,
    /// The same, and a folder beside the store serves as its lock.
    NoLocks,
    /// Nothing may be made beside the store: files of ours would lock its owner out.
    ReadOnly,
}

/// The sizes and times of a store and of its log and journal.
pub type Stamp = [Option<(u64, SystemTime)>; 3];

fn beside(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

pub fn stamp(path: &Path) -> Stamp {
    ["", "-wal", "-journal"].map(|ending| {
        let file = beside(path, ending).metadata().ok()?;
        Some((file.len(), file.modified().ok()?))
    })
}

impl Disk {
    /// `path` is absolute, and has no links.
    pub fn under(path: &Path) -> Self {
        let folder = path.parent().unwrap_or(path);
        if path.exists() && !(may_write(path) && may_write(folder)) {
            return Self::ReadOnly;
        }
        let is_used = path.metadata().is_ok_and(|file| file.len() > 0);
        match if is_used && opens_at_once(path) { Self::Local } else { tried_in(folder) } {
            // There the log seems to work, but each machine would have its own view of it.
            Self::Local if is_on_a_network(folder) => Self::NoSharedMemory,
            disk => disk,
        }
    }

    /// SQLite's address for the store, and whether it will take no notice of writers.
    pub fn address(self, path: &Path) -> (String, bool) {
        let [_, log, journal] = stamp(path).map(|file| file.is_some_and(|(size, _)| size > 0));
        let is_blind = self == Self::ReadOnly && !log && !journal;
        let options = match self {
            Self::Local | Self::NoSharedMemory => "",
            Self::NoLocks if cfg!(unix) => "?vfs=unix-dotfile",
            // Windows has no such stand-in, so SQLite will say that it cannot lock.
            Self::NoLocks => "",
            Self::ReadOnly if is_blind => "?mode=ro&immutable=1",
            Self::ReadOnly => "?mode=ro&readonly_shm=1",
        };
        let escape = |&byte: &u8| match byte {
            b'/' | b'.' | b'-' | b'_' | b':' => char::from(byte).to_string(),
            _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        let escaped: String = path.as_os_str().as_encoded_bytes().iter().map(escape).collect();
        (format!("file:{escaped}{options}"), is_blind)
    }
}

/// False also where it is merely busy.
fn opens_at_once(path: &Path) -> bool {
    let read = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_WRITE).and_then(
        |connection| {
            connection.busy_timeout(Duration::ZERO)?;
            connection.pragma_query_value(None, "user_version", |row| row.get::<_, i64>(0))
        },
    );
    read.map_or_else(|error| error.sqlite_error_code() == Some(ErrorCode::NotADatabase), |_| true)
}

/// Tries a database that nobody else uses, so that a refused lock can only be the disk's doing.
fn tried_in(folder: &Path) -> Disk {
    let Ok(own) = tempfile::Builder::new().prefix(".pipeline-").tempdir_in(folder) else {
        return Disk::Local;
    };
    let Ok(connection) = Connection::open(own.path().join("trial")) else { return Disk::Local };
    let _ = connection.busy_timeout(Duration::ZERO);
    let fails = |sql| {
        connection.execute_batch(sql).is_err_and(|error| !super::error::is_lack_of_space(&error))
    };
    if fails("PRAGMA synchronous = OFF; BEGIN IMMEDIATE; ROLLBACK") {
        Disk::NoLocks
    } else if fails("PRAGMA journal_mode = wal; CREATE TABLE trial (x)") {
        Disk::NoSharedMemory
    } else {
        Disk::Local
    }
}
