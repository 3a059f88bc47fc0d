//! A signal as an ordinary shortest hyperpath.
//!
//! An entity that the signal has reached gets a marked twin. Each reaction is copied for each pair
//! of an input and an output: the copy needs the input's twin, and makes the output's. Only a form
//! of the stimulus has a twin for free, so whatever makes the goal holds a chain from there.
//!
//! There is a layer of twins for each waypoint passed. A twin made by a stand-in is kept apart
//! from one made by a reaction, since two stand-ins in a row would carry the signal from one
//! member of a family to another. For that reason an unmarked entity, too, can stand in only through
//! a vertex of its own that no stand-in makes.

use rustc_hash::FxHashMap;

use super::ending::Outcome;
use super::starts::{Start, starts};
use super::surcharges::Surcharges;
use crate::hypergraph::{EdgeId, VertexId};
use crate::infer::base::Base;
use crate::infer::molecules::MoleculeId;
use crate::infer::problem::{Moves, Problem};
use crate::infer::scenario::Scenario;
use crate::infer::supports::{Availability, StandIn, Supports};
use crate::model::{ItemId, Link, Move, Named, Pass, ascending};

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

/// The vertex that is made when a chain ends at the outcome of this number.
pub fn goal(base: &Base, outcome: usize) -> VertexId {
    VertexId::new(base.release.items.len() + outcome)
}

pub fn build(
    scenario: &Scenario,
    from: &[Named<ItemId>],
    via: &[Named<ItemId>],
    outcomes: &[Outcome],
    limits: &Limits,
) -> Problem {
    let (base, supports) = (&*scenario.base, scenario.supports());
    let stimuli = ascending(from.iter().flat_map(|named| base.holders(named)));
    let mut is_stimulus = vec![false; base.release.items.len()];
    for &stimulus in &stimuli {
        is_stimulus[stimulus] = true;
    }
    let mut ends: FxHashMap<ItemId, Vec<u32>> = FxHashMap::default();
    for (number, outcome) in (0..).zip(outcomes) {
        for &holder in &outcome.holders {
            ends.entry(holder).or_default().push(number);
        }
    }
    let mut layers = Layers {
        scenario,
        supports,
        surcharges: Surcharges::new(base, supports, &is_stimulus),
        waypoints: via.iter().map(|named| base.holders(named)).collect(),
        outcomes,
        ends,
        limits,
        is_stimulus: &is_stimulus,
        genuine: FxHashMap::default(),
        moves: Moves::default(),
        twins: Vec::new(),
        numbers: FxHashMap::default(),
    };

    let starts = starts(base, supports, from);
    let is_given = |item: ItemId| {
        is_stimulus[item] && starts.iter().any(|start| start.entity == item && start.is_given)
    };
    let is_free =
        |item: ItemId| is_given(item) || supports.availability[item] == Availability::Free;
    layers.add_supports(is_free);
    for &Start { entity, cost, .. } in &starts {
        if let Some(layer) = layers.entered(Layer::default(), entity) {
            let twin = layers.twin(Twin { entity, layer, may_stand_in: false });
            layers.moves.add(Move::Start { start: entity }, cost, [entity], [twin]);
        }
    }
    let mut visited = 0;
    while let Some(&twin) = layers.twins.get(visited) {
        visited += 1;
        layers.add_passes_from(twin);
    }
    let sources =
        base.release.ids().filter(|&item| is_free(item) && !scenario.is_absent[item]).collect();
    let vertices = layers.next_vertex().index();
    layers.moves.into_problem(vertices, sources)
}

struct Layers<'a> {
    scenario: &'a Scenario,
    supports: &'a Supports,
    surcharges: Surcharges<'a>,
    /// The holders of each, ascending.
    waypoints: Vec<Vec<ItemId>>,
    outcomes: &'a [Outcome],
    /// The outcomes that each vertex holds.
    ends: FxHashMap<ItemId, Vec<u32>>,
    limits: &'a Limits,
    is_stimulus: &'a [bool],
    /// For an entity that both stands in and is stood in for, the vertex that it needs to stand in.
    genuine: FxHashMap<ItemId, VertexId>,
    moves: Moves,
    twins: Vec<Twin>,
    numbers: FxHashMap<Twin, VertexId>,
}

impl Layers<'_> {
    /// The moves that carry no signal.
    fn add_supports(&mut self, is_free: impl Fn(ItemId) -> bool) {
        let (scenario, plain) = (self.scenario, &self.scenario.problem);
        for &item in self.supports.go_betweens.iter().filter(|&&item| !is_free(item)) {
            self.genuine.insert(item, self.next_vertex());
        }
        for edge in plain.graph.edges() {
            if let Move::Step(link @ (Link::Hyperedge(_) | Link::Catalysed { .. })) =
                plain.moves[edge]
            {
                let weight = plain.weights[edge] + self.surcharges.of_step(link);
                let (tail, head) = (plain.graph.tail(edge), self.made(plain.graph.head(edge)));
                self.moves.add(Move::Step(link), weight, tail.iter().copied(), head);
            }
        }
        for item in scenario.base.release.ids().filter(|&item| !scenario.is_absent[item]) {
            if let Availability::Assumable(_, cost) = self.supports.availability[item]
                && !is_free(item)
            {
                self.moves.add(Move::Supply { supplied: item }, cost, [], self.made(&[item]));
            }
            for stand_in in self.supports.stand_ins.get(&item).into_iter().flatten() {
                if !is_free(stand_in.role) && !scenario.is_absent[stand_in.role] {
                    let link = Link::Membership { member: item, set: stand_in.role };
                    let genuine = self.genuine.get(&item).copied().unwrap_or(item);
                    self.moves.add(Move::Step(link), stand_in.cost, [genuine], [stand_in.role]);
                }
            }
        }
    }

    /// The vertices that come about when these entities are made or supplied.
    fn made(&self, entities: &[ItemId]) -> Vec<VertexId> {
        entities
            .iter()
            .chain(entities.iter().filter_map(|entity| self.genuine.get(entity)))
            .copied()
            .collect()
    }

    fn next_vertex(&self) -> VertexId {
        let first = goal(&self.scenario.base, self.outcomes.len()).index();
        VertexId::new(first + self.genuine.len() + self.twins.len())
    }

    fn twin(&mut self, twin: Twin) -> VertexId {
        let next = self.next_vertex();
        *self.numbers.entry(twin).or_insert_with(|| {
            self.twins.push(twin);
            next
        })
    }

    /// The layer of a chain that goes on to `entity`, if it may.
    fn entered(&self, layer: Layer, entity: ItemId) -> Option<Layer> {
        let layer = layer.after(&self.scenario.base, entity, &self.waypoints, self.limits);
        let forbids = |&(item, own, is_only): &(ItemId, Layer, bool)| {
            item == entity && own.waypoints == layer.waypoints && (own == layer) != is_only
        };
        (!self.scenario.is_absent[entity] && !self.limits.visits.iter().any(forbids))
            .then_some(layer)
    }

    fn is_last(&self, layer: Layer) -> bool {
        usize::from(layer.waypoints) == self.waypoints.len()
            && layer.left.count_ones() as usize == self.limits.must_leave.len()
    }

    fn add_passes_from(&mut self, twin: Twin) {
        let (scenario, supports) = (self.scenario, self.supports);
        if !twin.may_stand_in {
            for &edge in scenario.problem.graph.outgoing(twin.entity) {
                self.add_copies(twin, edge);
            }
            return;
        }
        // A family that the stimulus has joined does not pass it on to another member.
        let keeps_stimulus =
            |stand_in: &&StandIn| self.is_stimulus[stand_in.role] || !self.is_stimulus[twin.entity];
        let roles: Vec<_> =
            supports.stand_ins[&twin.entity].iter().filter(keeps_stimulus).collect();
        for stand_in in roles {
            let link = Link::Membership { member: twin.entity, set: stand_in.role };
            let pass = Pass {
                link,
                from: twin.entity,
                to: stand_in.role,
                waypoints: twin.layer.waypoints,
                outcome: None,
            };
            if let Some(layer) = self.entered(twin.layer, pass.to) {
                let next = self.twin(Twin { entity: pass.to, layer, may_stand_in: false });
                self.add_pass(pass, stand_in.cost, twin, &[], [pass.to, next]);
            }
        }
    }

    /// The copies of one reaction that take the signal from `twin`.
    fn add_copies(&mut self, twin: Twin, edge: EdgeId) {
        let (base, plain) = (&*self.scenario.base, &self.scenario.problem);
        let Some((link, own)) =
            plain.moves[edge].link().and_then(|link| Some((link, link.edge()?)))
        else {
            return;
        };
        let (tail, head) = (plain.graph.tail(edge), plain.graph.head(edge));
        let inputs: Vec<_> = base
            .release
            .sides(&base.release.hyperedges[own])
            .0
            .iter()
            .map(|amount| amount.item)
            .collect();
        let (weight, made) = (plain.weights[edge] + self.surcharges.of_step(link), self.made(head));
        // What comes out as it went in carries no signal.
        for &to in head.iter().filter(|&to| !inputs.contains(to) && *to != twin.entity) {
            let Some(layer) = self.entered(twin.layer, to) else { continue };
            let pass = Pass {
                link,
                from: twin.entity,
                to,
                waypoints: twin.layer.waypoints,
                outcome: None,
            };
            let weight = weight + self.surcharges.of_driver(twin.entity, to);
            if !self.supports.is_currency[to] {
                let next = self.twin(Twin { entity: to, layer, may_stand_in: false });
                let has_roles = self.supports.stand_ins.contains_key(&to);
                let standing_in =
                    has_roles.then(|| self.twin(Twin { entity: to, layer, may_stand_in: true }));
                let made = made.iter().copied().chain([next]).chain(standing_in);
                self.add_pass(
                    pass,
                    weight + self.surcharges.of_going_on(&inputs, to),
                    twin,
                    tail,
                    made,
                );
            }
            let ends = self.ends.get(&to).filter(|_| self.is_last(layer)).cloned();
            for number in ends.into_iter().flatten() {
                let outcome = &self.outcomes[number as usize];
                let ending = outcome.ending(base, &inputs, to);
                if outcome.was_reached_before(base, twin.entity, ending) {
                    continue;
                }
                let made = made.iter().copied().chain([goal(base, number as usize)]);
                self.add_pass(
                    Pass { outcome: Some(number), ..pass },
                    weight + outcome.cost(base, &inputs, to, &self.supports.costs),
                    twin,
                    tail,
                    made,
                );
            }
        }
    }

    fn add_pass(
        &mut self,
        pass: Pass,
        weight: f64,
        twin: Twin,
        tail: &[ItemId],
        head: impl IntoIterator<Item = VertexId>,
    ) {
        // The twin implies the entity. Only the rules need it spelt out, and it slows the search.
        let entity = self.scenario.settings.has_rules().then_some(twin.entity);
        let others = tail.iter().copied().filter(|&item| item != twin.entity);
        let tail = [self.numbers[&twin]].into_iter().chain(entity).chain(others);
        self.moves.add(Move::Pass(pass), weight, tail, head);
    }
}
