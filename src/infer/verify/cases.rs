//! Has the solver find witnesses and proofs by cases, and checks them. Its word counts for nothing.
//!
//! Proofs are made on demand and not stored, so they cost questions no time and serve old runs.

use super::rebuilt::Rebuilt;
use crate::hypergraph::EdgeId;
use crate::infer::posing::opposites::Permits;
use crate::solve::{Case, Method, Outcome, Proof, Request, Rules};

pub enum Exclusion {
    Proved,
    /// By a hyperpath of this weight.
    Refuted(f64),
    Open,
}

impl Rebuilt<'_> {
    /// What `ask` gets from the solver with the question's conditions and without `banned`.
    fn asked<T>(&self, banned: &[EdgeId], ask: impl FnOnce(&Request) -> T) -> T {
        let rules = Rules { banned: banned.to_vec(), ..self.scenario.rules(&self.problem) };
        ask(&Request {
            method: Method::Auto,
            ..self.scenario.request(&self.goal, &rules, self.stop)
        })
    }

    fn apart(&self, banned: &[EdgeId]) -> Option<(Outcome, Permits)> {
        self.scenario.solve_apart(&self.problem, &self.goal, banned, self.stop).ok()
    }

    /// Up to `count` answers without `banned`, which the solver takes for the lightest. None if it
    /// did not finish.
    pub fn lightest(&self, banned: &[EdgeId], count: usize) -> Option<Vec<Vec<EdgeId>>> {
        let outcomes = match self.problem.opposites[..] {
            [] => self
                .asked(banned, |request| self.problem.network().lightest(request, count))
                .ok()?,
            _ => vec![self.apart(banned)?.0],
        };
        let mut answers = Vec::new();
        for outcome in outcomes {
            match outcome {
                Outcome::Found(found) if found.is_optimal() && self.is_answer(&found.edges) => {
                    answers.push(found.edges)
                }
                Outcome::Unreachable => {}
                _ => return None,
            }
        }
        Some(answers)
    }

    /// Whether each answer without `banned` is `listed`, or weighs at least `least`.
    pub fn rule_out(&self, banned: &[EdgeId], listed: &[Vec<EdgeId>], least: f64) -> Exclusion {
        let is_unlisted = |path: &[EdgeId]| !listed.iter().any(|known| is_same(known, path));
        if !self.problem.opposites.is_empty() {
            return match self.apart(banned) {
                Some((Outcome::Found(found), _))
                    if self.scope.precision.is_below(found.weight, least)
                        && self.is_answer(&found.edges) =>
                {
                    Exclusion::Refuted(found.weight)
                }
                // Any permits will do for a bound. What undercuts it there may have a clash.
                Some((_, permits)) => {
                    match self.with(&permits).rule_out(banned, &[], least + permits.paid()) {
                        Exclusion::Proved => Exclusion::Proved,
                        _ => Exclusion::Open,
                    }
                }
                None => Exclusion::Open,
            };
        }
        match self.asked(banned, |request| self.problem.network().prove(request, listed, least)) {
            Ok(Proof::Cases(cases))
                if self.covers(&cases, banned, listed, least) && !self.scope.has_doubt() =>
            {
                Exclusion::Proved
            }
            Ok(Proof::Refuted(path)) if self.is_answer(&path) && is_unlisted(&path) => {
                Exclusion::Refuted(self.problem.weight_of(&path))
            }
            _ => Exclusion::Open,
        }
    }

    /// Whether the cases form a whole tree, and each of its leaves is closed.
    fn covers(
        &self,
        cases: &[Case],
        banned: &[EdgeId],
        listed: &[Vec<EdgeId>],
        least: f64,
    ) -> bool {
        let mut open = vec![(Vec::new(), banned.to_vec())];
        for case in cases {
            let Some((forced, mut banned)) = open.pop().filter(|_| !self.stop.is_due()) else {
                return false;
            };
            let is_excluded = |&edge: &EdgeId| {
                !forced.contains(&edge)
                    && self.broken_rule(&[&forced[..], &[edge]].concat()).is_some()
            };
            if !case.excluded.iter().all(is_excluded) {
                return false;
            }
            banned.extend(&case.excluded);
            if case.split.is_empty() && !self.is_closed(case, &forced, &banned, listed, least) {
                return false;
            }
            for kept in (0..=case.split.len()).rev().filter(|_| !case.split.is_empty()) {
                let mut forced = [&forced, &case.split[..kept]].concat();
                forced.sort_unstable();
                forced.dedup();
                open.push((forced, banned.iter().chain(case.split.get(kept)).copied().collect()));
            }
        }
        open.is_empty()
    }

    /// Whether each answer that holds all of `forced` and none of `banned` is listed or heavy.
    fn is_closed(
        &self,
        case: &Case,
        forced: &[EdgeId],
        banned: &[EdgeId],
        listed: &[Vec<EdgeId>],
        least: f64,
    ) -> bool {
        let (scope, paid) = (&self.scope, self.problem.weight_of(forced));
        let is_heavy = |weight: f64| weight >= least - 2.0 * scope.precision.margin(least);
        let held = scope.local(forced);
        if is_heavy(paid) || self.broken_rule(forced).is_some() {
            return true;
        } else if scope.reaches_goal(&held) {
            // An answer is minimal, so it could only be these very hyperedges.
            return !self.is_answer(forced) || listed.iter().any(|known| is_same(known, forced));
        }
        let mut is_allowed = vec![true; scope.weights.len()];
        for edge in scope.local(banned) {
            is_allowed[edge] = false;
        }
        let allowed: Vec<_> = scope.graph.edges().filter(|&edge| is_allowed[edge]).collect();
        let Some(left) = scope.of_use(&allowed) else { return true };
        if held.iter().any(|edge| left.binary_search(edge).is_err())
            || self.unused(&scope.original(&left)).is_some()
        {
            return true;
        }

        scope
            .certified(&case.cuts, case.pruning.as_ref(), &left, &held)
            .is_ok_and(|bound| is_heavy(paid + bound))
    }
}

pub fn is_same(path: &[EdgeId], other: &[EdgeId]) -> bool {
    path.len() == other.len() && path.iter().all(|edge| other.contains(edge))
}
