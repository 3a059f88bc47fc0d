//! Finding, listing, counting and removing releases.

use serde::{Deserialize, Serialize};

use rusqlite::{Connection, params};

use super::connection::{Keys, Store};
use super::error::{Result, StoreError, damaged};
use crate::model::HyperedgeId;
use crate::model::{InputFile, ItemId, Report, Stats};

/// A release's row, which also translates between its own numbering and the store's ids.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stored {
    pub(super) id: i64,
    pub name: String,
    pub is_current: bool,
    pub ingested_at: String,
    pub fingerprint: String,
    pub(super) items: (i64, i64),
    pub(super) hyperedges: (i64, i64),
}

/// What became of the runs of a removed release.
///
/// ```
/// let removal = pipeline::Pipeline::example()?.remove("example", false)?;
/// assert_eq!((removal.runs_kept, removal.runs_deleted), (0, 0));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Removal {
    /// The release's name.
    pub removed: String,
    /// Runs that still refer to the release, which then stays hidden for their sake.
    pub runs_kept: u32,
    /// Runs that went with it.
    pub runs_deleted: u32,
}

impl Stored {
    /// Whether it holds the same under the same ids, though it may have been replaced since.
    pub fn is_same(&self, other: &Self) -> bool {
        (self.id, &self.fingerprint, self.items, self.hyperedges)
            == (other.id, &other.fingerprint, other.items, other.hyperedges)
    }

    pub(super) fn item_key(&self, item: ItemId) -> i64 {
        self.items.0 + i64::from(item.0)
    }

    pub(super) fn edge_key(&self, edge: HyperedgeId) -> i64 {
        self.hyperedges.0 + i64::from(edge.0)
    }

    pub(super) fn item(&self, key: i64) -> Result<ItemId> {
        offset(key, self.items).map(ItemId::new)
    }

    pub(super) fn edge(&self, key: i64) -> Result<HyperedgeId> {
        offset(key, self.hyperedges).map(HyperedgeId::new)
    }
}

fn offset(key: i64, (first, last): (i64, i64)) -> Result<usize> {
    let is_inside = (first..=last).contains(&key);
    is_inside
        .then(|| key.abs_diff(first) as usize)
        .ok_or_else(|| damaged("a row points outside its release"))
}

impl Store {
    /// Every release, oldest first, including those kept only for their runs.
    pub fn all_releases(&self) -> Result<Vec<Stored>> {
        list(&self.connection)
    }

    pub fn releases(&self) -> Result<Vec<Stored>> {
        Ok(self.all_releases()?.into_iter().filter(|release| release.is_current).collect())
    }

    /// The release of that name, or the latest.
    pub fn release(&self, name: Option<&str>) -> Result<Stored> {
        let mut releases = self.releases()?;
        let Some(name) = name.filter(|_| !releases.is_empty()) else {
            return releases.pop().ok_or(StoreError::NoRelease);
        };
        let exact = releases.iter().find(|release| release.name == name);
        let found = exact
            .or_else(|| releases.iter().rfind(|release| release.name.eq_ignore_ascii_case(name)));
        found.cloned().ok_or_else(|| unknown(name, &releases))
    }

    pub fn stats(&self, release: &Stored) -> Result<Stats> {
        let sql = "SELECT * FROM
            (SELECT count(*) FILTER (WHERE kind = 'entity'), count(*) FILTER (WHERE kind = 'reaction'),
                    count(*) FILTER (WHERE kind = 'control'), count(*) FILTER (WHERE kind = 'pathway')
             FROM items WHERE id BETWEEN ?1 AND ?2),
            (SELECT count(*), count(*) FILTER (WHERE is_self_loop) FROM hyperedges WHERE id BETWEEN ?3 AND ?4),
            (SELECT count(*), count(*) FILTER (WHERE is_source), count(*) FILTER (WHERE is_self_loop_source),
                    count(*) FILTER (WHERE is_target), count(*) FILTER (WHERE is_target AND is_reachable)
             FROM vertices WHERE item_id BETWEEN ?1 AND ?2),
            (SELECT count(*), count(*) FILTER (WHERE NOT EXISTS (SELECT 1 FROM members WHERE entity_id = id))
             FROM entities WHERE id BETWEEN ?1 AND ?2 AND reference GLOB 'GeneRule:*')";
        let ranges = [release.items.0, release.items.1, release.hyperedges.0, release.hyperedges.1];
        Ok(self.connection.query_row(sql, ranges, |row| {
            Ok(Stats {
                release: release.name.clone(),
                entities: row.get::<_, u32>(0)? - row.get::<_, u32>(11)?,
                genes: row.get(12)?,
                reactions: row.get(1)?,
                controls: row.get(2)?,
                pathways: row.get(3)?,
                hyperedges: row.get(4)?,
                self_loops: row.get(5)?,
                vertices: row.get(6)?,
                sources: row.get(7)?,
                self_loop_sources: row.get(8)?,
                targets: row.get(9)?,
                reachable_targets: row.get(10)?,
            })
        })?)
    }

    pub fn report(&self, release: &Stored) -> Result<Report> {
        let sql = "SELECT report FROM releases WHERE id = ?";
        let text: String = self.connection.query_row(sql, [release.id], |row| row.get(0))?;
        Ok(serde_json::from_str(&text)?)
    }

    pub fn inputs(&self, release: &Stored) -> Result<Vec<InputFile>> {
        let sql = "SELECT location, sha256, bytes FROM release_inputs WHERE release_id = ? ORDER BY position";
        let mut statement = self.connection.prepare(sql)?;
        let rows = statement.query_map([release.id], |row| {
            Ok(InputFile {
                location: row.get(0)?,
                sha256: row.get(1)?,
                bytes: row.get::<_, i64>(2)? as u64,
            })
        })?;
        Ok(rows.collect::<rusqlite::Result<_>>()?)
    }

    pub fn run_count(&self, release: &Stored) -> Result<u32> {
        run_count(&self.connection, release)
    }

    /// Removes the release of that name. With `with_runs`, its runs go too, and so do earlier
    /// releases of that name that were kept for theirs.
    pub fn remove(&self, name: &str, with_runs: bool) -> Result<Removal> {
        let transaction = self.write(Keys::Unchecked)?;
        let mut named = list(&transaction)?;
        named.retain(|release| release.name == name && (release.is_current || with_runs));
        if named.is_empty() {
            return Err(unknown(name, &self.releases()?));
        }
        let mut removal = Removal { removed: name.into(), runs_kept: 0, runs_deleted: 0 };
        for release in &named {
            if with_runs {
                removal.runs_deleted += run_count(&transaction, release)?;
                let runs = "SELECT r.id FROM runs r JOIN questions q ON q.id = r.question_id WHERE q.release_id = ?";
                for (table, key) in
                    [("run_steps", "run_id"), ("run_vertices", "run_id"), ("runs", "id")]
                {
                    transaction.execute(
                        &format!("DELETE FROM {table} WHERE {key} IN ({runs})"),
                        [release.id],
                    )?;
                }
            }
            removal.runs_kept += retire(&transaction, release)?;
        }
        transaction.commit()?;
        Ok(removal)
    }
}

fn unknown(name: &str, releases: &[Stored]) -> StoreError {
    let known: Vec<_> = releases.iter().map(|release| release.name.as_str()).collect();
    let known = if known.is_empty() { "none".into() } else { known.join(", ") };
    StoreError::UnknownRelease { name: name.into(), known }
}

pub(super) fn list(connection: &Connection) -> Result<Vec<Stored>> {
    let mut statement = connection.prepare_cached(
        "SELECT id, name, is_current, ingested_at, fingerprint,
                first_item_id, last_item_id, first_hyperedge_id, last_hyperedge_id
         FROM releases ORDER BY id",
    )?;
    let rows = statement.query_map([], |row| {
        Ok(Stored {
            id: row.get(0)?,
            name: row.get(1)?,
            is_current: row.get(2)?,
            ingested_at: row.get(3)?,
            fingerprint: row.get(4)?,
            items: (row.get(5)?, row.get(6)?),
            hyperedges: (row.get(7)?, row.get(8)?),
        })
    })?;
    Ok(rows.collect::<rusqlite::Result<_>>()?)
}

pub(super) fn ensure_present(connection: &Connection, release: &Stored) -> Result<()> {
    let is_present =
        connection.prepare_cached("SELECT 1 FROM releases WHERE id = ?")?.exists([release.id])?;
    is_present.then_some(()).ok_or(StoreError::ReleaseGone)
}

fn run_count(connection: &Connection, release: &Stored) -> Result<u32> {
    let sql = "SELECT count(*) FROM runs r JOIN questions q ON q.id = r.question_id WHERE q.release_id = ?";
    Ok(connection.query_row(sql, [release.id], |row| row.get(0))?)
}

/// Deletes a release, or only hides it if it has runs, which it counts.
pub(super) fn retire(connection: &Connection, release: &Stored) -> Result<u32> {
    connection.execute("DELETE FROM snapshots WHERE release_id = ?", [release.id])?;
    let runs = run_count(connection, release)?;
    if runs > 0 {
        connection.execute("UPDATE releases SET is_current = 0 WHERE id = ?", [release.id])?;
        return Ok(runs);
    }
    let delete = |tables: &[&str], key: &str, (first, last): (i64, i64)| {
        tables.iter().try_for_each(|table| {
            let sql = format!("DELETE FROM {table} WHERE {key} BETWEEN ? AND ?");
            connection.execute(&sql, params![first, last]).map(drop)
        })
    };
    let own = (release.id, release.id);
    super::reading::delete_findings(connection, release)?;
    delete(&["notes"], "item_id", release.items)?;
    delete(&["hyperedge_vertices"], "hyperedge_id", release.hyperedges)?;
    delete(&["hyperedges"], "id", release.hyperedges)?;
    delete(&["synonyms", "item_xrefs", "item_evidence", "vertices"], "item_id", release.items)?;
    delete(&["modifications", "members"], "entity_id", release.items)?;
    delete(&["participants"], "reaction_id", release.items)?;
    delete(&["control_parts"], "control_id", release.items)?;
    delete(&["pathway_components"], "pathway_id", release.items)?;
    delete(&["entities", "reactions", "controls", "items"], "id", release.items)?;
    delete(
        &["xrefs", "evidence_codes", "compartments", "release_inputs", "questions", "documents"],
        "release_id",
        own,
    )?;
    delete(&["releases"], "id", own)?;
    Ok(0)
}
