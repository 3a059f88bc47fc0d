//! A run with URIs for ids: what `infer --json` prints and `verify` reads.
//!
//! `schemas/infer.schema.json` describes it.

pub mod certificate;
pub mod recording;

use serde::{Deserialize, Serialize};

use self::certificate::Certificate;
use super::run::details::LossEffect;
use super::run::recovery::RecoveryClass;
use super::run::status::Status;
use super::settings::Settings;
use super::subject::assay::Measured;
use super::subject::experiment::{Candidate, Chance, Fate, Hypothesis};
use super::subject::flat::Flat;
use super::subject::signal::{Ending, Sign, Supply};
use crate::solve::Effort;

/// One result, as `pipeline infer --json` prints it. Ids are full URIs, or a table's own.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let question = Question::target("AP-1");
/// let record = Engine::example()?.infer(&question)?.records().remove(0);
/// assert_eq!((record.weight, record.steps.len()), (Some(11.0), 11));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    /// The id that `export` and `verify` take; 0 if the run is not stored.
    pub run: i64,
    /// The release's name.
    pub release: String,
    /// A digest of what the release was read from.
    #[serde(default)]
    pub release_fingerprint: String,
    /// The id of the pathway, or of the first target.
    pub query: String,
    /// The question in words.
    #[serde(default)]
    pub query_name: String,
    /// What is proved.
    pub status: Status,
    /// Of the hyperpath, if there is one.
    pub weight: Option<f64>,
    /// No hyperpath is lighter.
    pub lower_bound: Option<f64>,
    /// In firing order.
    pub steps: Vec<StepRecord>,
    /// The sources that the steps use.
    pub sources: Vec<String>,
    /// What was to be made.
    pub targets: Vec<String>,
    /// What the cycle repair, or `why`, added.
    pub added_sources: Vec<String>,
    /// Time ran out during the cycle repair, which might otherwise have added others.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub repair_cut_short: bool,
    /// The symbols of the genes that the steps' inputs, activators and outputs hold. In a signal,
    /// a set counts only for the members that are used.
    #[serde(default)]
    pub genes: Vec<String>,
    /// It was read from a file that is older than that field.
    #[serde(skip)]
    pub(crate) lacks_genes: bool,
    /// The way of the signal, from a form of the stimulus to a form of the outcome.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chain: Option<Vec<String>>,
    /// What the chain's last step does to the outcome.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ending: Option<Ending>,
    /// What the stimulus does to the outcome.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effect: Option<Sign>,
    /// For each link of the chain, 1 if it passes the signal on and -1 if it turns it round.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub signs: Option<Vec<i8>>,
    /// Why the chain's last step is read as it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evidence: Option<String>,
    /// The weight of a chain of the opposite effect, if one is nearly as light.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub opposite_weight: Option<f64>,
    /// The last entities that a signal reaches if it does not reach the outcome.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub farthest: Option<Vec<String>>,
    /// With prizes: the symbols of the measured genes that the signal reaches.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explained: Option<Vec<String>>,
    /// And of those that it does not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unexplained: Option<Vec<String>>,
    /// What became of each prize, the largest first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prizes: Option<Vec<PrizeRecord>>,
    /// The genes with no prize that the answer needs, by the prize lost without each.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hypotheses: Option<Vec<Hypothesis>>,
    /// The symbols of the measured genes that the release moves the other way.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contradicted: Option<Vec<String>>,
    /// The name of the comparison, where the table has several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contrast: Option<String>,
    /// What the table was taken to have measured.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub measured: Option<Measured>,
    /// Where no stimulus was given: those that would explain most. The answer is the first one's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub candidates: Option<Vec<Candidate>>,
    /// With shuffles: the p-value, and how far each inferred gene rests on the data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chance: Option<Chance>,
    /// The inputs supplied at a cost; `sources` lists them too.
    #[serde(default)]
    pub assumed: Vec<String>,
    /// The same, each with its reason and its cost.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumptions: Vec<Assumption>,
    /// The minimal sets of genes whose loss blocks the goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_sets: Option<Vec<Vec<String>>>,
    /// All such sets of up to so many genes are listed: the size asked for, unless time ran out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_sets_complete_to: Option<usize>,
    /// Of a factory: what it makes less what it consumes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub net: Option<Vec<NetAmount>>,
    /// Of a factory: for each target that it makes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yields: Option<Vec<YieldRecord>>,
    /// Of `fill`: the reactions that are taken from the reference.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub added: Option<Vec<String>>,
    /// Those of them that every cheapest repair has, unless time ran out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub needed: Option<Vec<String>>,
    /// The targets that nothing repairs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unfillable: Option<Vec<String>>,
    /// Of a factory or a repair that makes something from nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub warning: Option<String>,
    /// Whether the steps hold a cycle.
    pub cyclic: bool,
    /// The share of the result's reactions that the pathway has.
    pub precision: Option<f64>,
    /// The share of the pathway's reactions that the result has.
    pub recall: Option<f64>,
    /// The harmonic mean of precision and recall.
    pub overlap: Option<f64>,
    /// The pathway's reactions that the result lacks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub missed: Option<Vec<String>>,
    /// Inhibitors that the steps themselves make.
    #[serde(default)]
    pub self_inhibition: Vec<Inhibition>,
    /// Its place among the alternatives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alternative: Option<Alternative>,
    /// The answer without the knock-out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unperturbed: Option<Unperturbed>,
    /// The reactions within the slack.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slack: Option<Vec<NearbyRecord>>,
    /// What each loss costs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub screen: Option<Vec<LossRecord>>,
    /// Spent solving.
    #[serde(default)]
    pub seconds: f64,
    #[serde(flatten)]
    pub(crate) effort: Effort,
    pub(crate) question: QuestionRecord,
    /// The proof of the lower bound.
    pub certificate: Certificate,
}

/// One reaction of a result.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let question = Question::target("AP-1");
/// let record = Engine::example()?.infer(&question)?.records().remove(0);
/// assert!(record.steps[0].inputs[0].ends_with("#EGF"));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StepRecord {
    /// The reaction's id.
    pub reaction: String,
    /// The same, with its direction or catalyst where that matters.
    pub hyperedge: String,
    /// What it consumes.
    pub inputs: Vec<String>,
    /// What it needs besides, catalysts included.
    pub activators: Vec<String>,
    /// What would inhibit it.
    pub inhibitors: Vec<String>,
    /// What it makes.
    pub outputs: Vec<String>,
    /// What it costs.
    pub weight: f64,
    /// In a factory, how often it runs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flux: Option<f64>,
    /// In a factory, whether it runs from right to left.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reversed: Option<bool>,
    /// Its place in the chain, from 1; none for a supporting step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chain_step: Option<usize>,
    /// Whether the pathway to be recovered has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub standing: Option<RecoveryClass>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct QuestionRecord {
    pub is_pathway: bool,
    pub any: bool,
    #[serde(flatten)]
    pub subject: Flat<String>,
    /// Whether `weights` are all that the question had.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_all_weights: bool,
    /// Of the weights, only those that the result and its certificate touch.
    #[serde(flatten)]
    pub settings: Settings,
}

/// A step that the result itself inhibits.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let question = Question::target("AP-1");
/// let record = Engine::example()?.infer(&question)?.records().remove(0);
/// assert!(record.self_inhibition[0].inhibitor.contains("ERK"));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Inhibition {
    /// The inhibited reaction.
    pub reaction: String,
    /// The entity that another step makes.
    pub inhibitor: String,
}

/// A result's place among the alternatives of its question.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let mut question = Question::target("AP-1");
/// question.alternatives = Some(pipeline::Count::All);
/// let record = Engine::example()?.infer(&question)?.records().remove(0);
/// assert_eq!(record.alternative.unwrap().of, 2);
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Alternative {
    /// From 1.
    pub rank: usize,
    /// How many were listed.
    pub of: usize,
    /// Whether there may be more.
    pub truncated: bool,
    /// The reactions that all of them hold.
    pub shared: Vec<String>,
}

/// The answer without the knock-out.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let mut question = Question::target("AP-1");
/// question.knockout = vec!["HRAS".into()];
/// let record = Engine::example()?.infer(&question)?.records().remove(0);
/// assert_eq!(record.unperturbed.unwrap().weight, Some(11.0));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Unperturbed {
    /// What is proved of it.
    pub status: Status,
    /// Its weight.
    pub weight: Option<f64>,
    /// Its reactions that are no longer used.
    pub lost: Vec<String>,
    /// Those used instead.
    pub gained: Vec<String>,
}

/// A reaction on a hyperpath within the slack.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let mut question = Question::target("AP-1");
/// question.slack = Some(1.0);
/// let record = Engine::example()?.infer(&question)?.records().remove(0);
/// assert_eq!(record.slack.unwrap().last().unwrap().weight, Some(12.0));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NearbyRecord {
    /// The reaction's id.
    pub reaction: String,
    /// The same, with its direction or catalyst where that matters.
    pub hyperedge: String,
    /// Of the best hyperpath known through it.
    pub weight: Option<f64>,
    /// False if time ran out.
    pub decided: bool,
}

/// The answer after losing one reaction or protein.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let mut question = Question::target("AP-1");
/// question.command = pipeline::Command::Screen;
/// let record = Engine::example()?.infer(&question)?.records().remove(0);
/// assert_eq!(record.screen.unwrap()[0].kind, "reaction");
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LossRecord {
    /// Of the reaction, or of one form of the protein.
    pub id: String,
    /// Its name.
    pub name: String,
    /// The symbol of a protein's gene.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gene: Option<String>,
    /// `reaction` or `protein`.
    pub kind: String,
    /// What its loss does.
    pub effect: LossEffect,
    /// Of the answer without it.
    pub status: Status,
    /// How much heavier that answer is.
    pub extra_weight: Option<f64>,
}

/// An input that is supplied at a cost.
///
/// ```
/// use pipeline::{Engine, Question, Supply};
///
/// let record = Engine::example()?.infer(&Question::signal("HRAS", "RB1"))?.records().remove(0);
/// assert!(record.assumptions.iter().all(|assumed| assumed.kind != Supply::OtherStimulus));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Assumption {
    /// The entity's id.
    pub id: String,
    /// Why it is not free.
    pub kind: Supply,
    /// What it adds to the weight.
    pub cost: f64,
}

/// What became of one measured gene or site.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PrizeRecord {
    /// Its symbol, or the table's name for what is no known gene.
    pub gene: String,
    /// Such as `pY187`.
    pub site: Option<String>,
    /// As the table has it.
    pub value: f64,
    /// What that was turned into.
    pub prize: f64,
    /// Up (1), down (-1), or not told (0).
    pub sign: i8,
    /// Whether it is explained, or why not.
    pub fate: Fate,
    /// Whether its chain predicts that direction. None where that is not known.
    pub agrees: Option<bool>,
    /// All of the prize, half of it, or nothing.
    pub earned: f64,
    /// What the last step of its chain does to it.
    pub ending: Option<Ending>,
    /// The entities from a form of a stimulus to a form of it.
    pub chain: Vec<String>,
    /// For each of them, whether there is more (1) or less (-1).
    #[serde(default)]
    pub directions: Vec<i8>,
}

/// One term of a factory's net equation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NetAmount {
    /// The entity's id.
    pub id: String,
    /// Negative for what is consumed.
    pub amount: f64,
}

/// How much of a target a factory makes of its main source.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct YieldRecord {
    /// The target's id.
    pub target: String,
    /// The id of the source that gives most carbon; without formulas, of any that is no currency.
    pub source: String,
    /// Of the target, for each of the source.
    pub moles: f64,
    /// The share of all carbon taken up that ends in the target, where formulas tell.
    pub carbon: Option<f64>,
}
