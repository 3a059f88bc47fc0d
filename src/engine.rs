//! The library's face: one typed question in, one typed answer out.

mod answering;
mod answers;
mod joining;
mod lookups;
mod pipeline;
mod preparation;
mod release;
mod tasks;
mod verification;

pub use answers::answer::Answer;
pub use answers::comparison::{ComparedGene, ComparedReaction, ComparedRun, Comparison};
pub use answers::explanation::{BlockerRecord, Explanation};
pub use answers::losses::GeneLoss;
pub use answers::predictions::Predictions;
pub use answers::runs::{PackedRuns, Runs};
pub use lookups::description::{Description, Related};
pub use lookups::mappings::{Mapping, Mappings};
pub use lookups::matches::{Match, Matches};
pub use pipeline::diff::{Change, Diff};
pub use pipeline::example::{write_all_examples, write_example};
pub use pipeline::ingestion::Ingested;
pub use pipeline::shortcuts::Inference;
pub use pipeline::{Pipeline, ReleaseSummary};
pub use release::Engine;
pub use tasks::ingest::Ingest;
pub use tasks::outputs::Outputs;
pub use tasks::study::{Plan, Study};
pub use tasks::task::Task;
pub use verification::verdict::{Judgement, Verdict};

pub use crate::asking::{
    Call, Command, Count, Error, ErrorKind, Event, Measurements, Medium, Question, Weights,
};
pub(crate) use crate::asking::{Topic, usage};
pub use crate::export::Grain;
pub(crate) use crate::export::{Figure, VIEWER_SCRIPT, VIEWER_STYLE, VIEWER_TOOLS};
pub use crate::ingest::Downloads;
pub(crate) use crate::kinds::TOPICS;
pub use crate::kinds::growth::told::{Cause, CauseKind, EssentialGene, Growth};
pub use crate::kinds::prediction::told::{Prediction, PredictionStep, Shift};
pub use crate::kinds::ranking::told::{Connection, Connections};
pub use crate::kinds::regulators::read::Regulator;
pub use crate::kinds::regulators::told::Regulators;
pub use crate::model::{
    Alternative, Assumption, Balance, Candidate, Certificate, Chance, CutRecord, Ending, Fate,
    GeneShare, Hypothesis, Inhibition, InputFile, LossEffect, LossRecord, Measured, NearbyRecord,
    NeedRecord, NetAmount, Order, Organism, PrizeRecord, Record, RecoveryClass, Report, Sign,
    Stats, Status, StepRecord, Supply, Unperturbed, YieldRecord,
};
pub use crate::solve::{Cancel, Method, RowClass};
pub use crate::store::{Removal, RunSummary};
