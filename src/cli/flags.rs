//! The flags that several commands share.

mod choices;
pub mod modelling;
pub mod outputs;
pub mod question;
