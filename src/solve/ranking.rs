//! Hyperpaths that obey the rules, lightest first.
//!
//! Each subproblem forces some hyperedges in and bans others, and is solved without the rules.
//! If its optimum holds an offending set (a cycle, a conflict, a hyperpath already listed, a way
//! around a required hyperedge), it splits on which member of that set is the first to be left out.

use rustc_hash::FxHashMap;

use super::bounds::{Effort, Solution, TOLERANCE};
use super::chain;
use super::frontier::Frontier;
use super::highs::SolverError;
use super::instance::{Instance, SINK};
use super::network::{Answer, Request};
use super::rules::Referee;
use super::upper_bound::Tracer;
use crate::hypergraph::{EdgeId, Hypergraph, Reach};

/// Each chain multiplies the subproblem's size; further requirements rely on splitting alone.
const MOST_CHAINS: usize = 2;

/// Hyperedge ids are those of the instance.
pub struct Ranking<'a> {
    instance: &'a Instance,
    request: &'a Request<'a>,
    referee: Referee<'a>,
    tracer: Tracer<'a>,
    required: Vec<Vec<bool>>,
    cutoff: f64,
    open: Frontier<Subproblem>,
    listed: Vec<Vec<EdgeId>>,
    effort: Effort,
}

#[derive(Clone, Default)]
struct Subproblem {
    forced: Vec<EdgeId>,
    banned: Vec<EdgeId>,
    /// Once solved: the forced hyperedges, then the rest of the optimum.
    superpath: Option<Vec<EdgeId>>,
}

/// Hyperedges of a superpath that explain why it is not wanted.
struct Offence {
    edges: Vec<EdgeId>,
    /// They only spoil the chain that the superpath took, so a wanted hyperpath may hold them all.
    is_tolerable: bool,
}

impl Offence {
    fn of(edges: Vec<EdgeId>) -> Self {
        Self { edges, is_tolerable: false }
    }
}

impl<'a> Ranking<'a> {
    /// Ranks the hyperpaths that hold all of `through` and weigh at most `cutoff`.
    pub fn new(
        instance: &'a Instance,
        network: &'a Hypergraph,
        request: &'a Request<'a>,
        through: Vec<EdgeId>,
        cutoff: f64,
    ) -> Self {
        let rules = request.rules;
        let local: FxHashMap<EdgeId, EdgeId> = if rules.are_none() {
            FxHashMap::default()
        } else {
            instance.graph.edges().filter_map(|e| Some((instance.origin[e]?, e))).collect()
        };
        let localise = |edges: &Vec<EdgeId>| -> Vec<EdgeId> {
            edges.iter().filter_map(|edge| local.get(edge).copied()).collect()
        };
        let required =
            through.iter().map(|&edge| vec![edge]).chain(rules.required.iter().map(localise));
        let required = required.map(|edges| instance.mask(&edges)).collect();
        let mut open = Frontier::default();
        open.push(
            0.0,
            Subproblem { forced: through, banned: localise(&rules.banned), superpath: None },
        );
        Self {
            instance,
            request,
            referee: Referee::new(network, rules),
            tracer: Tracer::new(instance),
            required,
            cutoff,
            open,
            listed: Vec::new(),
            effort: Effort::default(),
        }
    }

    /// Uses the optimum without rules as the first bound and, if it can be, the first candidate.
    pub fn start_from(&mut self, free: &Solution) {
        if let Some((_, mut root)) = self.open.pop() {
            if self.offence(&root, &free.edges).is_none() {
                root.superpath = Some(free.edges.clone());
            }
            self.open.push(free.lower_bound, root);
        }
        self.effort = free.effort;
    }

    pub fn next(&mut self) -> Result<Answer, SolverError> {
        while let Some((bound, mut subproblem)) = self.open.pop() {
            let offence = subproblem.superpath.as_ref().map(|path| self.offence(&subproblem, path));
            match (offence, &subproblem.superpath) {
                (Some(None), Some(superpath)) => {
                    let solution = self.list(superpath.clone(), bound);
                    self.open.push(bound, subproblem);
                    return Ok(Answer::Found(solution));
                }
                _ if self.request.stop.is_due() => return Ok(self.best_so_far(bound)),
                (Some(Some(offence)), _) => self.split(subproblem, offence, bound),
                _ => {
                    if let Some(own) = self.solve(&mut subproblem)? {
                        self.open.push(bound.max(own), subproblem);
                    }
                }
            }
        }
        Ok(Answer::Unreachable)
    }

    fn list(&mut self, superpath: Vec<EdgeId>, bound: f64) -> Solution {
        let edges = self.tracer.trim(superpath);
        let weight = self.instance.weight_of(&edges);
        let lower_bound = if bound >= weight * (1.0 - 2.0 * TOLERANCE) { weight } else { bound };
        self.listed.push(edges.clone());
        Solution {
            edges,
            weight,
            lower_bound,
            cuts: Vec::new(),
            certified: 0.0,
            effort: self.effort,
        }
    }

    fn best_so_far(&mut self, bound: f64) -> Answer {
        let allowed = self.open.iter().find_map(|subproblem| {
            subproblem.superpath.as_ref().filter(|path| self.offence(subproblem, path).is_none())
        });
        allowed.cloned().map_or(Answer::Unknown, |path| Answer::Found(self.list(path, bound)))
    }

    /// Why `superpath` is not wanted, in terms of few hyperedges that are not forced.
    fn offence(&self, subproblem: &Subproblem, superpath: &[EdgeId]) -> Option<Offence> {
        let instance = self.instance;
        let is_held = instance.mask(superpath);
        if let Some(&edge) = subproblem.banned.iter().find(|&&edge| is_held[edge]) {
            return Some(Offence::of(vec![edge]));
        }
        let lifted = instance.lift(superpath);
        if self.referee.objects_to(&lifted) {
            let offence = self.referee.offence(lifted);
            let offends =
                |edge: &EdgeId| instance.origin[*edge].is_some_and(|e| offence.contains(&e));
            return Some(Offence::of(superpath.iter().copied().filter(offends).collect()));
        }
        for is_required in &self.required {
            let others: Vec<_> = superpath.iter().copied().filter(|&e| !is_required[e]).collect();
            if let Some(way_around) = self.tracer.clone().within(&others) {
                // Splitting on the whole way around would walk through every tie in it.
                let local = chain::bypass(instance, superpath, &subproblem.forced, is_required);
                return Some(local.map_or(Offence::of(way_around), |edges| Offence {
                    edges,
                    is_tolerable: true,
                }));
            }
        }
        let repeated = self.listed.iter().filter(|path| path.iter().all(|&edge| is_held[edge]));
        let is_open = |edge: &&EdgeId| !subproblem.forced.contains(edge);
        repeated.min_by_key(|path| path.iter().filter(is_open).count()).cloned().map(Offence::of)
    }

    fn split(&mut self, mut parent: Subproblem, mut offence: Offence, bound: f64) {
        parent.superpath = None;
        offence.edges.retain(|edge| !parent.forced.contains(edge));
        // Ids grow away from the sink. A hyperedge forced near it stays of use to most detours.
        offence.edges.sort_unstable();
        for edge in offence.edges {
            let mut child = parent.clone();
            child.banned.push(edge);
            self.open.push(bound, child);
            parent.forced.push(edge);
        }
        if offence.is_tolerable {
            self.open.push(bound, parent);
        }
    }

    /// Solves a subproblem and returns its bound, or none if it holds no hyperpath of interest.
    fn solve(&mut self, subproblem: &mut Subproblem) -> Result<Option<f64>, SolverError> {
        let Some(relaxed) = self.relax(subproblem) else { return Ok(None) };
        let paid = self.instance.weight_of(&subproblem.forced);
        let cutoff = self.cutoff * (1.0 + TOLERANCE) - paid;
        let Request { method, without, stop, .. } = self.request;
        let solution = method.solve(&relaxed, without, cutoff, stop)?;
        self.effort.add_subproblem(solution.effort);
        if solution.lower_bound > cutoff {
            return Ok(None);
        }
        if solution.weight <= cutoff {
            let mut superpath = subproblem.forced.clone();
            for edge in relaxed.lift(&solution.edges) {
                if !superpath.contains(&edge) {
                    superpath.push(edge);
                }
            }
            subproblem.superpath = Some(superpath);
        } else if !stop.is_due() {
            return Ok(None);
        }
        Ok(Some(paid + solution.lower_bound))
    }

    /// The subproblem as a plain instance in which its forced hyperedges are free.
    fn relax(&self, subproblem: &Subproblem) -> Option<Instance> {
        let (instance, forced) = (self.instance, &subproblem.forced);
        let mut is_banned = instance.mask(&subproblem.banned);
        let rules = self.request.rules;
        if rules.acyclic || rules.blockers.is_some() {
            let is_forced = instance.mask(forced);
            let mut candidates: Vec<_> = instance.real_edges().collect();
            candidates.retain(|&edge| !is_forced[edge] && !is_banned[edge]);
            let offends =
                self.referee.objections(&instance.lift(forced), &instance.lift(&candidates));
            candidates.iter().zip(offends).for_each(|(&edge, offends)| is_banned[edge] = offends);
        }
        let mut weights = instance.weights.clone();
        forced.iter().for_each(|&edge| weights[edge] = 0.0);
        let mut relaxed = Instance::reaching(&instance.graph, &weights, SINK, |e| !is_banned[e])?;
        relaxed
            .origin
            .iter_mut()
            .for_each(|edge| *edge = edge.filter(|&e| instance.origin[e].is_some()));
        for is_required in self.required.iter().take(MOST_CHAINS) {
            let is_required = |edge: EdgeId| relaxed.origin[edge].is_some_and(|e| is_required[e]);
            let is_forced =
                |edge: EdgeId| relaxed.origin[edge].is_some_and(|e| forced.contains(&e));
            let settled = relaxed.graph.edges().filter(|&e| is_forced(e) && !is_required(e));
            let bypassed = Reach::through(&relaxed.graph, &[], settled);
            relaxed = chain::demand(&relaxed, is_required, |vertex| bypassed.has(vertex))?;
        }
        // A hyperpath is minimal, so each forced hyperedge has to lie between sources and sink.
        let mut is_present = vec![false; weights.len()];
        relaxed.origin.iter().flatten().for_each(|&edge| is_present[edge] = true);
        forced.iter().all(|&edge| is_present[edge]).then_some(relaxed)
    }
}
