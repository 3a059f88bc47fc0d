//! The shortest hyperpath to some targets: the question of Krieger and Kececioglu (2023).

pub mod asked;
pub mod posed;
pub mod told;
