//! The minimal sets of genes whose loss blocks a goal.
//!
//! If a set does not block the goal, some hyperpath survives it, and any larger set that blocks
//! the goal has to hold another gene of that hyperpath. Trying each of those, smaller sets first,
//! thus meets every minimal set, and needs nothing but reachability, or for a factory one flux.

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::base::absence::{own_forms, with_dependants};
use crate::hypergraph::{EdgeId, Goal, Part, Reach, VertexId, behind, restrict};
use crate::infer::posing::problem::Problem;
use crate::infer::posing::scenario::Scenario;
use crate::model::{CutSets, GeneId, ItemId};
use crate::solve::{Ledger, Stop};

/// The part of a problem that matters to its goal.
struct Relevant<'a> {
    scenario: &'a Scenario,
    problem: &'a Problem,
    goal: &'a Goal,
    edges: Vec<EdgeId>,
    part: Part,
    sources: Vec<VertexId>,
    /// Per item, the hyperedges of the part that cannot fire without it.
    users: Vec<Vec<EdgeId>>,
    /// For a factory, whose part is the whole problem.
    ledger: Option<Ledger>,
}

pub fn cut_sets(
    scenario: &Scenario,
    problem: &Problem,
    goal: &Goal,
    size: usize,
    stop: &Stop,
) -> CutSets {
    let relevant = Relevant::new(scenario, problem, goal);
    let mut found: Vec<Vec<GeneId>> = Vec::new();
    let mut survivors: Vec<_> =
        relevant.survivor(&[]).map(|genes| (Vec::new(), genes)).into_iter().collect();
    let mut complete_to = size;
    for done in 0..size {
        let mut sets = BTreeSet::new();
        for (set, genes) in &survivors {
            for gene in genes.iter().filter(|gene| !set.contains(*gene)) {
                let mut larger: Vec<GeneId> = [&set[..], &[*gene]].concat();
                larger.sort_unstable();
                sets.insert(larger);
            }
        }
        sets.retain(|set| !found.iter().any(|cut| cut.iter().all(|gene| set.contains(gene))));
        if sets.is_empty() {
            break;
        }
        let test = |set: Vec<GeneId>| (!stop.is_due()).then(|| (relevant.survivor(&set), set));
        let Some(tested) = sets.into_par_iter().map(test).collect::<Option<Vec<_>>>() else {
            complete_to = done;
            break;
        };
        survivors.clear();
        for (survivor, set) in tested {
            match survivor {
                Some(genes) => survivors.push((set, genes)),
                None => found.push(set),
            }
        }
    }
    let names = |set: &Vec<GeneId>| {
        let mut names: Vec<_> =
            set.iter().map(|&gene| scenario.base.release.genes.all[gene].name.clone()).collect();
        names.sort_unstable();
        names
    };
    let mut sets: Vec<_> = found.iter().map(names).collect();
    sets.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    CutSets { sets, complete_to }
}

impl<'a> Relevant<'a> {
    fn new(scenario: &'a Scenario, problem: &'a Problem, goal: &'a Goal) -> Self {
        let (graph, network, reach) = (&problem.graph, problem.network(), problem.reach());
        let leads_on = behind(
            graph,
            &goal.targets(),
            |vertex| network.is_source(vertex),
            |edge| reach.has_fired(edge),
        );
        let ledger = problem.stoichiometry.as_ref().and_then(|_| network.ledger(goal));
        let edges: Vec<_> =
            graph.edges().filter(|&edge| ledger.is_some() || leads_on[edge]).collect();
        let part = restrict(graph, &edges);
        let sources = part
            .graph
            .vertices()
            .filter(|&vertex| network.is_source(part.vertices[vertex]))
            .collect();
        let mut relevant =
            Self { scenario, problem, goal, edges, part, sources, users: Vec::new(), ledger };
        let mut users = vec![Vec::new(); scenario.is_absent.len()];
        for edge in relevant.part.graph.edges() {
            relevant.needs(edge).for_each(|item| users[item].push(edge));
        }
        relevant.users = users;
        relevant
    }

    /// The entities without which a hyperedge of the part cannot fire.
    fn needs(&self, local: EdgeId) -> impl Iterator<Item = ItemId> {
        let edge = self.edges[local];
        let (tail, release) =
            (self.problem.graph.tail(edge).iter().copied(), &self.scenario.base.release);
        let enzyme = self.problem.moves[edge]
            .link()
            .and_then(|link| release.items[link.origin(release)?].reaction()?.enzyme);
        let balanced = self.problem.graph.head(edge).iter().filter(|_| self.ledger.is_some());
        tail.chain(balanced.copied())
            .filter(|vertex| vertex.index() < self.scenario.is_absent.len())
            .chain(self.problem.moves[edge].entities())
            .chain(enzyme)
    }

    /// The genes of some hyperpath that survives the loss of `genes`, if one does.
    fn survivor(&self, genes: &[GeneId]) -> Option<Vec<GeneId>> {
        let (base, part) = (&self.scenario.base, &self.part);
        let mut is_lost = self.scenario.is_absent.clone();
        for form in own_forms(&base.release, genes) {
            is_lost[form] = true;
        }
        let is_lost = with_dependants(base, is_lost);
        let mut is_stopped = vec![false; self.edges.len()];
        for &edge in
            base.release.ids().filter(|&item| is_lost[item]).flat_map(|item| &self.users[item])
        {
            is_stopped[edge] = true;
        }
        let can_fire = |&edge: &EdgeId| !is_stopped[edge];
        if let Some(ledger) = &self.ledger {
            let left: Vec<_> = part.graph.edges().filter(can_fire).collect();
            let steps = ledger.factory_within(&left)?;
            return Some(
                base.release.genes_in(steps.into_iter().flat_map(|step| self.needs(step))),
            );
        }
        let reach = Reach::through(&part.graph, &self.sources, part.graph.edges().filter(can_fire));
        let is_made = |&target: &VertexId| {
            is_lost.get(target.index()) != Some(&true)
                && (self.problem.network().is_source(target)
                    || part.local(target).is_some_and(|vertex| reach.has(vertex)))
        };
        let made: Vec<_> = self
            .goal
            .groups
            .iter()
            .map(|group| group.iter().copied().find(is_made))
            .collect::<Option<_>>()?;

        let mut first_maker = vec![None; part.graph.vertex_count()];
        for &edge in reach.fired() {
            for &vertex in part.graph.head(edge) {
                first_maker[vertex].get_or_insert(edge);
            }
        }
        for &source in &self.sources {
            first_maker[source] = None;
        }
        let mut open: Vec<_> = made.iter().filter_map(|&target| part.local(target)).collect();
        let mut entities: Vec<_> =
            made.into_iter().filter(|target| target.index() < is_lost.len()).collect();
        while let Some(vertex) = open.pop() {
            if let Some(edge) = first_maker[vertex].take() {
                open.extend(part.graph.tail(edge));
                entities.extend(self.needs(edge));
            }
        }
        Some(base.release.genes_in(entities))
    }
}
