//! The answer to `grow`.

use serde::{Deserialize, Serialize};

use super::read::is_gene;
use crate::infer::Scenario;
use crate::model::{ItemId, Release, Settings, counted, some_of, table};

const MOST_LISTED: usize = 12;

/// Whether a model grows. It serialises as `grow --json` prints it, and displays as its text.
///
/// ```
/// use pipeline::{Answer, Command, Pipeline, Question};
///
/// let pipeline = Pipeline::in_memory()?;
/// pipeline.ingest("draft", &["data/draft.json"])?;
/// let mut question = Question::default();
/// question.command = Command::Grow;
/// let answer = pipeline.engine(None)?.ask(&question, &Default::default())?;
/// assert!(matches!(answer, Answer::Growth(growth, _) if !growth.grows));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Growth {
    /// Whether a balanced flux makes biomass.
    pub grows: bool,
    /// The ids of the precursors that cannot be made.
    pub blocked: Vec<String>,
    /// Why not, the cause of the most precursors first.
    pub causes: Vec<Cause>,
    /// Of a screen of a model that grows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub essential: Option<Vec<EssentialGene>>,
    /// The id of the biomass reaction.
    pub biomass: String,
    /// The release's name.
    pub release: String,
    pub(crate) question: Settings,
    #[serde(skip)]
    pub(crate) text: String,
}

/// What blocks some precursors of a [`Growth`].
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cause {
    /// Its kind; of a joint cause, the first.
    pub kind: CauseKind,
    /// The reactions or metabolites at its root.
    pub ids: Vec<String>,
    /// In words.
    pub reason: String,
    /// Their ids. There are none where each can be made, but not all in proportion.
    pub precursors: Vec<String>,
}

/// What a [`Cause`] is. Where several would do, the first is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CauseKind {
    /// A reaction that is knocked out.
    Knockout,
    /// A nutrient of the model's own medium, which the given one lacks.
    Medium,
    /// An element that nothing in the medium has.
    Element,
    /// A metabolite that would pile up.
    ByProduct,
    /// A metabolite that nothing makes.
    DeadEnd,
    /// One that could be taken up.
    Nutrient,
    /// One that is only recycled.
    Cycle,
    /// None of these was found.
    Unknown,
}

/// A gene without which the model of a [`Growth`] does not grow.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EssentialGene {
    /// The model's own.
    pub id: String,
    /// Its symbol or name.
    pub gene: String,
    /// The ids of the reactions that go with it.
    pub reactions: Vec<String>,
}

impl CauseKind {
    fn in_words(self, names: &str) -> String {
        match self {
            Self::Knockout => format!("the knock-out stops {names}"),
            Self::Medium => format!("the medium lacks {names}, which the model's own has"),
            Self::ByProduct => format!("nothing gets rid of {names}"),
            Self::DeadEnd => format!("nothing makes {names}"),
            Self::Nutrient => {
                format!("no route leads there from the medium; {names} in it would do")
            }
            Self::Cycle => format!("{names} is made only from what is made of it"),
            Self::Element | Self::Unknown => "of several gaps, which are not known".into(),
        }
    }
}

impl Cause {
    /// Any one of the `items` would do.
    pub(super) fn of(kind: CauseKind, items: &[ItemId], release: &Release) -> Self {
        let names: Vec<_> = items.iter().map(|&item| release.items[item].name_and_id()).collect();
        let reason = match kind {
            CauseKind::Knockout => kind.in_words(&some_of(&names, MOST_LISTED)),
            // Which of them is the gap, if any, is not known.
            CauseKind::DeadEnd if names.len() > 1 => {
                format!(
                    "no route leads there from the medium; some start at {}, which nothing makes",
                    names.join(" or ")
                )
            }
            _ => kind.in_words(&names.join(" or ")),
        };
        Self { kind, ids: release.uris(items), reason, precursors: Vec::new() }
    }

    /// It takes all of the `parts`.
    pub(super) fn joint(mut parts: Vec<(CauseKind, ItemId)>, release: &Release) -> Self {
        parts.sort_by_key(|own| own.0);
        let told = |own: &[(CauseKind, ItemId)]| {
            let names: Vec<_> = own.iter().map(|own| release.items[own.1].name_and_id()).collect();
            own[0].0.in_words(&some_of(&names, MOST_LISTED))
        };
        Self {
            kind: parts.first().map_or(CauseKind::Unknown, |own| own.0),
            ids: parts.iter().map(|own| release.uri(own.1).into()).collect(),
            reason: Vec::from_iter(parts.chunk_by(|a, b| a.0 == b.0).map(told)).join(", and "),
            precursors: Vec::new(),
        }
    }
}

impl Growth {
    pub(super) fn in_words(&self, scenario: &Scenario, biomass: ItemId) -> String {
        let (release, settings) = (&scenario.base.release, &scenario.settings);
        let item = |uri: &String| release.with_uri(uri).next().unwrap_or_default();
        let mut conditions = settings.in_words(release);
        if !settings.only_sources {
            conditions.insert(
                0,
                format!(
                    "on its own medium of {}",
                    counted(scenario.base.medium().len(), "compound")
                ),
            );
        }
        let verdict = if self.grows { "grows" } else { "does not grow" };
        let mut lines = vec![format!("{} {verdict} {}.", release.name, conditions.join(", "))];
        let (count, id) = (release.precursors(biomass).len(), release.items[biomass].bare_id());
        lines.push(match (self.grows, self.blocked.len()) {
            (true, _) => format!("A balanced flux runs {id}. That tells nothing of its rate."),
            (false, 0) => {
                format!("No balanced flux runs {id}, though each of its precursors can be made.")
            }
            (false, blocked) => {
                format!("{blocked} of the {} of {id} cannot be made.", counted(count, "precursor"))
            }
        });
        if scenario.problem.sources.is_empty() && !self.grows {
            lines.push(
                "The medium is empty: no exchange takes anything up. Give one with --medium."
                    .into(),
            );
            return lines.join("\n");
        }
        for cause in self.causes.iter().take(MOST_LISTED) {
            let names: Vec<_> =
                cause.precursors.iter().map(|own| release.items[item(own)].name_and_id()).collect();
            lines.push(format!(
                "\nBecause {}{}",
                cause.reason,
                if names.is_empty() { "." } else { ":" }
            ));
            lines
                .extend((!names.is_empty()).then(|| format!("  {}", some_of(&names, MOST_LISTED))));
        }
        if let Some(rest) = self.causes.get(MOST_LISTED..).filter(|rest| !rest.is_empty()) {
            lines.push(format!("\n--json has {}.", counted(rest.len(), "more cause")));
        }
        if self.causes.iter().any(|cause| cause.kind > CauseKind::Element) {
            lines.push("\n`pipeline fill --factory --with RELEASE` finds the fewest reactions that repair it.".into());
        }
        if let Some(essential) = &self.essential {
            let genes = release.items.iter().filter(|own| is_gene(own)).count();
            lines.push(format!("\nEssential: {} of {}.", essential.len(), counted(genes, "gene")));
            let bare = |uri: &String| release.items[item(uri)].bare_id();
            let row = |own: &EssentialGene| {
                let stopped: Vec<_> = own.reactions.iter().map(bare).collect();
                vec![own.gene.clone(), bare(&own.id).into(), some_of(&stopped, 4)]
            };
            let header = ["gene", "id", "stops"].map(String::from).to_vec();
            let rows: Vec<_> = [header].into_iter().chain(essential.iter().map(row)).collect();
            lines.extend((rows.len() > 1).then(|| table("  ", &rows)));
        }
        lines.join("\n")
    }
}

impl std::fmt::Display for Growth {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.text)
    }
}
