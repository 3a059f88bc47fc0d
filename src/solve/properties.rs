//! Every method and rule against brute force, on seeded random hypergraphs.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::*;
use crate::hypergraph::{Builder, EdgeId, Goal, VertexId};

/// Vertex sets and hyperedge sets are bit masks, so that brute force shares no code with the solver.
#[derive(Clone, Debug)]
struct Case {
    edges: Vec<Edge>,
    targets: u32,
    any: bool,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    tail: u32,
    head: u32,
    blockers: u32,
    weight: f64,
}

const VERTICES: u32 = 10;
const SOURCES: u32 = 0b11;

fn members(mask: u32) -> impl Iterator<Item = u32> {
    (0..32).filter(move |bit| mask >> bit & 1 == 1)
}

fn mask_of(edges: &[EdgeId]) -> u32 {
    edges.iter().fold(0, |mask, edge| mask | 1 << edge.0)
}

impl Case {
    fn chosen(&self, set: u32) -> impl Iterator<Item = &Edge> {
        self.edges.iter().enumerate().filter(move |(bit, _)| set >> bit & 1 == 1).map(|(_, e)| e)
    }

    fn union(&self, set: u32, part: impl Fn(&Edge) -> u32) -> u32 {
        self.chosen(set).fold(0, |mask, edge| mask | part(edge))
    }

    /// What the hyperedges of `set` make, starting from `start`.
    fn made(&self, set: u32, start: u32) -> u32 {
        let mut made = 0;
        loop {
            let more = self.union(set, |e| if e.tail & !(start | made) == 0 { e.head } else { 0 });
            if more == made {
                return made;
            }
            made = more;
        }
    }

    fn reaches(&self, set: u32) -> bool {
        let hit = (SOURCES | self.made(set, SOURCES)) & self.targets;
        if self.any { hit != 0 } else { hit == self.targets }
    }

    fn weight(&self, set: u32) -> f64 {
        self.chosen(set).map(|edge| edge.weight).sum()
    }

    fn is_cyclic(&self, set: u32) -> bool {
        let heads = self.union(set, |edge| edge.head);
        let first = members(set).find(|&edge| self.edges[edge as usize].tail & heads == 0);
        set != 0 && first.is_none_or(|edge| self.is_cyclic(set & !(1 << edge)))
    }

    fn blocks_itself(&self, set: u32, indirect: bool) -> bool {
        let ends = self.union(set, |edge| edge.tail | edge.head);
        let made = if indirect { self.made(u32::MAX, ends) } else { self.union(set, |e| e.head) };
        made & self.union(set, |edge| edge.blockers) != 0
    }

    /// All minimal hyperpaths, lightest first.
    fn hyperpaths(&self) -> Vec<u32> {
        let reaches: Vec<bool> = (0..1 << self.edges.len()).map(|set| self.reaches(set)).collect();
        let is_minimal = |&set: &u32| {
            reaches[set as usize]
                && members(set).all(|edge| !reaches[(set & !(1 << edge)) as usize])
        };
        let mut paths: Vec<u32> = (0..reaches.len() as u32).filter(is_minimal).collect();
        paths.sort_by(|&a, &b| self.weight(a).total_cmp(&self.weight(b)));
        paths
    }

    fn network(&self) -> (Network, Goal) {
        let mut builder = Builder::default();
        for edge in &self.edges {
            builder.add(members(edge.tail).map(VertexId), members(edge.head).map(VertexId));
        }
        let graph = Arc::new(builder.build(VERTICES as usize));
        let sources: Vec<_> = members(SOURCES).map(VertexId).collect();
        let network = Network::new(graph, self.edges.iter().map(|e| e.weight).collect(), &sources);
        let targets = members(self.targets).map(VertexId).collect();
        (network, if self.any { Goal::any(targets) } else { Goal::all(targets) })
    }

    fn assert_cuts_hold(&self, solution: &Solution) {
        for cut in &solution.cuts {
            assert!(cut.value > 0.0 && !self.reaches(!mask_of(&cut.edges)));
        }
        for (index, edge) in self.edges.iter().enumerate() {
            let holding =
                solution.cuts.iter().filter(|cut| cut.edges.contains(&EdgeId::new(index)));
            assert!(holding.map(|cut| cut.value).sum::<f64>() <= edge.weight);
        }
    }
}

fn vertex_set(from: std::ops::Range<u32>, most: usize) -> impl Strategy<Value = u32> {
    prop::collection::vec(from, 1..=most)
        .prop_map(|list| list.iter().fold(0, |mask, v| mask | 1 << v))
}

/// Low vertices are likelier in tails, so that most goals can be reached.
fn cases(most_tail: usize) -> impl Strategy<Value = Case> {
    let tail = prop_oneof![
        vertex_set(0..2, 1),
        vertex_set(0..6, most_tail),
        vertex_set(0..VERTICES, most_tail)
    ];
    let blockers = prop_oneof![5 => Just(0), 1 => vertex_set(0..VERTICES, 1)];
    let odd_weight = prop_oneof![Just(0.0), Just(1.0), Just(2.5), 0.01..3.0];
    let edge = (tail, vertex_set(1..VERTICES, 3), blockers, odd_weight);
    let edges = prop::collection::vec(edge, 6..=13);
    (edges, vertex_set(1..VERTICES, 4), prop::bool::weighted(0.2), any::<bool>()).prop_map(
        |(edges, targets, any, is_unit)| {
            let edge = |(tail, head, blockers, weight)| Edge {
                tail,
                head,
                blockers,
                weight: if is_unit { 1.0 } else { weight },
            };
            Case { edges: edges.into_iter().map(edge).collect(), targets, any }
        },
    )
}

/// Set covers, whose odd cycles make the LP fractional.
fn covers() -> impl Strategy<Value = Case> {
    let edge = (
        prop_oneof![3 => Just(1), 1 => vertex_set(2..VERTICES, 1)],
        vertex_set(2..VERTICES, 4),
        1.0..1.3,
    );
    prop::collection::vec(edge, 13).prop_map(|edges| Case {
        edges: edges
            .iter()
            .map(|&(tail, head, weight)| Edge { tail, head, blockers: 0, weight })
            .collect(),
        targets: (1 << VERTICES) - 4,
        any: false,
    })
}

fn check<S: Strategy>(count: u32, strategy: S, test: impl Fn(S::Value)) {
    let config = Config { cases: count, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&strategy, |case| {
        test(case);
        Ok(())
    });
    outcome.unwrap();
}

static NEVER: LazyLock<Stop> = LazyLock::new(Stop::default);

fn request<'a>(goal: &'a Goal, rules: &'a Rules<'a>, method: Method) -> Request<'a> {
    Request { goal, rules, method, without: &[], stop: &NEVER, approach: Approach::Direct }
}

fn assert_close(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-7, "{actual} is not {expected}");
}

/// Asserts that a method finds an optimum, and returns it.
fn assert_exact(case: &Case, method: Method, without: &[RowClass]) -> Option<Solution> {
    let ((network, goal), rules, paths) = (case.network(), Rules::default(), case.hyperpaths());
    let answer = network.shortest(&Request { without, ..request(&goal, &rules, method) }).unwrap();
    let Outcome::Found(solution) = answer else {
        assert!(paths.is_empty() && matches!(answer, Outcome::Unreachable));
        return None;
    };
    assert!(paths.contains(&mask_of(&solution.edges)));
    assert_close(solution.weight, case.weight(paths[0]));
    case.assert_cuts_hold(&solution);
    Some(solution)
}

#[test]
fn the_default_method_is_exact_at_every_stage() {
    let stages = std::cell::RefCell::new(Vec::new());
    check(1500, prop_oneof![cases(3), covers()], |case| {
        if let Some(solution) = assert_exact(&case, Method::Auto, &[]) {
            assert!(solution.is_optimal());
            stages.borrow_mut().push(solution.effort.stage);
        }
    });
    for stage in [Stage::Bounds, Stage::Lp, Stage::Integer] {
        let count = stages.borrow().iter().filter(|&&reached| reached == stage).count();
        assert!(count >= 20, "only {count} cases reached {stage:?}");
    }
}

#[test]
fn pruning_keeps_the_optimum() {
    check(1500, prop_oneof![cases(3), covers()], |case| {
        let ((network, goal), rules, paths) = (case.network(), Rules::default(), case.hyperpaths());
        match network
            .shortest(&Request {
                approach: Approach::Prune,
                ..request(&goal, &rules, Method::Auto)
            })
            .unwrap()
        {
            Outcome::Found(solution) => {
                assert!(solution.is_optimal() && paths.contains(&mask_of(&solution.edges)));
                assert_close(solution.weight, case.weight(paths[0]));
            }
            _ => assert!(paths.is_empty()),
        }
    });
}

#[test]
fn the_published_method_is_exact_without_any_of_its_classes() {
    use RowClass::*;
    let classes = vec![DistanceCuts, HeadHitting, TailCovering, TargetProduction, Augmentation];
    let strategy = (prop_oneof![cases(3), covers()], prop::sample::subsequence(classes, 0..=5));
    check(250, strategy, |(case, without)| {
        assert!(assert_exact(&case, Method::Published, &without).is_none_or(|s| s.is_optimal()));
    });
}

#[test]
fn near_ties_between_large_weights_are_told_apart() {
    check(150, covers(), |mut case| {
        for edge in case.edges.iter_mut() {
            edge.weight = 1e8 + (edge.weight * 20.0).round();
        }
        assert_exact(&case, Method::Auto, &[]);
        assert_exact(&case, Method::Published, &[]);
    });
}

#[test]
fn the_heuristic_is_exact_on_single_tails() {
    check(600, cases(1), |case| {
        assert_exact(&Case { any: true, ..case }, Method::Heuristic, &[]);
    });
}

#[test]
fn the_heuristic_claims_no_more_than_it_proves() {
    check(400, prop_oneof![cases(3), covers()], |case| {
        let ((network, goal), rules, paths) = (case.network(), Rules::default(), case.hyperpaths());
        match network.shortest(&request(&goal, &rules, Method::Heuristic)).unwrap() {
            Outcome::Found(solution) => {
                assert!(paths.contains(&mask_of(&solution.edges)));
                assert!(solution.lower_bound <= case.weight(paths[0]) + 1e-7);
            }
            _ => assert!(paths.is_empty()),
        }
    });
}

/// Acyclic, the order of blocking, banned hyperedges, and vertices that must be in some tail.
type Demands = (bool, Option<bool>, u32, Vec<u32>);

fn demands() -> impl Strategy<Value = Demands> {
    let banned = prop_oneof![3 => Just(0), 1 => vertex_set(0..6, 2)];
    let used = prop_oneof![Just(Vec::new()), prop::collection::vec(0..4u32, 1..=3)];
    (prop::bool::weighted(0.3), prop::option::weighted(0.4, any::<bool>()), banned, used)
}

/// Runs `test` with the request for some demands, and the hyperpaths that meet them.
fn with_demands(case: &Case, demands: &Demands, test: impl Fn(&Network, &Request, &[u32])) {
    let &(acyclic, order, banned, ref used) = demands;
    let (network, goal) = case.network();
    let of_edge: Vec<Vec<_>> =
        case.edges.iter().map(|e| members(e.blockers).map(VertexId).collect()).collect();
    let rules = Rules {
        acyclic,
        blockers: order.map(|indirect| Blockers { of_edge: &of_edge, indirect }),
        banned: members(banned).map(EdgeId).collect(),
        required: used.iter().map(|&v| network.graph().outgoing(VertexId(v)).to_vec()).collect(),
    };
    let mut paths = case.hyperpaths();
    paths.retain(|&path| {
        path & banned == 0
            && !(acyclic && case.is_cyclic(path))
            && order.is_none_or(|indirect| !case.blocks_itself(path, indirect))
            && used.iter().all(|vertex| case.union(path, |edge| edge.tail) >> vertex & 1 == 1)
    });
    test(&network, &request(&goal, &rules, Method::Auto), &paths);
}

#[test]
fn alternatives_under_any_rules_are_all_hyperpaths_in_order() {
    check(2500, (cases(3), demands()), |(case, demands)| {
        with_demands(&case, &demands, |network, request, paths| {
            let mut answers = network.lightest(request, usize::MAX).unwrap();
            assert!(matches!(answers.pop(), Some(Outcome::Unreachable)));
            assert_eq!(answers.len(), paths.len());
            let mut listed = BTreeSet::new();
            for (answer, &path) in answers.iter().zip(paths) {
                let Outcome::Found(solution) = answer else { panic!("{answer:?}") };
                assert!(solution.is_optimal());
                assert_close(solution.weight, case.weight(path));
                case.assert_cuts_hold(solution);
                listed.insert(mask_of(&solution.edges));
            }
            assert_eq!(listed, paths.iter().copied().collect());
        });
    });
}

#[test]
fn slack_gives_the_best_hyperpath_through_each_hyperedge() {
    let slacks = prop::sample::select(vec![0.0, 1.0, 2.5]);
    check(2000, (cases(3), demands(), slacks), |(case, demands, slack)| {
        with_demands(&case, &demands, |network, request, paths| {
            let Outcome::Found(optimum) = network.shortest(request).unwrap() else {
                return assert!(paths.is_empty());
            };
            let found = network.within_slack(request, &optimum, slack).unwrap();
            for edge in network.graph().edges() {
                let best =
                    paths.iter().find(|&path| path >> edge.0 & 1 == 1).map(|&p| case.weight(p));
                let expected = best.filter(|&weight| weight <= optimum.weight + slack + 1e-9);
                match (found.iter().find(|entry| entry.0 == edge), expected) {
                    (Some(&(_, Through::Best(weight))), Some(expected)) => {
                        assert_close(weight, expected)
                    }
                    (None, None) => {}
                    other => panic!("{edge:?}: {other:?}"),
                }
            }
        });
    });
}

#[test]
fn a_search_that_is_stopped_at_once_still_brackets_the_optimum() {
    check(200, covers(), |case| {
        let ((network, goal), rules, paths) = (case.network(), Rules::default(), case.hyperpaths());
        let stop = &Stop::new(Some(std::time::Duration::ZERO), &Cancel::default());
        for method in [Method::Auto, Method::Published, Method::Heuristic] {
            match network.shortest(&Request { stop, ..request(&goal, &rules, method) }).unwrap() {
                Outcome::Found(solution) => {
                    assert!(paths.contains(&mask_of(&solution.edges)));
                    assert!(solution.lower_bound <= case.weight(paths[0]) + 1e-7);
                }
                _ => assert!(paths.is_empty()),
            }
        }
    });
}
