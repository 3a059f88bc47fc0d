//! The genes with no prize that an answer needs.

use rustc_hash::FxHashSet;

use super::layers::marks;
use crate::hypergraph::{EdgeId, Reach, restrict};
use crate::infer::absence::{own_forms, with_dependants};
use crate::infer::problem::Problem;
use crate::infer::scenario::Scenario;
use crate::model::{Class, Experiment, Hypothesis, ItemId, Link, Move, Run, ascending};

/// Each is taken out of the `held` hyperedges. No other route may make up for it.
pub fn hypotheses(
    scenario: &Scenario,
    problem: &Problem,
    experiment: &Experiment<ItemId>,
    held: &[EdgeId],
    run: &Run,
) -> Vec<Hypothesis> {
    let (base, release) = (&*scenario.base, &scenario.base.release);
    let mut edges = held.to_vec();
    edges.retain(|&edge| !matches!(problem.moves[edge], Move::Forfeit { .. }));
    let part = restrict(&problem.graph, &edges);
    let sources: Vec<_> = run
        .sources
        .iter()
        .filter(|source| problem.sources.contains(source))
        .filter_map(|&source| part.local(source))
        .collect();
    let shares = |lost: &[ItemId]| -> Vec<f64> {
        let mut is_lost = vec![false; release.items.len()];
        for &form in lost {
            is_lost[form] = true;
        }
        let is_lost = with_dependants(base, is_lost);
        let can_fire = |&edge: &EdgeId| {
            !needs(problem, edges[edge]).any(|item| is_lost.get(item.index()) == Some(&true))
        };
        let reach = Reach::through(&part.graph, &sources, part.graph.edges().filter(can_fire));
        let share = |number| match marks(base, number)
            .map(|mark| part.local(mark).is_some_and(|mark| reach.has(mark)))
        {
            [true, _] => 1.0,
            [false, true] => 0.5,
            [false, false] => 0.0,
        };
        (0..experiment.prizes.len()).map(share).collect()
    };
    let (before, mut found) = (shares(&[]), Vec::new());
    for (gene, forms) in candidates(scenario, experiment, run) {
        let mut hypothesis = Hypothesis { gene, prize_lost: 0.0, explains: Vec::new() };
        for ((prize, before), after) in experiment.prizes.iter().zip(&before).zip(shares(&forms)) {
            if after < *before {
                hypothesis.prize_lost += (before - after) * prize.prize;
                hypothesis.explains.push(prize.named.to_string());
            }
        }
        found.extend((!hypothesis.explains.is_empty()).then_some(hypothesis));
    }
    found.sort_by(|a, b| {
        b.prize_lost
            .total_cmp(&a.prize_lost)
            .then_with(|| (&a.explains, &a.gene).cmp(&(&b.explains, &b.gene)))
    });
    found
}

fn needs(problem: &Problem, edge: EdgeId) -> impl Iterator<Item = ItemId> {
    let member = match problem.moves[edge].link() {
        Some(Link::Membership { member, .. }) => Some(member),
        _ => None,
    };
    problem.graph.tail(edge).iter().copied().chain(problem.moves[edge].entities()).chain(member)
}

/// The names and forms of the answer's genes, less the stimuli and those with a prize.
fn candidates(
    scenario: &Scenario,
    experiment: &Experiment<ItemId>,
    run: &Run,
) -> Vec<(String, Vec<ItemId>)> {
    let release = &scenario.base.release;
    let entities = ascending(run.entities(release));
    let genes = release.genes_in(entities.iter().copied()).into_iter();
    let genes =
        genes.map(|gene| (release.genes.all[gene].name.clone(), own_forms(release, &[gene])));
    // A table's vertices could be anything, so each counts as a gene of its own.
    let is_bare = |&item: &ItemId| {
        release.items[item].class == Class::PhysicalEntity
            && !release.is_currency(item)
            && release.genes_in([item]).is_empty()
    };
    let bare = entities
        .iter()
        .copied()
        .filter(is_bare)
        .map(|item| (release.items[item].name_or_id().into(), vec![item]));
    let known: FxHashSet<_> = experiment.all().flat_map(|named| &named.forms).collect();
    genes.chain(bare).filter(|(_, forms)| !forms.iter().any(|form| known.contains(form))).collect()
}
