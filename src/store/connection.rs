//! Opening a store: whose it is, which format it has, and how writers take turns.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, ErrorCode, OpenFlags, Transaction, TransactionBehavior};

use super::disk::{self, Disk, Stamp};
use super::error::{Result, StoreError};

/// "HYPR" in the file's header marks it as ours.
const APPLICATION_ID: i64 = 0x4859_5052;
/// Migration N takes a store from format N - 1 to N.
const MIGRATIONS: &[&str] = &[
    include_str!("../../schemas/001_store.sql"),
    include_str!("../../schemas/002_weights_and_directions.sql"),
    include_str!("../../schemas/003_models.sql"),
    include_str!("../../schemas/004_reading.sql"),
];
/// Longer than the largest ingest takes to write.
const PATIENCE: Duration = Duration::from_secs(600);
const POLL: Duration = Duration::from_millis(20);

/// Called when a lock has been waited for for two seconds. SQLite's handler can hold no state.
static ON_LONG_WAIT: OnceLock<fn()> = OnceLock::new();

fn keeps_waiting(polls: i32) -> bool {
    let waited = POLL * polls.unsigned_abs();
    if waited == Duration::from_secs(2)
        && let Some(notify) = ON_LONG_WAIT.get()
    {
        notify();
    }
    std::thread::sleep(POLL);
    waited < PATIENCE
}

pub struct Store {
    pub(super) connection: Connection,
    pub(super) format: i64,
    disk: Disk,
    /// The state in which a store was opened that may not be written.
    seen: Option<Seen>,
}

struct Seen {
    path: PathBuf,
    stamp: Stamp,
    /// SQLite takes no notice of writers.
    is_blind: bool,
}

impl Store {
    pub fn on_long_wait(notify: fn()) {
        ON_LONG_WAIT.get_or_init(|| notify);
    }

    /// Opens a store that exists and holds something.
    pub fn open(path: &Path) -> Result<Self> {
        if !path.exists() {
            return Err(StoreError::Missing(path.into()));
        }
        let store = Self::connect(path, OpenFlags::empty())?;
        if store.format == 0 { Err(StoreError::NoRelease) } else { store.migrated() }
    }

    /// The store at `path`, or none if there is nothing there yet.
    pub fn open_if_present(path: &Path) -> Result<Option<Self>> {
        match Self::open(path) {
            Err(StoreError::Missing(_) | StoreError::NoRelease) => Ok(None),
            other => other.map(Some),
        }
    }

    pub fn open_or_create(path: &Path) -> Result<Self> {
        // If the folder cannot be made, opening says so.
        let _ = path.parent().map(std::fs::create_dir_all);
        let store = Self::connect(path, OpenFlags::SQLITE_OPEN_CREATE)?;
        if store.is_read_only() {
            return Err(StoreError::ReadOnly);
        }
        if store.format == 0 {
            store.connection.pragma_update(None, "page_size", 16384)?;
        }
        if store.format == 0 && store.disk == Disk::Local {
            // Switching to the log does not wait for a busy store, as other statements do.
            let switch = || {
                store
                    .connection
                    .pragma_update(None, "journal_mode", "wal")
                    .map_err(StoreError::from)
            };
            for _ in 0..1000 {
                if !matches!(switch(), Err(StoreError::Locked)) {
                    break;
                }
                std::thread::sleep(Duration::from_millis(10));
            }
        }
        store.migrated()
    }

    pub fn in_memory() -> Result<Self> {
        let connection = Connection::open_in_memory()?;
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_TRIGGER, false)?;
        Self { connection, format: 0, disk: Disk::Local, seen: None }.migrated()
    }

    pub fn is_read_only(&self) -> bool {
        self.disk == Disk::ReadOnly
    }

    /// Whether someone else has written a read-only store since it was opened.
    pub(super) fn is_stale(&self) -> bool {
        self.seen.as_ref().is_some_and(|seen| disk::stamp(&seen.path) != seen.stamp)
    }

    /// Whether that may have spoilt what was read.
    pub(super) fn was_overwritten(&self) -> bool {
        self.seen
            .as_ref()
            .is_some_and(|seen| seen.is_blind && disk::stamp(&seen.path)[0] != seen.stamp[0])
    }

    /// Changes nothing in a file until it is known to be ours.
    fn connect(path: &Path, flags: OpenFlags) -> Result<Self> {
        let unopenable = |cause: String| StoreError::Unopenable(path.into(), cause);
        let explain = |error: rusqlite::Error| match error.sqlite_error_code() {
            Some(ErrorCode::NotADatabase) => StoreError::Foreign(path.into()),
            Some(ErrorCode::CannotOpen) => unopenable("it cannot be made or read".into()),
            _ => error.into(),
        };
        let absolute = path
            .canonicalize()
            .or_else(|_| std::path::absolute(path))
            .map_err(|error| unopenable(error.to_string()))?;
        let (disk, stamp) = (Disk::under(&absolute), disk::stamp(&absolute));
        let (address, is_blind) = disk.address(&absolute);
        let flags = flags
            | OpenFlags::SQLITE_OPEN_READ_WRITE
            | OpenFlags::SQLITE_OPEN_NO_MUTEX
            | OpenFlags::SQLITE_OPEN_URI;
        let connection = Connection::open_with_flags(address, flags).map_err(explain)?;
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_TRIGGER, false)?;
        let has_journal = matches!(disk, Disk::NoSharedMemory | Disk::NoLocks);
        // Only so can a store with a log be opened there, and be rid of it.
        if has_journal {
            connection.pragma_update(None, "locking_mode", "exclusive")?;
        }
        connection.busy_handler(Some(keeps_waiting))?;
        let header = "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master)
                      FROM pragma_application_id, pragma_user_version";
        let (owner, found, tables): (i64, i64, i64) =
            connection.query_row(header, [], |row| row.try_into()).map_err(explain)?;
        // SQLite takes a file of one byte for an empty database.
        let is_new = (owner, found, tables) == (0, 0, 0)
            && path.metadata().is_ok_and(|file| file.len() != 1);
        let known = MIGRATIONS.len() as i64;
        if !is_new && (owner != APPLICATION_ID || found < 1) {
            return Err(StoreError::Foreign(path.into()));
        } else if found > known {
            return Err(StoreError::Newer { path: path.into(), found, known });
        }
        if has_journal {
            connection.execute_batch("PRAGMA journal_mode = delete; PRAGMA locking_mode = normal; SELECT count(*) FROM sqlite_master")?;
        } else if connection
            .pragma_query_value(None, "journal_mode", |row| row.get::<_, String>(0))?
            == "wal"
            || is_new
        {
            // With the log, NORMAL can lose the last commit to a power cut but never damages the file.
            connection.execute_batch(
                "PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = 67108864",
            )?;
        }
        let seen = (disk == Disk::ReadOnly).then_some(Seen { path: absolute, stamp, is_blind });
        Ok(Self { connection, format: found, disk, seen })
    }

    fn migrated(mut self) -> Result<Self> {
        if self.format < MIGRATIONS.len() as i64 && !self.is_read_only() {
            let transaction = self.write(Keys::Unchecked)?;
            // Another process may have got there first.
            let format: i64 =
                transaction.pragma_query_value(None, "user_version", |row| row.get(0))?;
            for (done, migration) in (1..).zip(MIGRATIONS).skip(format as usize) {
                transaction.execute_batch(migration)?;
                transaction.pragma_update(None, "user_version", done)?;
            }
            transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
            transaction.commit()?;
            self.format = MIGRATIONS.len() as i64;
        }
        Ok(self)
    }

    /// A transaction that waits for its turn to write.
    pub(super) fn write(&self, keys: Keys) -> Result<Transaction<'_>> {
        self.connection.pragma_update(None, "foreign_keys", matches!(keys, Keys::Checked))?;
        Ok(Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)?)
    }
}

/// Whether SQLite checks foreign keys. Whole releases are consistent by construction, and the
/// checks would double the time to write one and make deleting one quadratic.
pub(super) enum Keys {
    Checked,
    Unchecked,
}
