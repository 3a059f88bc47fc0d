//! How a result compares with a curated pathway.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Recovery {
    pub precision: f64,
    pub recall: f64,
    pub overlap: f64,
}

/// How a reaction relates to the pathway that was to be recovered.
///
/// ```
/// use pipeline::{Engine, Question, RecoveryClass};
///
/// let runs = Engine::example()?.infer(&Question::pathway("EGF signalling to AP-1"))?;
/// assert_eq!(runs.records()[0].steps[0].standing, Some(RecoveryClass::Recovered));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RecoveryClass {
    /// In both the result and the pathway.
    Recovered,
    /// In the result alone.
    Borrowed,
    /// In the pathway alone.
    Missed,
}

impl std::fmt::Display for Recovery {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Self { precision, recall, overlap } = self;
        write!(out, "precision {precision:.2}, recall {recall:.2}, overlap {overlap:.2}")
    }
}

impl RecoveryClass {
    pub(crate) fn name(self) -> &'static str {
        ["recovered", "borrowed", "missed"][self as usize]
    }
}
