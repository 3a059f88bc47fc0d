//! Reads the chains, and the fate of each prize, out of a solution.

mod detours;
mod hypotheses;

use rustc_hash::{FxHashMap, FxHashSet};

use self::hypotheses::hypotheses;
use super::posed::{Posed, end, is_downstream, marks, outcome};
use crate::hypergraph::{EdgeId, VertexId};
use crate::infer::{Problem, Read, Scenario};
use crate::model::{
    Ending, Experiment, Fate, ItemId, Mechanism, Move, Passage, Prize, PrizeOutcome, Run, Subject,
    ascending,
};

/// A step that carries the signal, and the output by which that goes on or ends.
type Branch = (EdgeId, ItemId);

/// The shortest ways of the signal within a solution.
struct Tree<'p> {
    problem: &'p Problem,
    /// The move by which it first gets to each vertex.
    makers: FxHashMap<VertexId, EdgeId>,
}

impl Read for Posed {
    fn read(&self, scenario: &Scenario, problem: &Problem, edges: &[EdgeId], run: &mut Run) {
        run.subject = Subject::Experiment(self.0.clone());
        scenario.read_mechanism(problem, &self.0, edges, run);
        run.details.genes = Some(scenario.genes_used(run, self.0.all()));
    }
}

impl Scenario {
    fn read_mechanism(
        &self,
        problem: &Problem,
        experiment: &Experiment<ItemId>,
        edges: &[EdgeId],
        run: &mut Run,
    ) {
        let steps: Vec<_> =
            edges.iter().copied().filter(|&edge| problem.moves[edge].link().is_some()).collect();
        add_surcharges(problem, edges, &steps, run);
        let held = with_free_entrances(problem, edges, &run.sources);
        let tree = Tree::new(problem, &held);
        let ends: Vec<_> = experiment
            .prizes
            .iter()
            .enumerate()
            .map(|(number, prize)| self.end(&tree, number, prize))
            .collect();
        let order = tree.depth_first(ends.iter().flatten().map(|&(branch, _)| branch));
        let position = |branch: Branch| order.iter().position(|&own| own == branch);
        let passage = |&(edge, to): &Branch| {
            let (from, before) = tree.before(edge)?;
            let step = steps.iter().position(|&own| own == edge)?;
            Some(Passage { from, to, step, after: before.and_then(|edge| position((edge, from))) })
        };
        let passages: Vec<_> = order.iter().filter_map(passage).collect();

        let mut outcomes = Vec::new();
        for (number, Prize { named, .. }) in experiment.prizes.iter().enumerate() {
            let by = ends[number].and_then(|(branch, ending)| Some((position(branch)?, ending)));
            let fate = match by {
                Some(_) => Fate::Explained,
                None if named.forms.is_empty() => Fate::NotInRelease,
                None if is_downstream(&self.base, problem, number) => Fate::TooCostly,
                None if !named.state.is_empty() && !self.base.takes_part(named) => {
                    Fate::SiteNotInRelease
                }
                None => Fate::NotDownstream,
            };
            outcomes.push(PrizeOutcome { fate, by });
        }
        run.targets = ascending(ends.iter().flatten().map(|&((_, to), _)| to));
        if run.targets.is_empty() {
            run.targets.push(run.subject.query());
        }
        let hypotheses = hypotheses(self, problem, experiment, &held, run);
        run.details.mechanism = Some(Mechanism { passages, outcomes, hypotheses });
    }

    /// Where the chain of a prize ends, and how.
    fn end(&self, tree: &Tree, number: usize, prize: &Prize<ItemId>) -> Option<(Branch, Ending)> {
        let edge = *marks(&self.base, number).iter().find_map(|mark| tree.makers.get(mark))?;
        let end =
            end(self, &outcome(self, prize), self.step_of(tree.problem.moves[edge].link()?)?)?;
        Some(((edge, end.to), end.ending))
    }
}

/// Each goes to a step, so that the weights of the steps, assumptions and forfeits add up.
fn add_surcharges(problem: &Problem, edges: &[EdgeId], steps: &[EdgeId], run: &mut Run) {
    for &edge in edges {
        let payer = match problem.moves[edge] {
            what @ (Move::Enter { .. } | Move::Leave { .. }) => Some(what),
            _ => None,
        };
        let carrier = payer.and_then(Move::named_link).map(|carried| Move::Carry { carried });
        if let Some(step) = steps.iter().position(|&step| Some(problem.moves[step]) == carrier) {
            run.steps[step].weight += problem.weights[edge];
        }
    }
}

/// The solver picks any of the entrances that cost nothing; the reading should not depend on which.
fn with_free_entrances(problem: &Problem, edges: &[EdgeId], sources: &[ItemId]) -> Vec<EdgeId> {
    let chosen: FxHashSet<Move> = edges.iter().map(|&edge| problem.moves[edge]).collect();
    let is_held = |&edge: &EdgeId| match problem.moves[edge] {
        what if chosen.contains(&what) => true,
        _ if problem.weights[edge] > 0.0 => false,
        Move::Enter { entered, .. } => chosen.contains(&Move::Carry { carried: entered }),
        Move::Leave { left, .. } => chosen.contains(&Move::Carry { carried: left }),
        Move::Start { start } => sources.contains(&start),
        _ => false,
    };
    problem.graph.edges().filter(is_held).collect()
}

impl<'p> Tree<'p> {
    /// `held` ascends.
    fn new(problem: &'p Problem, held: &[EdgeId]) -> Self {
        let is_start = |edge: &EdgeId| matches!(problem.moves[*edge], Move::Start { .. });
        let mut queue: Vec<_> = held.iter().copied().filter(is_start).collect();
        let (mut makers, mut visited) = (FxHashMap::default(), 0);
        while let Some(&edge) = queue.get(visited) {
            visited += 1;
            for &vertex in problem.graph.head(edge) {
                let goes_on = |&&next: &&EdgeId| {
                    let carries = !matches!(
                        problem.moves[next],
                        Move::Step(_)
                            | Move::Start { .. }
                            | Move::Forfeit { .. }
                            | Move::Rely { .. }
                    );
                    carries
                        && problem.graph.tail(next)[0] == vertex
                        && held.binary_search(&next).is_ok()
                };
                makers.entry(vertex).or_insert_with(|| {
                    queue.extend(problem.graph.outgoing(vertex).iter().filter(goes_on));
                    edge
                });
            }
        }
        Self { problem, makers }
    }

    fn previous(&self, edge: EdgeId) -> EdgeId {
        self.makers[&self.problem.graph.tail(edge)[0]]
    }

    /// The entity by which the signal comes to a step, and the step that brought it there.
    fn before(&self, step: EdgeId) -> Option<(ItemId, Option<EdgeId>)> {
        let moves = &self.problem.moves;
        let entrance = if moves[step].pass().is_some() { step } else { self.previous(step) };
        let maker = self.previous(entrance);
        let earlier = match moves[maker] {
            Move::Start { .. } => None,
            Move::Leave { .. } => Some(self.previous(maker)),
            _ => Some(maker),
        };
        Some((moves[entrance].entities().next()?, earlier))
    }

    /// The branches that lead to `ends`. The way to the first of them comes first.
    fn depth_first(&self, ends: impl Iterator<Item = Branch>) -> Vec<Branch> {
        let mut children: FxHashMap<Option<Branch>, Vec<Branch>> = FxHashMap::default();
        for end in ends {
            let mut next = Some(end);
            while let Some(branch) = next {
                next = self.before(branch.0).and_then(|(from, earlier)| Some((earlier?, from)));
                let siblings = children.entry(next).or_default();
                if siblings.contains(&branch) {
                    break;
                }
                siblings.push(branch);
            }
        }
        let mut below = |parent| children.remove(&parent).into_iter().flatten().rev();
        let (mut open, mut order): (Vec<_>, _) = (below(None).collect(), Vec::new());
        while let Some(branch) = open.pop() {
            order.push(branch);
            open.extend(below(Some(branch)));
        }
        order
    }
}
