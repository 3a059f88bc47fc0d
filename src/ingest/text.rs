//! Text and tables as people save them.

pub mod decode;
pub mod lists;
pub mod sheet;
pub mod values;
