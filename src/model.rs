//! Plain types: what a release holds, what was asked of it and what was found.

mod long_list;
mod record;
mod release;
mod run;
mod settings;
mod subject;
mod words;

pub use long_list::long_list;
pub use record::certificate::{Certificate, CutRecord, NeedRecord};
pub use record::{
    Alternative, Assumption, Inhibition, LossRecord, NearbyRecord, NetAmount, PrizeRecord,
    QuestionRecord, Record, StepRecord, Unperturbed, YieldRecord,
};
pub use release::annotation::{Annotation, Annotations, Evidence, Relation, Xref};
pub use release::class::Class;
pub use release::compound::{Compound, decoded};
pub use release::currency::{CURRENCY_NAMES, currency_symbol};
pub use release::genes::{GeneId, Genes};
pub use release::identifiers::{COLUMN_COUNT, Column, GeneTable, Identifiers};
pub use release::item::{
    Amount, Body, Compartment, Control, Direction, Effect, Entity, Item, ItemId, Modification,
    Pathway, Reaction, Role, last_segment,
};
pub use release::notes::{Finding, Notes, Stranger, StrangerKind};
pub use release::pieces::Pieces;
pub use release::summary::{Dataset, InputFile, Report, Stats};
pub use release::{Hyperedge, HyperedgeId, Release, ascending};
pub use run::Run;
pub use run::details::{Baseline, CutSets, Details, Loss, LossEffect, Nearby, Ranked};
pub use run::factory::{Balance, Factory, atoms, created};
pub use run::link::{Link, Parts, Step};
pub use run::moves::{Carrier, Move, Pass};
pub use run::recovery::{Recovery, RecoveryClass};
pub use run::repair::Repair;
pub use run::status::Status;
pub use settings::costs::Costs;
pub use settings::filling::Filling;
pub use settings::ruling::{Fact, Ruling};
pub use settings::{Alternatives, Order, Settings};
pub use subject::Subject;
pub use subject::assay::{Measured, Organism};
pub use subject::experiment::{
    Candidate, Chance, Experiment, Fate, GeneShare, Hypothesis, Mechanism, Passage, Prize,
    PrizeOutcome,
};
pub use subject::flat::Flat;
pub use subject::named::{MOST_MARKS, Named, State, is_mark};
pub use subject::signal::{Assumed, Chain, ChainLink, Ending, Extent, Sign, Signal, Supply};
pub use words::label::Labels;
pub use words::{
    as_flag, counted, decimal, number, printable, quoted, ranges, short_number, some_of, table,
};
