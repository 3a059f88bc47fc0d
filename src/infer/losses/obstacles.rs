//! Why a target is unreachable, and the cheapest sources that would change that.

use std::collections::VecDeque;
use std::time::Duration;

use rustc_hash::FxHashMap;

use crate::hypergraph::{EdgeId, Hypergraph, Reach};
use crate::infer::Result;
use crate::infer::kind::Search;
use crate::infer::posing::scenario::Scenario;
use crate::infer::posing::seeds::{cheapest_seeds, seed_cost};
use crate::model::{ItemId, Link, Move, Release, Run};
use crate::solve::{Cancel, Rules, Stop};

/// With conditions and no weights to guide it, the search for sources may never end.
pub const PATIENCE: Duration = Duration::from_secs(10);

pub struct Obstacles {
    pub is_reachable: bool,
    pub blockers: Vec<Blocker>,
    /// None if nothing short of the target itself would do.
    pub extra_sources: Option<Vec<ItemId>>,
    /// Whether no cheaper ones would do.
    pub is_fewest: bool,
    /// From a target through each extra source to its root cause; each waits for the next.
    pub trails: Vec<Vec<ItemId>>,
}

/// The obstacles of a question, and its answer with the extra sources.
pub struct Diagnosis {
    pub obstacles: Obstacles,
    /// As where every reaction is reversible.
    pub has_no_sources: bool,
    pub run: Run,
}

#[derive(Debug, PartialEq)]
pub enum Blocker {
    /// Each entity is made by its link, which waits for the next entity; the last for the first.
    Cycle(Vec<(ItemId, Link)>),
    /// Not a source, and made by nothing but these links, which the options removed.
    Missing(ItemId, Vec<Link>),
    KnockedOut(ItemId),
    /// No flux adds to the sum of these, weighted by their prices.
    Unmade(Vec<ItemId>),
    /// Making the target would pile these up.
    Undisposed(Vec<ItemId>),
}

pub fn find(search: Search, cancel: &Cancel) -> Result<Obstacles> {
    let Search { scenario, problem, goal, stop } = search;
    let (graph, sources, targets) = (&*problem.graph, &problem.sources, goal.targets());
    let reach = problem.reach();
    let is_reachable = goal.is_met(|target| reach.has(target));
    let blocked = Blocked { scenario, moves: &problem.moves, graph, reach: &reach };
    let unmet = goal.groups.iter().filter(|group| !group.iter().any(|&target| reach.has(target)));
    let stuck: Vec<_> = unmet.flatten().copied().collect();

    // Of sources alike, those at the root of the trouble diagnose it best.
    let behind =
        Release::closure(stuck.iter().copied(), |vertex| blocked.waits_for(vertex).map(|(_, v)| v));
    let is_root = blocked.roots(&behind);
    let is_seed = |&vertex: &ItemId| !targets.contains(&vertex) && !scenario.is_absent[vertex];
    let cost = |vertex: ItemId| seed_cost(&scenario.base, vertex) + 2 * u32::from(!is_root[vertex]);
    let seeds: Vec<_> =
        behind.iter().copied().filter(is_seed).map(|vertex| (vertex, cost(vertex))).collect();
    // Inhibitors are left to the run below, since a seed would count as making itself.
    let rules = if is_reachable {
        Rules::default()
    } else {
        Rules { blockers: None, ..scenario.rules(problem) }
    };
    let patience = Stop::new(Some(PATIENCE), cancel);
    let is_limited = rules.are_none() || scenario.settings.time_limit.is_some();
    let found = cheapest_seeds(
        graph,
        sources,
        &seeds,
        goal,
        &rules,
        if is_limited { stop } else { &patience },
    )?;

    let (mut blockers, mut trails) = (Vec::new(), Vec::new());
    let extra = found.as_ref().map_or(&[][..], |(extra, _)| extra);
    for &start in if extra.is_empty() { &stuck[..] } else { extra } {
        let mut trail = stuck
            .iter()
            .find_map(|&target| blocked.trail(target, |vertex| vertex == start))
            .unwrap_or(vec![start]);
        trail.extend(
            blocked.trail(start, |vertex| is_root[vertex]).unwrap_or_default().into_iter().skip(1),
        );
        blockers.extend(
            trail
                .last()
                .and_then(|&root| blocked.cause(root))
                .filter(|cause| !blockers.contains(cause)),
        );
        trails.push(trail);
    }
    Ok(Obstacles {
        is_reachable,
        blockers,
        is_fewest: found.as_ref().is_none_or(|(_, is_proved)| *is_proved),
        extra_sources: found.map(|(extra, _)| extra),
        trails,
    })
}

/// The unreached vertices as an ordinary graph: each points to those that its makers lack.
struct Blocked<'a> {
    scenario: &'a Scenario,
    moves: &'a [Move],
    graph: &'a Hypergraph,
    reach: &'a Reach<'a>,
}

impl Blocked<'_> {
    fn waits_for(&self, vertex: ItemId) -> impl Iterator<Item = (EdgeId, ItemId)> {
        let tails = self
            .graph
            .incoming(vertex)
            .iter()
            .flat_map(|&e| self.graph.tail(e).iter().map(move |&v| (e, v)));
        tails.filter(|&(_, needed)| !self.reach.has(needed))
    }

    /// Marks the vertices that wait only for what also waits for them: the root causes.
    fn roots(&self, behind: &[ItemId]) -> Vec<bool> {
        let graph = self.graph;
        let mut is_behind = vec![false; graph.vertex_count()];
        for &vertex in behind.iter() {
            is_behind[vertex] = true;
        }
        let awaited_by = |vertex: ItemId| {
            graph.outgoing(vertex).iter().flat_map(|&edge| graph.head(edge)).copied()
        };
        // Sweeping from each vertex in turn, the last sweep to start in a region starts in a root.
        let sweep = |start: ItemId, is_swept: &mut Vec<bool>| {
            let mut open = vec![start];
            while let Some(vertex) = open.pop() {
                if is_behind[vertex] && !std::mem::replace(&mut is_swept[vertex], true) {
                    open.extend(awaited_by(vertex));
                }
            }
        };
        let (mut is_swept, mut starts) = (vec![false; graph.vertex_count()], Vec::new());
        for &vertex in behind {
            if !is_swept[vertex] {
                starts.push(vertex);
                sweep(vertex, &mut is_swept);
            }
        }
        let mut is_root = vec![false; graph.vertex_count()];
        is_swept.fill(false);
        for start in starts.into_iter().rev() {
            if !is_swept[start] {
                let knot =
                    Release::closure([start], |vertex| self.waits_for(vertex).map(|(_, v)| v));
                for vertex in knot.into_iter() {
                    is_root[vertex] = true;
                }
                sweep(start, &mut is_swept);
            }
        }
        is_root
    }

    /// The vertices from `start` to the nearest wanted one, both included.
    fn trail(&self, start: ItemId, is_wanted: impl Fn(ItemId) -> bool) -> Option<Vec<ItemId>> {
        let (end, chain) =
            if is_wanted(start) { (start, Vec::new()) } else { self.walk(start, is_wanted)? };
        Some(chain.into_iter().map(|(vertex, _)| vertex).chain([end]).collect())
    }

    fn cause(&self, root: ItemId) -> Option<Blocker> {
        Some(match self.walk(root, |vertex| vertex == root) {
            Some((_, mut cycle)) => {
                // The same cycle reads the same wherever it was entered.
                let first = (0..cycle.len()).min_by_key(|&at| cycle[at].0)?;
                cycle.rotate_left(first);
                Blocker::Cycle(cycle)
            }
            None if self.scenario.is_absent[root] => Blocker::KnockedOut(root),
            None => Blocker::Missing(
                root,
                self.scenario.base.makers(root).map(Link::Hyperedge).collect(),
            ),
        })
    }

    /// The nearest wanted vertex that `start` waits for, and the chain that leads there.
    fn walk(
        &self,
        start: ItemId,
        is_wanted: impl Fn(ItemId) -> bool,
    ) -> Option<(ItemId, Vec<(ItemId, Link)>)> {
        let mut came_from: FxHashMap<ItemId, (ItemId, EdgeId)> = FxHashMap::default();
        let mut queue = VecDeque::from([start]);
        while let Some(vertex) = queue.pop_front() {
            for (edge, needed) in self.waits_for(vertex) {
                if is_wanted(needed) {
                    let back = |&(at, _): &(ItemId, EdgeId)| came_from.get(&at).copied();
                    let steps = std::iter::successors(Some((vertex, edge)), back);
                    let mut chain: Vec<_> = steps
                        .filter_map(|(at, edge)| Some((at, self.moves[edge].link()?)))
                        .collect();
                    chain.reverse();
                    return Some((needed, chain));
                }
                if needed != start && !came_from.contains_key(&needed) {
                    came_from.insert(needed, (vertex, edge));
                    queue.push_back(needed);
                }
            }
        }
        None
    }
}
