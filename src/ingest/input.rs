//! From what the user named to decoded documents: files, downloads and archives.

pub mod container;
pub mod digest;
pub mod download;
pub mod feed;
mod request;
pub mod source;
pub mod species;
mod transfer;
