//! Questions and their results.

use std::borrow::Cow;
use std::sync::Arc;

use rusqlite::{Connection, OptionalExtension, Row, params};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::batch::{insert, row};
use super::connection::{Keys, Store};
use super::details::StoredDetails;
use super::error::{Result, StoreError, damaged};
use super::query::{each, text};
use super::releases::{self, Stored};
use crate::model::{HyperedgeId, Link, Recovery, Release, Run, Settings, Status, Step, Subject};

/// One line of `pipeline runs`.
///
/// ```
/// let pipeline = pipeline::Pipeline::example()?;
/// pipeline.shortest("example", &["AP-1"])?;
/// assert_eq!(pipeline.run_summaries(None, None)?[0].weight, Some(11.0));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RunSummary {
    /// The run's id.
    pub run: i64,
    /// The release's name.
    pub release: String,
    /// In UTC, as ISO 8601.
    pub asked_at: String,
    /// The id of the pathway or of the first target.
    pub query: String,
    /// The question in words.
    pub query_name: String,
    /// `optimal`, `feasible`, `unreachable` or `unknown`.
    pub status: String,
    /// Of the hyperpath, if there is one.
    pub weight: Option<f64>,
    /// With the pathway that was to be recovered.
    pub overlap: Option<f64>,
}

impl Store {
    /// Stores runs that share their settings, and gives them their ids. `question` ties the
    /// calls of one batch together; start with none.
    pub fn save_runs(
        &self,
        stored: &Stored,
        release: &Release,
        question: &mut Option<i64>,
        runs: &mut [Run],
    ) -> Result<()> {
        let Some(first) = runs.first() else { return Ok(()) };
        let transaction = self.write(Keys::Checked)?;
        releases::ensure_present(&transaction, stored)?;
        let question_id = match *question {
            Some(id) => id,
            None => {
                let settings = serde_json::to_string(&first.settings)?;
                transaction.execute(
                    "INSERT INTO questions (release_id, settings) VALUES (?, ?)",
                    params![stored.id, settings],
                )?;
                transaction.last_insert_rowid()
            }
        };
        for run in runs.iter_mut() {
            run.id = insert_run(&transaction, stored, release, question_id, run)?;
        }
        let steps = runs.iter().flat_map(|run| {
            (1..).zip(&run.steps).map(|(position, step): (i64, _)| {
                let [catalysis, member, set] = match step.link {
                    Link::Hyperedge(_) => [None; 3],
                    Link::Catalysed { catalysis, .. } => [Some(catalysis), None, None],
                    Link::StandIn { member, set } => [None, Some(member), Some(set)],
                    Link::Trimmed { control, .. } => [control, None, None],
                }
                .map(|item| item.map(|item| stored.item_key(item)));
                let way = step.link.way(release);
                let is_its_way = |&edge: &HyperedgeId| {
                    way.is_some_and(|way| release.hyperedges[edge].reversed == way.1)
                };
                let edge = way.and_then(|(origin, _)| release.edges_of(origin).find(is_its_way));
                let (reaction, is_reversed) = way.filter(|_| step.link.edge().is_none()).unzip();
                let (edge, reaction) = (
                    edge.map(|edge| stored.edge_key(edge)),
                    reaction.map(|item| stored.item_key(item)),
                );
                row![
                    run.id,
                    position,
                    edge,
                    catalysis,
                    member,
                    set,
                    step.weight,
                    reaction,
                    is_reversed
                ]
            })
        });
        insert(&transaction, "run_steps", steps)?;
        let vertices = runs.iter().flat_map(|run| {
            let roles = [
                ("added_source", &run.added_sources),
                ("source", &run.sources),
                ("target", &run.targets),
            ];
            roles.into_iter().flat_map(move |(role, items)| {
                (1..).zip(items).map(move |(position, &item): (i64, _)| {
                    row![run.id, role, position, stored.item_key(item)]
                })
            })
        });
        insert(&transaction, "run_vertices", vertices)?;
        transaction.commit()?;
        *question = Some(question_id);
        Ok(())
    }

    /// The latest `limit` runs, oldest first, of one release name or of all.
    pub fn run_summaries(
        &self,
        release: Option<&str>,
        limit: Option<u32>,
    ) -> Result<Vec<RunSummary>> {
        let sql =
            "SELECT run, release, asked_at, query, title, status, weight, overlap FROM run_results
                   WHERE ?1 IS NULL OR release = ?1 ORDER BY run DESC LIMIT coalesce(?2, -1)";
        let mut runs = Vec::new();
        each(&self.connection, sql, params![release, limit], |row| {
            let (run, release, asked_at, query, query_name, status, weight, overlap) =
                row.try_into()?;
            runs.push(RunSummary {
                run,
                release,
                asked_at,
                query,
                query_name,
                status,
                weight,
                overlap,
            });
            Ok(())
        })?;
        runs.reverse();
        Ok(runs)
    }

    /// The runs of the latest command that stored any, on one release name or on any.
    pub fn last_runs(&self, release: Option<&str>) -> Result<Vec<i64>> {
        let sql = "SELECT id FROM runs WHERE question_id =
                       (SELECT max(q.id) FROM questions q JOIN releases l ON l.id = q.release_id
                        WHERE ?1 IS NULL OR l.name = ?1)
                   ORDER BY id";
        let mut statement = self.connection.prepare(sql)?;
        let ids: Vec<i64> =
            statement.query_map([release], |row| row.get(0))?.collect::<rusqlite::Result<_>>()?;
        if ids.is_empty() { Err(StoreError::UnknownRun("yet".into())) } else { Ok(ids) }
    }

    /// Runs by id, each with the release that it was made on.
    pub fn runs(&self, ids: impl IntoIterator<Item = i64>) -> Result<Vec<(Stored, Run)>> {
        let snapshot = self.connection.unchecked_transaction()?;
        let releases = releases::list(&snapshot)?;
        let mut settings: FxHashMap<i64, Arc<Settings>> = FxHashMap::default();
        let mut runs = Vec::new();
        for id in ids {
            let sql = "SELECT q.id, q.release_id FROM runs r JOIN questions q ON q.id = r.question_id WHERE r.id = ?";
            let found =
                snapshot.prepare_cached(sql)?.query_row([id], |row| row.try_into()).optional()?;
            let (question, release): (i64, i64) =
                found.ok_or_else(|| StoreError::UnknownRun(id.to_string()))?;
            let stored = releases
                .iter()
                .find(|stored| stored.id == release)
                .ok_or(StoreError::ReleaseGone)?;
            if let std::collections::hash_map::Entry::Vacant(entry) = settings.entry(question) {
                let json: String = snapshot.query_row(
                    "SELECT settings FROM questions WHERE id = ?",
                    [question],
                    |row| row.get(0),
                )?;
                entry.insert(serde_json::from_str(&json)?);
            }
            runs.push((
                stored.clone(),
                load_run(&snapshot, self.format, stored, id, settings[&question].clone())?,
            ));
        }
        Ok(runs)
    }
}

fn insert_run(
    connection: &Connection,
    stored: &Stored,
    release: &Release,
    question: i64,
    run: &Run,
) -> Result<i64> {
    let (goal, subject) = run.subject.flat();
    let sql = "INSERT OR FAIL INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
    Ok(connection.prepare_cached(sql)?.insert(params![
        question,
        goal,
        stored.item_key(run.subject.query()),
        run.subject.title(release),
        run.status.name(),
        run.weight,
        run.lower_bound,
        run.cyclic,
        run.recovery.map(|scores| scores.precision),
        run.recovery.map(|scores| scores.recall),
        run.recovery.map(|scores| scores.overlap),
        run.seconds,
        serde_json::to_string(&StoredDetails { details: Cow::Borrowed(&run.details), subject })?,
    ])?)
}

fn load_run(
    connection: &Connection,
    format: i64,
    stored: &Stored,
    id: i64,
    settings: Arc<Settings>,
) -> Result<Run> {
    let vertices = |role: &str| -> Result<Vec<_>> {
        let mut items = Vec::new();
        let sql =
            "SELECT item_id FROM run_vertices WHERE run_id = ? AND role = ? ORDER BY position";
        each(connection, sql, params![id, role], |row| {
            stored.item(row.get(0)?).map(|item| items.push(item))
        })?;
        Ok(items)
    };
    let mut steps = Vec::new();
    let trimmed = if format < 4 { "NULL, NULL" } else { "reaction_id, is_reversed" };
    let sql = format!(
        "SELECT hyperedge_id, catalysis_id, member_id, set_id, weight, {trimmed} FROM run_steps WHERE run_id = ? ORDER BY position"
    );
    each(connection, &sql, [id], |row| step(stored, row).map(|step| steps.push(step)))?;

    let sql = "SELECT goal, query_id, status, weight, lower_bound, is_cyclic, precision, recall, overlap, seconds, details
               FROM runs WHERE id = ?";
    connection
        .prepare_cached(sql)?
        .query_and_then([id], |row| {
            let targets = vertices("target")?;
            let scores: [Option<f64>; 3] = [row.get(6)?, row.get(7)?, row.get(8)?];
            let details: StoredDetails = serde_json::from_str(text(row, 10)?)?;
            details.ensure_within(stored, steps.len())?;
            let (goal, query) = (text(row, 0)?, stored.item(row.get(1)?)?);
            Ok(Run {
                id,
                subject: Subject::from_flat(goal, details.subject, query, &targets)
                    .ok_or_else(|| StoreError::UnknownKind { run: id, kind: goal.into() })?,
                settings: settings.clone(),
                status: Status::parse(text(row, 2)?)
                    .ok_or_else(|| damaged("a run has an unknown status"))?,
                weight: row.get(3)?,
                lower_bound: row.get(4)?,
                steps: std::mem::take(&mut steps),
                sources: vertices("source")?,
                targets,
                added_sources: vertices("added_source")?,
                cyclic: row.get(5)?,
                recovery: match scores {
                    [Some(precision), Some(recall), Some(overlap)] => {
                        Some(Recovery { precision, recall, overlap })
                    }
                    _ => None,
                },
                seconds: row.get(9)?,
                details: details.details.into_owned(),
            })
        })?
        .next()
        .unwrap_or_else(|| Err(StoreError::UnknownRun(id.to_string())))
}

fn step(stored: &Stored, row: &Row) -> Result<Step> {
    let (edge, catalysis, member, set, weight, reaction, reversed) = row.try_into()?;
    if let (Some(reaction), Some(reversed)) = (reaction, reversed) {
        let control = Option::map(catalysis, |key| stored.item(key)).transpose()?;
        return Ok(Step {
            link: Link::Trimmed { reaction: stored.item(reaction)?, reversed, control },
            weight,
        });
    }
    let link = match (edge, catalysis, member, set) {
        (Some(edge), None, ..) => Link::Hyperedge(stored.edge(edge)?),
        (Some(edge), Some(catalysis), ..) => {
            Link::Catalysed { edge: stored.edge(edge)?, catalysis: stored.item(catalysis)? }
        }
        (_, _, Some(member), Some(set)) => {
            Link::StandIn { member: stored.item(member)?, set: stored.item(set)? }
        }
        _ => return Err(damaged("a step has no hyperedge")),
    };
    Ok(Step { link, weight })
}
