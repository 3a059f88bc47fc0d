//! LM-cut (Helmert and Domshlak 2009): cuts that share out the weights, found without an LP.

use std::collections::VecDeque;

use super::certificate::{Cut, total};
use super::distances;
use crate::hypergraph::{EdgeId, Hypergraph, VertexId};
use crate::solve::stop::Stop;
use crate::solve::subgraph::instance::{Instance, SINK};

pub struct SharedOut {
    pub cuts: Vec<Cut>,
    /// What the cuts leave of each weight.
    pub remaining: Vec<f64>,
}

pub fn lm_cut(instance: &Instance, stop: &Stop) -> SharedOut {
    share_out(instance, stop, |_| false).0
}

/// Whether LM-cut comes to a bound that `is_enough`, for which it may need only its first cuts.
pub fn lm_cut_reaches(instance: &Instance, stop: &Stop, is_enough: impl Fn(f64) -> bool) -> bool {
    is_enough(share_out(instance, stop, &is_enough).1)
}

/// The bound counts the cuts, and h-max under the weights that they leave.
fn share_out(
    instance: &Instance,
    stop: &Stop,
    is_enough: impl Fn(f64) -> bool,
) -> (SharedOut, f64) {
    let mut cuts = unavoidable(instance);
    let mut remaining = instance.weights.clone();
    for cut in &cuts {
        remaining[cut.edges[0]] = 0.0;
    }
    let mut state = State::new(&instance.graph, remaining);
    let mut proved = total(&cuts);
    while state.distance[SINK] > 0.0 && !is_enough(proved + state.distance[SINK]) {
        let edges = state.cut_around_goal_zone();
        let value = edges.iter().map(|&edge| state.remaining[edge]).fold(f64::INFINITY, f64::min);
        state.subtract(&edges, value);
        cuts.push(Cut::new(edges, value));
        proved += value;
        if cuts.len().is_multiple_of(32) && stop.is_due() {
            break;
        }
    }
    let bound = proved + state.distance[SINK];
    (SharedOut { cuts, remaining: state.remaining }, bound)
}

/// The only makers of what the sink needs. One round for each would make a long chain quadratic.
fn unavoidable(instance: &Instance) -> Vec<Cut> {
    let (graph, mut open, mut cuts) = (&instance.graph, vec![SINK], Vec::new());
    let mut is_taken = vec![false; graph.edge_count()];
    while let Some(vertex) = open.pop() {
        if let [only] = *graph.incoming(vertex)
            && !std::mem::replace(&mut is_taken[only], true)
        {
            open.extend(graph.tail(only));
            let value = instance.weights[only];
            cuts.extend((value > 0.0).then(|| Cut::new(vec![only], value)));
        }
    }
    cuts
}

struct State<'g> {
    graph: &'g Hypergraph,
    remaining: Vec<f64>,
    /// h-max under the remaining weights. One extra vertex at distance 0 stands for the sources.
    distance: Vec<f64>,
    /// The farthest tail vertex of each hyperedge.
    tie: Vec<VertexId>,
    /// Marks the goal zone, then the queue.
    marked: Vec<bool>,
    zone: Vec<VertexId>,
    queue: VecDeque<VertexId>,
}

impl<'g> State<'g> {
    fn new(graph: &'g Hypergraph, remaining: Vec<f64>) -> Self {
        let mut distance = distances::farthest(graph, &remaining).to;
        distance.push(0.0);
        let mut state = Self {
            graph,
            remaining,
            marked: vec![false; distance.len()],
            distance,
            tie: Vec::new(),
            zone: Vec::new(),
            queue: VecDeque::new(),
        };
        state.tie = graph.edges().map(|edge| state.farthest(edge)).collect();
        state
    }

    #[inline]
    fn farthest(&self, edge: EdgeId) -> VertexId {
        let (mut farthest, mut most) = (VertexId::new(self.graph.vertex_count()), 0.0);
        for &vertex in self.graph.tail(edge) {
            if self.distance[vertex] > most {
                (farthest, most) = (vertex, self.distance[vertex]);
            }
        }
        farthest
    }

    /// The zone leads to the sink through tied hyperedges of no remaining weight. Its first
    /// vertex to be made needs a hyperedge whose whole tail lies outside.
    fn cut_around_goal_zone(&mut self) -> Vec<EdgeId> {
        let mut entering = Vec::new();
        self.zone.push(SINK);
        self.marked[SINK] = true;
        let mut visited = 0;
        while let Some(&vertex) = self.zone.get(visited) {
            visited += 1;
            for &edge in self.graph.incoming(vertex) {
                if self.marked[self.tie[edge]] {
                    continue;
                }
                if self.remaining[edge] > 0.0 {
                    entering.push(edge);
                } else if !self.graph.tail(edge).iter().any(|&vertex| self.marked[vertex]) {
                    self.marked[self.tie[edge]] = true;
                    self.zone.push(self.tie[edge]);
                }
            }
        }
        entering.retain(|&edge| !self.graph.tail(edge).iter().any(|&vertex| self.marked[vertex]));
        entering.sort_unstable();
        entering.dedup();
        for vertex in self.zone.drain(..) {
            self.marked[vertex] = false;
        }
        entering
    }

    /// Distances only fall, so they are repaired from the cut onwards instead of recomputed.
    fn subtract(&mut self, cut: &[EdgeId], value: f64) {
        for &edge in cut {
            self.remaining[edge] -= value;
            self.relax(edge);
        }
        while let Some(vertex) = self.queue.pop_front() {
            self.marked[vertex] = false;
            for &edge in self.graph.outgoing(vertex) {
                if self.tie[edge] == vertex {
                    self.relax(edge);
                }
            }
        }
    }

    #[inline]
    fn relax(&mut self, edge: EdgeId) {
        self.tie[edge] = self.farthest(edge);
        let distance = self.distance[self.tie[edge]] + self.remaining[edge];
        for &vertex in self.graph.head(edge) {
            if distance < self.distance[vertex] {
                self.distance[vertex] = distance;
                if !std::mem::replace(&mut self.marked[vertex], true) {
                    self.queue.push_back(vertex);
                }
            }
        }
    }
}
