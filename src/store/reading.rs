//! The notes of a release, and the findings of its reading.

use rusqlite::Connection;
use rustc_hash::FxHashMap;

use super::batch::{insert, row};
use super::connection::Store;
use super::error::Result;
use super::query::{each, next_id, text};
use super::releases::Stored;
use crate::model::{Annotation, Finding, Notes};

/// A store that may not be written stays in its old format.
pub(super) const FIRST_FORMAT: i64 = 4;

pub(super) fn save_notes(
    connection: &Connection,
    stored: &Stored,
    annotations: &[Annotation],
) -> Result<()> {
    let rows = (stored.items.0..).zip(annotations).flat_map(|(id, annotation)| {
        let organism = annotation.organism.as_deref().map(|organism| ("organism", organism));
        let statements = annotation.statements.iter().map(|statement| ("statement", &**statement));
        organism.into_iter().chain(statements).map(move |(kind, text)| row![id, kind, text])
    });
    insert(connection, "notes", rows)
}

pub(super) fn delete_findings(connection: &Connection, stored: &Stored) -> Result<()> {
    connection.execute("DELETE FROM findings WHERE item_id BETWEEN ? AND ?", stored.items)?;
    connection.execute("DELETE FROM reasons WHERE release_id = ?", [stored.id])?;
    Ok(())
}

impl Store {
    pub fn has_notes(&self, stored: &Stored) -> Result<bool> {
        let sql = "SELECT 1 FROM releases WHERE id = ? AND has_notes";
        Ok(self.format >= FIRST_FORMAT && self.connection.prepare(sql)?.exists([stored.id])?)
    }

    pub fn notes(&self, stored: &Stored) -> Result<Notes> {
        let mut notes = Notes { are_kept: self.has_notes(stored)?, ..Notes::default() };
        let sql = "SELECT item_id, kind, text FROM notes WHERE item_id BETWEEN ? AND ? ORDER BY item_id, kind, text";
        if notes.are_kept {
            each(&self.connection, sql, stored.items, |row| {
                let item = stored.item(row.get(0)?)?;
                match text(row, 1)? {
                    "organism" => drop(notes.organisms.insert(item, row.get(2)?)),
                    _ => notes.statements.entry(item).or_default().push(row.get(2)?),
                }
                Ok(())
            })?;
        }
        let mut drugs: FxHashMap<i64, String> = FxHashMap::default();
        each(
            &self.connection,
            "SELECT id, db, accession FROM xrefs WHERE release_id = ?",
            [stored.id],
            |row| {
                if Notes::is_drug_database(text(row, 1)?) {
                    drugs.insert(row.get(0)?, format!("{}:{}", text(row, 1)?, text(row, 2)?));
                }
                Ok(())
            },
        )?;
        let sql = "SELECT item_id, xref_id FROM item_xrefs WHERE item_id BETWEEN ? AND ? AND relation IN ('is', 'reference')";
        if !drugs.is_empty() {
            each(&self.connection, sql, stored.items, |row| {
                if let Some(xref) = drugs.get(&row.get(1)?) {
                    notes.drugs.insert(stored.item(row.get(0)?)?, xref.clone());
                }
                Ok(())
            })?;
        }
        Ok(notes)
    }
}

pub(super) fn replace_findings(
    connection: &Connection,
    stored: &Stored,
    findings: &[Finding],
) -> Result<()> {
    delete_findings(connection, stored)?;
    let (first, mut ids) = (next_id(connection, "reasons")?, FxHashMap::<&str, i64>::default());
    let mut reasons = Vec::new();
    let numbered = findings.chunk_by(|a, b| a.item == b.item).flat_map(|own| (1_i64..).zip(own));
    let rows = numbered.map(|(number, finding)| {
        let reason = finding.reason.as_deref().map(|reason| {
            *ids.entry(reason).or_insert_with(|| {
                reasons.push(reason);
                first + reasons.len() as i64 - 1
            })
        });
        row![
            stored.item_key(finding.item),
            number,
            finding.topic,
            finding.molecule,
            finding.value,
            reason
        ]
    });
    insert(connection, "findings", rows)?;
    insert(
        connection,
        "reasons",
        (first..).zip(reasons).map(|(id, text)| row![id, stored.id, text]),
    )
}
