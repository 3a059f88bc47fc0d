//! What every cheapest repair needs.

mod flaws;

use rayon::prelude::*;

use self::flaws::flaw;
use super::posed::{Posed, addition, indispensable};
use crate::hypergraph::EdgeId;
use crate::infer::{Problem, Read, Result, Scenario, Search};
use crate::model::{ItemId, Release, Repair, Run, Status};
use crate::solve::{Outcome, Precision};

const MOST_SWAPS: usize = 2000;

impl Read for Posed {
    /// The order of hundreds of steps is of no use to a reader, and slow to find.
    fn ordered(&self, _: &Release, problem: &Problem, edges: &[EdgeId]) -> Vec<EdgeId> {
        let mut edges = edges.to_vec();
        if problem.stoichiometry.is_some() {
            edges.sort_unstable();
        }
        edges
    }

    fn read(&self, scenario: &Scenario, problem: &Problem, edges: &[EdgeId], run: &mut Run) {
        self.0.read(scenario, problem, edges, run);
        run.details.repair = Some(Repair { needed: None, flaw: flaw(scenario, run) });
    }

    fn look_further(&self, search: Search, run: &mut Run) -> Result<()> {
        let (Some(weight), Status::Optimal) = (run.weight, run.status) else { return Ok(()) };
        let (release, precision) =
            (&search.scenario.base.release, Precision::of(&search.problem.weights));
        let is_too_dear = too_dear(search.problem, run, weight + 2.0 * precision.margin(weight));
        let problem = &search.problem.without(|edge| is_too_dear[edge]);
        let added = run.added(release);
        let sure = indispensable(Search { problem, ..search }, &added.iter().copied().collect())?;
        let doubtful: Vec<_> = added.iter().copied().filter(|own| !sure.contains(own)).collect();
        let replaced = replaceable(Search { problem, ..search }, &added, &doubtful)?;
        let is_needed = |reaction: &ItemId| -> Result<Option<bool>> {
            if sure.contains(reaction) || replaced.contains(reaction) {
                return Ok(Some(sure.contains(reaction)));
            }
            let rest = problem.without(|edge| addition(release, problem, edge) == Some(*reaction));
            Ok(match search.scenario.solve(&rest, search.goal, search.stop)? {
                Outcome::Found(found) if !precision.is_below(weight, found.weight) => Some(false),
                Outcome::Found(found) => {
                    precision.is_below(weight, found.lower_bound).then_some(true)
                }
                Outcome::Unreachable => Some(true),
                Outcome::Unknown => None,
            })
        };
        let verdicts = added.par_iter().map(is_needed).collect::<Result<Option<Vec<_>>>>()?;
        let needed = |verdicts: Vec<bool>| {
            added
                .iter()
                .zip(verdicts)
                .filter(|own| own.1)
                .map(|own| release.uri(*own.0).into())
                .collect()
        };
        run.details.repair.get_or_insert_default().needed = verdicts.map(needed);
        Ok(())
    }
}

/// Those of the `doubtful` that one other reaction can stand in for, which saves a search for each.
fn replaceable(search: Search, added: &[ItemId], doubtful: &[ItemId]) -> Result<Vec<ItemId>> {
    let Search { scenario, problem, goal, stop } = search;
    let offered = problem.graph.edges().filter(|&edge| !problem.graph.head(edge).is_empty());
    let offered: Vec<_> = offered
        .filter_map(|edge| Some((edge, addition(&scenario.base.release, problem, edge)?)))
        .collect();
    let mut swaps = Vec::new();
    for &(edge, old) in offered.iter().filter(|own| doubtful.contains(&own.1)) {
        let others = offered.iter().filter(|own| {
            !added.contains(&own.1) && problem.weights[own.0] <= problem.weights[edge]
        });
        swaps.extend(others.map(|own| (old, own.1)));
    }
    swaps.sort_unstable();
    swaps.dedup();
    swaps.truncate(MOST_SWAPS);
    let lost = |&(old, new): &(ItemId, ItemId)| {
        let is_lost = |own: ItemId| own == old || (own != new && !added.contains(&own));
        offered.iter().filter(|own| is_lost(own.1)).map(|own| own.0).collect()
    };
    let survives = problem.network().survives(
        &goal.targets(),
        &Vec::from_iter(swaps.iter().map(lost)),
        stop,
    )?;
    Ok(swaps
        .into_iter()
        .zip(survives)
        .filter(|own| own.1 && !stop.is_due())
        .map(|own| own.0.0)
        .collect())
}

/// For each hyperedge, whether the certificate shows that an answer with it weighs more than `most`.
fn too_dear(problem: &Problem, run: &Run, most: f64) -> Vec<bool> {
    let (mut left, details) = (problem.weights.to_vec(), &run.details);
    let mut charge =
        |what, value: f64| problem.edge(what).into_iter().for_each(|edge| left[edge] -= value);
    for (value, moves) in &details.cuts {
        moves.iter().for_each(|&own| charge(own, *value));
    }
    for (value, given, moves) in &details.needs {
        moves.iter().for_each(|&own| charge(own, *value));
        charge(*given, -value);
    }
    let gap = most - details.cuts.iter().map(|cut| cut.0).sum::<f64>();
    left.into_iter().map(|own| own > gap + 1e-9).collect()
}
