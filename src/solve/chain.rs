//! A relaxation of "the hyperpath needs one of these hyperedges".
//!
//! If it does, a chain of its hyperedges leads from one of them to the sink. Each vertex gets a
//! marked twin, which only such a chain can make, and the sink's twin becomes the goal.

use super::instance::{Instance, SINK};
use crate::hypergraph::{Builder, EdgeId, Reach, VertexId};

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
            tail.iter().for_each(|&link| add(Some(link), true));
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

    let mut before: Vec<Option<Option<VertexId>>> = vec![None; graph.vertex_count()];
    let mut open: Vec<_> =
        superpath.iter().filter(|&&e| is_required[e]).map(|&e| (e, None)).collect();
    while let Some((edge, from)) = open.pop() {
        for &vertex in graph.head(edge) {
            if !reach.has(vertex) && before[vertex].is_none() {
                before[vertex] = Some(from);
                let onwards = graph
                    .outgoing(vertex)
                    .iter()
                    .filter(|&&e| is_held[e] || instance.origin[e].is_none());
                open.extend(onwards.map(|&next| (next, Some(vertex))));
            }
        }
    }
    let mut whole = reach.clone();
    others.iter().for_each(|&edge| whole.switch_on(edge));
    let chain = std::iter::successors(before[SINK]?, |&vertex| before[vertex].flatten());
    let ways = chain
        .filter(|&vertex| whole.has(vertex))
        .map(|vertex| reach.minimal(&others, &|r| r.has(vertex)));
    ways.min_by_key(Vec::len)
}
