//! SBML and COBRA JSON. Each is read into an `outline`, of which `items` makes a draft.

mod annotations;
mod celldesigner;
pub mod cobra;
mod items;
mod math;
mod outline;
mod rules;
pub mod sbml;

pub use items::add_to_draft;
pub use outline::Outline;
