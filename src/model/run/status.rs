//! What is known of an answer.

use serde::{Deserialize, Serialize};

/// What a search has established.
///
/// ```
/// use pipeline::{Engine, Question, Status};
///
/// let runs = Engine::example()?.infer(&Question::target("p-lamin A"))?;
/// assert_eq!(runs.records()[0].status, Status::Unreachable);
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// A hyperpath, proved shortest.
    Optimal,
    /// A hyperpath, not proved shortest.
    Feasible,
    /// Proved to have no hyperpath.
    Unreachable,
    /// Stopped with neither a hyperpath nor a proof.
    Unknown,
}

impl Status {
    const ALL: [Self; 4] = [Self::Optimal, Self::Feasible, Self::Unreachable, Self::Unknown];

    /// As JSON spells it.
    ///
    /// ```
    /// assert_eq!(pipeline::Status::Optimal.name(), "optimal");
    /// ```
    pub fn name(self) -> &'static str {
        ["optimal", "feasible", "unreachable", "unknown"][self as usize]
    }

    pub(crate) fn parse(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|status| status.name() == name)
    }

    /// Whether there is a hyperpath to show.
    ///
    /// ```
    /// assert!(pipeline::Status::Feasible.has_path());
    /// ```
    pub fn has_path(self) -> bool {
        self <= Self::Feasible
    }

    /// Whether more time could not change the answer.
    ///
    /// ```
    /// assert!(pipeline::Status::Unreachable.is_proved());
    /// ```
    pub fn is_proved(self) -> bool {
        matches!(self, Self::Optimal | Self::Unreachable)
    }
}
