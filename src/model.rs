//! Plain types: what a release holds, what was asked of it and what was found.

mod annotation;
mod class;
mod currency;
mod item;
mod label;
mod link;
mod record;
mod release;
mod run;
mod settings;
mod summary;

pub use annotation::{Annotation, Annotations, Evidence, Relation, Xref};
pub use class::Class;
pub use currency::is_currency;
pub use item::{
    Amount, Body, Compartment, Control, Direction, Effect, Entity, Item, ItemId, Modification,
    Pathway, Reaction, last_segment,
};
pub use label::{Labels, counted, number, printable};
pub use link::{Link, Parts};
pub use record::{Record, StepRecord};
pub use release::{Hyperedge, Release, ascending};
pub use run::{
    Baseline, Details, Loss, Nearby, Ranked, Recovery, Run, Standing, Status, Step, Subject,
};
pub use settings::{Alternatives, Order, Settings};
pub use summary::{Dataset, InputFile, Report, Stats};
