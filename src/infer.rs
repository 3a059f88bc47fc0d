//! From a user's question to sources, sink and weights, and from the solver's answer to a run.

mod absence;
mod answer;
mod base;
mod batch;
mod diff;
mod endpoints;
mod error;
mod evidence;
mod names;
mod pathway;
mod scenario;
mod screen;
mod seeds;
mod verify;
mod why;

pub use base::Base;
pub use batch::answer_each;
pub use diff::{Change, Diff, diff};
pub use error::InferError;
pub use evidence::evidence_weights;
pub use names::lookup::{Names, Wanted};
pub use scenario::Scenario;
pub use verify::{Verdict, Verifier};
pub use why::{Blocker, Diagnosis, diagnose};
