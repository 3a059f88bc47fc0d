//! A signal as an ordinary shortest hyperpath.
//!
//! An entity that the signal has reached gets a marked twin. Each step is copied for each of its
//! links in the reading: the copy needs the twin of the one end, and makes that of the other. Only
//! a form of the stimulus has a twin for free, so whatever makes the goal holds a chain from there.
//!
//! There is a layer of twins for each waypoint passed and, where one effect is asked for, for each
//! sign. A twin made by a stand-in is kept apart from one made by a reaction, since two stand-ins
//! in a row would carry the signal from one member of a family to another. For the same reason a
//! twin knows by which member the signal came into its family.

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::distances::Distances;
use super::ending::{self, ByStep, Destination};
use super::frame::{Frame, goal};
use super::limits::{Layer, Limits, large_molecules};
use super::stimuli::Stimuli;
use super::ways::{Way, carrying};
use crate::biology::{Influence, MoleculeId, StepId};
use crate::hypergraph::VertexId;
use crate::infer::posing::problem::Problem;
use crate::infer::posing::scenario::Scenario;
use crate::model::{ItemId, Link, Move, Named, Pass, Sign};
use crate::solve::Frontier;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Twin {
    entity: ItemId,
    layer: Layer,
    is_lowered: bool,
    member: Option<MoleculeId>,
    may_stand_in: bool,
}

pub fn build(
    scenario: &Scenario,
    from: &[Named<ItemId>],
    via: &[Named<ItemId>],
    outcomes: &[Destination],
    limits: &Limits,
) -> Problem {
    Plan::new(scenario, from, via, outcomes).build(limits).0
}

/// What the problems of one signal share, whatever their limits.
pub struct Plan<'a> {
    blank: Frame<'a>,
    stimuli: Stimuli<'a>,
    /// The holders of each, ascending.
    waypoints: Vec<Vec<ItemId>>,
    outcomes: &'a [Destination],
    ends: ByStep,
    distances: Distances,
}

impl<'a> Plan<'a> {
    pub fn new(
        scenario: &'a Scenario,
        from: &[Named<ItemId>],
        via: &[Named<ItemId>],
        outcomes: &'a [Destination],
    ) -> Self {
        let blank = Frame::new(scenario, from, outcomes.len()).for_one_chain();
        let ends = ByStep::new(scenario, outcomes, false);
        Self {
            distances: Distances::new(&blank, ends.steps()),
            // Waypoints may ask for a loop.
            stimuli: Stimuli::new(&blank, if via.is_empty() { from } else { &[] }),
            waypoints: via.iter().map(|named| scenario.holders(named)).collect(),
            blank,
            outcomes,
            ends,
        }
    }

    /// No chain weighs less.
    pub fn least_weight(&mut self) -> f64 {
        let starts: Vec<_> = self.blank.starts.iter().map(|start| start.entity).collect();
        self.distances.nearest(&self.blank, &starts)
    }

    /// Also tells whether the budget has left nothing out.
    pub fn build(&mut self, limits: &Limits) -> (Problem, bool) {
        let mut frame = self.blank.clone();
        frame.budget = Budget::of(limits.budget.unwrap_or(f64::MAX));
        let mut layers = Layers {
            frame,
            stimuli: &self.stimuli,
            waypoints: &self.waypoints,
            outcomes: self.outcomes,
            ends: &self.ends,
            limits,
            distances: &mut self.distances,
            open: Frontier::default(),
            twins: FxHashMap::default(),
        };
        layers.add_starts();
        while let Some((spent, twin)) = layers.open.pop() {
            let Some(known) = layers.twins.get_mut(&twin).filter(|known| !known.is_visited) else {
                continue;
            };
            known.is_visited = true;
            let at = At { twin, vertex: known.vertex, spent };
            if twin.may_stand_in { layers.add_stand_ins(&at) } else { layers.add_steps(&at) }
        }
        layers.frame.add_supports();
        let is_whole = !layers.frame.budget.is_binding;
        (layers.frame.into_problem(), is_whole)
    }
}

struct Layers<'a, 'p> {
    frame: Frame<'a>,
    stimuli: &'p Stimuli<'a>,
    waypoints: &'p [Vec<ItemId>],
    outcomes: &'a [Destination],
    ends: &'p ByStep,
    limits: &'p Limits,
    distances: &'p mut Distances,
    /// By the least that a chain has spent on its own links to get there.
    open: Frontier<Twin>,
    twins: FxHashMap<Twin, Known>,
}

struct Known {
    vertex: VertexId,
    spent: f64,
    is_visited: bool,
}

/// A twin from which the signal is taken on.
struct At {
    twin: Twin,
    vertex: VertexId,
    spent: f64,
}

impl Layers<'_, '_> {
    /// Whether a chain that has spent so much to get to `entity` can go on within the budget.
    fn can_afford(&mut self, entity: ItemId, spent: f64) -> bool {
        let room = self.frame.budget.most() - spent;
        let ahead =
            self.limits.budget.map_or(0.0, |_| self.distances.of(&self.frame, entity, room));
        self.frame.budget.affords(spent + ahead)
    }

    /// None if a chain may not be there, or gets nowhere from there.
    fn vertex(&mut self, twin: Twin, spent: f64) -> Option<VertexId> {
        if !self.may_visit(twin.entity, twin.layer) || !self.can_afford(twin.entity, spent) {
            return None;
        }
        let blank =
            || Known { vertex: self.frame.new_vertex(), spent: f64::INFINITY, is_visited: false };
        let known = self.twins.entry(twin).or_insert_with(blank);
        if spent < known.spent {
            known.spent = spent;
            self.open.push(spent, twin);
        }
        Some(known.vertex)
    }

    /// The twin, and the one by which its entity may stand in.
    fn vertices(&mut self, twin: Twin, spent: f64) -> Vec<VertexId> {
        let reading = self.frame.reading;
        let kinds = [
            (false, self.limits.budget.is_none() || reading.is_used(twin.entity)),
            (true, !reading.stand_ins[twin.entity].is_empty()),
        ];
        let wanted = kinds.into_iter().filter(|kind| kind.1);
        wanted
            .filter_map(|(may_stand_in, _)| self.vertex(Twin { may_stand_in, ..twin }, spent))
            .collect()
    }

    fn may_visit(&self, entity: ItemId, layer: Layer) -> bool {
        let forbids = |&(item, own, is_only): &(ItemId, Layer, bool)| {
            item == entity && own.waypoints == layer.waypoints && (own == layer) != is_only
        };
        !self.frame.scenario.is_absent[entity] && !self.limits.visits.iter().any(forbids)
    }

    fn after(&self, layer: Layer, entity: ItemId) -> Layer {
        layer.after(self.frame.reading, entity, self.waypoints, self.limits)
    }

    fn is_lowered(&self, is_lowered: bool, inverts: bool) -> bool {
        self.limits.effect.is_some() && is_lowered != inverts
    }

    fn add_starts(&mut self) {
        for start in self.frame.starts.clone() {
            let (entity, is_lowered) = (start.entity, self.is_lowered(false, start.inverts));
            let layer = self.after(Layer::default(), entity);
            let twins = self.vertices(
                Twin { entity, layer, is_lowered, member: start.member, may_stand_in: false },
                0.0,
            );
            if !twins.is_empty() {
                self.frame.need(entity);
                self.frame.moves.add(Move::Start { start: entity }, 0.0, [entity], twins);
            }
        }
    }

    fn pass(&self, twin: Twin, link: Link, to: ItemId, inverts: bool) -> Pass {
        let reading = self.frame.reading;
        let member = twin.member.and_then(|member| {
            let form = reading.molecules.all[member].forms[0];
            Some((form, reading.makeup(form).position(member)? as u32))
        });
        let Twin { entity, layer, is_lowered, .. } = twin;
        Pass {
            waypoints: layer.waypoints,
            inverts,
            is_lowered,
            member,
            ..Pass::plain(link, entity, to)
        }
    }

    /// A pass needs its twin first. That implies the entity, which only the rules need spelt out.
    fn add_pass(
        &mut self,
        at: &At,
        pass: Pass,
        weight: f64,
        tail: Vec<VertexId>,
        head: Vec<VertexId>,
    ) {
        let entity = self.frame.scenario.settings.has_rules().then_some(pass.from);
        self.frame.moves.add(
            Move::Pass(pass),
            weight,
            [at.vertex].into_iter().chain(entity).chain(tail),
            head,
        );
    }

    fn add_stand_ins(&mut self, at: &At) {
        let (reading, from) = (self.frame.reading, at.twin.entity);
        for stand_in in &reading.stand_ins[from] {
            let (to, cost) = (stand_in.role, self.frame.supports.stand_in_cost(stand_in.is_member));
            if !self.can_afford(to, at.spent + cost)
                || at.twin.member.is_some_and(|member| !reading.makeup(to).holds(member))
            {
                continue;
            }
            let twins = self.members(at.twin, to).into_iter().map(|member| Twin {
                entity: to,
                member,
                may_stand_in: false,
                ..at.twin
            });
            let twins: Vec<_> =
                twins.filter_map(|next| self.vertex(next, at.spent + cost)).collect();
            if !twins.is_empty() {
                let pass = self.pass(at.twin, Link::StandIn { member: from, set: to }, to, false);
                self.add_pass(at, pass, cost, Vec::new(), [vec![to], twins].concat());
            }
        }
    }

    /// The members of `role` that a twin serves as; none stands for all. Which it is matters only
    /// as long as the family itself is passed on.
    fn members(&self, twin: Twin, role: ItemId) -> Vec<Option<MoleculeId>> {
        let (reading, own) = (self.frame.reading, self.frame.reading.makeup(twin.entity));
        let is_passed_on =
            reading.steps_of(role).iter().any(|&step| reading.steps[step].inputs.contains(&role));
        let choices = || {
            large_molecules(reading, role)
                .filter(|&member| is_passed_on && reading.is_a_choice(role, member))
        };
        let is_sure =
            |member: &MoleculeId| own.holds(*member) && !reading.is_a_choice(twin.entity, *member);
        match choices()
            .find(|&member| Some(member) == twin.member)
            .or_else(|| choices().find(is_sure))
        {
            None if choices().any(|member| own.holds(member))
                && !choices().all(|member| own.holds(member)) =>
            {
                choices().filter(|&member| own.holds(member)).map(Some).collect()
            }
            only => vec![only],
        }
    }

    fn add_steps(&mut self, at: &At) {
        let (reading, from) = (self.frame.reading, at.twin.entity);
        let meant = at
            .twin
            .member
            .map(|member| reading.narrowed(&self.frame.scenario.base.release, from, member));
        let is_meant = |molecule: MoleculeId| {
            meant.as_ref().is_none_or(|meant| meant.binary_search(&molecule).is_ok())
        };
        let mut influences = reading.influences_of(from);
        for &step in reading.steps_of(from) {
            let own;
            (own, influences) =
                influences.split_at(influences.partition_point(|link| link.step == step));
            if self.stimuli.is_idle_in(step, from) {
                continue;
            }
            let ways = self.frame.ways(step);
            for way in carrying(&ways, &reading.steps[step], from) {
                let weight = way.weight + self.frame.cost_of_entering(step, from);
                for influence in own {
                    if !self.can_afford(influence.to, at.spent + weight) {
                        continue;
                    }
                    let mut shared = large_molecules(reading, influence.to)
                        .filter(|&own| reading.makeup(from).holds(own))
                        .peekable();
                    if meant.is_none() || shared.peek().is_none() || shared.any(is_meant) {
                        self.add_link(at, influence, way, weight);
                    }
                }
                for &number in self.ends.at(step) {
                    if let Some(end) =
                        self.outcomes[number].end(self.frame.scenario, step, from, is_meant)
                    {
                        self.add_end(at, (step, way, weight), number, end);
                    }
                }
            }
        }
    }

    fn add_link(&mut self, at: &At, influence: &Influence, way: &Way, weight: f64) {
        let (reading, Influence { step, to, inverts, .. }) = (self.frame.reading, *influence);
        if self.stimuli.comes_back(influence) || self.stimuli.gets_away(step, influence.from, to) {
            return;
        }
        let weight = weight + self.frame.cost_of_going_on(influence);
        let is_input = reading.steps[step].inputs.contains(&at.twin.entity);
        let next = Twin {
            entity: to,
            layer: self.after(at.twin.layer, to),
            is_lowered: self.is_lowered(at.twin.is_lowered, inverts),
            member: at.twin.member.filter(|&member| is_input && reading.is_a_choice(to, member)),
            may_stand_in: false,
        };
        let twins = self.vertices(next, at.spent + weight);
        if !twins.is_empty() {
            let pass = self.pass(at.twin, way.link, to, inverts);
            let victim = Some(to).filter(|to| reading.steps[step].inputs.contains(to));
            self.add_copy(at, (step, way, weight), pass, victim, twins);
        }
    }

    fn add_end(
        &mut self,
        at: &At,
        (step, way, weight): (StepId, &Way, f64),
        number: usize,
        end: ending::End,
    ) {
        let (layer, limits) = (self.after(at.twin.layer, end.to), self.limits);
        let effect = end.ending.direction().map(|_| Sign::of(at.twin.is_lowered != end.inverts));
        let is_last = usize::from(layer.waypoints) == self.waypoints.len()
            && layer.left.count_ones() as usize == limits.must_leave.len();
        let weight = weight + ending::cost(end.ending, &self.frame.supports.costs);
        if is_last
            && self.may_visit(end.to, layer)
            && !self.stimuli.gets_away(step, at.twin.entity, end.to)
            && limits.effect.is_none_or(|wanted| effect == Some(wanted))
            && self.frame.budget.affords(at.spent + weight)
        {
            let pass = Pass {
                outcome: Some(number as u32),
                ..self.pass(at.twin, way.link, end.to, end.inverts)
            };
            let goal = goal(&self.frame.scenario.base, number);
            let victim = end
                .change
                .map_or(Some(end.to), |change| change.from)
                .filter(|_| end.ending.direction() == Some(false));
            self.add_copy(at, (step, way, weight), pass, victim, vec![goal]);
        }
    }

    /// A copy of a step that makes `marks` beside its outputs.
    fn add_copy(
        &mut self,
        at: &At,
        (step, way, weight): (StepId, &Way, f64),
        pass: Pass,
        victim: Option<ItemId>,
        marks: Vec<VertexId>,
    ) {
        let victim = victim.filter(|&victim| victim != pass.from);
        let mut tail = self.frame.tail(step, way, &[pass.from, victim.unwrap_or(pass.from)]);
        tail.extend(victim.map(|victim| self.frame.supposed(victim)));
        let mut head = self.frame.made(&self.frame.reading.steps[step].outputs);
        head.extend(victim.into_iter().chain(marks));
        let weight = weight + victim.map_or(0.0, |victim| self.frame.cost_of_lowering(victim));
        self.add_pass(at, pass, weight, tail, head);
    }
}
