//! Text and tables as people save them.

mod columns;
pub mod decode;
pub mod facts;
mod gct;
mod headings;
pub mod id_map;
pub mod lists;
pub mod measurements;
pub mod medium;
pub mod sheet;
mod source;
pub mod values;
mod workbook;
