//! Why a name will not do: the cause, and what to do about it.

use crate::store::StoreError;

#[derive(Debug, thiserror::Error)]
pub enum NameError {
    #[error("no {noun} is named '{name}' in the release {release}. {advice}")]
    UnknownName { noun: &'static str, name: String, release: String, advice: String },
    #[error("'{name}' is ambiguous. Give one of these ids{advice}:\n{candidates}")]
    AmbiguousName { name: String, advice: &'static str, candidates: String },
    #[error("'{name}' {problem}")]
    Unsuitable { name: String, problem: String },
    #[error(transparent)]
    Store(#[from] StoreError),
}

pub type Result<T> = std::result::Result<T, NameError>;
