//! Signed chains against a search of all orders of firing.

use std::collections::{BTreeSet, HashSet};

use crate::random_networks::*;
use crate::support::*;

/// Each hyperedge of the case, with its inhibitors as a mask.
struct Regulated(Vec<(u32, u32, u32)>);

impl Regulated {
    fn random(random: &mut fastrand::Rng) -> Self {
        let edges = Case::dense(random).0;
        let inhibit = |(tail, head): (u32, u32)| {
            let inhibitor = if random.bool() { 1 << random.u32(1..VERTICES) } else { 0 };
            (tail, head, inhibitor & !tail & !head)
        };
        Self(edges.into_iter().map(inhibit).collect())
    }

    fn project(&self) -> Project {
        let side = |mask| match members(mask).map(|at| format!("v{at}")).collect::<Vec<_>>() {
            names if names.is_empty() => "None".into(),
            names => names.join(";"),
        };
        let row = |(id, &(tail, head, inhibitors)): (usize, &(u32, u32, u32))| {
            format!("{}\t{}\tNone\t{}\tr{id}\n", side(tail), side(head), side(inhibitors))
        };
        let rows: String = self.0.iter().enumerate().map(row).collect();
        Project::of(format!("#Tail\tHead\tPosReg\tNegReg\tID\n{rows}"))
    }

    /// A state is what is there, where the signal is, and whether it means less of that. A chain
    /// does not come back to its stimulus.
    fn cheapest(&self, from: u32, to: u32, inhibits: bool) -> Option<f64> {
        let mut open = BTreeSet::from([(0u32, (1u32 | 1 << from, from, false))]);
        let mut done = HashSet::new();
        while let Some((cost, state @ (there, at, is_less))) = open.pop_first() {
            if at == to && is_less == inhibits {
                return Some(cost.into());
            } else if !done.insert(state) {
                continue;
            }
            for &(tail, head, inhibitors) in self.0.iter().filter(|edge| edge.0 & !there == 0) {
                open.insert((cost + 1, (there | head, at, is_less)));
                let turns = inhibitors >> at & 1 == 1;
                for next in
                    members(head & !tail & !(1 << from)).filter(|_| turns || tail >> at & 1 == 1)
                {
                    open.insert((cost + 1, (there | head, next, is_less != turns)));
                }
            }
        }
        None
    }

    /// The least that steps and the prizes that are not earned come to. A state is what is there,
    /// what the signal has raised, and what it has lowered.
    fn best_trade(&self, from: u32, changes: &[(u32, i32)], may_clash: bool) -> f64 {
        let mut open = BTreeSet::from([(0, (1u32 | 1 << from, [1u32 << from, 0]))]);
        let (mut done, mut best) = (HashSet::new(), u32::MAX);
        while let Some((cost, state @ (there, moved))) = open.pop_first() {
            if (moved[0] & moved[1] != 0 && !may_clash) || !done.insert(state) {
                continue;
            }
            let lost = changes
                .iter()
                .filter(|(at, change)| moved[usize::from(*change < 0)] >> at & 1 == 0);
            best = best.min(cost + lost.map(|(_, change)| change.unsigned_abs()).sum::<u32>());
            for &(tail, head, inhibitors) in self.0.iter().filter(|edge| edge.0 & !there == 0) {
                open.insert((cost + 1, (there | head, moved)));
                for way in
                    (0..2).filter(|&way| tail & moved[way] | inhibitors & moved[1 - way] != 0)
                {
                    let mut moved = moved;
                    moved[way] |= head & !tail;
                    open.insert((cost + 1, (there | head, moved)));
                }
            }
        }
        best.into()
    }
}

#[test]
fn signed_prizes_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(26);
    let (mut clashes, mut lowered) = (0, 0);
    for _ in 0..150 {
        let network = Regulated::random(&mut random);
        let used = network.0.iter().fold(0, |mask, edge| mask | edge.0 | edge.1);
        let mut vertices: Vec<_> = members(used & !1).collect();
        random.shuffle(&mut vertices);
        let (project, from) = (network.project(), vertices[0]);
        let change = |&at: &u32| (at, random.i32(1..9) * if random.bool() { 1 } else { -1 });
        let changes: Vec<_> = vertices[1..].iter().map(change).collect();
        let rows: String =
            changes.iter().map(|(at, change)| format!("v{at}\t{change}\n")).collect();
        project.write("changes", format!("gene\tlogFC\n{rows}"));
        let result = project.json(&format!(
            "infer --source v0 --only-sources --no-assumptions --cost release=0 prize=1 --from v{from} --prizes changes"
        ));
        let expected = network.best_trade(from, &changes, false);
        assert_eq!(result["weight"], expected, "{:?} {from} {changes:?}", network.0);
        project.ok("verify last --strict");
        let explained =
            || result["prizes"].as_array().unwrap().iter().filter(|row| row["fate"] == "explained");
        assert!(explained().all(|row| row["agrees"] == true));
        lowered += usize::from(explained().any(|row| row["sign"] == -1));
        clashes += usize::from(network.best_trade(from, &changes, true) < expected);
    }
    assert!(clashes > 10 && lowered > 20, "{clashes} {lowered}");
}

#[test]
fn the_cheapest_chain_of_each_sign_agrees_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(25);
    let (mut found, mut double_negatives) = ([0; 2], 0);
    for _ in 0..150 {
        let network = Regulated::random(&mut random);
        let used = network.0.iter().fold(0, |mask, edge| mask | edge.0 | edge.1);
        let mut vertices: Vec<_> = members(used & !1).collect();
        random.shuffle(&mut vertices);
        let (project, from, to) = (network.project(), vertices[0], vertices[1]);
        let flags = format!(
            "--source v0 --only-sources --no-assumptions --cost release=0 --from v{from} --to v{to}"
        );
        let mut weights = Vec::new();
        for (inhibits, effect) in [(false, "activates"), (true, "inhibits")] {
            let result = project.json(&format!("infer {flags} --effect {effect}"));
            let expected = network.cheapest(from, to, inhibits);
            assert_eq!(result["weight"].as_f64(), expected, "{:?} {flags} {effect}", network.0);
            let signs = result["signs"].as_array().into_iter().flatten();
            let turns = signs.filter(|&sign| sign == -1).count();
            assert!(expected.is_none() || (turns % 2 == 1) == inhibits);
            double_negatives += usize::from(turns > 1);
            found[usize::from(inhibits)] += usize::from(expected.is_some());
            weights.extend(expected);
        }
        assert_eq!(project.weight(&flags), weights.into_iter().reduce(f64::min));
        project.ok("verify 1-2 --strict");
    }
    assert!(found.iter().all(|&count| count > 20) && double_negatives > 0, "{found:?}");
}
