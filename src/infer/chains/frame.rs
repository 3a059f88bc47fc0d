//! What the problems of all signals start from: the stimuli, and the moves that carry no signal.
//!
//! Two stand-ins in a row would make one member of a family serve as another. So an entity stands
//! in only through a vertex of its own, which no stand-in makes.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::context::{home, raised, steps_in};
use super::starts::{Start, starts};
use super::ways::ways;
use crate::base::Base;
use crate::biology::{Influence, Reading, StepId, Verb};
use crate::hypergraph::VertexId;
use crate::infer::posing::problem::{Moves, Problem};
use crate::infer::posing::scenario::Scenario;
use crate::infer::posing::supports::{Availability, Supports};
use crate::model::{Class, ItemId, Link, Move, Named};
use crate::solve::Frontier;

pub use super::ways::{Way, carrying};

/// The vertex that stands for the outcome, or the prize, of this number.
pub fn goal(base: &Base, number: usize) -> VertexId {
    VertexId::new(base.release.items.len() + number)
}

#[derive(Clone)]
pub struct Frame<'a> {
    pub scenario: &'a Scenario,
    pub supports: &'a Supports,
    pub reading: &'a Reading,
    pub starts: Vec<Start>,
    pub moves: Moves,
    /// These three have an entry for each step.
    is_at_home: Vec<bool>,
    is_allowed: Vec<bool>,
    ways: Vec<Option<Arc<[Way]>>>,
    /// These two have one for each item.
    is_free: Vec<bool>,
    /// The least that an answer weighs which needs it, without what makes it.
    needed_at: Vec<f64>,
    /// The needed entities for which no moves have been added yet.
    unsupported: Frontier<ItemId>,
    pub budget: Budget,
    /// For an entity that both stands in and is stood in for, the vertex that it needs to stand in.
    genuine: FxHashMap<ItemId, VertexId>,
    /// The vertices that say that one of some drivers is there, and that an entity is supposed to be.
    cascades: FxHashMap<&'a [ItemId], VertexId>,
    supposed: FxHashMap<ItemId, VertexId>,
    /// What the stimulus itself brings about, ascending.
    raised: Vec<ItemId>,
    vertex_count: usize,
}

impl<'a> Frame<'a> {
    pub fn new(scenario: &'a Scenario, from: &[Named<ItemId>], goal_count: usize) -> Self {
        let (base, supports, reading) = (&*scenario.base, scenario.supports(), scenario.reading());
        let starts = starts(scenario, from);
        let mut is_free: Vec<_> =
            supports.availability.iter().map(|&is| is == Availability::Free).collect();
        for start in starts.iter().filter(|start| start.is_given) {
            is_free[start.entity] = true;
        }
        let within = &scenario.settings.within;
        let mut is_allowed = vec![within.is_empty(); reading.steps.len()];
        for step in steps_in(&base.release, reading, base.vertices_named(within)) {
            is_allowed[step] = true;
        }
        // The route that a step abridges may lie outside those pathways.
        for (&step, abridgement) in &reading.abridgements {
            is_allowed[step] &=
                !abridgement.is_spelt_out || (!within.is_empty() && !abridgement.is_ruled);
        }
        Self {
            scenario,
            supports,
            reading,
            starts,
            moves: Moves::default(),
            is_at_home: home(scenario, from),
            is_allowed,
            ways: vec![None; reading.steps.len()],
            needed_at: vec![f64::INFINITY; is_free.len()],
            is_free,
            unsupported: Frontier::default(),
            budget: Budget::default(),
            genuine: FxHashMap::default(),
            cascades: FxHashMap::default(),
            supposed: FxHashMap::default(),
            raised: Vec::new(),
            vertex_count: goal(base, goal_count).index(),
        }
    }

    /// To a single chain, a step that many pathways hold is no cross-talk. Where prizes are to be
    /// earned, that would only draw an answer to the hubs.
    pub fn for_one_chain(mut self) -> Self {
        self.raised = raised(self.reading, &self.starts, &self.is_at_home);
        for (is_at_home, &is_common) in self.is_at_home.iter_mut().zip(&self.reading.is_common) {
            *is_at_home |= is_common;
        }
        self
    }

    pub fn new_vertex(&mut self) -> VertexId {
        self.vertex_count += 1;
        VertexId::new(self.vertex_count - 1)
    }

    /// With what each costs beyond its weight.
    pub fn ways(&mut self, id: StepId) -> Arc<[Way]> {
        if let Some(known) = &self.ways[id] {
            return known.clone();
        }
        let mut ways = if self.is_allowed[id] {
            ways(self.scenario, &self.reading.steps[id])
        } else {
            Vec::new()
        };
        for way in &mut ways {
            way.weight += self.surcharge(id);
        }
        self.ways[id].insert(ways.into()).clone()
    }

    pub fn surcharge(&self, step: StepId) -> f64 {
        if self.is_at_home[step] { 0.0 } else { self.supports.costs.other_pathway }
    }

    pub fn is_allowed(&self, step: StepId) -> bool {
        self.is_allowed[step]
    }

    /// For a signal that enters a step which tells only part of the story.
    pub fn cost_of_entering(&self, step: StepId, by: ItemId) -> f64 {
        let is_process = self.scenario.base.release.items[by].class == Class::Pathway;
        let is_abridged = self.reading.steps[step].drivers.contains(&by)
            && self.reading.abridgements.contains_key(&step);
        if is_process
            || is_abridged
            || self.reading.scaffolds.contains(&(step, by))
            || self.reading.acts_from_outside(&self.scenario.base.release, step, by)
        {
            self.supports.costs.shortcut
        } else {
            0.0
        }
    }

    /// To lower what the stimulus has raised is feedback, which must not pass for its effect.
    pub fn cost_of_lowering(&self, victim: ItemId) -> f64 {
        let is_feedback = !self.is_free[victim] && self.raised.binary_search(&victim).is_ok();
        if is_feedback { self.supports.costs.shortcut } else { 0.0 }
    }

    pub fn cost_of_going_on(&self, influence: &Influence) -> f64 {
        match influence.verb {
            Verb::Expressed => self.supports.costs.expression,
            verb if verb == Verb::Released || influence.inverts => self.supports.costs.release,
            _ => 0.0,
        }
    }

    /// The vertices that have to be there for `step` to fire in this way. Moves will make them.
    pub fn tail(&mut self, step: StepId, way: &Way, without: &[ItemId]) -> Vec<VertexId> {
        let mut tail: Vec<_> =
            way.tail.iter().copied().filter(|item| !without.contains(item)).collect();
        tail.iter().for_each(|&item| self.need(item));
        tail.extend(self.cascade(step));
        tail
    }

    pub fn need(&mut self, entity: ItemId) {
        let spent = self.budget.spent();
        if !self.is_free[entity] && spent < self.needed_at[entity] {
            self.needed_at[entity] = spent;
            self.unsupported.push(spent, entity);
        }
    }

    /// An abridged step is no bypass: it needs one of the drivers that it leaves out.
    fn cascade(&mut self, step: StepId) -> Option<VertexId> {
        let abridgement = self.reading.abridgements.get(&step).filter(|own| !own.is_spelt_out)?;
        Some(self.one_of(&abridgement.through))
    }

    /// No form is assumed to be active whose kinase is knocked out.
    fn cascade_to(&mut self, form: ItemId) -> Option<VertexId> {
        self.reading.cascade_to(form).map(|through| self.one_of(through))
    }

    fn one_of(&mut self, through: &'a [ItemId]) -> VertexId {
        if let Some(&known) = self.cascades.get(through) {
            return known;
        }
        let (vertex, cascade) = (self.new_vertex(), self.reading.first_abridged(through));
        for &driver in through.iter().filter(|&&driver| !self.scenario.is_absent[driver]) {
            self.moves.add(Move::Rely { cascade, driver }, 0.0, [], [vertex]);
        }
        self.cascades.insert(through, vertex);
        vertex
    }

    /// What a step takes out of play is taken to be there: an inhibitor matters where its pathway is on.
    pub fn supposed(&mut self, victim: ItemId) -> VertexId {
        if self.is_free[victim] || self.scenario.settings.no_assumptions {
            self.need(victim);
            return victim;
        } else if let Some(&known) = self.supposed.get(&victim) {
            return known;
        }
        let (cascade, vertex) = (self.cascade_to(victim), self.new_vertex());
        self.moves.add(
            Move::Suppose { supposed: victim },
            self.supports.costs.active_source,
            cascade,
            [vertex],
        );
        self.supposed.insert(victim, vertex);
        vertex
    }

    /// The vertices that come about when these entities are made or supplied.
    pub fn made(&mut self, entities: &[ItemId]) -> Vec<VertexId> {
        let mut vertices = self.scenario.present(entities);
        for at in 0..vertices.len() {
            let genuine = self.genuine(vertices[at]);
            vertices.extend((genuine != vertices[at]).then_some(genuine));
        }
        vertices
    }

    fn genuine(&mut self, entity: ItemId) -> VertexId {
        if self.is_free[entity]
            || self.reading.stand_ins[entity].is_empty()
            || self.reading.substitutes[entity].is_empty()
        {
            return entity;
        }
        let next = VertexId::new(self.vertex_count);
        let vertex = *self.genuine.entry(entity).or_insert(next);
        self.vertex_count += usize::from(vertex == next);
        vertex
    }

    /// Adds the moves that make, supply or stand in for what is needed.
    pub fn add_supports(&mut self) {
        let (scenario, supports) = (self.scenario, self.supports);
        let mut is_added = vec![false; self.reading.steps.len()];
        while let Some((spent, item)) = self.unsupported.pop() {
            if scenario.is_absent[item] || spent > self.needed_at[item] {
                continue;
            } else if let Availability::Assumable(_, cost) = supports.availability[item] {
                let (tail, head) = (self.cascade_to(item), self.made(&[item]));
                self.moves.add(Move::Supply { supplied: item }, cost, tail, head);
            }
            for &step in &self.reading.makers[item] {
                let is_new = !std::mem::replace(&mut is_added[step], true);
                for way in self.ways(step).iter().filter(|way| is_new && way.supports) {
                    let runs_at_rest = self.reading.is_housekeeping(step)
                        && way.tail.iter().all(|&item| supports.is_at_rest[item]);
                    let weight = if runs_at_rest {
                        way.weight.min(supports.costs.resting_form)
                    } else {
                        way.weight
                    };
                    if self.budget.affords(spent + weight) {
                        let (tail, head) = (
                            self.tail(step, way, &[]),
                            self.made(&self.reading.steps[step].outputs),
                        );
                        self.moves.add(Move::Step(way.link), weight, tail, head);
                    }
                }
            }
            for &(member, is_member) in &self.reading.substitutes[item] {
                if !scenario.is_absent[member]
                    && (self.is_free[member] || self.reading.takes_part(member))
                    && self.budget.affords(spent + supports.stand_in_cost(is_member))
                {
                    self.need(member);
                    let (link, genuine) =
                        (Link::StandIn { member, set: item }, self.genuine(member));
                    self.moves.add(
                        Move::Step(link),
                        supports.stand_in_cost(is_member),
                        [genuine],
                        [item],
                    );
                }
            }
        }
    }

    pub fn into_problem(mut self) -> Problem {
        self.add_supports();
        let is_source = |&item: &ItemId| self.is_free[item] && !self.scenario.is_absent[item];
        let sources = self.scenario.base.release.ids().filter(is_source).collect();
        self.moves.into_problem(self.vertex_count, sources)
    }
}
