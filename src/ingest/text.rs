//! Text and tables as people save them.

mod columns;
pub mod decode;
mod headings;
pub mod id_map;
pub mod lists;
pub mod sheet;
pub mod values;
mod workbook;
