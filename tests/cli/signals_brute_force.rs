//! Signals, routes and cut sets against a search of all orders of firing.

use std::collections::{BTreeSet, HashSet};

use serde_json::Value;

use crate::random_networks::*;
use crate::support::*;

const GAP: u32 = 4;

#[derive(Clone, Default)]
struct Signal {
    from: u32,
    to: u32,
    via: Vec<u32>,
    may_assume: bool,
    absent: u32,
    /// The chains of earlier routes. With any, a chain may not come back to a vertex.
    earlier: Vec<u32>,
}

/// What is there, where the signal is, the waypoints that it has passed, and where it has been.
type State = (u32, u32, usize, u32);

impl Signal {
    fn random(case: &Case, waypoints: usize, random: &mut fastrand::Rng) -> Self {
        let mut vertices: Vec<_> = members(case.vertices() & !1).collect();
        random.shuffle(&mut vertices);
        let via = vertices[2..2 + waypoints].to_vec();
        Self {
            from: vertices[0],
            to: vertices[1],
            via,
            may_assume: random.bool(),
            ..Self::default()
        }
    }

    fn flags(&self) -> String {
        let via: String = self.via.iter().map(|vertex| format!(" --via v{vertex}")).collect();
        let strict = if self.may_assume { "" } else { " --no-assumptions" };
        format!("--source v0 --only-sources --from v{} --to v{}{via}{strict}", self.from, self.to)
    }

    fn cheapest(&self, case: &Case) -> Option<f64> {
        if self.absent & (1 << self.from | 1 << self.to) != 0 {
            return None;
        }
        let gaps =
            if self.may_assume { case.vertices() & !case.reached(u32::MAX, 1, 0) } else { 0 };
        let start = ((1 | 1 << self.from) & !self.absent, self.from, 0, 1 << self.from);
        let (mut open, mut done) = (BTreeSet::<(u32, State)>::from([(0, start)]), HashSet::new());
        while let Some((cost, state @ (there, at, passed, been))) = open.pop_first() {
            if at == self.to
                && passed == self.via.len()
                && self.earlier.iter().all(|chain| been & !chain != 0)
            {
                return Some(cost.into());
            } else if !done.insert(state) {
                continue;
            }
            open.extend(
                members(gaps).map(|gap| (cost + GAP, (there | 1 << gap, at, passed, been))),
            );
            for &(tail, head) in case.0.iter().filter(|(tail, _)| tail & !there == 0) {
                let there = there | (head & !self.absent);
                open.insert((cost + 1, (there, at, passed, been)));
                let barred = tail | self.absent | if self.earlier.is_empty() { 0 } else { been };
                for next in members(head & !barred).filter(|_| tail >> at & 1 == 1) {
                    let passed = passed + usize::from(self.via.get(passed) == Some(&next));
                    let been = if self.earlier.is_empty() { been } else { been | 1 << next };
                    open.insert((cost + 1, (there, next, passed, been)));
                }
            }
        }
        None
    }
}

fn mask(ids: &Value) -> u32 {
    ids.as_array().unwrap().iter().fold(0, |mask, id| mask | 1 << number(id))
}

#[test]
fn signals_and_waypoints_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(21);
    let (mut found, mut assuming) = ([0; 3], 0);
    for _ in 0..100 {
        let case = Case::dense(&mut random);
        let project = case.project();
        for waypoints in [0, 0, 1, 1, 2] {
            let signal = Signal::random(&case, waypoints, &mut random);
            let result = project.json(&format!("infer {}", signal.flags()));
            assert_eq!(
                result["weight"].as_f64(),
                signal.cheapest(&case),
                "{:?} {}",
                case.0,
                signal.flags()
            );
            found[waypoints] += usize::from(result["status"] == "optimal");
            assuming += usize::from(mask(&result["assumed"]) != 0);
        }
        project.ok("verify 1-5");
    }
    assert!(found.iter().all(|&count| count > 10) && assuming > 5, "{found:?} {assuming}");
}

/// The least that steps, assumptions and the prizes that are not earned come to.
fn best_trade(case: &Case, from: u32, may_assume: bool, prizes: &[(u32, u32)]) -> f64 {
    const GAP_WITH_PRIZES: u32 = 8;
    let gaps = if may_assume { case.vertices() & !case.reached(u32::MAX, 1, 0) } else { 0 };
    let (mut open, mut done, mut best) =
        (BTreeSet::from([(0, 1 | 1 << from, 1u32 << from)]), HashSet::new(), u32::MAX);
    while let Some((cost, there, marked)) = open.pop_first() {
        if done.insert((there, marked)) {
            best = best.min(
                cost + prizes
                    .iter()
                    .filter(|(vertex, _)| marked >> vertex & 1 == 0)
                    .map(|(_, prize)| prize)
                    .sum::<u32>(),
            );
            open.extend(
                members(gaps).map(|gap| (cost + GAP_WITH_PRIZES, there | 1 << gap, marked)),
            );
            for &(tail, head) in case.0.iter().filter(|(tail, _)| tail & !there == 0) {
                open.insert((
                    cost + 1,
                    there | head,
                    if tail & marked == 0 { marked } else { marked | (head & !tail) },
                ));
            }
        }
    }
    best.into()
}

#[test]
fn prizes_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(24);
    let (mut trades, mut assuming) = (0, 0);
    for _ in 0..100 {
        let case = Case::dense(&mut random);
        let project = case.project();
        for most in [2, 4, 12] {
            let Signal { from, may_assume, .. } = Signal::random(&case, 0, &mut random);
            let prizes: Vec<_> = members(case.vertices() & !1 & !(1 << from))
                .map(|vertex| (vertex, random.u32(0..=most)))
                .chain([(0, 1)])
                .collect();
            project.write(
                "prizes",
                prizes
                    .iter()
                    .map(|(vertex, prize)| format!("v{vertex}\t{prize}\n"))
                    .collect::<String>(),
            );
            let strict = if may_assume { "" } else { "--no-assumptions" };
            let result = project.json(&format!("infer --source v0 --only-sources --from v{from} --prizes prizes --cost prize=1 gap=8 {strict}"));
            assert_eq!(
                result["weight"],
                best_trade(&case, from, may_assume, &prizes),
                "{:?} {from} {prizes:?}",
                case.0
            );
            let sum = |list: &str, field: &str| {
                result[list]
                    .as_array()
                    .into_iter()
                    .flatten()
                    .map(|item| item[field].as_f64().unwrap())
                    .sum::<f64>()
            };
            assert_eq!(
                result["weight"],
                sum("steps", "weight") + sum("assumptions", "cost") + sum("prizes", "prize")
                    - sum("prizes", "earned")
            );
            trades += usize::from(
                mask(&result["explained"]) != 0
                    && result["prizes"].to_string().contains("too_costly"),
            );
            assuming += usize::from(mask(&result["assumed"]) != 0);
        }
        project.ok("verify 1-3 --strict");
    }
    assert!(trades > 20 && assuming > 2, "{trades} {assuming}");
}

#[test]
fn each_route_is_the_cheapest_with_something_new() {
    let mut random = fastrand::Rng::with_seed(22);
    let (mut later, mut exhausted) = (0, 0);
    for _ in 0..80 {
        let case = Case::dense(&mut random);
        let (project, mut signal) = (case.project(), Signal::random(&case, 0, &mut random));
        let routes = project.lines(&format!("infer {} --routes 4", signal.flags()));
        project.ok("verify last");
        for route in &routes {
            assert_eq!(
                route["weight"].as_f64(),
                signal.cheapest(&case),
                "{:?} {}",
                case.0,
                signal.flags()
            );
            signal.earlier.extend(route.get("chain").map(mask));
        }
        if routes.len() < 4 {
            assert_eq!(signal.cheapest(&case), None);
            exhausted += 1;
        }
        later += routes.len() - 1;
    }
    assert!(later > 40 && exhausted > 10, "{later} {exhausted}");
}

#[test]
fn cut_sets_are_all_the_minimal_ones() {
    let mut random = fastrand::Rng::with_seed(23);
    let mut larger = 0;
    for _ in 0..40 {
        let case = Case::dense(&mut random);
        let names = |mask| members(mask).map(|vertex| format!("v{vertex}")).collect::<Vec<_>>();
        let reaction = |(id, &(tail, head)): (usize, &(u32, u32))| {
            format!(
                "Conversion r{id} left=#{} right=#{}\n",
                names(tail).join(","),
                names(head).join(",")
            )
        };
        let reactions: String = case.0.iter().enumerate().map(reaction).collect();
        let project = Project::of(biopax(&format!(
            "{reactions}proteins {}",
            names(case.vertices()).join(" ")
        )));
        let signal = Signal { may_assume: false, ..Signal::random(&case, 0, &mut random) };
        let blocks_signal = |absent| Signal { absent, ..signal.clone() }.cheapest(&case).is_none();
        let blocks_target = |absent| case.reached(u32::MAX, 1, absent) >> signal.to & 1 == 0;
        let questions: [(String, &dyn Fn(u32) -> bool); 2] = [
            (signal.flags(), &blocks_signal),
            (format!("--source v0 --only-sources --target v{}", signal.to), &blocks_target),
        ];
        for (flags, blocks) in questions.into_iter().filter(|(_, blocks)| !blocks(0)) {
            let is_minimal = |&set: &u32| {
                set.count_ones() <= 3
                    && blocks(set)
                    && members(set).all(|gene| !blocks(set & !(1 << gene)))
            };
            let expected: Vec<_> = (1..1 << VERTICES).filter(is_minimal).collect();
            let result = project.json(&format!("screen {flags} --size 3"));
            let mut sets: Vec<_> =
                result["cut_sets"].as_array().unwrap().iter().map(mask).collect();
            sets.sort_unstable();
            assert_eq!(sets, expected, "{:?} {flags}", case.0);
            project.ok("verify last");
            larger += sets.iter().filter(|set| set.count_ones() > 1).count();
        }
    }
    assert!(larger > 20, "{larger}");
}
