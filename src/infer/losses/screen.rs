//! What it costs to lose each reaction and each protein of a hyperpath.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::base::absence::{lost_too, own_forms};
use crate::infer::Result;
use crate::infer::kind::Query;
use crate::infer::posing::problem::Problem;
use crate::infer::posing::scenario::Scenario;
use crate::infer::posing::solving::status;
use crate::model::{Class, ItemId, Labels, Loss, Release, Run, Status};
use crate::solve::{Outcome, Precision, Stop};

/// The reactions in firing order, then the proteins by name.
pub fn candidates(run: &Run, release: &Release) -> Vec<(ItemId, String)> {
    let parts: Vec<_> =
        run.links().map(|link| (link, link.parts(release, &run.settings))).collect();
    let labels = Labels::new(release, parts.iter().flat_map(|(_, parts)| parts.everyone()));
    let mut candidates: Vec<(ItemId, String)> = Vec::new();
    for (link, parts) in &parts {
        // A reversible reaction may be used both ways.
        if let Some(origin) =
            link.origin(release).filter(|&origin| candidates.iter().all(|known| known.0 != origin))
        {
            candidates.push((origin, labels.title(*link, parts)));
        }
    }
    let involved = parts.iter().flat_map(|(_, parts)| {
        [parts.tail(), parts.outputs.clone(), Vec::from_iter(parts.enzyme)].concat()
    });
    candidates.extend(proteins(release, involved));

    candidates
}

/// A reaction goes alone, and a protein in all its forms.
pub fn lost_with(release: &Release, item: ItemId) -> Vec<ItemId> {
    if release.items[item].class.is_entity() {
        own_forms(release, release.genes.of(item))
    } else {
        vec![item]
    }
}

pub fn losses(scenario: &Scenario, query: &Query, run: &Run, stop: &Stop) -> Result<Vec<Loss>> {
    let release = &scenario.base.release;
    let lose = |(item, name): (ItemId, String)| {
        if stop.is_due() {
            return Ok(Loss { item, name, status: Status::Unknown, extra_weight: None });
        }
        let lost = lost_with(release, item);
        if run.status == Status::Optimal && is_spare(scenario, &lost) {
            return Ok(Loss { item, name, status: run.status, extra_weight: Some(0.0) });
        }
        loss(&scenario.without(&lost), query, run, (item, name), stop)
    };
    candidates(run, release).into_par_iter().map(lose).collect()
}

/// Whether these are genes of a model, and each of their rules still has another enzyme.
fn is_spare(scenario: &Scenario, lost: &[ItemId]) -> bool {
    let (base, items) = (&scenario.base, &scenario.base.release.items);
    lost.iter().all(|&item| items[item].is_in_gene_rules())
        && lost_too(base, &scenario.is_absent, lost)
            .iter()
            .all(|&item| items[item].is_in_gene_rules())
}

/// What becomes of `run` in a `scenario` that lacks the named item.
pub fn loss(
    scenario: &Scenario,
    query: &Query,
    run: &Run,
    lost: (ItemId, String),
    stop: &Stop,
) -> Result<Loss> {
    let problem = query.problem(scenario);
    Ok(loss_by(&problem, &scenario.solve(&problem, &query.goal, stop)?, run, lost))
}

/// The same, given the `outcome` without it.
pub fn loss_by(
    problem: &Problem,
    outcome: &Outcome,
    run: &Run,
    (item, name): (ItemId, String),
) -> Loss {
    let (status, solution) = status(outcome);
    let extra_weight = solution.zip(run.weight).map(|(solution, before)| {
        let steps = run.steps.iter().map(|step| step.weight);
        let weights: Vec<_> =
            solution.edges.iter().map(|&edge| problem.weights[edge]).chain(steps).collect();
        if Precision::of(&weights).are_equal(solution.weight, before) {
            0.0
        } else {
            solution.weight - before
        }
    });
    Loss { item, name, status, extra_weight }
}

/// One form of each protein in or inside `entities`: the one with the plainest name.
fn proteins(release: &Release, entities: impl Iterator<Item = ItemId>) -> Vec<(ItemId, String)> {
    let mut inside = release.inside(entities);
    inside
        .retain(|&id| release.items[id].class == Class::Protein && release.genes.of(id).len() == 1);
    inside.sort_by_key(|&id| release.items[id].name_or_id().len());
    let mut by_gene = BTreeMap::new();
    for id in inside {
        by_gene.entry(release.genes.of(id)).or_insert(id);
    }
    let mut proteins: Vec<_> =
        by_gene.into_values().map(|id| (id, release.items[id].name_or_id().to_owned())).collect();
    proteins.sort_by_key(|(id, name)| (name.to_lowercase(), *id));
    proteins
}
