//! Sources, targets and the self-loop fix.

use super::graph::Hypergraph;
use super::ids::VertexId;

/// The vertices that a hypergraph starts from and ends in, each list ascending.
#[derive(Clone, Debug, Default)]
pub struct Roles {
    /// No incoming hyperedge.
    pub sources: Vec<VertexId>,
    /// In the tail of every incoming hyperedge, so never made first.
    pub self_loop_sources: Vec<VertexId>,
    /// No outgoing hyperedge.
    pub targets: Vec<VertexId>,
}

impl Roles {
    pub fn of(graph: &Hypergraph) -> Self {
        let mut roles = Self::default();
        for vertex in graph.vertices().filter(|&vertex| graph.touches(vertex)) {
            let incoming = graph.incoming(vertex);
            if incoming.is_empty() {
                roles.sources.push(vertex);
            } else if incoming.iter().all(|&edge| graph.tail(edge).contains(&vertex)) {
                roles.self_loop_sources.push(vertex);
            }
            if graph.outgoing(vertex).is_empty() {
                roles.targets.push(vertex);
            }
        }
        roles
    }

    /// The head of the supersource's hyperedge.
    pub fn all_sources(&self) -> Vec<VertexId> {
        [&self.sources[..], &self.self_loop_sources].concat()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_vertex_that_nothing_else_makes_is_freed() {
        let graph = Hypergraph::of(&[(&[0, 1, 2], &[1, 2, 3]), (&[0], &[2])]);
        let roles = Roles::of(&graph);
        assert_eq!(roles.sources, [VertexId(0)]);
        assert_eq!(roles.self_loop_sources, [VertexId(1)]);
        assert_eq!(roles.targets, [VertexId(3)]);
    }
}
