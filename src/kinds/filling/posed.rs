//! A hyperpath or a factory, whose alternatives differ in what they add.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::base::Base;
use crate::hypergraph::{EdgeId, Goal};
use crate::infer::{Kind, Pose, Problem, Result, Scenario, Search};
use crate::model::{ItemId, Release};
use crate::solve::{Frontier, Outcome, Solution};

/// It holds the kind of answer that is asked for.
pub struct Posed(pub Box<dyn Kind>);

type Reactions = BTreeSet<ItemId>;

pub fn addition(release: &Release, problem: &Problem, edge: EdgeId) -> Option<ItemId> {
    problem.moves[edge].link()?.addition(release)
}

impl Pose for Posed {
    fn goal(&self, base: &Base) -> Goal {
        self.0.goal(base)
    }

    fn problem(&self, scenario: &Scenario, goal: &Goal) -> Arc<Problem> {
        self.0.problem(scenario, goal)
    }

    /// Any other repair lacks one of the reactions of a known one. So the cases ban those, one
    /// more at a time, and the lightest case comes first.
    fn list(&self, search: Search) -> Result<Vec<Outcome>> {
        let Search { scenario, problem, goal, stop } = search;
        let (first, wanted) = match (self.shortest(search)?, scenario.settings.alternatives) {
            (Outcome::Found(first), Some(wanted)) if first.is_optimal() => (first, wanted.most),
            (outcome, _) => return Ok(vec![outcome]),
        };
        let added = |edge: EdgeId| addition(&scenario.base.release, problem, edge);
        let reactions = |own: &Solution| {
            own.edges.iter().filter_map(|&edge| added(edge)).collect::<Reactions>()
        };
        let indispensable = indispensable(search, &reactions(&first))?;
        let (mut listed, mut open, mut seen) =
            (vec![first.clone()], Frontier::default(), BTreeSet::new());
        let mut solved: Vec<Solution> = Vec::new();
        open.push(first.weight, (Reactions::new(), None));
        let end = loop {
            let Some((bound, (banned, at))) = open.pop() else { break Some(Outcome::Unreachable) };
            let avoids = |own: &&Solution| reactions(own).is_disjoint(&banned);
            let own = match (listed.iter().find(avoids), at) {
                (Some(known), _) => reactions(known),
                (None, Some(at)) => {
                    listed.push(Solution::clone(&solved[at]).certified_by(&first));
                    reactions(&solved[at])
                }
                (None, None) => {
                    let rest = problem
                        .without(|edge| added(edge).is_some_and(|own| banned.contains(&own)));
                    match scenario.solve(&rest, goal, stop)? {
                        Outcome::Found(found) if found.is_optimal() && !stop.is_due() => {
                            // Of equally light cases, one that is solved has to come first.
                            open.push(found.weight.next_down(), (banned, Some(solved.len())));
                            solved.push(found);
                        }
                        Outcome::Unreachable => {}
                        _ => break Some(Outcome::Unknown),
                    }
                    continue;
                }
            };
            if listed.len() > wanted {
                break None;
            }
            for &reaction in own.difference(&indispensable) {
                let next: Reactions = banned.iter().copied().chain([reaction]).collect();
                if seen.insert(next.clone()) {
                    open.push(at.map_or(bound, |at| solved[at].weight), (next, None));
                }
            }
        };
        Ok(listed.into_iter().map(Outcome::Found).chain(end).collect())
    }
}

/// Those of `reactions` without which there is no repair at all.
pub fn indispensable(search: Search, reactions: &Reactions) -> Result<Reactions> {
    let Search { scenario, problem, goal, stop } = search;
    let of = |&reaction: &ItemId| {
        problem
            .graph
            .edges()
            .filter(|&edge| addition(&scenario.base.release, problem, edge) == Some(reaction))
            .collect()
    };
    let survives = problem.network().survives(
        &goal.targets(),
        &reactions.iter().map(of).collect::<Vec<_>>(),
        stop,
    )?;
    Ok(reactions.iter().zip(survives).filter(|own| !own.1).map(|own| *own.0).collect())
}
