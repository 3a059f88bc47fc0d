//! What all questions need of a release, in a form that loads many times faster than its rows.
//!
//! A snapshot that is missing, damaged or of another build is passed over, and the rows serve.

use rusqlite::{Connection, OptionalExtension, params};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::connection::{Keys, Store};
use super::error::Result;
use super::reading::{self, FIRST_FORMAT};
use super::releases::{self, Stored};
use crate::model::Finding;

/// From `build.rs`.
const VERSION: &str = env!("SNAPSHOT_VERSION");

/// The tables that snapshots follow from.
const SOURCES: [&str; 16] = [
    "items",
    "compartments",
    "entities",
    "modifications",
    "members",
    "reactions",
    "participants",
    "controls",
    "control_parts",
    "pathway_components",
    "hyperedges",
    "hyperedge_vertices",
    "synonyms",
    "xrefs",
    "item_xrefs",
    "notes",
];

/// All that is stored of a release beside its own rows.
#[derive(Default)]
pub struct Prepared<'r> {
    /// In the order of their items.
    pub findings: Vec<Finding<'r>>,
    pub snapshots: Vec<Snapshot>,
}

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

    pub fn save_prepared(&self, stored: &Stored, prepared: &Prepared) -> Result<()> {
        let transaction = self.write(Keys::Unchecked)?;
        releases::ensure_present(&transaction, stored)?;
        save(&transaction, stored, prepared)?;
        Ok(transaction.commit()?)
    }
}

pub(super) fn save(connection: &Connection, stored: &Stored, prepared: &Prepared) -> Result<()> {
    reading::replace_findings(connection, stored, &prepared.findings)?;
    connection.execute("DELETE FROM snapshots WHERE release_id = ?", [stored.id])?;
    for Snapshot { part, checksum, bytes } in &prepared.snapshots {
        let sql = "INSERT INTO snapshots VALUES (?, ?, ?, ?)";
        connection.execute(sql, params![stored.id, part, checksum, bytes])?;
    }
    connection
        .execute("UPDATE releases SET prepared_by = ? WHERE id = ?", params![VERSION, stored.id])?;
    watch_sources(connection)
}

/// Whoever changes a release by hand drops the snapshots. Our own connections run no triggers.
fn watch_sources(connection: &Connection) -> Result<()> {
    for table in SOURCES {
        for event in ["insert", "update", "delete"] {
            connection.execute_batch(&format!(
                "CREATE TRIGGER IF NOT EXISTS {table}_{event} AFTER {event} ON {table} BEGIN DELETE FROM snapshots; END"
            ))?;
        }
    }
    Ok(())
}
