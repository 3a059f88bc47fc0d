//! Prizes as an ordinary shortest hyperpath.
//!
//! As for one outcome, an entity that the signal has reached gets a marked twin. But here a
//! reaction may serve many chains, so it has one copy for them all. The signal enters that by the
//! twin of any input, and it makes the twins of all its outputs.
//!
//! Each prize is a goal. A step that changes its gene makes it for nothing, and a forfeit makes it
//! at the cost of the prize. A step that only binds or moves the gene halves that forfeit.

use rustc_hash::FxHashMap;

use crate::hypergraph::{EdgeId, Goal, VertexId};
use crate::infer::base::Base;
use crate::infer::problem::Problem;
use crate::infer::scenario::Scenario;
use crate::infer::signal::ending::{Outcome, by_holder};
use crate::infer::signal::frame::{self, Carrier, Frame};
use crate::infer::signal::starts::Start;
use crate::model::{Ending, Experiment, ItemId, Link, Move, Pass, Prize, ascending};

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

pub fn outcome(base: &Base, prize: &Prize<ItemId>) -> Outcome {
    Outcome::new(base, std::slice::from_ref(&prize.named))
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
    let outcomes: Vec<_> = experiment.prizes.iter().map(|prize| outcome(base, prize)).collect();
    let mut frame = Frame::new(scenario, &experiment.from, 2 * outcomes.len());
    frame.add_supports();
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
        ends: by_holder(&outcomes),
        outcomes,
        twins: Vec::new(),
        numbers: FxHashMap::default(),
    };
    for Start { entity, cost, .. } in layers.frame.starts.clone() {
        if !scenario.is_absent[entity] {
            let twin = layers.twin(entity, false);
            layers.frame.moves.add(Move::Start { start: entity }, cost, [entity], [twin]);
        }
    }
    let mut visited = 0;
    while let Some(&(entity, may_stand_in)) = layers.twins.get(visited) {
        visited += 1;
        if may_stand_in {
            layers.add_stand_ins(entity);
        } else {
            for &edge in scenario.problem.graph.outgoing(entity) {
                layers.add_entrance(entity, edge);
            }
        }
    }
    layers.frame.into_problem()
}

struct Layers<'a> {
    frame: Frame<'a>,
    /// For a hyperedge of the scenario, the vertex that says that the signal has entered it.
    entrances: FxHashMap<EdgeId, VertexId>,
    outcomes: Vec<Outcome>,
    ends: FxHashMap<ItemId, Vec<usize>>,
    /// An entity, and whether this is the twin through which it may stand in.
    twins: Vec<(ItemId, bool)>,
    numbers: FxHashMap<(ItemId, bool), VertexId>,
}

impl Layers<'_> {
    fn twin(&mut self, entity: ItemId, may_stand_in: bool) -> VertexId {
        *self.numbers.entry((entity, may_stand_in)).or_insert_with(|| {
            self.twins.push((entity, may_stand_in));
            self.frame.new_vertex()
        })
    }

    fn add_stand_ins(&mut self, from: ItemId) {
        let marked = self.twin(from, true);
        for stand_in in self.frame.roles(from) {
            let to = stand_in.role;
            if !self.frame.scenario.is_absent[to] {
                let link = Link::Membership { member: from, set: to };
                let head = [to, self.twin(to, false)];
                let pass = Pass { link, from, to, waypoints: 0, outcome: None };
                self.frame.add_pass(pass, stand_in.cost, marked, &[], head);
            }
        }
    }

    fn add_entrance(&mut self, from: ItemId, edge: EdgeId) {
        let Some(carrier) = self.frame.carrier(edge) else { return };
        let surcharges = carrier
            .onward()
            .filter(|&to| to != from)
            .map(|to| self.frame.surcharges.of_driver(from, to));
        let Some(weight) = surcharges.reduce(f64::max) else { return };
        let entrance = match self.entrances.get(&edge) {
            Some(&known) => known,
            None => self.add_copy(&carrier),
        };
        self.entrances.insert(edge, entrance);
        let marked = self.twin(from, false);
        self.frame.moves.add(
            Move::Enter { entered: carrier.link, by: from },
            weight,
            [marked],
            [entrance],
        );
    }

    /// Returns its entrance.
    fn add_copy(&mut self, carrier: &Carrier) -> VertexId {
        let (base, supports) = (&*self.frame.scenario.base, self.frame.supports);
        let (entrance, mut head) = (self.frame.new_vertex(), self.frame.made(carrier.head));
        for to in carrier.onward() {
            for &number in self.ends.get(&to).into_iter().flatten() {
                let ending = self.outcomes[number].ending(base, &carrier.inputs, to);
                head.push(marks(base, number)[usize::from(ending == Ending::Unchanged)]);
            }
            if supports.is_currency[to] {
                continue;
            }
            let mut twins = vec![self.twin(to, false)];
            twins.extend(supports.stand_ins.contains_key(&to).then(|| self.twin(to, true)));
            let surcharge = self.frame.surcharges.of_going_on(&carrier.inputs, to);
            if surcharge > 0.0 {
                let exit = self.frame.new_vertex();
                self.frame.moves.add(
                    Move::Leave { left: carrier.link, by: to },
                    surcharge,
                    [exit],
                    twins,
                );
                head.push(exit);
            } else {
                head.extend(twins);
            }
        }
        let tail = [entrance].into_iter().chain(carrier.tail.iter().copied());
        self.frame.moves.add(
            Move::Carry { carried: carrier.link },
            carrier.weight,
            tail,
            ascending(head),
        );
        entrance
    }
}
