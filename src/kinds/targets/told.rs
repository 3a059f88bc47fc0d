//! A hyperpath is told step by step, as `infer` does by default.

use crate::infer::Tell;

pub struct Told;

impl Tell for Told {}
