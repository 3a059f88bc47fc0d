//! `search`, `show` and `names`: what a release holds, with no question solved.

mod as_read;
mod card;
pub mod description;
pub mod mappings;
pub mod matches;
