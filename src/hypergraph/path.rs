//! Small sets of hyperedges: their own subgraph, replay and cycles.

use rustc_hash::FxHashMap;

use super::graph::{Builder, Hypergraph};
use super::ids::{EdgeId, VertexId};
use super::reach::Reach;

/// What a hyperpath has to make: one vertex of each group.
#[derive(Clone, Debug)]
pub struct Goal {
    pub groups: Vec<Vec<VertexId>>,
}

impl Goal {
    pub fn all(targets: Vec<VertexId>) -> Self {
        Self { groups: targets.into_iter().map(|target| vec![target]).collect() }
    }

    pub fn any(targets: Vec<VertexId>) -> Self {
        Self { groups: vec![targets] }
    }

    pub fn targets(&self) -> Vec<VertexId> {
        self.groups.concat()
    }

    pub fn is_met(&self, has: impl Fn(VertexId) -> bool) -> bool {
        self.groups.iter().all(|group| group.iter().any(|&target| has(target)))
    }

    /// `edges` in firing order if they are a hyperpath: they meet the goal and none can be
    /// left out. The cost follows the hyperpath, not the hypergraph.
    pub fn replay(
        &self,
        graph: &Hypergraph,
        is_source: &[bool],
        edges: &[EdgeId],
    ) -> Option<Vec<EdgeId>> {
        let part = restrict(graph, edges);
        let sources: Vec<_> =
            part.graph.vertices().filter(|&v| is_source[part.vertices[v]]).collect();
        let met = |reach: &Reach| {
            self.is_met(|target| {
                is_source[target] || part.local(target).is_some_and(|v| reach.has(v))
            })
        };
        let whole = Reach::through(&part.graph, &sources, part.graph.edges());
        // Out of firing order, this would take quadratic time on a long chain.
        let is_hyperpath = met(&whole)
            && Reach::through(&part.graph, &sources, []).minimal(whole.fired(), &met).len()
                == edges.len();
        is_hyperpath.then(|| whole.fired().iter().map(|&edge| edges[edge]).collect())
    }
}

/// Some hyperedges taken alone, renumbered from zero.
pub struct Part {
    pub graph: Hypergraph,
    /// The original id of each vertex.
    pub vertices: Vec<VertexId>,
    locals: FxHashMap<VertexId, VertexId>,
}

impl Part {
    pub fn local(&self, vertex: VertexId) -> Option<VertexId> {
        self.locals.get(&vertex).copied()
    }

    pub fn originals(&self, locals: &[VertexId]) -> Vec<VertexId> {
        locals.iter().map(|&vertex| self.vertices[vertex]).collect()
    }
}

pub fn restrict(graph: &Hypergraph, edges: &[EdgeId]) -> Part {
    let mut vertices = Vec::new();
    let mut locals = FxHashMap::default();
    let mut builder = Builder::default();
    for &edge in edges {
        for vertex in graph.ends(edge) {
            locals.entry(vertex).or_insert_with(|| {
                vertices.push(vertex);
                VertexId::new(vertices.len() - 1)
            });
        }
        let (tail, head) = (graph.tail(edge).iter(), graph.head(edge).iter());
        builder.add(tail.map(|vertex| locals[vertex]), head.map(|vertex| locals[vertex]));
    }
    Part { graph: builder.build(vertices.len()), vertices, locals }
}

/// The `usable` hyperedges that lead to `targets`, not looking behind the vertices that are `given`.
pub fn behind(
    graph: &Hypergraph,
    targets: &[VertexId],
    is_given: impl Fn(VertexId) -> bool,
    is_usable: impl Fn(EdgeId) -> bool,
) -> Vec<bool> {
    let (mut is_behind, mut is_seen) =
        (vec![false; graph.edge_count()], vec![false; graph.vertex_count()]);
    let mut open = targets.to_vec();
    while let Some(vertex) = open.pop() {
        if std::mem::replace(&mut is_seen[vertex], true) || is_given(vertex) {
            continue;
        }
        for &edge in graph.incoming(vertex) {
            if is_usable(edge) && !std::mem::replace(&mut is_behind[edge], true) {
                open.extend(graph.tail(edge));
            }
        }
    }
    is_behind
}

/// The hyperedges of one cycle among `edges`, in order; a self-loop is a cycle.
pub fn find_cycle(graph: &Hypergraph, edges: &[EdgeId]) -> Option<Vec<EdgeId>> {
    let part = restrict(graph, edges).graph;
    let feeders = |edge| part.tail(edge).iter().flat_map(|&v| part.incoming(v)).copied();
    let mut waiting: Vec<usize> = part.edges().map(|edge| feeders(edge).count()).collect();
    let mut free: Vec<_> = part.edges().filter(|&edge| waiting[edge] == 0).collect();
    while let Some(edge) = free.pop() {
        for &next in part.head(edge).iter().flat_map(|&vertex| part.outgoing(vertex)) {
            waiting[next] -= 1;
            if waiting[next] == 0 {
                free.push(next);
            }
        }
    }
    // Whatever still waits has a waiting feeder, so walking back must close a cycle.
    let mut walk = vec![part.edges().find(|&edge| waiting[edge] > 0)?];
    loop {
        let previous = feeders(*walk.last()?).find(|&edge| waiting[edge] > 0)?;
        if let Some(start) = walk.iter().position(|&edge| edge == previous) {
            return Some(walk[start..].iter().rev().map(|&edge| edges[edge]).collect());
        }
        walk.push(previous);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ids(edges: &[u32]) -> Vec<EdgeId> {
        edges.iter().map(|&edge| EdgeId(edge)).collect()
    }

    #[test]
    fn replay_orders_a_hyperpath_and_refuses_gaps_and_extras() {
        let graph = Hypergraph::of(&[(&[1], &[2]), (&[0], &[1]), (&[0], &[3])]);
        let is_source = [true, false, false, false];
        let replay = |edges| Goal::all(vec![VertexId(2)]).replay(&graph, &is_source, &ids(edges));
        assert_eq!(replay(&[0, 1]), Some(ids(&[1, 0])));
        assert_eq!(replay(&[0]), None);
        assert_eq!(replay(&[0, 1, 2]), None);
    }

    #[test]
    fn cycles_include_self_loops() {
        let graph = Hypergraph::of(&[(&[0], &[1]), (&[1], &[0, 2]), (&[2], &[2, 3])]);
        assert_eq!(find_cycle(&graph, &ids(&[0])), None);
        assert_eq!(find_cycle(&graph, &ids(&[0, 1])), Some(ids(&[1, 0])));
        assert_eq!(find_cycle(&graph, &ids(&[1, 2])), Some(ids(&[2])));
    }
}
