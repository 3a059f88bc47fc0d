//! Weights of mixed scale, modelling options and time limits, against brute force.

use crate::random_networks::*;
use crate::support::*;

/// Every minimal set that makes all of `targets`, with its exact weight, lightest first.
fn hyperpaths(case: &Case, targets: u32, weights: &[u64]) -> Vec<(u64, u32)> {
    let makes = |set| targets & !case.reached(set, 1, 0) == 0;
    let minimal = (0..1u32 << case.0.len())
        .filter(|&set| makes(set) && members(set).all(|edge| !makes(set & !(1 << edge))));
    let mut paths: Vec<_> =
        minimal.map(|set| (members(set).map(|edge| weights[edge as usize]).sum(), set)).collect();
    paths.sort_unstable();
    paths
}

/// One heavy step, and then a set cover in which a unit decides.
fn cover(heavy: u64, random: &mut fastrand::Rng) -> (Case, Vec<u64>) {
    let mut edges = vec![(1, 2)];
    edges.extend(
        (0..10).map(|_| (2, (0..3).fold(0, |head, _| head | 1 << random.u32(2..VERTICES)))),
    );
    let weights = (0..edges.len())
        .map(|edge| random.u64(2..6) + if edge == 0 || random.u8(..4) == 0 { heavy } else { 0 })
        .collect();
    (Case(edges), weights)
}

/// The project and flags that ask for all elements of a cover, and the right answers.
fn asked(case: &Case, weights: &[u64]) -> (Project, String, Vec<(u64, u32)>) {
    let (project, targets) = (case.project(), case.vertices() & !3);
    project.write(
        "w",
        (1..).zip(weights).map(|(edge, weight)| format!("r{edge}\t{weight}\n")).collect::<String>(),
    );
    let names: Vec<_> = members(targets).map(|vertex| format!("v{vertex}")).collect();
    (
        project,
        format!("--weights w --target {}", names.join(" ")),
        hyperpaths(case, targets, weights),
    )
}

#[test]
fn a_unit_counts_beside_a_huge_weight() {
    let mut random = fastrand::Rng::with_seed(41);
    let (mut wide_proofs, mut admissions) = (0, 0);
    for heavy in [1_000_000, 10_000_000_000, 100_000_000_000, 100_000_000_000_000].repeat(10) {
        let (case, weights) = cover(heavy, &mut random);
        let (project, flags, paths) = asked(&case, &weights);
        for more in ["", "--method published", "--alternatives 3"] {
            for (result, (best, _)) in
                project.lines(&format!("infer {flags} {more}")).iter().zip(&paths)
            {
                let is_optimal = result["status"] == "optimal";
                assert!(
                    if is_optimal { result["weight"] == *best as f64 } else { heavy > 1 << 40 },
                    "{result} {best}"
                );
                wide_proofs += usize::from(is_optimal && heavy > 1 << 32);
                admissions += usize::from(!is_optimal);
            }
            project.ok(if heavy < 1 << 40 { "verify last --strict" } else { "verify last" });
        }
        if heavy > 1 << 40 {
            continue;
        }
        let lightest = |has: &dyn Fn(u32) -> bool| {
            paths.iter().find(|(_, set)| has(*set)).map(|(weight, _)| *weight as f64)
        };
        for loss in project.json(&format!("screen {flags}"))["screen"].as_array().unwrap() {
            let after = lightest(&|set| set >> (number(&loss["id"]) - 1) & 1 == 0);
            assert_eq!(loss["extra_weight"].as_f64(), after.map(|after| after - paths[0].0 as f64));
        }
        let slack = project.json(&format!("infer {flags} --slack 1"));
        let found: Vec<_> = slack["slack"]
            .as_array()
            .unwrap()
            .iter()
            .map(|near| number(&near["reaction"]) - 1)
            .collect();
        let expected = paths
            .iter()
            .filter(|(weight, _)| *weight <= paths[0].0 + 1)
            .fold(0, |all, (_, set)| all | set);
        assert_eq!(found.iter().fold(0, |all, edge| all | 1 << edge), expected);
    }
    assert!(wide_proofs > 60 && admissions > 0, "{wide_proofs} {admissions}");
}

#[test]
fn too_wide_a_range_is_said() {
    let project = Project::of(table(["s>m", "m>t", "m>a", "a>t"]));
    project.write("w", "r1\t1e30\nr2\t3\n");
    assert!(project.ok("infer --target t --weights w").contains("too wide a range"));
    assert_eq!(project.json("verify last")["verdict"], "partly-checked");
    project.write("w", "r1\t0.1\nr2\t1e30\nr3\t0.2\n");
    assert_eq!(project.weight("--target t --weights w"), Some(1.3));
}

#[test]
fn any_member_and_any_catalyst_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(42);
    let mut changed = [0; 2];
    for _ in 0..30 {
        let mut case = Case::random(&mut random);
        case.0.drain(..2);
        let ids =
            |mask| members(mask).map(|vertex| format!("v{vertex}")).collect::<Vec<_>>().join(",");
        let vertices: Vec<_> = members(case.vertices()).collect();
        let mut pick = || *random.choice(&vertices).unwrap();
        let (catalysts, set, inside) = ([pick(), pick()], pick(), 1 << pick() | 1 << pick());
        let inside = inside & !(1 << set);
        let last = case.0.len() - 2;
        let mut text: String = case
            .0
            .iter()
            .enumerate()
            .map(|(id, &(tail, head))| {
                format!("Conversion r{id} left=#{} right=#{}\n", ids(tail), ids(head))
            })
            .collect();
        text.extend((0..2).map(|at| {
            format!("Catalysis c{at} controller=#v{} controlled=#r{last}\n", catalysts[at])
        }));
        let held = |vertex| {
            if vertex == set && inside != 0 {
                format!("memberPhysicalEntity=#{}", ids(inside))
            } else {
                String::new()
            }
        };
        text.extend(vertices.iter().map(|&vertex| format!("Protein v{vertex} {}\n", held(vertex))));
        let project = Project::of(biopax(&text));

        let shortest = |any_member: bool, any_catalyst: bool, target: u32| {
            let (mut edges, (tail, head)) = (case.0.clone(), case.0[last]);
            edges[last].0 |= 1 << catalysts[0] | if any_catalyst { 0 } else { 1 << catalysts[1] };
            edges.extend(any_catalyst.then_some((tail | 1 << catalysts[1], head)));
            let mut weights = vec![1; edges.len()];
            edges.extend(
                members(inside).filter(|_| any_member).map(|member| (1 << member, 1 << set)),
            );
            weights.resize(edges.len(), 0);
            hyperpaths(&Case(edges), 1 << target, &weights)
                .first()
                .map(|(weight, _)| *weight as f64)
        };
        for (any_member, any_catalyst) in [(true, false), (false, true), (true, true)] {
            let flags = [(any_member, " --any-member"), (any_catalyst, " --any-catalyst")]
                .map(|(is_on, flag)| if is_on { flag } else { "" })
                .concat();
            let each = ids(case.vertices()).replace(',', " ");
            for (result, &target) in project
                .lines(&format!("infer --source v0 --only-sources{flags} --each {each}"))
                .iter()
                .zip(&vertices)
            {
                let expected = shortest(any_member, any_catalyst, target);
                assert_eq!(result["weight"].as_f64(), expected, "{text}{flags} v{target}");
                changed[usize::from(any_catalyst)] += usize::from(
                    any_member != any_catalyst && expected != shortest(false, false, target),
                );
            }
            project.ok("verify last --strict");
        }
    }
    assert!(changed.iter().all(|&count| count > 3), "{changed:?}");
}

/// Where a limit falls differs from run to run; what is asserted holds wherever it does.
#[test]
fn whenever_time_runs_out_the_claims_are_true() {
    let mut random = fastrand::Rng::with_seed(43);
    let mut cut_short = 0;
    for _ in 0..10 {
        let (case, weights) = cover(0, &mut random);
        let (project, flags, paths) = asked(&case, &weights);
        for limit in ["1e-9", "1e-4", "3e-4", "1e-3", "3e-3", "1e-2"] {
            let results =
                project.lines(&format!("infer {flags} --alternatives all --time-limit {limit}"));
            for (result, &(best, _)) in
                results.iter().zip(&paths).filter(|(result, _)| result["status"] != "unknown")
            {
                assert!(
                    result["lower_bound"].as_f64() <= Some(best as f64)
                        && Some(best as f64) <= result["weight"].as_f64(),
                    "{result}"
                );
                assert!(result["alternative"]["truncated"] == true || results.len() == paths.len());
            }
            cut_short += usize::from(results.len() < paths.len());
            project.ok("verify last");
        }
    }
    assert!(cut_short > 0);
}

#[test]
fn a_cycle_repair_that_is_cut_short_says_so() {
    // Each of a ring's reactions needs two neighbours, so the seeds have to cover the ring.
    let ring = 0..101;
    let text: String = ring
        .clone()
        .map(|at| {
            format!(
                "Conversion r{at} left=#v{at},v{} right=#v{},t\nproteins v{at}\n",
                (at + 7) % 101,
                (at * 5 + 1) % 101
            )
        })
        .collect();
    let all = ring.map(|at| format!("r{at}")).collect::<Vec<_>>().join(",");
    let project =
        Project::of(biopax(&format!("{text}proteins t\nPathway p pathwayComponent=#{all}")));
    assert!(
        project
            .ok("infer --pathway p --time-limit 1e-9")
            .contains("Time ran out while those were chosen")
    );
    assert!(project.ok("verify last").contains("its added sources"));
}
