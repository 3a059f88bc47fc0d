//! How a command ends.

use crate::engine::{Error, ErrorKind};

/// The exit status of a command that ran to its end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    /// No hyperpath, or a failed check.
    Negative = 1,
    Interrupted = 130,
}

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// Whoever read the output has seen enough, which is no error.
    #[error("the output was closed")]
    ClosedPipe,
    #[error("cannot write the output ({0}). Check the free space")]
    Output(std::io::Error),
    #[error(transparent)]
    Engine(#[from] Error),
}

pub type Result<T> = std::result::Result<T, Failure>;

pub fn usage<T>(message: &str) -> Result<T> {
    Err(Error::new(ErrorKind::Usage, message).into())
}

impl Failure {
    /// The same failure, with where it arose in front.
    pub fn within(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Engine(error) => error.within(place).into(),
            other => other,
        }
    }
}
