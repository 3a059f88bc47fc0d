//! A relaxation of "the hyperpath needs one of these hyperedges".
//!
//! If it does, a chain of its hyperedges leads from one of them to the sink. Each vertex gets a
//! marked twin, which only such a chain can make, and the sink's twin becomes the goal.
//!
//! Why there is such a chain: take the required hyperedges away from the hyperpath. It is minimal,
//! so the sink is lost. Each lost vertex was first made by a required hyperedge or by one with a
//! lost vertex in its tail, so walking back from the sink through lost vertices ends at a required
//! hyperedge. Every wanted hyperpath thus solves the marked instance at its own weight, and that
//! instance's optimum is a lower bound.
//!
//! The converse fails: a set with a chain may also hold a way around it. [`bypass`] finds one for
//! the ranking to split on.

use crate::hypergraph::{Builder, EdgeId, Reach, VertexId};
use crate::solve::subgraph::instance::{Instance, SINK};

/// `instance` with a chain from a `required` hyperedge, or none if there can be no such chain.
/// The chain avoids `bypassed` vertices, which are made without the required hyperedges anyway.
pub fn demand(
    instance: &Instance,
    is_required: impl Fn(EdgeId) -> bool,
    is_bypassed: impl Fn(VertexId) -> bool,
) -> Option<Instance> {
    let graph = &instance.graph;
    let twin = |vertex: VertexId| VertexId::new(graph.vertex_count() + vertex.index());
    let mut builder = Builder::default();
    let mut stands_for = Vec::new();
    for edge in graph.edges() {
        let (tail, head) = (graph.tail(edge), graph.head(edge));
        let mut add = |link: Option<VertexId>, marks: bool| {
            let marked = head.iter().filter(|&&vertex| marks && !is_bypassed(vertex));
            builder.add(
                tail.iter().map(|&vertex| if Some(vertex) == link { twin(vertex) } else { vertex }),
                head.iter().copied().chain(marked.map(|&vertex| twin(vertex))),
            );
            stands_for.push(edge);
        };
        add(None, is_required(edge));
        if !is_required(edge) {
            for &link in tail.iter() {
                add(Some(link), true);
            }
        }
    }
    let layered = builder.build(2 * graph.vertex_count());
    let weights: Vec<_> = stands_for.iter().map(|&edge| instance.weights[edge]).collect();
    let mut chained = Instance::reaching(&layered, &weights, twin(SINK), |_| true)?;
    for origin in &mut chained.origin {
        *origin = origin.and_then(|edge| instance.origin[stands_for[edge]]);
    }
    Some(chained)
}

/// How a chain from a required hyperedge gets to a vertex.
#[derive(Clone, Copy, PartialEq)]
enum Reached {
    Not,
    ByRequired,
    From(VertexId),
}

/// A few hyperedges of `superpath`, not all `forced`, that make a vertex of its chain without
/// any required hyperedge. None if it has no chain that the forced ones leave open.
pub fn bypass(
    instance: &Instance,
    superpath: &[EdgeId],
    forced: &[EdgeId],
    is_required: &[bool],
) -> Option<Vec<EdgeId>> {
    let graph = &instance.graph;
    let is_held = instance.mask(superpath);
    let mut others: Vec<_> = superpath.iter().copied().filter(|&e| !is_required[e]).collect();
    let settled = others.extract_if(.., |edge| forced.contains(edge));
    let mut reach = Reach::through(graph, &[], settled);

    let mut reached = vec![Reached::Not; graph.vertex_count()];
    let required = superpath.iter().filter(|&&edge| is_required[edge]);
    let mut open: Vec<_> = required.map(|&edge| (edge, Reached::ByRequired)).collect();
    while let Some((edge, how)) = open.pop() {
        for &vertex in graph.head(edge) {
            if reach.has(vertex) || reached[vertex] != Reached::Not {
                continue;
            }
            reached[vertex] = how;
            for &next in graph.outgoing(vertex) {
                if is_held[next] || instance.origin[next].is_none() {
                    open.push((next, Reached::From(vertex)));
                }
            }
        }
    }
    let mut whole = reach.clone();
    for &edge in others.iter() {
        whole.switch_on(edge);
    }
    let previous = |&vertex: &VertexId| match reached[vertex] {
        Reached::From(previous) => Some(previous),
        Reached::Not | Reached::ByRequired => None,
    };
    let chain = std::iter::successors(previous(&SINK), previous);
    let ways = chain
        .filter(|&vertex| whole.has(vertex))
        .map(|vertex| reach.minimal(&others, &|r| r.has(vertex)));
    ways.min_by_key(Vec::len)
}
