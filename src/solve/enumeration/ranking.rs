//! Hyperpaths that obey the rules, lightest first.
//!
//! A subproblem forces some hyperedges in and bans others. It is solved without the rules, with
//! its forced hyperedges paid in advance, so its optimum bounds every hyperpath that it holds.
//!
//! That optimum may hold a *violation*: hyperedges `e1..ek` that no wanted hyperpath holds all of
//! (a cycle, a conflict, a hyperpath already listed, a way around a required hyperedge). Each
//! wanted hyperpath then leaves out a first `ei`, so it lies in exactly one child: the one that
//! forces `e1..e(i-1)` and bans `ei`. Nothing is lost, and nothing is met twice.
//!
//! Subproblems are taken lowest bound first. When the one in front has an optimum with no
//! violation, no other can hold anything lighter, so that optimum is next in order. Each split
//! fixes another hyperedge, so the search ends.

use rustc_hash::FxHashMap;

use crate::hypergraph::EdgeId;
use crate::solve::error::SolverError;
use crate::solve::frontier::Frontier;
use crate::solve::precision::Precision;
use crate::solve::request::Request;
use crate::solve::rules::{RuleChecker, Whole};
use crate::solve::shape::Shape;
use crate::solve::solution::{Effort, Outcome, Solution};
use crate::solve::subgraph::instance::Instance;

/// Each chain multiplies the subproblem's size; further requirements rely on splitting alone.
const MOST_CHAINS: usize = 2;

/// Hyperedge ids are those of the instance.
pub struct Ranking<'a, S> {
    instance: &'a Instance<S>,
    request: &'a Request<'a>,
    checker: RuleChecker<'a>,

    required: Vec<Vec<bool>>,
    cutoff: f64,
    precision: Precision,
    open: Frontier<Subproblem>,
    listed: Vec<Vec<EdgeId>>,
    effort: Effort,
    /// A subproblem was left with neither a hyperpath nor a bound that rules it out.
    has_given_up: bool,
}

#[derive(Clone, Default)]
struct Subproblem {
    forced: Vec<EdgeId>,
    banned: Vec<EdgeId>,
    /// Once solved: the forced hyperedges, then the rest of the optimum.
    superpath: Option<Vec<EdgeId>>,
}

enum State {
    Unsolved,
    Violated(Violation),
    /// Its optimum obeys the rules and has not been listed.
    Wanted(Vec<EdgeId>),
}

/// Hyperedges of a superpath that explain why it is not wanted.
struct Violation {
    edges: Vec<EdgeId>,
    /// They only spoil the chain that the superpath took, so a wanted hyperpath may hold them all.
    is_tolerable: bool,
}

impl Violation {
    fn of(edges: Vec<EdgeId>) -> Self {
        Self { edges, is_tolerable: false }
    }
}

impl<'a, S: Shape> Ranking<'a, S> {
    /// Ranks the hyperpaths that hold all of `through` and weigh at most `cutoff`.
    pub fn new(
        instance: &'a Instance<S>,
        network: Whole<'a>,
        request: &'a Request<'a>,
        through: Vec<EdgeId>,
        cutoff: f64,
    ) -> Self {
        let rules = request.rules;
        let local: FxHashMap<EdgeId, EdgeId> = if rules.are_none() {
            FxHashMap::default()
        } else {
            instance.edges().filter_map(|e| Some((instance.origin[e]?, e))).collect()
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
            checker: RuleChecker::new(network, rules),

            required,
            cutoff,
            precision: Precision::of(&instance.weights),
            open,
            listed: Vec::new(),
            effort: Effort::default(),
            has_given_up: false,
        }
    }

    /// Uses the optimum without rules as the first bound and, if it can be, the first candidate.
    pub fn start_from(&mut self, free: &Solution) {
        if let Some((_, mut root)) = self.open.pop() {
            if self.violation(&root, &free.edges).is_none() {
                root.superpath = Some(free.edges.clone());
            }
            self.open.push(free.lower_bound, root);
        }
        self.effort = free.effort;
    }

    pub fn next(&mut self) -> Result<Outcome, SolverError> {
        while let Some((bound, mut subproblem)) = self.open.pop() {
            match self.state(&subproblem) {
                State::Wanted(superpath) => {
                    let solution = self.list(superpath, bound);
                    // Now that it is listed it is a violation, and the next call splits on it.
                    self.open.push(bound, subproblem);
                    return Ok(Outcome::Found(solution));
                }
                _ if self.request.stop.is_due() => {
                    // If the best so far ties with the bound, the list goes on, and needs this one.
                    self.open.push(bound, subproblem);
                    return Ok(self.best_so_far(bound));
                }
                State::Violated(violation) => self.split(subproblem, violation, bound),
                State::Unsolved => {
                    if let Some(own) = self.solve(&mut subproblem)? {
                        self.open.push(bound.max(own), subproblem);
                    }
                }
            }
        }
        Ok(if self.has_given_up { Outcome::Unknown } else { Outcome::Unreachable })
    }

    fn state(&self, subproblem: &Subproblem) -> State {
        let Some(superpath) = &subproblem.superpath else { return State::Unsolved };
        match self.violation(subproblem, superpath) {
            Some(violation) => State::Violated(violation),
            None => State::Wanted(superpath.clone()),
        }
    }

    fn list(&mut self, mut superpath: Vec<EdgeId>, bound: f64) -> Solution {
        superpath.sort_by(|&a, &b| self.instance.weights[a].total_cmp(&self.instance.weights[b]));
        let edges = S::oracle(self.instance).within(&superpath).unwrap_or(superpath);
        let weight = self.instance.weight_of(&edges);
        let lower_bound =
            if bound >= weight - 2.0 * self.precision.margin(weight) { weight } else { bound };
        self.listed.push(edges.clone());
        Solution {
            edges,
            weight,
            lower_bound,
            cuts: Vec::new(),
            certified: 0.0,
            effort: self.effort,
            pruning: None,
        }
    }

    fn best_so_far(&mut self, bound: f64) -> Outcome {
        let allowed = self.open.iter().find_map(|subproblem| {
            subproblem.superpath.as_ref().filter(|path| self.violation(subproblem, path).is_none())
        });
        allowed.cloned().map_or(Outcome::Unknown, |path| Outcome::Found(self.list(path, bound)))
    }

    /// Why `superpath` is not wanted, in terms of few hyperedges that are not forced.
    fn violation(&self, subproblem: &Subproblem, superpath: &[EdgeId]) -> Option<Violation> {
        let instance = self.instance;
        let is_held = instance.mask(superpath);
        if let Some(&edge) = subproblem.banned.iter().find(|&&edge| is_held[edge]) {
            return Some(Violation::of(vec![edge]));
        }
        let lifted = instance.lift(superpath);
        if self.checker.is_violated_by(&lifted) {
            let violation = self.checker.violation(lifted);
            let violates =
                |edge: &EdgeId| instance.origin[*edge].is_some_and(|e| violation.contains(&e));
            return Some(Violation::of(superpath.iter().copied().filter(violates).collect()));
        }
        for is_required in &self.required {
            let others: Vec<_> = superpath.iter().copied().filter(|&e| !is_required[e]).collect();
            if let Some(way_around) = S::oracle(instance).within(&others) {
                // Splitting on the whole way around would walk through every tie in it.
                let local = S::bypass(instance, superpath, &subproblem.forced, is_required);
                return Some(local.map_or(Violation::of(way_around), |edges| Violation {
                    edges,
                    is_tolerable: true,
                }));
            }
        }
        let repeated = self.listed.iter().filter(|path| path.iter().all(|&edge| is_held[edge]));
        let is_open = |edge: &&EdgeId| !subproblem.forced.contains(edge);
        repeated.min_by_key(|path| path.iter().filter(is_open).count()).cloned().map(Violation::of)
    }

    fn split(&mut self, mut parent: Subproblem, mut violation: Violation, bound: f64) {
        parent.superpath = None;
        violation.edges.retain(|edge| !parent.forced.contains(edge));
        // Ids grow away from the sink. A hyperedge forced near it stays of use to most detours.
        violation.edges.sort_unstable();
        for edge in violation.edges {
            let mut child = parent.clone();
            child.banned.push(edge);
            self.open.push(bound, child);
            parent.forced.push(edge);
        }
        // One more child holds them all. Its chain has to go another way.
        if violation.is_tolerable {
            self.open.push(bound, parent);
        }
    }

    /// Solves a subproblem and returns its bound, or none if it holds no hyperpath of interest.
    fn solve(&mut self, subproblem: &mut Subproblem) -> Result<Option<f64>, SolverError> {
        let Some(relaxed) = self.relax(subproblem) else { return Ok(None) };
        let paid = self.instance.weight_of(&subproblem.forced);
        let cutoff = self.cutoff + self.precision.margin(self.cutoff) - paid;
        let solution = S::solve(&relaxed, self.request, cutoff)?;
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
        } else if !self.request.stop.is_due() {
            self.has_given_up = true;
            return Ok(None);
        }
        Ok(Some(paid + solution.lower_bound))
    }

    /// The subproblem as a plain instance in which its forced hyperedges are free.
    fn relax(&self, subproblem: &Subproblem) -> Option<Instance<S>> {
        let (instance, forced) = (self.instance, &subproblem.forced);
        let mut is_banned = instance.mask(&subproblem.banned);
        let rules = self.request.rules;
        if rules.acyclic || rules.blockers.is_some() {
            let is_forced = instance.mask(forced);
            let mut candidates: Vec<_> = instance.real_edges().collect();
            candidates.retain(|&edge| !is_forced[edge] && !is_banned[edge]);
            let violates =
                self.checker.violations_with(&instance.lift(forced), &instance.lift(&candidates));
            for (&edge, violates) in candidates.iter().zip(violates) {
                is_banned[edge] = violates;
            }
        }
        let mut relaxed = S::case(instance, forced, &is_banned)?;
        for is_required in self.required.iter().take(MOST_CHAINS) {
            relaxed = S::demanding(relaxed, is_required, forced)?;
        }
        // A hyperpath is minimal, so each forced hyperedge has to lie between sources and sink.
        let mut is_present = vec![false; instance.weights.len()];
        for &edge in relaxed.origin.iter().flatten() {
            is_present[edge] = true;
        }
        forced.iter().all(|&edge| is_present[edge]).then_some(relaxed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hypergraph::{Builder, Goal, VertexId};
    use crate::solve::{Approach, Cancel, Method, Rules, Stop};

    /// The bounds and weights of a random set cover's list, with time running out after `count`.
    fn listed(seed: u64, count: usize) -> Vec<(f64, f64)> {
        let (mut random, mut builder) = (fastrand::Rng::with_seed(seed), Builder::default());
        for edge in 0..10 {
            builder.add([], (0..7).filter(|&v| v == edge || random.u8(..4) == 0).map(VertexId));
        }
        let (graph, goal) = (builder.build(7), Goal::all((0..7).map(VertexId).collect()));
        let weights: Vec<_> = (0..10).map(|_| f64::from(random.u8(1..4))).collect();
        let instance = Instance::behind(&graph, &weights, &goal.groups, |_| true);
        let (cancel, rules) = (Cancel::default(), Rules::default());
        let (stop, method, approach) = (&Stop::new(None, &cancel), Method::Auto, Approach::Direct);
        let request = Request { goal: &goal, rules: &rules, method, without: &[], stop, approach };
        let whole = Whole { graph: &graph, is_source: &[false; 7], stoichiometry: None };
        let mut ranking = Ranking::new(&instance, whole, &request, Vec::new(), f64::INFINITY);
        let mut list = Vec::new();
        while let Outcome::Found(found) = ranking.next().unwrap() {
            list.push((found.lower_bound, found.weight));
            if !found.is_optimal() {
                break;
            } else if list.len() == count {
                cancel.cancel();
            }
        }
        list
    }

    #[test]
    fn a_list_that_goes_on_after_its_time_skips_nothing() {
        for seed in 0..100 {
            let all = listed(seed, usize::MAX);
            for count in 1..all.len().min(8) {
                for (&(bound, weight), &(_, right)) in listed(seed, count).iter().zip(&all) {
                    assert!(bound <= right && right <= weight, "seed {seed}, after {count}");
                }
            }
        }
    }
}
