//! Results, with the release that gives them meaning.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize, Serializer};

use super::advice::advice;
use crate::asking::Result;
use crate::engine::release::Engine;
use crate::engine::verification::verdict::Verdict;
use crate::engine::verification::verifier::Submitted;
use crate::export::Grain;
use crate::infer::Page;
use crate::infer::telling::batch::{self, BATCH_HEADER, batch_line};
use crate::infer::telling::changes::changes;
use crate::kinds::teller;
use crate::model::{Labels, Record, Run, Settings, Status};
use crate::solve::Cancel;
use crate::store::Stored;

/// Results on one release: one for each question, or for each of its alternatives.
///
/// ```
/// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
/// assert!(runs.to_string().starts_with("AP-1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Runs {
    pub(super) engine: Engine,
    pub(super) runs: Arc<Vec<Run>>,
    pub(super) grain: Option<Grain>,
    is_batch: bool,
}

/// Runs apart from their release, to be sent to another process as JSON. Only the version that
/// packed them can [unpack](crate::Pipeline::unpack) them.
///
/// ```
/// let pipeline = pipeline::Pipeline::example()?;
/// let runs = pipeline.engine(None)?.infer(&pipeline::Question::target("AP-1"))?;
/// let sent = serde_json::to_string(&runs.packed())?;
/// assert_eq!(pipeline.unpack(serde_json::from_str(&sent)?)?.to_string(), runs.to_string());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PackedRuns {
    pub(crate) release: Stored,
    pub(crate) runs: Arc<Vec<Run>>,
    pub(crate) is_batch: bool,
}

impl Runs {
    /// [`PackedRuns`] has an example.
    pub fn packed(&self) -> PackedRuns {
        PackedRuns {
            release: self.engine.stored().clone(),
            runs: self.runs.clone(),
            is_batch: self.is_batch,
        }
    }

    /// The path of the store that has their release; none if that is in memory.
    pub fn store_path(&self) -> Option<&Path> {
        self.engine.store().file()
    }

    pub(crate) fn new(engine: &Engine, runs: Vec<Run>, is_batch: bool) -> Self {
        Self { engine: engine.clone(), runs: Arc::new(runs), grain: None, is_batch }
    }

    pub(crate) fn into_runs(self) -> Vec<Run> {
        Arc::unwrap_or_clone(self.runs)
    }

    /// How many there are.
    ///
    /// ```
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
    /// assert_eq!(runs.len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn len(&self) -> usize {
        self.runs.len()
    }

    /// Whether there are none, as after a batch that was cancelled at once.
    ///
    /// ```
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
    /// assert!(!runs.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// One of them on its own.
    ///
    /// ```
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
    /// assert!(runs.get(0).is_some() && runs.get(1).is_none());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn get(&self, index: usize) -> Option<Self> {
        Some(Self::new(&self.engine, vec![self.runs.get(index)?.clone()], false))
    }

    /// Each as `infer --json` prints it.
    ///
    /// ```
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
    /// assert!(runs.records()[0].cyclic);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn records(&self) -> Vec<Record> {
        self.each_record().collect()
    }

    pub(crate) fn each_record(&self) -> impl Iterator<Item = Record> {
        self.runs.iter().map(|run| Record::of(run, self.engine.release()))
    }

    /// Checks each against the release.
    ///
    /// ```
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
    /// assert!(runs.verify()[0].complete);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn verify(&self) -> Vec<Verdict> {
        self.verify_until(&Cancel::default())
    }

    pub(crate) fn verify_until(&self, cancel: &Cancel) -> Vec<Verdict> {
        let records = self.records();
        let with_weights = records.iter().zip(self.runs.iter());
        let submitted: Vec<_> = with_weights
            .map(|(record, run)| Submitted { record, weights: Some(run.settings.weights.clone()) })
            .collect();
        self.engine.verify_submitted(&submitted, cancel)
    }

    /// The same runs, with the genes named by these tables too; see [`Engine::with_id_maps`].
    ///
    /// ```
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
    /// assert_eq!(runs.with_id_maps(&[])?.records()[0].genes, runs.records()[0].genes);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_id_maps(&self, paths: &[PathBuf]) -> Result<Self> {
        Ok(Self { engine: self.engine.with_id_maps(paths)?, ..self.clone() })
    }

    /// Each as a phrase, such as "8 reactions, proved shortest".
    pub(crate) fn verdicts(&self) -> impl Iterator<Item = String> {
        self.runs.iter().map(|run| {
            let verdict = teller(run).verdict(run);
            match teller(run).conclusion(self.engine.release(), run) {
                Some(conclusion) => format!("{conclusion}. {verdict}"),
                None => verdict,
            }
        })
    }

    /// Each assumed input with its reason, in words.
    pub(crate) fn assumptions(&self) -> Vec<String> {
        let assumed = self.runs.iter().flat_map(|run| &run.details.assumed);
        assumed
            .map(|assumed| {
                format!(
                    "{}: {}",
                    Labels::full(self.engine.release(), assumed.item),
                    assumed.kind.words()
                )
            })
            .collect()
    }

    /// The status of each question.
    pub(crate) fn statuses(&self) -> impl Iterator<Item = Status> {
        self.by_question().map(|runs| runs[0].status)
    }

    pub(crate) fn tally(&self) -> String {
        batch::tally(&self.runs)
    }

    /// The alternatives of one question follow each other.
    fn by_question(&self) -> impl Iterator<Item = &[Run]> {
        self.runs.chunk_by(|_, next| next.position() > 1)
    }

    /// The heading of its text, if that is a table with a line for each run.
    pub(crate) fn heading(&self) -> Option<&'static str> {
        let is_screen =
            self.runs.first().is_some_and(|run| run.settings.screen || run.settings.size.is_some());
        (self.is_table() && !is_screen && !self.tells_changes()).then_some(BATCH_HEADER)
    }

    /// The outcomes of a stimulus are each told in full.
    pub(crate) fn is_table(&self) -> bool {
        self.is_batch && self.runs.first().is_some_and(|run| !teller(run).has_chains())
    }

    /// Whether its text is what a knock-out changed, which needs the whole batch.
    pub(crate) fn tells_changes(&self) -> bool {
        let is_knockout = |run: &Run| {
            run.details.baseline.is_some() && !run.settings.screen && run.settings.size.is_none()
        };
        self.is_table() && self.runs.first().is_some_and(is_knockout)
    }

    /// The text below the heading.
    pub(crate) fn paragraphs(&self) -> Vec<String> {
        let release = self.engine.release();
        if self.tells_changes() {
            let scenario = self.engine.scenario(Settings::clone(&self.runs[0].settings));
            return vec![changes(
                release,
                &self.runs,
                &teller(&self.runs[0]).disinhibited(&scenario),
            )];
        } else if self.heading().is_some() {
            return self.runs.iter().map(|run| batch_line(release, run)).collect();
        }
        let mut paragraphs = Vec::new();
        for runs in self.by_question() {
            let gap = if self.is_batch { "\n" } else { "" };
            paragraphs.push(Page::new(release, runs, teller(&runs[0])).report() + gap);
            paragraphs.extend(advice(self.engine.names(), &runs[0]));
        }
        paragraphs
    }

    /// The advice that its text holds.
    pub(crate) fn advice(&self) -> impl Iterator<Item = String> {
        let questions = self.by_question().filter(|_| !self.is_batch);
        questions.filter_map(|runs| advice(self.engine.names(), &runs[0]))
    }
}

impl Serialize for Runs {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.each_record())
    }
}

impl std::fmt::Display for Runs {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        if let Some(heading) = self.heading() {
            writeln!(out, "{heading}")?;
        }
        out.write_str(&self.paragraphs().join("\n"))
    }
}
