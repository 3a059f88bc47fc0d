//! The flags that several commands share.

pub mod modelling;
pub mod outputs;
pub mod question;

pub fn number(text: &str) -> Result<f64, &'static str> {
    crate::model::decimal(text).ok_or("give a number")
}
