//! What acts directly on a gene, and the signed network of all genes.

pub mod asked;
pub mod read;
pub mod told;
