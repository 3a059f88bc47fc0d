//! Text and tables as people save them.

mod changes;
mod columns;
pub mod decode;
pub mod facts;
mod headings;
pub mod id_map;
mod layout;
pub mod lists;
pub mod measurements;
mod measures;
pub mod sheet;
mod sites;
pub mod values;
mod workbook;
