//! Prizes as an ordinary shortest hyperpath.
//!
//! As for one outcome, an entity that the signal has reached gets a marked twin. But here a
//! reaction may serve many chains, so it has one copy for them all. The signal enters that by the
//! twin of any input or activator, and it makes the twins of the outputs that the step is about.
//! Links that turn a signal round are not followed. The copy itself is what is paid for: with
//! free passes through a reaction that is paid apart, the first bounds are far weaker.
//!
//! Each prize is a goal. A step that changes its gene makes it for nothing, and a forfeit makes it
//! at the cost of the prize. A step that only binds or moves the gene halves that forfeit.

mod scale;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::base::Base;
use crate::biology::{Influence, StepId};
use crate::hypergraph::{Goal, VertexId};
use crate::infer::chains::ending::{Destination, End, by_step};
use crate::infer::chains::frame::{self, Frame, Way, carrying};
use crate::infer::chains::starts::Start;
use crate::infer::{Pose, Problem, Result, Scenario};
use crate::model::{Ending, Experiment, ItemId, Link, Move, Pass, Prize, ascending};
use crate::solve::Stop;

pub struct Posed(pub Arc<Experiment<ItemId>>);

impl Pose for Posed {
    fn goal(&self, base: &Base) -> Goal {
        goal(base, &self.0)
    }

    fn prepare(&mut self, scenario: &Scenario, stop: &Stop) -> Result<()> {
        if self.0.scale.is_none() {
            // A knock-out is compared with its baseline at one scale.
            let is_whole = scenario.settings.knockouts.is_empty();
            let whole = if is_whole { scenario } else { scenario.unperturbed() };
            Arc::make_mut(&mut self.0).scale = Some(whole.scale(&self.0, stop)?);
        }
        Ok(())
    }

    fn problem(&self, scenario: &Scenario, _: &Goal) -> Arc<Problem> {
        Arc::new(build(scenario, &self.0))
    }
}

/// The vertices that say that the gene of a prize is changed, and that it is at least touched.
pub fn marks(base: &Base, prize: usize) -> [VertexId; 2] {
    [frame::goal(base, 2 * prize), frame::goal(base, 2 * prize + 1)]
}

/// The prizes of the genes that the release has, with their positions.
fn offered(experiment: &Experiment<ItemId>) -> impl Iterator<Item = (usize, &Prize<ItemId>)> {
    experiment.prizes.iter().enumerate().filter(|(_, prize)| !prize.named.forms.is_empty())
}

pub fn goal(base: &Base, experiment: &Experiment<ItemId>) -> Goal {
    Goal::all(offered(experiment).map(|(number, _)| marks(base, number)[0]).collect())
}

pub fn outcome(scenario: &Scenario, prize: &Prize<ItemId>) -> Destination {
    Destination::new(scenario, std::slice::from_ref(&prize.named))
}

/// Whether some chain gets to the gene of a prize.
pub fn is_downstream(base: &Base, problem: &Problem, prize: usize) -> bool {
    let mut makers = marks(base, prize).into_iter().flat_map(|mark| problem.graph.incoming(mark));
    makers.any(|&edge| {
        problem.moves[edge].link().is_some()
            && problem.graph.tail(edge).iter().all(|&vertex| problem.network().reaches(vertex))
    })
}

pub fn build(scenario: &Scenario, experiment: &Experiment<ItemId>) -> Problem {
    let base = &*scenario.base;
    let outcomes: Vec<_> = experiment.prizes.iter().map(|prize| outcome(scenario, prize)).collect();
    let mut frame = Frame::new(scenario, &experiment.from, 2 * outcomes.len());
    for (number, prize) in offered(experiment) {
        let [changed, touched] = marks(base, number);
        for is_half in [false, true] {
            let weight = prize.forfeit(experiment.scale.unwrap_or(1.0), is_half);
            let forfeit = Move::Forfeit { forfeited: number as u32, is_half };
            frame.moves.add(forfeit, weight, is_half.then_some(touched), [changed]);
        }
    }
    let mut layers = Layers {
        frame,
        entrances: FxHashMap::default(),
        ends: by_step(scenario, &outcomes),
        outcomes,
        twins: Vec::new(),
        numbers: FxHashMap::default(),
    };
    for Start { entity, inverts, .. } in layers.frame.starts.clone() {
        if !scenario.is_absent[entity] && !inverts {
            let twins = layers.twins_of(entity);
            layers.frame.need(entity);
            layers.frame.moves.add(Move::Start { start: entity }, 0.0, [entity], twins);
        }
    }
    let mut visited = 0;
    while let Some(&(entity, may_stand_in)) = layers.twins.get(visited) {
        visited += 1;
        if may_stand_in {
            layers.add_stand_ins(entity);
        } else {
            for &step in scenario.reading().steps_of(entity) {
                layers.add_entrances(entity, step);
            }
        }
    }
    layers.frame.into_problem()
}

/// What a step does to the gene of a prize, whichever of its inputs or activators drives it.
pub fn end<'r>(scenario: &'r Scenario, outcome: &Destination, id: StepId) -> Option<End<'r>> {
    let step = &scenario.reading().steps[id];
    let entrances = step.inputs.iter().chain(&step.drivers);
    let ends = entrances.filter_map(|&from| outcome.end(scenario, id, from, |_| true));
    // Here a chain ends at what its last step makes.
    ends.filter(|end| step.outputs.contains(&end.to))
        .min_by_key(|end| end.ending == Ending::Unchanged)
}

struct Layers<'a> {
    frame: Frame<'a>,
    /// For a way of a step, the vertex that says that the signal has entered it.
    entrances: FxHashMap<Link, VertexId>,
    outcomes: Vec<Destination>,
    ends: FxHashMap<StepId, Vec<usize>>,
    /// An entity, and whether this is the twin through which it may stand in.
    twins: Vec<(ItemId, bool)>,
    numbers: FxHashMap<(ItemId, bool), VertexId>,
}

impl<'a> Layers<'a> {
    fn twin(&mut self, entity: ItemId, may_stand_in: bool) -> VertexId {
        *self.numbers.entry((entity, may_stand_in)).or_insert_with(|| {
            self.twins.push((entity, may_stand_in));
            self.frame.new_vertex()
        })
    }

    fn twins_of(&mut self, entity: ItemId) -> Vec<VertexId> {
        let has_roles = !self.frame.reading.stand_ins[entity].is_empty();
        let own = self.twin(entity, false);
        [own].into_iter().chain(has_roles.then(|| self.twin(entity, true))).collect()
    }

    fn add_stand_ins(&mut self, from: ItemId) {
        let (marked, scenario) = (self.twin(from, true), self.frame.scenario);
        for stand_in in
            self.frame.reading.stand_ins[from].iter().filter(|own| !scenario.is_absent[own.role])
        {
            let (to, cost) = (stand_in.role, self.frame.supports.stand_in_cost(stand_in.is_member));
            let pass = Pass::plain(Link::StandIn { member: from, set: to }, from, to);
            let tail = [marked].into_iter().chain(scenario.settings.has_rules().then_some(from));
            let head = [to, self.twin(to, false)];
            self.frame.moves.add(Move::Pass(pass), cost, tail, head);
        }
    }

    /// The links by which a step raises its outputs.
    fn raised(&self, id: StepId, from: ItemId) -> impl Iterator<Item = &'a Influence> + use<'a> {
        let (reading, step) = (self.frame.reading, &self.frame.reading.steps[id]);
        reading.influences_of(from).iter().filter(move |link| {
            link.step == id
                && !link.inverts
                && step.outputs.contains(&link.to)
                && !step.is_only_inhibited_by(from)
        })
    }

    fn add_entrances(&mut self, from: ItemId, id: StepId) {
        let (scenario, step) = (self.frame.scenario, &self.frame.reading.steps[id]);
        let mut prizes = self.ends.get(&id).into_iter().flatten();
        let earns =
            prizes.any(|&number| self.outcomes[number].end(scenario, id, from, |_| true).is_some());
        if step.is_only_inhibited_by(from) || (!earns && self.raised(id, from).next().is_none()) {
            return;
        }
        for way in carrying(&self.frame.ways(id), step, from) {
            let entrance = match self.entrances.get(&way.link) {
                Some(&known) => known,
                None => self.add_copy(id, way),
            };
            self.entrances.insert(way.link, entrance);
            let (marked, weight) = (self.twin(from, false), self.frame.cost_of_entering(id, from));
            self.frame.moves.add(
                Move::Enter { entered: way.link, by: from },
                weight,
                [marked],
                [entrance],
            );
        }
    }

    /// Returns its entrance.
    fn add_copy(&mut self, id: StepId, way: &Way) -> VertexId {
        let (scenario, step) = (self.frame.scenario, &self.frame.reading.steps[id]);
        let (entrance, mut head) = (self.frame.new_vertex(), self.frame.made(&step.outputs));
        for &number in self.ends.get(&id).into_iter().flatten() {
            if let Some(end) = end(scenario, &self.outcomes[number], id) {
                head.push(
                    marks(&scenario.base, number)[usize::from(end.ending == Ending::Unchanged)],
                );
            }
        }
        let mut onward: Vec<_> = way.tail.iter().flat_map(|&from| self.raised(id, from)).collect();
        onward.sort_by_key(|link| link.to);
        onward.dedup_by_key(|link| link.to);
        for link in onward.into_iter().filter(|link| !scenario.is_absent[link.to]) {
            let (twins, surcharge) = (self.twins_of(link.to), self.frame.cost_of_going_on(link));
            if surcharge > 0.0 {
                let exit = self.frame.new_vertex();
                self.frame.moves.add(
                    Move::Leave { left: way.link, by: link.to },
                    surcharge,
                    [exit],
                    twins,
                );
                head.push(exit);
            } else {
                head.extend(twins);
            }
        }
        let tail = [entrance].into_iter().chain(self.frame.tail(id, way, &[]));
        self.frame.moves.add(Move::Carry { carried: way.link }, way.weight, tail, ascending(head));
        entrance
    }
}
