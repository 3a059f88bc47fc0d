//! A compact directed hypergraph and the questions that need no optimisation.

mod graph;
mod ids;
mod lists;
mod path;
mod reach;
mod roles;

pub use graph::{Builder, Hypergraph};
pub(crate) use ids::typed_index;
pub use ids::{EdgeId, VertexId};
pub use lists::Lists;
pub use path::{Goal, Part, behind, find_cycle, restrict};
pub use reach::Reach;
pub use roles::Roles;
