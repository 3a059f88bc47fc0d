//! The proof that a record carries.

use serde::{Deserialize, Serialize};

/// Valued cuts, which bound the weight of every hyperpath from below.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let question = Question::target("AP-1");
/// let record = Engine::example()?.infer(&question)?.records().remove(0);
/// assert!(record.certificate.complete);
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Certificate {
    /// Whether the cuts alone prove the hyperpath shortest.
    pub complete: bool,
    /// The sum of the values.
    pub bound: f64,
    /// No hyperedge is charged more than its weight by these.
    pub cuts: Vec<CutRecord>,
    /// For a factory: they let the cuts charge some hyperedges more.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub needs: Vec<NeedRecord>,
    /// Earlier rounds of cuts. Each rules out the hyperedges that no hyperpath lighter than
    /// `limit` can hold, and later cuts hold in what is left.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rounds: Vec<Vec<CutRecord>>,
    /// With `rounds`, no more than this is proved.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<f64>,
    /// The result as hyperedges of the kind that the cuts hold, where those are more than its steps.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub solution: Vec<String>,
}

/// Hyperedges of which every hyperpath holds one.
///
/// ```
/// use pipeline::{Engine, Question};
///
/// let question = Question::target("AP-1");
/// let record = Engine::example()?.infer(&question)?.records().remove(0);
/// assert_eq!(record.certificate.cuts.iter().map(|cut| cut.value).sum::<f64>(), 11.0);
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CutRecord {
    /// Its share of the bound.
    pub value: f64,
    /// Their ids.
    pub hyperedges: Vec<String>,
}

/// Hyperedges of which every minimal factory with a given one holds one.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NeedRecord {
    /// What it charges those, and takes off the charges of the given one.
    pub value: f64,
    /// Its id.
    pub given: String,
    /// Theirs.
    pub hyperedges: Vec<String>,
}
