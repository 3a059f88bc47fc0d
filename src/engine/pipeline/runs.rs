//! Stored runs, and the checking of results.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::Value;

use super::Pipeline;
use crate::asking::{Call, Error, ErrorKind, Result, usage};
use crate::engine::answers::comparison::Comparison;
use crate::engine::answers::runs::{PackedRuns, Runs};
use crate::engine::release::Engine;
use crate::engine::verification::verdict::Verdict;
use crate::engine::verification::verifier::Submitted;
use crate::ingest::read_text;
use crate::kinds::growth::told::Growth;
use crate::kinds::prediction::told::Prediction;
use crate::model::{Record, Run, Settings};
use crate::store::{RunSummary, Store, Stored};

impl Pipeline {
    /// The latest `limit` runs, oldest first, on releases of one name or on all.
    ///
    /// ```
    /// assert!(pipeline::Pipeline::example()?.run_summaries(Some("example"), Some(10))?.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run_summaries(
        &self,
        release: Option<&str>,
        limit: Option<u32>,
    ) -> Result<Vec<RunSummary>> {
        let runs = self.store.with(|store| store.run_summaries(release, limit))?;
        if runs.is_empty() && release.is_some() {
            self.store.with(|store| store.release(release))?;
        }
        Ok(runs)
    }

    /// The runs that `which` names: ids, ranges such as `3-7`, or `last` for all that the latest
    /// question on `release` stored. They have to be of one release.
    ///
    /// ```
    /// let pipeline = pipeline::Pipeline::example()?;
    /// pipeline.shortest("example", &["AP-1"])?;
    /// assert_eq!(pipeline.runs(&["last"], None)?.records()[0].run, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn runs(&self, which: &[impl AsRef<str>], release: Option<&str>) -> Result<Runs> {
        let mut groups = self.runs_by_release(which, release)?;
        match (groups.pop(), groups.is_empty()) {
            (Some(runs), true) => Ok(runs),
            (Some(_), false) => usage(
                "these runs were made on different releases. Export those of one release at a time",
            ),
            (None, _) => usage("no run is named. Give a number from `pipeline runs`, or last"),
        }
    }

    /// Gives runs their release back. [`PackedRuns`] has an example.
    pub fn unpack(&self, packed: PackedRuns) -> Result<Runs> {
        let PackedRuns { release, runs, is_batch } = packed;
        let all = self.store.with(Store::all_releases)?;
        let Some(stored) = all.into_iter().find(|own| own.is_same(&release)) else {
            let cause = format!(
                "{} no longer has the release {} as these results knew it. Ask their question again",
                self.path().display(),
                release.name
            );
            return Err(Error::new(ErrorKind::NotFound, cause));
        };
        Ok(Runs::new(&self.engine_of(stored)?, Arc::unwrap_or_clone(runs), is_batch))
    }

    /// What runs share, and what each has alone. They are named as for [`Pipeline::runs`], and may
    /// be of different releases. [`Comparison`] has an example.
    pub fn compare(&self, which: &[impl AsRef<str>], release: Option<&str>) -> Result<Comparison> {
        Comparison::of(self.runs_by_release(which, release)?)
    }

    fn runs_by_release(
        &self,
        which: &[impl AsRef<str>],
        release: Option<&str>,
    ) -> Result<Vec<Runs>> {
        let mut groups: Vec<(Stored, Vec<Run>)> = Vec::new();
        for word in which {
            for (stored, run) in self.named_runs(word.as_ref(), release)? {
                match groups.iter_mut().find(|(known, _)| *known == stored) {
                    Some((_, runs)) => runs.push(run),
                    None => groups.push((stored, vec![run])),
                }
            }
        }
        let loaded = |(stored, runs): (Stored, Vec<Run>)| {
            let is_batch = runs.iter().any(|run| run.subject != runs[0].subject);
            Ok(Runs::new(&self.engine_of(stored)?, runs, is_batch))
        };
        groups.into_iter().map(loaded).collect()
    }

    fn named_runs(&self, word: &str, release: Option<&str>) -> Result<Vec<(Stored, Run)>> {
        if word.eq_ignore_ascii_case("last") {
            return Ok(self.store.with(|store| store.runs(store.last_runs(release)?))?);
        }
        let (first, last) = word.split_once('-').unwrap_or((word, word));
        match (first.parse::<i64>(), last.parse::<i64>()) {
            (Ok(first), Ok(last)) if first <= last => {
                Ok(self.store.with(|store| store.runs(first..=last))?)
            }
            _ => usage(format!(
                "'{word}' names no run. Give a number from `pipeline runs`, a range such as 3-7, or last"
            )),
        }
    }

    /// Checks runs, named as for [`Pipeline::runs`], and files of JSON results.
    ///
    /// ```
    /// let pipeline = pipeline::Pipeline::example()?;
    /// pipeline.shortest("example", &["AP-1"])?;
    /// assert!(pipeline.verify(&["1"], None, &Default::default())?[0].valid);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn verify(
        &self,
        which: &[impl AsRef<str>],
        release: Option<&str>,
        call: &Call,
    ) -> Result<Vec<Verdict>> {
        self.verify_with(which, release, &[], call)
    }

    /// The same for results whose genes rest on more tables of identifiers.
    pub(crate) fn verify_with(
        &self,
        which: &[impl AsRef<str>],
        release: Option<&str>,
        id_maps: &[PathBuf],
        call: &Call,
    ) -> Result<Vec<Verdict>> {
        let is_run = |word: &&str| {
            word.eq_ignore_ascii_case("last")
                || word.chars().all(|c| c.is_ascii_digit() || c == '-')
        };
        let (runs, files): (Vec<&str>, Vec<&str>) =
            which.iter().map(AsRef::as_ref).partition(is_run);
        let mut verdicts = Vec::new();
        for runs in self.runs_by_release(&runs, release)? {
            verdicts.extend(runs.with_id_maps(id_maps)?.verify_until(&call.cancel));
        }
        for file in files {
            let mut by_release: BTreeMap<(String, String), Vec<Record>> = BTreeMap::new();
            let Filed { records, predictions, growths } = read_records(&call.path(file))?;
            for growth in &growths {
                verdicts.push(
                    self.engine(release.or(Some(&growth.release)))?
                        .verify_growth(growth, &call.cancel),
                );
            }
            for prediction in &predictions {
                let engine = self.engine(release.or(Some(&prediction.release)))?;
                verdicts.push(engine.with_id_maps(id_maps)?.verify_prediction(prediction));
            }
            for record in records {
                let key = (record.release.clone(), record.release_fingerprint.clone());
                by_release.entry(key).or_default().push(record);
            }
            for records in by_release.values() {
                let engine = self.engine_for(&records[0], release, call)?.with_id_maps(id_maps)?;
                let mut stored = None;
                let with_weights = |record| Submitted {
                    record,
                    weights: self.stored_weights(record, &mut stored),
                };
                verdicts.extend(engine.verify_submitted(
                    &records.iter().map(with_weights).collect::<Vec<_>>(),
                    &call.cancel,
                ));
            }
        }
        call.ensure_not_cancelled()?;
        Ok(verdicts)
    }

    /// All the weights of a result in a file, if the store has its run. `last` saves reading them
    /// again for each result of a batch.
    fn stored_weights(
        &self,
        record: &Record,
        last: &mut Option<Arc<Settings>>,
    ) -> Option<Arc<BTreeMap<String, f64>>> {
        let own = &record.question.settings;
        own.weighting.as_ref()?;
        let fits = |stored: &&Arc<Settings>| {
            own.weights
                .iter()
                .all(|(reaction, weight)| stored.weights.get(reaction) == Some(weight))
                && Settings { weights: own.weights.clone(), ..Settings::clone(stored) } == *own
        };
        if last.as_ref().filter(fits).is_none() {
            let (release, run) = self.store.with(|store| store.runs([record.run])).ok()?.pop()?;
            *last = (release.fingerprint == record.release_fingerprint).then_some(run.settings);
        }
        last.as_ref().filter(fits).map(|stored| stored.weights.clone())
    }

    /// The release that was asked for; else the one read from the same inputs; else the one of that name.
    fn engine_for(&self, record: &Record, release: Option<&str>, call: &Call) -> Result<Engine> {
        let is_same = |stored: &Stored| stored.fingerprint == record.release_fingerprint;
        let stored =
            self.store.with(|store| match store.all_releases()?.into_iter().rfind(is_same) {
                Some(same) if release.is_none_or(|name| name == same.name && !same.is_current) => {
                    Ok(same)
                }
                _ => store.release(release.or(Some(&record.release))),
            })?;
        if let Some(filling) =
            record.question.settings.filling.as_ref().filter(|_| !is_same(&stored))
        {
            return self.engine_of(stored)?.joined_with(&filling.reference, false);
        } else if !is_same(&stored) {
            call.warn(&format!("the release {} was read from other inputs than the result's; checking against it anyway", stored.name));
        }
        self.engine_of(stored)
    }
}

#[derive(Default)]
struct Filed {
    records: Vec<Record>,
    predictions: Vec<Prediction>,
    growths: Vec<Growth>,
}

/// One result, an array of them, or one on each line.
fn read_records(path: &Path) -> Result<Filed> {
    let unreadable = |error: serde_json::Error| {
        Error::new(
            ErrorKind::Input,
            format!(
                "{}: not a result ({error}). Give what `infer --json` printed, or a .json export",
                path.display()
            ),
        )
    };
    let Filed { mut records, mut predictions, mut growths } = Filed::default();
    for value in serde_json::Deserializer::from_str(&read_text(path)?).into_iter::<Value>() {
        let values = match value.map_err(unreadable)? {
            Value::Array(values) => values,
            value => vec![value],
        };
        for mut value in values {
            if value.get("confidence").is_some() {
                predictions.push(serde_json::from_value(value).map_err(unreadable)?);
                continue;
            } else if value.get("grows").is_some() {
                growths.push(serde_json::from_value(value).map_err(unreadable)?);
                continue;
            }
            // `why` wraps its result.
            let inner = value.get_mut("result").map(Value::take);
            let value = inner.unwrap_or(value);
            let lacks_genes = value.get("genes").is_none();
            records
                .push(Record { lacks_genes, ..serde_json::from_value(value).map_err(unreadable)? });
        }
    }
    if records.is_empty() && predictions.is_empty() && growths.is_empty() {
        return usage(format!(
            "{} holds no result. Give what `infer --json` printed, or a .json export",
            path.display()
        ));
    }
    Ok(Filed { records, predictions, growths })
}
