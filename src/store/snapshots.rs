//! What all questions need of a release, in a form that loads many times faster than its rows.
//!
//! A snapshot that is missing, damaged or of another build is passed over, and the rows serve.

use rusqlite::{OptionalExtension, params};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::connection::{Keys, Store};
use super::error::Result;
use super::reading::{self, FIRST_FORMAT};
use super::releases::{self, Stored};
use crate::model::Finding;

/// From `build.rs`.
const VERSION: &str = env!("SNAPSHOT_VERSION");

pub struct Snapshot {
    part: &'static str,
    checksum: u32,
    bytes: Vec<u8>,
}

impl Snapshot {
    pub fn of(part: &'static str, content: &impl Serialize) -> Option<Self> {
        let bytes = postcard::to_allocvec(content).ok()?;
        Some(Self { part, checksum: crc32fast::hash(&bytes), bytes })
    }

    pub fn content<T: DeserializeOwned>(self) -> Option<T> {
        let is_whole = crc32fast::hash(&self.bytes) == self.checksum;
        is_whole.then(|| postcard::from_bytes(&self.bytes).ok())?
    }
}

impl Store {
    pub fn snapshot(&self, stored: &Stored, part: &'static str) -> Result<Option<Snapshot>> {
        if self.format < FIRST_FORMAT {
            return Ok(None);
        }
        let sql = "SELECT checksum, bytes FROM snapshots JOIN releases ON id = release_id
                   WHERE id = ? AND prepared_by = ? AND part = ?";
        let found = self.connection.query_row(sql, params![stored.id, VERSION, part], |row| {
            Ok(Snapshot { part, checksum: row.get(0)?, bytes: row.get(1)? })
        });
        Ok(found.optional()?)
    }

    /// Whether the findings and snapshots are missing or of another build, and can be written.
    pub fn wants_preparing(&self, stored: &Stored) -> Result<bool> {
        let sql = "SELECT 1 FROM releases WHERE id = ?1 AND is_current
                   AND (prepared_by IS NOT ?2 OR NOT EXISTS (SELECT 1 FROM snapshots WHERE release_id = ?1))";
        Ok(!self.is_read_only()
            && self.connection.prepare_cached(sql)?.exists(params![stored.id, VERSION])?)
    }

    /// `findings` are in the order of their items.
    pub fn save_prepared(
        &self,
        stored: &Stored,
        findings: &[Finding],
        snapshots: &[Snapshot],
    ) -> Result<()> {
        let transaction = self.write(Keys::Unchecked)?;
        releases::ensure_present(&transaction, stored)?;
        reading::replace_findings(&transaction, stored, findings)?;
        transaction.execute("DELETE FROM snapshots WHERE release_id = ?", [stored.id])?;
        for Snapshot { part, checksum, bytes } in snapshots {
            let sql = "INSERT INTO snapshots VALUES (?, ?, ?, ?)";
            transaction.execute(sql, params![stored.id, part, checksum, bytes])?;
        }
        let sql = "UPDATE releases SET prepared_by = ? WHERE id = ?";
        transaction.execute(sql, params![VERSION, stored.id])?;
        Ok(transaction.commit()?)
    }
}
