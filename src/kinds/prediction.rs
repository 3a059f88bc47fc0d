//! What goes up or down after a knock-out, an overexpression or a drug. It is never proved.

pub mod asked;
mod posed;
pub mod read;
pub mod told;
pub mod verified;
