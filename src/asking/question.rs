//! A question as the user puts it: names and files, not yet looked up.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::error::{Error, usage};
use crate::model::{Balance, Measured, Order, Organism, Sign};
use crate::solve::{Method, RowClass};

/// What is asked of a release. Its fields are the command line's flags.
///
/// A name may be a name, an id, a cross-reference, or `@FILE` for a list of them.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let question: Question = serde_json::from_str(r#"{"target": ["AP-1"], "no_regulators": true}"#)?;
/// assert_eq!(Engine::example()?.infer(&question)?.records()[0].weight, Some(4.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Question {
    /// What to find out.
    pub command: Command,

    /// The stimuli, at any of which a signal starts.
    pub from: Vec<String>,
    /// The outcomes: one question for each, or with `any` one for the nearest.
    pub to: Vec<String>,
    /// Measured genes or sites, in place of `to`: the signal that best explains them.
    pub prizes: Option<Measurements>,
    /// The comparisons of that table to explain, one question for each: their names, or `all`.
    pub contrast: Vec<String>,
    /// What it has measured, where its headings do not tell.
    pub measured: Option<Measured>,
    /// Whose genes it has, where their spelling does not tell.
    pub organism: Option<Organism>,
    /// Compare the answer with those for so many shuffles of the data.
    pub shuffles: Option<usize>,
    /// Where the shuffles start.
    pub seed: Option<u64>,
    /// What the signal has to pass, in this order.
    pub via: Vec<String>,
    /// List so many routes that differ in the genes of their chain.
    pub routes: Option<usize>,
    /// Ask for the cheapest chain that has this effect.
    pub effect: Option<Sign>,
    /// A table of names and what is true of each, which overrules the reading of the release.
    pub reading: Option<PathBuf>,
    /// Allow no input but the resting sources and the stimuli.
    pub no_assumptions: bool,
    /// Changes to the costs of a signal, each as `NAME=NUMBER`.
    pub cost: Vec<String>,
    /// List only so many of what is downstream, upstream or predicted.
    pub limit: Option<usize>,

    /// For a prediction or an experiment: the genes that are knocked out, knocked down or inhibited.
    pub down: Vec<String>,
    /// Those that are overexpressed or activated.
    pub up: Vec<String>,
    /// The drugs that are given.
    pub drug: Vec<String>,

    /// Make these entities.
    pub target: Vec<String>,
    /// Recover this pathway from its own sources and targets.
    pub pathway: Option<String>,
    /// One question for each target of the release.
    pub all_targets: bool,
    /// One question for each pathway of the release.
    pub all_pathways: bool,
    /// One question for each of these targets or pathways.
    pub each: Vec<String>,
    /// One of the targets is enough.
    pub any: bool,
    /// Ask for a factory: reactions with a flux that balances, in place of a hyperpath.
    pub factory: Option<Balance>,
    /// Under conservation, let no by-product leave.
    pub no_secretion: bool,
    /// What a model lives on, in place of its own medium.
    pub medium: Option<Medium>,
    /// For `fill`: the release that the reactions are taken from.
    pub with: Option<String>,
    /// Add these sources.
    pub source: Vec<String>,
    /// Use the given sources alone, with no self-loop fix and no cycle repair.
    pub only_sources: bool,
    /// The release's other sources cost extra, beside those of the pathway.
    pub own_sources: bool,
    /// Give every reaction between the pathway's own sources and its targets.
    pub all_routes: bool,
    /// In a screen, list the minimal sets of up to so many genes that block the goal. With
    /// `prizes`, ask for about so many reactions.
    pub size: Option<usize>,
    /// The heading of the column that lists have their names in, or the name of a gene set. With
    /// `prizes`, that of their values.
    pub column: Option<String>,
    /// More identifiers: HGNC's file, or tables with a column of UniProt accessions.
    pub id_map: Vec<PathBuf>,

    /// Weights of reactions; the others weigh 1.
    pub weights: Option<Weights>,
    /// Probabilities p of reactions, which weigh -ln p.
    pub probabilities: Option<Weights>,
    /// Weigh reactions from 1 to 2 by their evidence codes and publications.
    pub evidence_weights: bool,

    /// Remove these reactions, entities, or genes in all their forms.
    pub knockout: Vec<String>,
    /// Allow no cycle.
    pub acyclic: bool,
    /// Allow no hyperpath that leads to an inhibitor of its own reactions.
    pub avoid_inhibition: Option<Order>,
    /// The hyperpath must use these entities, which become sources.
    pub must_use: Vec<String>,
    /// Use only the reactions of these pathways.
    pub within: Vec<String>,
    /// Treat all other genes and proteins as absent.
    pub genes: Vec<String>,
    /// Any member satisfies its set, at no cost.
    pub any_member: bool,
    /// One of a reaction's catalysts suffices.
    pub any_catalyst: bool,
    /// Reactions that have inputs need no catalysts or activators.
    pub no_regulators: bool,
    /// ATP, water, NAD and the like are sources.
    pub free_currency: bool,

    /// List so many of the lightest hyperpaths.
    pub alternatives: Option<Count>,
    /// Where [`Count::All`] stops; 1,000 by default.
    pub max_alternatives: Option<u32>,
    /// Count hyperpaths that differ only in duplicate reactions as one.
    pub fold_duplicates: bool,
    /// Add every reaction on a hyperpath at most this much heavier than the shortest.
    pub slack: Option<f64>,
    /// The algorithm.
    pub method: Method,
    /// Classes of rows that [`Method::Published`] leaves out.
    pub without: Vec<RowClass>,
    /// Seconds for each question, after which the best hyperpath and its bound are reported.
    pub time_limit: Option<f64>,
    /// Questions to solve at once; one for each core by default.
    pub threads: Option<u16>,
    /// Answer without storing a run.
    pub no_store: bool,
}

/// What a question wants to find out.
///
/// ```
/// use pipeline::{Answer, Call, Command, Engine, Question};
///
/// let mut question = Question::target("p-lamin A");
/// question.command = Command::Why;
/// let answer = Engine::example()?.ask(&question, &Call::default())?;
/// assert!(matches!(answer, Answer::Explanations(..)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Command {
    /// The shortest hyperpath.
    #[default]
    Infer,
    /// That, and what it costs to lose each of its reactions and proteins.
    Screen,
    /// What blocks a target, and the sources that would start it.
    Why,
    /// The genes and processes that the stimuli of `from` reach.
    Downstream,
    /// The stimuli that reach the outcome `to`.
    Upstream,
    /// What goes up or down after the changes of `down`, `up` and `drug`.
    Predict,
    /// What acts directly on the genes of `to`.
    Regulators,
    /// Whether a model makes its biomass, and what blocks that.
    Grow,
    /// The fewest reactions of the release `with` that repair a model.
    Fill,
}

/// How many are wanted. It is written as a number, or as `all`.
///
/// ```
/// assert_eq!("3".parse::<pipeline::Count>()?, pipeline::Count::Exactly(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Count {
    /// All there are.
    All,
    /// At most so many.
    #[serde(untagged)]
    Exactly(usize),
}

/// A number for each of some reactions.
///
/// ```
/// use pipeline::{Engine, Question, Weights};
///
/// let mut question = Question::target("AP-1");
/// question.weights = Some(Weights::Table(vec![("exchange".into(), 0.5)]));
/// assert_eq!(Engine::example()?.infer(&question)?.records()[0].weight, Some(10.5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "give a file, or pairs of a reaction and a number")]
#[non_exhaustive]
pub enum Weights {
    /// A table of two columns.
    File(PathBuf),
    /// Names of reactions with their numbers.
    Table(Vec<(String, f64)>),
}

/// A value for each of some genes or sites.
///
/// ```
/// use pipeline::{Engine, Measurements, Question};
///
/// let mut question = Question::default();
/// question.from = vec!["EGF".into()];
/// question.prizes = Some(Measurements::Values(vec![("MAPK1".into(), 2.5)]));
/// let record = Engine::example()?.infer(&question)?.records().remove(0);
/// assert_eq!(record.explained.unwrap(), ["MAPK1"]);
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "give a file, or pairs of a gene and a number")]
#[non_exhaustive]
pub enum Measurements {
    /// A table or a workbook.
    File(PathBuf),
    /// Names with their values.
    Values(Vec<(String, f64)>),
    /// The rows of a table, with its headings first.
    Cells(Vec<Vec<String>>),
}

/// What a model may take up.
///
/// ```
/// let question: pipeline::Question = serde_json::from_str(r#"{"medium": "M9:glycerol"}"#)?;
/// assert_eq!(question.medium, Some(pipeline::Medium::Named("M9:glycerol".into())));
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "give M9, LB, a file, or a table of exchanges and their uptakes")]
#[non_exhaustive]
pub enum Medium {
    /// A built-in one, or a file.
    Named(String),
    /// Exchanges or compounds with their uptakes, of which only 0 counts apart.
    Uptakes(BTreeMap<String, f64>),
}

impl Command {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Infer => "infer",
            Self::Screen => "screen",
            Self::Why => "why",
            Self::Downstream => "downstream",
            Self::Upstream => "upstream",
            Self::Predict => "predict",
            Self::Regulators => "regulators",
            Self::Grow => "grow",
            Self::Fill => "fill",
        }
    }
}

impl FromStr for Count {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.parse() {
            Ok(count) => Ok(Self::Exactly(count)),
            _ if text.eq_ignore_ascii_case("all") => Ok(Self::All),
            _ => usage("give a whole number from 1, or all"),
        }
    }
}

impl Question {
    /// The cheapest signal from a stimulus to an outcome.
    ///
    /// ```
    /// use pipeline::{Engine, Question};
    ///
    /// let runs = Engine::example()?.infer(&Question::signal("EGF", "MAPK1"))?;
    /// assert!(runs.records()[0].genes.contains(&"HRAS".into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn signal(from: impl Into<String>, to: impl Into<String>) -> Self {
        Self { from: vec![from.into()], to: vec![to.into()], ..Self::default() }
    }

    /// The shortest hyperpath to one target.
    ///
    /// ```
    /// assert_eq!(pipeline::Question::target("AP-1").target, ["AP-1"]);
    /// ```
    pub fn target(name: impl Into<String>) -> Self {
        Self { target: vec![name.into()], ..Self::default() }
    }

    /// The shortest hyperpath from a pathway's sources to its targets.
    ///
    /// ```
    /// use pipeline::{Engine, Question};
    ///
    /// let runs = Engine::example()?.infer(&Question::pathway("EGF signalling to AP-1"))?;
    /// assert_eq!(runs.records()[0].overlap, Some(1.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pathway(name: impl Into<String>) -> Self {
        Self { pathway: Some(name.into()), ..Self::default() }
    }

    fn has_several_outcomes(&self) -> bool {
        !self.any && (self.to.len() > 1 || self.to.iter().any(|name| name.starts_with('@')))
    }

    /// Whether it stands for many questions.
    ///
    /// ```
    /// assert!(!pipeline::Question::target("AP-1").is_batch());
    /// ```
    pub fn is_batch(&self) -> bool {
        self.all_targets
            || self.all_pathways
            || !self.each.is_empty()
            || self.has_several_outcomes()
            || self.contrast.len() > 1
            || self.contrast.iter().any(|name| name.eq_ignore_ascii_case("all"))
    }
}
