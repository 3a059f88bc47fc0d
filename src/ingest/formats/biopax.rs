//! From statements to items, by the meaning of BioPAX.

mod annotations;
mod features;
mod items;
mod level2;
mod notes;

pub use items::draft;
