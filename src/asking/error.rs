//! Why a call failed.

use std::fmt::Display;

use crate::ingest::IngestError;
use crate::names::NameError;
use crate::solve::SolverError;
use crate::store::StoreError;

/// Why a call failed. Its message gives the cause and the next step.
///
/// ```
/// let error = pipeline::Engine::example()?.show("AP-2").unwrap_err();
/// assert!(error.to_string().contains("Did you mean 'AP-1'"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of failure that a caller may want to treat differently.
///
/// ```
/// use pipeline::{ErrorKind, Pipeline};
///
/// match Pipeline::example()?.stats("reactome") {
///     Err(error) if error.kind() == ErrorKind::NotFound => println!("ingest it first"),
///     other => panic!("{other:?}"),
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Options that are missing, malformed or at odds with each other.
    Usage,
    /// A name that fits nothing of the kind needed.
    UnknownName,
    /// A name that fits several things.
    AmbiguousName,
    /// A file or download that cannot be read, or holds something else.
    Input,
    /// No such store, release or run.
    NotFound,
    /// A store that is damaged, locked, full, or not ours.
    Store,
    /// A file that cannot be written, or a Cytoscape that does not answer.
    Export,
    /// A failure of the search itself, which is not the caller's doing.
    Solver,
    /// The call was cancelled and has nothing to show.
    Cancelled,
}

pub type Result<T> = std::result::Result<T, Error>;

pub fn usage<T>(message: impl Display) -> Result<T> {
    Err(Error::new(ErrorKind::Usage, message))
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self { kind, message: message.to_string() }
    }

    /// What kind of failure it is.
    ///
    /// ```
    /// let error = pipeline::Engine::example()?.show("p-ERK").unwrap_err();
    /// assert_eq!(error.kind(), pipeline::ErrorKind::AmbiguousName);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The same failure, with where it arose in front.
    pub(crate) fn within(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }
}

impl From<IngestError> for Error {
    fn from(error: IngestError) -> Self {
        Self::new(if error.is_cancelled() { ErrorKind::Cancelled } else { ErrorKind::Input }, error)
    }
}

impl From<StoreError> for Error {
    fn from(error: StoreError) -> Self {
        let kind = match error {
            StoreError::Missing(_)
            | StoreError::NoRelease
            | StoreError::UnknownRelease { .. }
            | StoreError::UnknownRun(_)
            | StoreError::ReleaseGone => ErrorKind::NotFound,
            _ => ErrorKind::Store,
        };
        Self::new(kind, error)
    }
}

impl From<NameError> for Error {
    fn from(error: NameError) -> Self {
        let kind = match error {
            NameError::UnknownName { .. } | NameError::Unsuitable { .. } => ErrorKind::UnknownName,
            NameError::AmbiguousName { .. } => ErrorKind::AmbiguousName,
            NameError::Store(error) => return error.into(),
        };
        Self::new(kind, error)
    }
}

impl From<SolverError> for Error {
    fn from(error: SolverError) -> Self {
        Self::new(ErrorKind::Solver, error)
    }
}
