//! All that a stimulus reaches, and all the stimuli that reach a gene. These give no runs.

pub mod asked;
pub mod posed;
pub mod told;
