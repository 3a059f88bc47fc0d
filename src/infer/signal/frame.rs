//! What the problems of all signals start from: the stimuli, and the moves that carry no signal.
//!
//! Two stand-ins in a row would make one member of a family serve as another. So an entity stands
//! in only through a vertex of its own, which no stand-in makes.

use rustc_hash::FxHashMap;

use super::starts::{Start, starts};
use super::surcharges::Surcharges;
use crate::hypergraph::{EdgeId, VertexId};
use crate::infer::base::Base;
use crate::infer::problem::{Moves, Problem};
use crate::infer::scenario::Scenario;
use crate::infer::supports::{Availability, StandIn, Supports};
use crate::model::{ItemId, Link, Move, Named, Pass};

/// The vertex that stands for the outcome, or the prize, of this number.
pub fn goal(base: &Base, number: usize) -> VertexId {
    VertexId::new(base.release.items.len() + number)
}

pub struct Frame<'a> {
    pub scenario: &'a Scenario,
    pub supports: &'a Supports,
    pub surcharges: Surcharges<'a>,
    pub starts: Vec<Start>,
    /// Per item, whether it holds a stimulus.
    pub is_stimulus: Vec<bool>,
    pub moves: Moves,
    is_free: Vec<bool>,
    /// For an entity that both stands in and is stood in for, the vertex that it needs to stand in.
    genuine: FxHashMap<ItemId, VertexId>,
    vertex_count: usize,
}

/// A reaction as a signal meets it.
pub struct Carrier<'a> {
    pub link: Link,
    pub weight: f64,
    pub tail: &'a [ItemId],
    pub head: &'a [ItemId],
    /// What it consumes.
    pub inputs: Vec<ItemId>,
}

impl Carrier<'_> {
    /// The outputs to which it takes a signal. What comes out as it went in carries none.
    pub fn onward(&self) -> impl Iterator<Item = ItemId> {
        self.head.iter().copied().filter(|to| !self.inputs.contains(to))
    }
}

impl<'a> Frame<'a> {
    pub fn new(scenario: &'a Scenario, from: &[Named<ItemId>], goal_count: usize) -> Self {
        let (base, supports) = (&*scenario.base, scenario.supports());
        let mut is_stimulus = vec![false; base.release.items.len()];
        for stimulus in from.iter().flat_map(|named| base.holders(named)) {
            is_stimulus[stimulus] = true;
        }
        let starts = starts(base, supports, from);
        let mut is_free: Vec<_> =
            supports.availability.iter().map(|&is| is == Availability::Free).collect();
        for start in starts.iter().filter(|start| start.is_given) {
            is_free[start.entity] = true;
        }
        let first = goal(base, goal_count).index();
        let go_betweens = supports.go_betweens.iter().copied().filter(|&item| !is_free[item]);
        let genuine: FxHashMap<_, _> = go_betweens.zip((first..).map(VertexId::new)).collect();
        Self {
            scenario,
            supports,
            surcharges: Surcharges::new(base, supports, &is_stimulus),
            starts,
            is_stimulus,
            moves: Moves::default(),
            is_free,
            vertex_count: first + genuine.len(),
            genuine,
        }
    }

    pub fn new_vertex(&mut self) -> VertexId {
        self.vertex_count += 1;
        VertexId::new(self.vertex_count - 1)
    }

    /// Adds the moves that carry no signal.
    pub fn add_supports(&mut self) {
        let (scenario, plain) = (self.scenario, &self.scenario.problem);
        for edge in plain.graph.edges() {
            if let Some(link) = plain.moves[edge].link().filter(|link| link.edge().is_some()) {
                let weight = plain.weights[edge] + self.surcharges.of_step(link);
                let head = self.made(plain.graph.head(edge));
                self.moves.add(
                    Move::Step(link),
                    weight,
                    plain.graph.tail(edge).iter().copied(),
                    head,
                );
            }
        }
        for item in scenario.base.release.ids().filter(|&item| !scenario.is_absent[item]) {
            if let Availability::Assumable(_, cost) = self.supports.availability[item]
                && !self.is_free[item]
            {
                self.moves.add(Move::Supply { supplied: item }, cost, [], self.made(&[item]));
            }
            for stand_in in self.supports.stand_ins.get(&item).into_iter().flatten() {
                if !self.is_free[stand_in.role] && !scenario.is_absent[stand_in.role] {
                    let link = Link::Membership { member: item, set: stand_in.role };
                    let genuine = self.genuine.get(&item).copied().unwrap_or(item);
                    self.moves.add(Move::Step(link), stand_in.cost, [genuine], [stand_in.role]);
                }
            }
        }
    }

    /// The vertices that come about when these entities are made or supplied.
    pub fn made(&self, entities: &[ItemId]) -> Vec<VertexId> {
        entities
            .iter()
            .chain(entities.iter().filter_map(|entity| self.genuine.get(entity)))
            .copied()
            .collect()
    }

    /// A hyperedge of the scenario, if it is a reaction.
    pub fn carrier(&self, edge: EdgeId) -> Option<Carrier<'a>> {
        let (release, plain) = (&self.scenario.base.release, &self.scenario.problem);
        let link = plain.moves[edge].link()?;
        let inputs =
            release.sides(&release.hyperedges[link.edge()?]).0.iter().map(|amount| amount.item);
        Some(Carrier {
            link,
            weight: plain.weights[edge] + self.surcharges.of_step(link),
            tail: plain.graph.tail(edge),
            head: plain.graph.head(edge),
            inputs: inputs.collect(),
        })
    }

    /// What `entity` can take a signal on as. A family that the stimulus has joined does not pass
    /// it to another member.
    pub fn roles(&self, entity: ItemId) -> Vec<StandIn> {
        let keeps_stimulus =
            |stand_in: &StandIn| self.is_stimulus[stand_in.role] || !self.is_stimulus[entity];
        self.supports
            .stand_ins
            .get(&entity)
            .into_iter()
            .flatten()
            .copied()
            .filter(keeps_stimulus)
            .collect()
    }

    /// A pass needs the `twin` of its entity first, then all else in `tail`.
    pub fn add_pass(
        &mut self,
        pass: Pass,
        weight: f64,
        twin: VertexId,
        tail: &[VertexId],
        head: impl IntoIterator<Item = VertexId>,
    ) {
        // The twin implies the entity. Only the rules need it spelt out, and it slows the search.
        let entity = self.scenario.settings.has_rules().then_some(pass.from);
        let others = tail.iter().copied().filter(|&item| item != pass.from);
        self.moves.add(
            Move::Pass(pass),
            weight,
            [twin].into_iter().chain(entity).chain(others),
            head,
        );
    }

    pub fn into_problem(self) -> Problem {
        let is_source = |&item: &ItemId| self.is_free[item] && !self.scenario.is_absent[item];
        let sources = self.scenario.base.release.ids().filter(is_source).collect();
        self.moves.into_problem(self.vertex_count, sources)
    }
}
