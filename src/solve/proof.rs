//! Proofs by cases, for claims that one list of cuts cannot carry.
//!
//! The claim is that each hyperpath that obeys the rules is listed, or weighs at least so much.
//! A case forces some hyperedges in and bans others. It is closed by valued cuts, or because no
//! wanted hyperpath fits it. Otherwise it is split as in `enumeration::ranking`.

use rustc_hash::FxHashMap;

use super::branch_and_cut;
use super::error::SolverError;
use super::oracle::Oracle;
use super::precision::Precision;
use super::request::Request;
use super::rules::{RuleChecker, Whole};
use super::shape::Shape;
use super::solution::{Case, Proof, Solution};
use super::subgraph::instance::Instance;
use crate::hypergraph::EdgeId;

const MOST_CASES: usize = 200_000;

/// Hyperedge ids are those of the instance.
struct Prover<'a, S> {
    instance: &'a Instance<S>,
    request: &'a Request<'a>,
    checker: RuleChecker<'a>,
    oracle: Box<dyn Oracle + 'a>,
    /// Each ascending, in the network's ids.
    listed: Vec<Vec<EdgeId>>,
    least: f64,
    precision: Precision,
}

enum Step {
    Case(Case),
    End(Proof),
}

pub fn search<S: Shape>(
    instance: &Instance<S>,
    network: Whole,
    request: &Request,
    listed: &[Vec<EdgeId>],
    least: f64,
) -> Result<Proof, SolverError> {
    if request.rules.are_none() && listed.is_empty() && least.is_finite() && !request.prunes() {
        let first = S::first_bounds(
            instance,
            least - Precision::of(&instance.weights).margin(least),
            request.stop,
        );
        return Ok(match branch_and_cut::cases::search(first, least, request.stop)? {
            Proof::Cases(cases) => {
                Proof::Cases(cases.into_iter().map(|case| lifted(case, instance)).collect())
            }
            Proof::Refuted(path) => Proof::Refuted(instance.lift(&path)),
            Proof::GaveUp => Proof::GaveUp,
        });
    }
    let local: FxHashMap<_, _> =
        instance.edges().filter_map(|edge| Some((instance.origin[edge]?, edge))).collect();
    let mut prover = Prover {
        instance,
        request,
        checker: RuleChecker::new(network, request.rules),
        oracle: S::oracle(instance),
        listed: listed.iter().cloned().map(ascending).collect(),
        least,
        precision: Precision::of(&instance.weights),
    };
    let banned = request.rules.banned.iter().filter_map(|edge| local.get(edge).copied()).collect();
    let (mut cases, mut open) = (Vec::new(), vec![(Vec::new(), banned)]);
    while let Some((forced, mut banned)) = open.pop() {
        if cases.len() == MOST_CASES || request.stop.is_due() {
            return Ok(Proof::GaveUp);
        }
        let case = match prover.case(&forced, &mut banned)? {
            Step::Case(case) => case,
            Step::End(proof) => return Ok(proof),
        };
        for kept in (0..=case.split.len()).rev().filter(|_| !case.split.is_empty()) {
            let left_out = case.split.get(kept).copied();
            open.push((
                [&forced, &case.split[..kept]].concat(),
                banned.iter().copied().chain(left_out).collect(),
            ));
        }
        cases.push(lifted(case, instance));
    }
    Ok(Proof::Cases(cases))
}

fn ascending(mut edges: Vec<EdgeId>) -> Vec<EdgeId> {
    edges.sort_unstable();
    edges
}

/// A case in the ids of the instance's parent.
fn lifted<S>(mut case: Case, instance: &Instance<S>) -> Case {
    instance.lift_cuts(&mut case.cuts, &mut case.pruning);
    for edges in [&mut case.excluded, &mut case.split] {
        *edges = instance.lift(edges);
    }
    case
}

impl<S: Shape> Prover<'_, S> {
    fn case(&mut self, forced: &[EdgeId], banned: &mut Vec<EdgeId>) -> Result<Step, SolverError> {
        let instance = self.instance;
        let (paid, mut case) = (instance.weight_of(forced), Case::default());
        if !self.is_light(paid) || self.checker.is_violated_by(&instance.lift(forced)) {
            return Ok(Step::Case(case));
        } else if let Some(path) = self.oracle.within(forced) {
            return Ok(self.refutation(&path).unwrap_or(Step::Case(case)));
        }
        let Some(mut relaxed) = self.relaxed(forced, banned) else { return Ok(Step::Case(case)) };
        case.excluded = self.excluded(forced, &relaxed);
        if !case.excluded.is_empty() {
            banned.extend(&case.excluded);
            let Some(smaller) = self.relaxed(forced, banned) else { return Ok(Step::Case(case)) };
            relaxed = smaller;
        }

        let (solution, fractional) = self.solve(&relaxed, paid)?;
        if !self.is_light(paid + solution.certified) {
            let proof = lifted(
                Case { cuts: solution.cuts, pruning: solution.pruning, ..Case::default() },
                &relaxed,
            );
            return Ok(Step::Case(Case { excluded: case.excluded, ..proof }));
        }
        let mut further = relaxed.lift(&solution.edges);
        further.retain(|edge| !forced.contains(edge));
        let path = self.oracle.within(&[forced, &further].concat()).unwrap_or_default();
        if !self.is_light(instance.weight_of(&path)) {
            let heavy = further.iter().copied().find(|&edge| instance.weights[edge] > 0.0);
            case.split.extend(fractional.and_then(|edge| relaxed.origin[edge]).or(heavy));
            return Ok(if case.split.is_empty() {
                Step::End(Proof::GaveUp)
            } else {
                Step::Case(case)
            });
        } else if let Some(end) = self.refutation(&path) {
            return Ok(end);
        }
        let mut unwanted = instance.lift(&path);
        if self.checker.is_violated_by(&unwanted) {
            unwanted = self.checker.violation(unwanted);
        }
        further.retain(|&edge| instance.origin[edge].is_some_and(|own| unwanted.contains(&own)));
        // Ids grow away from the sink. A hyperedge forced near it stays of use to most detours.
        Ok(Step::Case(Case { split: ascending(further), ..case }))
    }

    fn is_light(&self, weight: f64) -> bool {
        self.precision.is_below(weight, self.least)
    }

    fn refutation(&self, path: &[EdgeId]) -> Option<Step> {
        let edges = ascending(self.instance.lift(path));
        let holds_one = |required: &Vec<EdgeId>| required.iter().any(|edge| edges.contains(edge));
        let is_wanted = !self.listed.contains(&edges)
            && !self.checker.is_violated_by(&edges)
            && self.request.rules.required.iter().all(holds_one);
        is_wanted.then_some(Step::End(Proof::Refuted(edges)))
    }

    /// The case as an instance in which the forced hyperedges are free; none if no hyperpath fits.
    fn relaxed(&self, forced: &[EdgeId], banned: &[EdgeId]) -> Option<Instance<S>> {
        let instance = self.instance;
        let relaxed = S::case(instance, forced, &instance.mask(banned))?;
        let present: Vec<_> = relaxed.origin.iter().flatten().copied().collect();
        let (is_present, in_network) = (instance.mask(&present), instance.lift(&present));
        let has_one =
            |required: &Vec<EdgeId>| required.iter().any(|edge| in_network.contains(edge));
        let fits = forced.iter().all(|&edge| is_present[edge])
            && self.request.rules.required.iter().all(has_one);
        fits.then_some(relaxed)
    }

    fn excluded(&self, forced: &[EdgeId], relaxed: &Instance<S>) -> Vec<EdgeId> {
        let (instance, rules) = (self.instance, self.request.rules);
        if !rules.acyclic && rules.blockers.is_none() {
            return Vec::new();
        }
        let others: Vec<_> = relaxed
            .origin
            .iter()
            .flatten()
            .copied()
            .filter(|edge| !forced.contains(edge))
            .collect();
        let violates =
            self.checker.violations_with(&instance.lift(forced), &instance.lift(&others));
        others
            .into_iter()
            .zip(violates)
            .filter(|(_, violates)| *violates)
            .map(|(edge, _)| edge)
            .collect()
    }

    fn solve(
        &self,
        relaxed: &Instance<S>,
        paid: f64,
    ) -> Result<(Solution, Option<EdgeId>), SolverError> {
        if let Some(solution) = S::pruned(relaxed, self.request)? {
            return Ok((solution, None));
        }
        // No bound reaches an infinite weight, so any hyperpath will do to split on.
        let cutoff = if self.least.is_finite() {
            self.least - self.precision.margin(self.least) - paid
        } else {
            -1.0
        };
        branch_and_cut::relax(
            S::first_bounds(relaxed, cutoff, self.request.stop),
            self.request.stop,
        )
    }
}
