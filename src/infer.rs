//! What all kinds of question share. `kind` has the traits by which each differs.

pub mod answering;
pub mod chains;
mod kind;
pub mod losses;
pub mod metabolism;
pub mod posing;
pub mod telling;
pub mod verify;

pub use kind::{Ask, Kind, Pose, Query, Read, Search, Tell, Verify};
pub use posing::problem::Problem;
pub use posing::scenario::Scenario;
pub use telling::page::Page;
pub use verify::claim::{Check, Claim, ensure};

pub type Result<T> = std::result::Result<T, crate::solve::SolverError>;
