//! A question as the user puts it, and the looking up of its names and files.

mod call;
pub mod costs;
mod error;
pub mod measurements;
mod medium;
pub mod options;
mod question;
pub mod resolver;
mod rulings;
mod settings;
pub mod subjects;
mod weights;

pub use call::{Call, Event, thread_pool};
pub use error::{Error, ErrorKind, Result, usage};
pub use options::{Topic, refuse};
pub use question::{Command, Count, Measurements, Medium, Question, Weights};
pub use resolver::Resolver;
