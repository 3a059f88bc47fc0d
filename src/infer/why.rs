//! Why a target is unreachable, and the cheapest sources that would change that.

mod diagnosis;
mod factory;

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use diagnosis::PATIENCE;
pub use diagnosis::{Blocker, Diagnosis};

use super::error::Result;
use super::scenario::Scenario;
use super::seeds::{cheapest_seeds, seed_cost};
use crate::hypergraph::{EdgeId, Hypergraph, Reach};
use crate::model::{ItemId, Link, Move, Release, Subject};
use crate::solve::{Cancel, Rules, Stop};

pub fn diagnose(scenario: &Scenario, subject: &Subject, cancel: &Cancel) -> Result<Diagnosis> {
    if scenario.settings.factory.is_some() {
        return factory::diagnose(scenario, subject, cancel);
    }
    let stop = &scenario.stop(cancel);
    let endpoints = scenario.endpoints(subject, stop)?;
    let problem = scenario.problem_for(&endpoints);
    let (graph, sources, targets) = (&*problem.graph, &problem.sources, endpoints.goal.targets());
    let reach = problem.reach();
    let is_reachable = endpoints.goal.is_met(|target| reach.has(target));
    let blocked = Blocked { scenario, moves: &problem.moves, graph, reach: &reach };
    let unmet =
        endpoints.goal.groups.iter().filter(|group| !group.iter().any(|&target| reach.has(target)));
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
        Rules { blockers: None, ..scenario.rules(&problem) }
    };
    let patience = Stop::new(Some(PATIENCE), cancel);
    let is_limited = rules.are_none() || scenario.settings.time_limit.is_some();
    let mut found = cheapest_seeds(
        graph,
        sources,
        &seeds,
        &endpoints.goal,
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
    let run = match scenario.answer_with(extra, subject, stop)? {
        Some(run) => run,
        None => {
            found = None;
            scenario.answer_until(subject, stop)?.swap_remove(0)
        }
    };
    Ok(Diagnosis {
        is_reachable,
        blockers,
        is_fewest: found.as_ref().is_none_or(|(_, is_proved)| *is_proved),
        extra_sources: found.map(|(extra, _)| extra),
        has_no_sources: scenario.sources.is_empty(),
        trails,
        run,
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
