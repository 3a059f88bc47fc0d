//! The genes with no prize that an answer needs.

use rustc_hash::FxHashSet;

use super::detours::{Shortfall, net_loss};
use crate::base::absence::{own_forms, with_dependants};
use crate::hypergraph::{EdgeId, Reach, restrict};
use crate::infer::{Problem, Scenario};
use crate::kinds::experiment::posed::marks;
use crate::model::{Class, Experiment, Hypothesis, ItemId, Link, Move, Run, ascending};

/// Each is taken out of the `held` hyperedges. Those that detours make up for least come first.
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
    let is_earned = |number| {
        held.iter().any(|&edge| problem.graph.head(edge).contains(&marks(base, number).earned))
    };
    let earned: Vec<_> = (0..experiment.prizes.len()).map(is_earned).collect();
    let shares = |is_lost: &[bool]| -> Vec<f64> {
        let can_fire = |&edge: &EdgeId| !is_stopped(problem, edges[edge], is_lost);
        let reach = Reach::through(&part.graph, &sources, part.graph.edges().filter(can_fire));
        let share = |number| match [marks(base, number).whole, marks(base, number).half]
            .map(|mark| part.local(mark).is_some_and(|mark| reach.has(mark)))
        {
            _ if !earned[number] => 0.0,
            [true, _] => 1.0,
            [false, true] => 0.5,
            [false, false] => 0.0,
        };
        (0..experiment.prizes.len()).map(share).collect()
    };
    let (before, mut found, scale) = (shares(&[]), Vec::new(), experiment.scale.unwrap_or(1.0));
    for (gene, forms) in candidates(scenario, experiment, run) {
        let mut is_lost = vec![false; release.items.len()];
        for form in forms {
            is_lost[form] = true;
        }
        let is_lost = with_dependants(base, is_lost);
        let (mut prize_lost, mut explains, mut shortfalls) = (0.0, Vec::new(), Vec::new());
        for (number, after) in shares(&is_lost)
            .into_iter()
            .enumerate()
            .filter(|&(number, after)| after < before[number])
        {
            let prize = &experiment.prizes[number];
            let lost = (before[number] - after) * prize.prize;
            prize_lost += lost;
            explains.push(prize.named.to_string());
            let own = marks(base, number);
            let mark = if before[number] < 1.0 { own.half } else { own.whole };
            shortfalls.push(Shortfall { mark, worth: lost * scale });
        }
        if !explains.is_empty() {
            let net =
                net_loss(problem, &weights_without(problem, &edges, &is_lost), &shortfalls) / scale;
            // Rounded, so that equal losses stay equal.
            let net_loss = format!("{net:.5e}").parse().ok();
            found.push(Hypothesis { gene, prize_lost, net_loss, explains });
        }
    }
    let losses = |one: &Hypothesis| (one.net_loss.map(f64::to_bits), one.prize_lost.to_bits());
    found.sort_by(|a, b| {
        losses(b).cmp(&losses(a)).then_with(|| (&a.explains, &a.gene).cmp(&(&b.explains, &b.gene)))
    });
    found
}

/// What the answer holds is free. A forfeit wins nothing back.
fn weights_without(problem: &Problem, held: &[EdgeId], is_lost: &[bool]) -> Vec<f64> {
    let mut weights = problem.weights.to_vec();
    for &edge in held {
        weights[edge] = 0.0;
    }
    for edge in problem.graph.edges() {
        if matches!(problem.moves[edge], Move::Forfeit { .. }) || is_stopped(problem, edge, is_lost)
        {
            weights[edge] = f64::INFINITY;
        }
    }
    weights
}

fn is_stopped(problem: &Problem, edge: EdgeId, is_lost: &[bool]) -> bool {
    let member = match problem.moves[edge].link() {
        Some(Link::StandIn { member, .. }) => Some(member),
        _ => None,
    };
    let mut needs = problem
        .graph
        .tail(edge)
        .iter()
        .copied()
        .chain(problem.moves[edge].entities())
        .chain(member);
    needs.any(|item| is_lost.get(item.index()) == Some(&true))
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
