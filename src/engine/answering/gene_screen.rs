//! What the loss of each gene does to each of many targets.
//!
//! A loss that leaves a target's shortest hyperpath whole changes nothing, so each gene is tried
//! on the few targets whose hyperpaths hold it.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::asking::{Call, Event};
use crate::base::absence::{lost_too, own_forms};
use crate::hypergraph::EdgeId;
use crate::infer::losses::screen::{loss, loss_by};
use crate::infer::{Result, Scenario};
use crate::kinds;
use crate::model::{GeneId, ItemId, Loss, LossEffect, Run};
use crate::solve::Outcome;

/// All that goes with one gene.
struct Knockout {
    forms: Vec<ItemId>,
    /// These two ascend.
    items: Vec<ItemId>,
    edges: Vec<EdgeId>,
}

/// Each loss that changes something, with its gene and the position of its run.
pub fn gene_losses(
    scenario: &Scenario,
    runs: &[Run],
    call: &Call,
) -> Result<Vec<(GeneId, usize, Loss)>> {
    let release = &scenario.base.release;
    let answered =
        runs.iter().enumerate().filter(|(_, run)| run.status.has_path() && run.position() == 1);
    let genes =
        |run: &Run| release.genes_in(run.entities(release).into_iter().chain(run.targets.clone()));
    let users: Vec<_> = answered.map(|(position, run)| (position, genes(run))).collect();
    let mut knockouts = BTreeMap::new();
    for &gene in users.iter().flat_map(|(_, genes)| genes) {
        knockouts.entry(gene).or_insert_with(|| Knockout::of(scenario, gene));
    }
    call.start_solving(users.len());
    let of_run = |(position, mut genes): (usize, Vec<GeneId>)| {
        genes.retain(|gene| !knockouts[gene].forms.is_empty() && !call.cancel.is_cancelled());
        let own: Vec<_> = genes.iter().map(|&gene| (gene, &knockouts[&gene])).collect();
        let losses = genes.into_iter().zip(losses(scenario, &runs[position], &own, call)?);
        call.tell(Event::Advanced(1));
        let changes = losses.filter(|(_, loss)| loss.effect() != LossEffect::None);
        Ok(changes.map(|(gene, loss)| (gene, position, loss)).collect())
    };
    let mut all = users.into_par_iter().map(of_run).collect::<Result<Vec<Vec<_>>>>()?.concat();
    all.sort_by_key(|&(gene, position, _)| (&release.genes.all[gene].name, gene, position));
    Ok(all)
}

impl Knockout {
    fn of(scenario: &Scenario, gene: GeneId) -> Self {
        let (base, problem) = (&scenario.base, &scenario.problem);
        let forms = own_forms(&base.release, &[gene]);
        let mut items = [lost_too(base, &scenario.is_absent, &forms), forms.clone()].concat();
        items.sort_unstable();
        let mut edges: Vec<_> =
            items.iter().flat_map(|&item| problem.graph.outgoing(item)).copied().collect();
        edges.sort_unstable();
        Self { forms, items, edges }
    }
}

fn losses(
    scenario: &Scenario,
    run: &Run,
    knockouts: &[(GeneId, &Knockout)],
    call: &Call,
) -> Result<Vec<Loss>> {
    let (release, problem) = (&scenario.base.release, &scenario.problem);
    let named =
        |(gene, own): &(GeneId, &Knockout)| (own.forms[0], release.genes.all[*gene].name.clone());
    let stop = || scenario.stop(&call.cancel);
    let query = kinds::prepared(scenario, &run.subject, &stop())?;
    // In a model a gene takes reactions with it, and may change the medium.
    let has_gene_rules =
        knockouts.iter().any(|own| release.items[own.1.forms[0]].is_in_gene_rules());
    if has_gene_rules || scenario.settings.has_rules() || scenario.settings.factory.is_some() {
        let anew = |own: &(GeneId, &Knockout)| {
            loss(&scenario.without(&own.1.forms), &query, run, named(own), &stop())
        };
        return knockouts.iter().map(anew).collect();
    }
    let (rules, stop) = (scenario.rules(problem), stop());
    let keeps_target = |own: &&(GeneId, &Knockout)| {
        run.targets.iter().all(|target| own.1.items.binary_search(target).is_err())
    };
    let lost = knockouts.iter().filter(keeps_target).map(|own| &own.1.edges[..]);
    let request = scenario.request(&query.goal, &rules, &stop);
    let mut outcomes = problem.network().shortest_without(&request, lost)?.into_iter();
    let of_gene = |own| {
        let outcome = keeps_target(&own).then(|| outcomes.next()).flatten();
        loss_by(problem, &outcome.unwrap_or(Outcome::Unreachable), run, named(own))
    };
    Ok(knockouts.iter().map(of_gene).collect())
}
