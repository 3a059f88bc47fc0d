//! Reads the chains, and the fate of each prize, out of a solution.

pub mod chance;
mod contradictions;
mod detours;
mod hypotheses;

use rustc_hash::{FxHashMap, FxHashSet};

use self::contradictions::contradictions;
use self::hypotheses::hypotheses;
use super::posed::ends::{End, Ends};
use super::posed::{Posed, is_downstream, marks};
use crate::hypergraph::{EdgeId, VertexId};
use crate::infer::{Problem, Read, Scenario};
use crate::model::{
    Experiment, Fate, ItemId, Mechanism, Move, Passage, PrizeOutcome, Run, Subject, ascending,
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
        let (rules, against) =
            (Ends::new(self, experiment), contradictions(self, problem, experiment, &held));
        let earned: FxHashSet<_> =
            edges.iter().flat_map(|&edge| problem.graph.head(edge)).collect();
        let end = |number: usize| {
            self.end(&tree, &rules, number)
                .filter(|_| earned.contains(&marks(&self.base, number).earned))
        };
        let ends: Vec<_> = (0..experiment.prizes.len()).map(end).collect();
        let order = tree.depth_first(ends.iter().flatten().map(|&(edge, end)| (edge, end.to)));
        let position = |branch: Branch| order.iter().position(|&own| own == branch);
        let passage = |&(edge, to): &Branch| {
            let (from, before) = tree.before(edge)?;
            Some(Passage {
                from,
                to,
                step: steps.iter().position(|&own| own == edge)?,
                after: before.and_then(|edge| position((edge, from))),
                lowers: self.lowers(problem.moves[edge], from, to)?,
            })
        };
        let passages: Vec<_> = order.iter().filter_map(passage).collect();

        let mut outcomes = Vec::new();
        for (number, prize) in experiment.prizes.iter().enumerate() {
            let by =
                ends[number].and_then(|(edge, end)| Some((position((edge, end.to))?, end.ending)));
            let fate = match by {
                Some(_) => Fate::Explained,
                None if prize.named.forms.is_empty() => Fate::NotInRelease,
                None if against.contains_key(&number) => Fate::Contradicted,
                None if is_downstream(&self.base, problem, number) => Fate::TooCostly,
                None if rules.lacks_site(number) => Fate::SiteNotInRelease,
                None => Fate::NotDownstream,
            };
            let direction = |inverts: &dyn Fn(End) -> Option<bool>| {
                let is_lowered =
                    |(edge, end)| Some(inverts(end)? != is_slowed(problem.moves[edge]));
                ends[number]
                    .and_then(is_lowered)
                    .map_or(0, |is_lowered| if is_lowered { -1 } else { 1 })
            };
            outcomes.push(PrizeOutcome {
                fate,
                by,
                is_half: ends[number].is_some_and(|(_, end)| end.is_half),
                predicted: direction(&|end| end.inverts.filter(|_| !rules.lacks_site(number))),
                activity: direction(&|end| end.switches_off),
                against: against.get(&number).filter(|_| by.is_none()).cloned().unwrap_or_default(),
            });
        }
        run.targets = ascending(ends.iter().flatten().map(|(_, end)| end.to));
        if run.targets.is_empty() {
            run.targets.push(run.subject.query());
        }
        let hypotheses = hypotheses(self, problem, experiment, &held, run);
        run.details.mechanism = Some(Mechanism { passages, outcomes, hypotheses, chance: None });
    }

    /// The step at which the chain of a prize ends, and how.
    fn end(&self, tree: &Tree, ends: &Ends, number: usize) -> Option<(EdgeId, End)> {
        let own = marks(&self.base, number);
        let is_half = !tree.makers.contains_key(&own.whole);
        let edge = *tree.makers.get(if is_half { &own.half } else { &own.whole })?;
        let link = tree.problem.moves[edge].link()?;
        let end = ends.end(number, (self.step_of(link)?, link), tree.before(edge)?.0)?;
        Some((edge, End { is_half, ..end }))
    }

    /// Whether the signal lowers the entity by which it enters a step, and the one by which it leaves.
    fn lowers(&self, step: Move, from: ItemId, to: ItemId) -> Option<[bool; 2]> {
        if let Some(pass) = step.pass() {
            return Some([pass.is_lowered; 2]);
        }
        let (reading, id) = (self.reading(), self.step_of(step.link()?)?);
        let is_lowered = is_slowed(step) != reading.steps[id].is_only_inhibited_by(from);
        let link = reading.influences_of(from).iter().find(|own| own.step == id && own.to == to);
        let is_used_up = !reading.steps[id].outputs.contains(&to);
        Some([
            is_lowered,
            link.map_or(is_slowed(step) != is_used_up, |own| is_lowered != own.inverts),
        ])
    }
}

fn is_slowed(step: Move) -> bool {
    matches!(step, Move::Carry { carrier, .. } if carrier.is_slowed)
}

/// The copy of a step that a move enters or leaves.
fn copy_of(what: Move) -> Option<Move> {
    match what {
        Move::Enter { entered: carried, carrier, .. }
        | Move::Leave { left: carried, carrier, .. } => Some(Move::Carry { carried, carrier }),
        _ => None,
    }
}

/// Each goes to a step, so that the weights of the steps, assumptions and forfeits add up.
fn add_surcharges(problem: &Problem, edges: &[EdgeId], steps: &[EdgeId], run: &mut Run) {
    for &edge in edges {
        let carrier = copy_of(problem.moves[edge]);
        if let Some(step) = steps.iter().position(|&step| Some(problem.moves[step]) == carrier) {
            run.steps[step].weight += problem.weights[edge];
        }
    }
}

/// The solver picks any of the entrances that cost nothing; the reading should not depend on which.
fn with_free_entrances(problem: &Problem, edges: &[EdgeId], sources: &[ItemId]) -> Vec<EdgeId> {
    let chosen: FxHashSet<Move> = edges.iter().map(|&edge| problem.moves[edge]).collect();
    let may_clash: FxHashSet<_> = problem.opposites.iter().flatten().collect();
    let is_held = |&edge: &EdgeId| match problem.moves[edge] {
        what if chosen.contains(&what) => true,
        _ if problem.weights[edge] > 0.0 => false,
        _ if problem.graph.head(edge).iter().any(|vertex| may_clash.contains(vertex)) => false,
        Move::Start { start } => sources.contains(&start),
        what => copy_of(what).is_some_and(|copy| chosen.contains(&copy)),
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
                            | Move::Earn { .. }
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
