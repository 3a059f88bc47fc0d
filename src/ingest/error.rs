//! What can be wrong with an input: the cause, and what to do about it.

use std::io;

#[derive(Debug, thiserror::Error)]
#[error("{place}: {problem}")]
pub struct IngestError {
    /// The file, archive member or address.
    pub place: String,
    pub problem: Fault,
}

#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error("no such file or folder. Check the path")]
    Missing,
    #[error(
        "cannot be read ({0}). Check that it is a file you may read, and that the disk has room"
    )]
    Io(io::Error),
    #[error("the file is empty. Download or export it again")]
    Empty,
    #[error("the file is cut off ({0}). Download it again")]
    CutOff(String),
    #[error("the compressed data is damaged ({0}). Download it again")]
    Damaged(String),
    #[error(
        "this is a web page or a server's error message, not BioPAX{0}. Check the address and download it again"
    )]
    ErrorPage(String),
    #[error(
        "this is not BioPAX: {0}. Give BioPAX Level 2 or 3, SBML, COBRA JSON or a hyperedge table"
    )]
    NotBiopax(String),
    #[error(
        "this is BioPAX Level 1, which is not supported. Get the Level 3 release, or upgrade the file with Paxtools"
    )]
    LevelOne,
    #[error("this is {0}, which cannot be read directly. {1}")]
    Unsupported(&'static str, &'static str),
    #[error("not valid {format}: {detail}. Repair the file or download it again")]
    Syntax { format: &'static str, detail: String },
    #[error(
        "refused: {0}, which is past the limit for any real release. Check where the file came from"
    )]
    Limit(String),
    #[error(
        "the table is over the limit of {0}. Save only the sheet, the columns and the rows that you need"
    )]
    TooLarge(String),
    #[error(
        "refused: it needs {0}, and other documents are never fetched. Put that content in the file itself"
    )]
    External(String),
    #[error("no usable reaction: {0}. Check that the export is complete")]
    NoReaction(String),
    #[error("no file for the species '{wanted}'. Choose one with --species: {present}")]
    Species { wanted: String, present: String },
    #[error("holds no BioPAX file, model or hyperedge table. Check the path")]
    NothingInside,
    #[error(
        "the model holds no reactions. A list of seeds or targets goes to a question, as --source @FILE or --each @FILE"
    )]
    OnlyAList,
    #[error("cancelled; the store is as it was")]
    Cancelled,
    #[error("line {line}: {detail}")]
    Line { line: usize, detail: String },
    #[error("{0}")]
    Other(String),
}

impl IngestError {
    pub fn is_cancelled(&self) -> bool {
        matches!(self.problem, Fault::Cancelled)
    }
}

impl Fault {
    pub fn at(self, place: impl std::fmt::Display) -> IngestError {
        IngestError { place: place.to_string(), problem: self }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        // A problem that had to cross a `Read` comes back as itself.
        match error.downcast::<Self>() {
            Ok(problem) => problem,
            Err(error) if error.kind() == io::ErrorKind::NotFound => Self::Missing,
            Err(error) => Self::Io(error),
        }
    }
}

impl From<Fault> for io::Error {
    fn from(problem: Fault) -> Self {
        Self::other(problem)
    }
}

/// The start of a text, fit to be quoted in a message.
pub fn excerpt(text: &str) -> String {
    let line = text.trim().lines().next().unwrap_or_default();
    let start: String = line.chars().take(60).collect();
    format!(
        "\"{}{}\"",
        crate::model::printable(&start),
        if start.len() < line.len() { "…" } else { "" }
    )
}
