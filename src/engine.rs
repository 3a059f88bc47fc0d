//! The library's face: one typed question in, one typed answer out.
//!
//! `asking` holds what a front end fills in and `answers` what it gets back. `loaded` is the
//! engine between them, and `stored` the store around it.

mod answers;
mod asking;
mod call;
mod error;
mod loaded;
mod stored;

pub use answers::answer::Answer;
pub use answers::connections::{Connection, Connections};
pub use answers::description::{Description, Related};
pub use answers::explanation::{BlockerRecord, Explanation};
pub use answers::losses::GeneLoss;
pub use answers::mappings::{Mapping, Mappings};
pub use answers::matches::{Match, Matches};
pub use answers::runs::Runs;
pub use asking::ingest::Ingest;
pub use asking::outputs::Outputs;
pub use asking::question::{Command, Count, Measurements, Question, Weights};
pub use asking::study::{Plan, Study};
pub use asking::task::Task;
pub use call::{Call, Event};
pub use error::{Error, ErrorKind};
pub use loaded::engine::Engine;
pub use stored::example::{write_all_examples, write_example};
pub use stored::ingestion::Ingested;
pub use stored::pipeline::{Pipeline, ReleaseSummary};
pub use stored::shortcuts::Inference;

pub(crate) use crate::export::{Figure, VIEWER_SCRIPT, VIEWER_STYLE, VIEWER_TOOLS};
pub use crate::infer::{Change, Diff, Judgement, Verdict};
pub use crate::ingest::Downloads;
pub use crate::model::{
    Alternative, Assumption, Balance, Certificate, CutRecord, Ending, Fate, Hypothesis, Inhibition,
    InputFile, LossEffect, LossRecord, NearbyRecord, NeedRecord, NetAmount, Order, PrizeRecord,
    Record, RecoveryClass, Report, Sign, Stats, Status, StepRecord, Supply, Unperturbed,
    YieldRecord,
};
pub use crate::solve::{Cancel, Method, RowClass};
pub use crate::store::{Removal, RunSummary};
