//! RDF in any syntax, reduced to the BioPAX statements that matter.

mod graph;
mod other;
mod vocabulary;
mod xml;
mod xml_scope;

pub use graph::{Graph, Node};
pub use other::read_other;
pub use vocabulary::{Kind, Property};
pub use xml::read_xml;
