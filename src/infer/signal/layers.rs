//! A signal as an ordinary shortest hyperpath.
//!
//! An entity that the signal has reached gets a marked twin. Each reaction is copied for each pair
//! of an input and an output: the copy needs the input's twin, and makes the output's. Only a form
//! of the stimulus has a twin for free, so whatever makes the goal holds a chain from there.
//!
//! There is a layer of twins for each waypoint passed. A twin made by a stand-in is kept apart
//! from one made by a reaction, since two stand-ins in a row would carry the signal from one
//! member of a family to another.

use rustc_hash::FxHashMap;

use super::ending::{Outcome, by_holder};
use super::frame::{Frame, goal};
use super::starts::Start;
use crate::hypergraph::{EdgeId, VertexId};
use crate::infer::base::Base;
use crate::infer::molecules::MoleculeId;
use crate::infer::problem::Problem;
use crate::infer::scenario::Scenario;
use crate::model::{ItemId, Link, Move, Named, Pass};

/// What the search for later routes demands of a chain.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    /// For each of these sets, ascending, it has to hold some molecule outside.
    pub must_leave: Vec<Vec<MoleculeId>>,
    /// Whether it may be at an entity only in this layer (true), or only in the others that have
    /// passed as many waypoints.
    pub visits: Vec<(ItemId, Layer, bool)>,
}

/// How far along a chain is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Layer {
    pub waypoints: u8,
    /// A bit for each set that it has left.
    left: u64,
}

impl Layer {
    /// The layer of a chain that goes on to `entity`. `waypoints` has the holders of each.
    pub fn after(
        mut self,
        base: &Base,
        entity: ItemId,
        waypoints: &[Vec<ItemId>],
        limits: &Limits,
    ) -> Self {
        while waypoints
            .get(usize::from(self.waypoints))
            .is_some_and(|holders| holders.binary_search(&entity).is_ok())
        {
            self.waypoints += 1;
        }
        for (bit, set) in limits.must_leave.iter().enumerate() {
            if base
                .makeup(entity)
                .molecules
                .iter()
                .any(|molecule| set.binary_search(molecule).is_err())
            {
                self.left |= 1 << bit;
            }
        }
        self
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Twin {
    entity: ItemId,
    layer: Layer,
    may_stand_in: bool,
}

pub fn build(
    scenario: &Scenario,
    from: &[Named<ItemId>],
    via: &[Named<ItemId>],
    outcomes: &[Outcome],
    limits: &Limits,
) -> Problem {
    let mut layers = Layers {
        frame: Frame::new(scenario, from, outcomes.len()),
        waypoints: via.iter().map(|named| scenario.base.holders(named)).collect(),
        outcomes,
        ends: by_holder(outcomes),
        limits,
        twins: Vec::new(),
        numbers: FxHashMap::default(),
    };
    layers.frame.add_supports();
    for Start { entity, cost, .. } in layers.frame.starts.clone() {
        if let Some(layer) = layers.entered(Layer::default(), entity) {
            let twin = layers.twin(Twin { entity, layer, may_stand_in: false });
            layers.frame.moves.add(Move::Start { start: entity }, cost, [entity], [twin]);
        }
    }
    let mut visited = 0;
    while let Some(&twin) = layers.twins.get(visited) {
        visited += 1;
        layers.add_passes_from(twin);
    }
    layers.frame.into_problem()
}

struct Layers<'a> {
    frame: Frame<'a>,
    /// The holders of each, ascending.
    waypoints: Vec<Vec<ItemId>>,
    outcomes: &'a [Outcome],
    ends: FxHashMap<ItemId, Vec<usize>>,
    limits: &'a Limits,
    twins: Vec<Twin>,
    numbers: FxHashMap<Twin, VertexId>,
}

impl Layers<'_> {
    fn twin(&mut self, twin: Twin) -> VertexId {
        *self.numbers.entry(twin).or_insert_with(|| {
            self.twins.push(twin);
            self.frame.new_vertex()
        })
    }

    /// The layer of a chain that goes on to `entity`, if it may.
    fn entered(&self, layer: Layer, entity: ItemId) -> Option<Layer> {
        let scenario = self.frame.scenario;
        let layer = layer.after(&scenario.base, entity, &self.waypoints, self.limits);
        let forbids = |&(item, own, is_only): &(ItemId, Layer, bool)| {
            item == entity && own.waypoints == layer.waypoints && (own == layer) != is_only
        };
        (!scenario.is_absent[entity] && !self.limits.visits.iter().any(forbids)).then_some(layer)
    }

    fn is_last(&self, layer: Layer) -> bool {
        usize::from(layer.waypoints) == self.waypoints.len()
            && layer.left.count_ones() as usize == self.limits.must_leave.len()
    }

    fn add_passes_from(&mut self, twin: Twin) {
        if !twin.may_stand_in {
            for &edge in self.frame.scenario.problem.graph.outgoing(twin.entity) {
                self.add_copies(twin, edge);
            }
            return;
        }
        for stand_in in self.frame.roles(twin.entity) {
            let (from, to) = (twin.entity, stand_in.role);
            let link = Link::Membership { member: from, set: to };
            let pass = Pass { link, from, to, waypoints: twin.layer.waypoints, outcome: None };
            if let Some(layer) = self.entered(twin.layer, to) {
                let next = self.twin(Twin { entity: to, layer, may_stand_in: false });
                self.frame.add_pass(pass, stand_in.cost, self.numbers[&twin], &[], [to, next]);
            }
        }
    }

    /// The copies of one reaction that take the signal from `twin`.
    fn add_copies(&mut self, twin: Twin, edge: EdgeId) {
        let (base, supports) = (&*self.frame.scenario.base, self.frame.supports);
        let Some(carrier) = self.frame.carrier(edge) else { return };
        let (from, marked, inputs) = (twin.entity, self.numbers[&twin], &carrier.inputs);
        let made = self.frame.made(carrier.head);
        for to in carrier.onward().filter(|&to| to != from) {
            let Some(layer) = self.entered(twin.layer, to) else { continue };
            let pass = Pass {
                link: carrier.link,
                from,
                to,
                waypoints: twin.layer.waypoints,
                outcome: None,
            };
            let weight = carrier.weight + self.frame.surcharges.of_driver(from, to);
            if !supports.is_currency[to] {
                let next = self.twin(Twin { entity: to, layer, may_stand_in: false });
                let has_roles = supports.stand_ins.contains_key(&to);
                let standing_in =
                    has_roles.then(|| self.twin(Twin { entity: to, layer, may_stand_in: true }));
                let made = made.iter().copied().chain([next]).chain(standing_in);
                let weight = weight + self.frame.surcharges.of_going_on(inputs, to);
                self.frame.add_pass(pass, weight, marked, carrier.tail, made);
            }
            for &number in self.ends.get(&to).filter(|_| self.is_last(layer)).into_iter().flatten()
            {
                let outcome = &self.outcomes[number];
                if outcome.was_reached_before(base, from, outcome.ending(base, inputs, to)) {
                    continue;
                }
                let made = made.iter().copied().chain([goal(base, number)]);
                let last = Pass { outcome: Some(number as u32), ..pass };
                let weight = weight + outcome.cost(base, inputs, to, &supports.costs);
                self.frame.add_pass(last, weight, marked, carrier.tail, made);
            }
        }
    }
}
