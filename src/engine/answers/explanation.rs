//! The answer to `why`.

use serde::Serialize;

use super::explanation_text::{flags, in_words};
use crate::infer::losses::obstacles::{Blocker, Diagnosis};
use crate::model::{ItemId, Link, Record, Release};
use crate::names::Names;

/// What blocks a target, and what would start it. It displays as the command line's text.
///
/// ```
/// let mut question = pipeline::Question::target("p-lamin A");
/// question.command = pipeline::Command::Why;
/// let answer = pipeline::Engine::example()?.ask(&question, &Default::default())?;
/// let pipeline::Answer::Explanations(explanations, _) = answer else { unreachable!() };
/// assert_eq!(explanations[0].flags.as_deref(), Some("--source MPF"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The id of the pathway, or of the first target.
    pub query: String,
    /// Whether it can be made as it is.
    pub reachable: bool,
    /// The root causes.
    pub blockers: Vec<BlockerRecord>,
    /// The sources to add; none if only the target itself would do.
    pub added_sources: Option<Vec<String>>,
    /// Whether that choice is proved the best.
    pub fewest: bool,
    /// Those sources as flags of `pipeline infer`.
    pub flags: Option<String>,
    /// The answer with them.
    pub result: Record,
    #[serde(skip)]
    text: String,
}

/// One root cause of an unreachable target.
///
/// ```
/// let mut question = pipeline::Question::target("p-lamin A");
/// question.command = pipeline::Command::Why;
/// let answer = pipeline::Engine::example()?.ask(&question, &Default::default())?;
/// let pipeline::Answer::Explanations(explanations, _) = answer else { unreachable!() };
/// assert_eq!(explanations[0].blockers[0].kind, "cycle");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BlockerRecord {
    /// `cycle`, `missing` or `knocked_out`; for a factory, `blocked` or `accumulating`.
    pub kind: &'static str,
    /// The entities at fault.
    pub entities: Vec<String>,
    /// In a cycle, each makes its entity and waits for the next. For a missing input, those that
    /// the options removed.
    pub reactions: Vec<String>,
}

impl Explanation {
    pub(crate) fn of(names: &Names, diagnosis: &Diagnosis) -> Self {
        let (release, extra) = (&names.base.release, diagnosis.obstacles.extra_sources.as_deref());
        Self {
            query: release.uri(diagnosis.run.subject.query()).into(),
            reachable: diagnosis.obstacles.is_reachable,
            blockers: diagnosis
                .obstacles
                .blockers
                .iter()
                .map(|blocker| BlockerRecord::of(release, blocker))
                .collect(),
            added_sources: extra.map(|extra| release.uris(extra)),
            fewest: diagnosis.obstacles.is_fewest,
            flags: extra.map(|extra| flags(names, extra)),
            result: Record::of(&diagnosis.run, release),
            text: in_words(names, diagnosis),
        }
    }
}

impl BlockerRecord {
    fn of(release: &Release, blocker: &Blocker) -> Self {
        let (kind, (entities, links)): (_, (Vec<ItemId>, Vec<Link>)) = match blocker {
            Blocker::Cycle(cycle) => ("cycle", cycle.iter().copied().unzip()),
            Blocker::Missing(entity, removed) => ("missing", (vec![*entity], removed.clone())),
            Blocker::Unmade(entities) => ("blocked", (entities.clone(), Vec::new())),
            Blocker::Undisposed(entities) => ("accumulating", (entities.clone(), Vec::new())),
            Blocker::KnockedOut(entity) => ("knocked_out", (vec![*entity], Vec::new())),
        };
        let reactions = links.iter().map(|link| link.reaction_id(release)).collect();
        Self { kind, entities: release.uris(&entities), reactions }
    }
}

impl std::fmt::Display for Explanation {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.text)
    }
}
