//! Plain types: what a release holds, what was asked of it and what was found.

mod annotation;
mod certificate;
mod class;
mod costs;
mod currency;
mod details;
mod experiment;
mod factory;
mod genes;
mod identifiers;
mod item;
mod label;
mod link;
mod medium;
mod moves;
mod named;
mod notes;
mod pieces;
mod record;
mod recording;
mod recovery;
mod release;
mod ruling;
mod run;
mod settings;
mod signal;
mod status;
mod subject;
mod summary;
mod words;

pub use annotation::{Annotation, Annotations, Evidence, Relation, Xref};
pub use certificate::{Certificate, CutRecord, NeedRecord};
pub use class::Class;
pub use costs::Costs;
pub use currency::{CURRENCY_NAMES, currency_symbol};
pub use details::{Baseline, CutSets, Details, Loss, LossEffect, Nearby, Ranked};
pub use experiment::{Experiment, Fate, Hypothesis, Mechanism, Passage, Prize, PrizeOutcome};
pub use factory::{Balance, Factory};
pub use genes::{GeneId, Genes};
pub use identifiers::{COLUMN_COUNT, Column, GeneTable, Identifiers};
pub use item::{
    Amount, Body, Compartment, Control, Direction, Effect, Entity, Item, ItemId, Modification,
    Pathway, Reaction, Role, last_segment,
};
pub use label::Labels;
pub use link::{Link, Parts, Step};
pub use moves::{Move, Pass};
pub use named::{MOST_MARKS, Named, State, is_mark};
pub use notes::{Finding, Notes, Stranger, StrangerKind};
pub use pieces::Pieces;
pub use record::{
    Alternative, Assumption, Inhibition, LossRecord, NearbyRecord, NetAmount, PrizeRecord,
    QuestionRecord, Record, StepRecord, Unperturbed, YieldRecord,
};
pub use recovery::{Recovery, RecoveryClass};
pub use release::{Hyperedge, HyperedgeId, Release, ascending};
pub use ruling::{Fact, Ruling};
pub use run::Run;
pub use settings::{Alternatives, Order, Settings};
pub use signal::{Assumed, Chain, ChainLink, Ending, Extent, Sign, Signal, Supply};
pub use status::Status;
pub use subject::Subject;
pub use summary::{Dataset, InputFile, Report, Stats};
pub use words::{counted, number, printable, quoted, some_of, table};
