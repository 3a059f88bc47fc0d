//! Synonyms, cross-references and evidence, which are read only when they are needed.

use std::hash::Hash;
use std::sync::Arc;

use rusqlite::Connection;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::batch::{insert, row};
use super::connection::Store;
use super::error::{Result, damaged};
use super::query::next_id;
use super::query::{each, text};
use super::releases::{self, Stored};
use crate::model::{Annotation, Annotations, Evidence, ItemId, Relation, Xref};

/// Gives each distinct value the next id.
struct Numbering<'a, T> {
    first: i64,
    values: Vec<&'a T>,
    ids: FxHashMap<&'a T, i64>,
}

impl<'a, T: Eq + Hash> Numbering<'a, T> {
    fn new(first: i64, most: usize) -> Self {
        Self {
            first,
            values: Vec::new(),
            ids: FxHashMap::with_capacity_and_hasher(most, FxBuildHasher),
        }
    }

    fn id(&mut self, value: &'a T) -> i64 {
        *self.ids.entry(value).or_insert_with(|| {
            self.values.push(value);
            self.first + self.values.len() as i64 - 1
        })
    }
}

pub(super) fn save(
    connection: &Connection,
    stored: &Stored,
    annotations: &[Annotation],
) -> Result<()> {
    let items = || (stored.items.0..).zip(annotations);
    let rows = items()
        .flat_map(|(id, annotation)| annotation.synonyms.iter().map(move |name| row![id, &**name]));
    insert(connection, "synonyms", rows)?;

    // Growing would hash every text again.
    let most = annotations.iter().map(|annotation| annotation.xrefs.len()).sum();
    let mut xrefs = Numbering::<Xref>::new(next_id(connection, "xrefs")?, most);
    let rows = items().flat_map(|(id, annotation)| {
        let mut links: Vec<_> =
            annotation.xrefs.iter().map(|(relation, xref)| (xrefs.id(xref), *relation)).collect();
        links.sort_unstable();
        links.into_iter().map(move |(xref, relation)| row![id, xref, relation.name()])
    });
    insert(connection, "item_xrefs", rows)?;
    let rows = (xrefs.first..)
        .zip(xrefs.values)
        .map(|(id, x)| row![id, stored.id, &*x.db, &*x.accession, x.title.as_deref()]);
    insert(connection, "xrefs", rows)?;

    let mut codes = Numbering::<Evidence>::new(next_id(connection, "evidence_codes")?, 0);
    let links =
        items().flat_map(|(id, annotation)| annotation.evidence.iter().map(move |code| (id, code)));
    insert(connection, "item_evidence", links.map(|(id, code)| row![id, codes.id(code)]))?;
    let rows = (codes.first..)
        .zip(codes.values)
        .map(|(id, code)| row![id, stored.id, &*code.term, code.accession.as_deref()]);
    insert(connection, "evidence_codes", rows)
}

impl Store {
    /// The small molecules that have one of these lower-case synonyms, ascending.
    pub fn small_molecules_called(&self, stored: &Stored, names: &[&str]) -> Result<Vec<ItemId>> {
        let sql = "SELECT DISTINCT item_id FROM synonyms
                   WHERE item_id BETWEEN ? AND ? AND lower(name) IN (SELECT value FROM json_each(?))
                     AND (SELECT type FROM items WHERE id = item_id) = 'SmallMolecule'
                   ORDER BY item_id";
        let mut items = Vec::new();
        each(
            &self.connection,
            sql,
            (stored.items.0, stored.items.1, serde_json::to_string(names)?),
            |row| {
                items.push(stored.item(row.get(0)?)?);
                Ok(())
            },
        )?;
        Ok(items)
    }

    /// The annotations of `items`, or of the whole release.
    pub fn annotations(&self, stored: &Stored, items: Option<&[ItemId]>) -> Result<Annotations> {
        let snapshot = self.connection.unchecked_transaction()?;
        releases::ensure_present(&snapshot, stored)?;
        let one = |&item: &ItemId| (stored.item_key(item), stored.item_key(item));
        let ranges: Vec<_> =
            items.map_or_else(|| vec![stored.items], |items| items.iter().map(one).collect());
        let mut found: FxHashMap<ItemId, Annotation> = FxHashMap::default();
        for range in ranges {
            each(
                &snapshot,
                "SELECT item_id, name FROM synonyms WHERE item_id BETWEEN ? AND ?",
                range,
                |row| {
                    found.entry(stored.item(row.get(0)?)?).or_default().synonyms.push(row.get(1)?);
                    Ok(())
                },
            )?;
            let sql = "SELECT item_id, relation, db, accession, title FROM item_xrefs JOIN xrefs ON id = xref_id
                       WHERE item_id BETWEEN ? AND ?";
            each(&snapshot, sql, range, |row| {
                let relation =
                    Relation::parse(text(row, 1)?).ok_or_else(|| damaged("an unknown relation"))?;
                let xref = Xref {
                    db: text(row, 2)?.into(),
                    accession: text(row, 3)?.into(),
                    title: row.get(4)?,
                };
                found
                    .entry(stored.item(row.get(0)?)?)
                    .or_default()
                    .xrefs
                    .push((relation, Arc::new(xref)));
                Ok(())
            })?;
            let sql = "SELECT item_id, term, accession FROM item_evidence JOIN evidence_codes ON id = evidence_code_id
                       WHERE item_id BETWEEN ? AND ?";
            each(&snapshot, sql, range, |row| {
                let evidence = Evidence { term: row.get(1)?, accession: row.get(2)? };
                found
                    .entry(stored.item(row.get(0)?)?)
                    .or_default()
                    .evidence
                    .push(Arc::new(evidence));
                Ok(())
            })?;
        }
        for annotation in found.values_mut() {
            annotation.tidy();
        }
        Ok(Annotations(found))
    }
}
