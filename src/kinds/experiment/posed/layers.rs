//! The ways of the signal to all the prizes.
//!
//! As for one outcome, an entity that the signal has raised gets a marked twin, and one that it has
//! lowered another. No answer has both. But here a reaction may serve many chains, so it has one
//! copy for all that speed it up, and one for all that slow it down. The signal enters a copy by the
//! twin of any input or regulator that has the same effects. The copy itself is what is paid for:
//! with free passes through a reaction that is paid apart, the first bounds are far weaker.

use rustc_hash::FxHashMap;

use super::ends::{End, Ends};
use super::{MARKS, marks, offered};
use crate::biology::{Influence, StepId};
use crate::hypergraph::VertexId;
use crate::infer::chains::frame::{Frame, Way, carrying};
use crate::infer::chains::starts::starts;
use crate::infer::{Problem, Scenario};
use crate::model::{Carrier, Experiment, ItemId, Link, Move, Pass, ascending};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Twin {
    entity: ItemId,
    is_lowered: bool,
    /// It is the twin through which the entity may stand in.
    may_stand_in: bool,
}

/// What more of a step does.
#[derive(PartialEq)]
struct Effects {
    /// Each entity, whether there is then less of it, and what it costs to go on from there.
    links: Vec<(ItemId, bool, f64)>,
    ends: Vec<(usize, End)>,
}

struct Copy {
    link: Link,
    carrier: Carrier,
    weight: f64,
    effects: Effects,
    /// Its entrance comes first.
    tail: Vec<VertexId>,
    head: Vec<VertexId>,
}

struct Layers<'a> {
    frame: Frame<'a>,
    ends: Ends<'a>,
    /// With no signs to earn, a link that turns the signal round adds only doubt.
    follows_inhibition: bool,
    twins: Vec<Twin>,
    numbers: FxHashMap<Twin, VertexId>,
    copies: Vec<Copy>,
    /// Their positions, by way and by whether they slow it down.
    copies_of: FxHashMap<(Link, bool), Vec<usize>>,
}

pub fn build(scenario: &Scenario, experiment: &Experiment<ItemId>) -> Problem {
    let mut layers = Layers {
        frame: Frame::new(scenario, &experiment.from, MARKS * experiment.prizes.len()),
        ends: Ends::new(scenario, experiment),
        follows_inhibition: experiment.is_signed(),
        twins: Vec::new(),
        numbers: FxHashMap::default(),
        copies: Vec::new(),
        copies_of: FxHashMap::default(),
    };
    layers.add_starts(experiment);
    let mut visited = 0;
    while let Some(&twin) = layers.twins.get(visited) {
        visited += 1;
        if twin.may_stand_in {
            layers.add_stand_ins(twin);
        } else {
            for &step in scenario.reading().steps_of(twin.entity) {
                layers.add_entrances(twin, step);
            }
        }
    }
    let mut opposites = layers.add_prizes(experiment);
    for twin in layers.twins.iter().filter(|twin| twin.is_lowered && !twin.may_stand_in) {
        let raised = layers.numbers.get(&Twin { is_lowered: false, ..*twin });
        opposites.extend(raised.map(|&raised| [layers.numbers[twin], raised]));
    }
    layers.frame.into_problem().with_opposites(opposites)
}

impl Layers<'_> {
    fn twin(&mut self, twin: Twin) -> VertexId {
        *self.numbers.entry(twin).or_insert_with(|| {
            self.twins.push(twin);
            self.frame.new_vertex()
        })
    }

    fn twins_of(&mut self, entity: ItemId, is_lowered: bool) -> Vec<VertexId> {
        let has_roles = !self.frame.reading.stand_ins[entity].is_empty();
        let kinds = [false].into_iter().chain(has_roles.then_some(true));
        kinds.map(|may_stand_in| self.twin(Twin { entity, is_lowered, may_stand_in })).collect()
    }

    fn add_starts(&mut self, experiment: &Experiment<ItemId>) {
        let scenario = self.frame.scenario;
        let lowered = experiment.from.iter().filter(|named| experiment.is_lowered(named));
        let lowered = starts(scenario, &lowered.cloned().collect::<Vec<_>>());
        for start in self.frame.starts.clone() {
            let entity = start.entity;
            if !scenario.is_absent[entity] && (self.follows_inhibition || !start.inverts) {
                let is_lowered = lowered.iter().any(|own| own.entity == entity) != start.inverts;
                let twins = self.twins_of(entity, is_lowered);
                self.frame.need(entity);
                self.frame.moves.add(Move::Start { start: entity }, 0.0, [entity], twins);
            }
        }
    }

    fn add_stand_ins(&mut self, twin: Twin) {
        let (marked, from, scenario) = (self.twin(twin), twin.entity, self.frame.scenario);
        for stand_in in
            self.frame.reading.stand_ins[from].iter().filter(|own| !scenario.is_absent[own.role])
        {
            let (to, cost) = (stand_in.role, self.frame.supports.stand_in_cost(stand_in.is_member));
            let link = Link::StandIn { member: from, set: to };
            let pass = Pass { is_lowered: twin.is_lowered, ..Pass::plain(link, from, to) };
            let tail = [marked].into_iter().chain(scenario.settings.has_rules().then_some(from));
            let head = [to, self.twin(Twin { entity: to, may_stand_in: false, ..twin })];
            self.frame.moves.add(Move::Pass(pass), cost, tail, head);
        }
    }

    fn effects(&self, id: StepId, way: &Way, from: ItemId) -> Effects {
        let (frame, is_inhibitor) =
            (&self.frame, self.frame.reading.steps[id].is_only_inhibited_by(from));
        let is_followed = |link: &&Influence| {
            link.step == id
                && !frame.scenario.is_absent[link.to]
                && (self.follows_inhibition || !link.inverts)
        };
        let links = frame.reading.influences_of(from).iter().filter(is_followed);
        let link = |link: &Influence| {
            // An inhibitor has paid for its turn as it came in.
            let own = Influence { inverts: link.inverts != is_inhibitor, ..*link };
            (link.to, own.inverts, frame.cost_of_going_on(&own))
        };
        let end = |&prize: &usize| Some((prize, self.ends.end(prize, (id, way.link), from)?));
        Effects {
            links: links.map(link).collect(),
            ends: self.ends.by_step.at(id).iter().filter_map(end).collect(),
        }
    }

    fn add_entrances(&mut self, twin: Twin, id: StepId) {
        let (from, step) = (twin.entity, &self.frame.reading.steps[id]);
        let is_inhibitor = step.is_only_inhibited_by(from);
        if is_inhibitor && !self.follows_inhibition {
            return;
        }
        let turn = if is_inhibitor { self.frame.supports.costs.release } else { 0.0 };
        for way in carrying(&self.frame.ways(id), step, from) {
            let (effects, is_slowed) =
                (self.effects(id, way, from), twin.is_lowered != is_inhibitor);
            if effects.links.is_empty() && effects.ends.is_empty() {
                continue;
            }
            let known = self.copies_of.entry((way.link, is_slowed)).or_default();
            let at = match known.iter().find(|&&at| self.copies[at].effects == effects) {
                Some(&at) => at,
                None => {
                    let variant = (!known.is_empty()).then_some(from);
                    known.push(self.copies.len());
                    self.add_copy(id, way, Carrier { is_slowed, variant }, effects)
                }
            };
            let (carrier, entrance) = (self.copies[at].carrier, self.copies[at].tail[0]);
            let (marked, weight) = (self.twin(twin), turn + self.frame.cost_of_entering(id, from));
            let enter = Move::Enter { entered: way.link, by: from, carrier };
            self.frame.moves.add(enter, weight, [marked], [entrance]);
        }
    }

    /// Returns its position.
    fn add_copy(&mut self, id: StepId, way: &Way, carrier: Carrier, effects: Effects) -> usize {
        let entrance = self.frame.new_vertex();
        let mut head = self.frame.made(&self.frame.reading.steps[id].outputs);
        for &(to, inverts, surcharge) in &effects.links {
            let twins = self.twins_of(to, carrier.is_slowed != inverts);
            if surcharge > 0.0 || inverts {
                let exit = self.frame.new_vertex();
                let leave = Move::Leave { left: way.link, by: to, carrier };
                self.frame.moves.add(leave, surcharge, [exit], twins);
                head.push(exit);
            } else {
                head.extend(twins);
            }
        }
        let tail = [entrance].into_iter().chain(self.frame.tail(id, way, &[])).collect();
        self.copies.push(Copy { link: way.link, carrier, weight: way.weight, effects, tail, head });
        self.copies.len() - 1
    }

    /// Adds the copies with what they earn, and the forfeits. Returns the marks that exclude each other.
    fn add_prizes(&mut self, experiment: &Experiment<ItemId>) -> Vec<[VertexId; 2]> {
        let base = &self.frame.scenario.base;
        // A step of unknown effect must not hide that the release does tell the direction.
        let mut is_directed = vec![false; experiment.prizes.len()];
        for &(prize, end) in self.copies.iter().flat_map(|copy| &copy.effects.ends) {
            is_directed[prize] |= end.inverts.is_some();
        }
        let mut is_opposed = vec![false; experiment.prizes.len()];
        for Copy { link, carrier, weight, effects, tail, mut head } in
            std::mem::take(&mut self.copies)
        {
            for (prize, end) in effects.ends {
                let (own, sign) = (marks(base, prize), experiment.sign(prize));
                let share = if end.is_half { own.half } else { own.whole };
                head.extend(match end.inverts.map(|inverts| inverts != carrier.is_slowed) {
                    _ if sign == 0 => Some(share),
                    Some(is_lowered) if is_lowered == (sign < 0) => Some(share),
                    // Another site of the gene may well go the other way.
                    Some(_) => Some(own.opposed).filter(|_| !self.ends.lacks_site(prize)),
                    None => Some(own.half).filter(|_| !is_directed[prize]),
                });
                is_opposed[prize] |= head.last() == Some(&own.opposed);
            }
            self.frame.moves.add(
                Move::Carry { carried: link, carrier },
                weight,
                tail,
                ascending(head),
            );
        }
        let (scale, mut opposites) = (experiment.scale.unwrap_or(1.0), Vec::new());
        for number in offered(experiment) {
            let (own, prize, moves) = (marks(base, number), number as u32, &mut self.frame.moves);
            moves.add(Move::Earn { earned: prize }, 0.0, [own.whole], [own.settled, own.earned]);
            for (is_half, tail) in [(false, None), (true, Some(own.half))] {
                let weight = experiment.prizes[number].forfeit(scale, is_half);
                let head = [own.settled].into_iter().chain(is_half.then_some(own.earned));
                moves.add(Move::Forfeit { forfeited: prize, is_half }, weight, tail, head);
            }
            opposites.extend(is_opposed[number].then_some([own.earned, own.opposed]));
        }
        opposites
    }
}
