//! One reading of a release, as a biologist would make it, for all questions in genes.
//!
//! BioPAX says which reactions exist. It does not say what a resting cell holds, which form of a
//! protein works, or whether a step helps or hinders. [`Reading::new`] works those out, each stage
//! from the ones before it.

mod abridged;
mod actions;
mod changes;
mod common;
mod competition;
mod consequences;
mod facts;
mod flow;
mod holders;
mod holding;
mod influences;
mod kinases;
mod likeness;
mod makeup;
mod members;
mod messengers;
mod molecules;
mod places;
mod pools;
mod reading;
mod reason;
mod resting;
mod routes;
mod rulings;
mod sites;
mod steps;
mod strangers;
mod switching;
mod words;
mod work;

pub use abridged::chief_genes;
pub use actions::Action;
pub use changes::{Change, Verb};
pub use consequences::{Cause, Consequence, Doubt, UNASSEMBLED};
pub use influences::Influence;
pub use molecules::{Marks, MoleculeId, Nature};
pub use reading::Reading;
pub use resting::Presence;
pub use steps::{Needs, Step, StepId};
pub use strangers::strangers;
