//! The SBML that a model was read from.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use rusqlite::{Connection, OptionalExtension, params};

use super::connection::Store;
use super::error::{Result, damaged};
use super::releases::Stored;

pub(super) fn save(connection: &Connection, stored: &Stored, sbml: &str) -> Result<()> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    // Writing to memory cannot fail.
    let packed =
        encoder.write_all(sbml.as_bytes()).and_then(|()| encoder.finish()).unwrap_or_default();
    connection.execute("INSERT INTO documents VALUES (?, ?)", params![stored.id, packed])?;
    Ok(())
}

impl Store {
    pub fn document(&self, stored: &Stored) -> Result<Option<String>> {
        if self.format < 4 {
            return Ok(None);
        }
        let sql = "SELECT sbml FROM documents WHERE release_id = ?";
        let packed: Option<Vec<u8>> =
            self.connection.query_row(sql, [stored.id], |row| row.get(0)).optional()?;
        let unpacked = |packed: Vec<u8>| {
            let mut text = String::new();
            let read = GzDecoder::new(&packed[..]).read_to_string(&mut text);
            read.map(|_| text).map_err(|_| damaged("a model's SBML cannot be unpacked"))
        };
        packed.map(unpacked).transpose()
    }
}
