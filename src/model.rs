//! Plain types: what a release holds, what was asked of it and what was found.

mod annotation;
mod class;
mod currency;
mod details;
mod item;
mod label;
mod link;
mod record;
mod recording;
mod recovery;
mod release;
mod run;
mod settings;
mod status;
mod subject;
mod summary;
mod words;

pub use annotation::{Annotation, Annotations, Evidence, Relation, Xref};
pub use class::Class;
pub use currency::is_currency;
pub use details::{Baseline, Details, Loss, LossEffect, Nearby, Ranked};
pub use item::{
    Amount, Body, Compartment, Control, Direction, Effect, Entity, Item, ItemId, Modification,
    Pathway, Reaction, last_segment,
};
pub use label::Labels;
pub use link::{Link, Parts, Step};
pub use record::{
    Alternative, Certificate, CutRecord, Inhibition, LossRecord, NearbyRecord, Record, StepRecord,
    Unperturbed,
};
pub use recovery::{Recovery, RecoveryClass};
pub use release::{Hyperedge, HyperedgeId, Release, ascending};
pub use run::Run;
pub use settings::{Alternatives, Order, Settings};
pub use status::Status;
pub use subject::Subject;
pub use summary::{Dataset, InputFile, Report, Stats};
pub use words::{counted, number, printable, quoted, table};
