//! The flags that several commands share.

mod choices;
pub mod outputs;
pub mod question;
