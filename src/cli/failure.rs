//! Why a command could not do its job.

use crate::export::ExportError;
use crate::infer::InferError;
use crate::ingest::IngestError;
use crate::store::StoreError;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    /// Whoever read the output has seen enough, which is no error.
    #[error("the output was closed")]
    ClosedPipe,
    #[error("cannot write the output ({0}). Check the free space")]
    Output(std::io::Error),
    #[error(transparent)]
    Ingest(#[from] IngestError),
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Infer(#[from] InferError),
    #[error(transparent)]
    Export(#[from] ExportError),
}

pub type Result<T> = std::result::Result<T, Failure>;

pub fn usage<T>(message: impl Into<String>) -> Result<T> {
    Err(Failure::Usage(message.into()))
}

impl Failure {
    /// The same failure, with where it arose in front.
    pub fn within(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::ClosedPipe => self,
            other => Self::Usage(format!("{place}: {other}")),
        }
    }
}
