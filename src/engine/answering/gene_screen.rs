//! What the loss of each gene does to each of many targets.
//!
//! A loss that leaves a target's shortest hyperpath whole changes nothing, so each gene is tried
//! on the few targets whose hyperpaths hold it.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::asking::{Call, Event};
use crate::base::absence::own_forms;
use crate::infer::losses::screen::loss;
use crate::infer::{Result, Scenario};
use crate::kinds;
use crate::model::{GeneId, Loss, LossEffect, Run, Status};

/// Each loss that changes something, with its gene and the position of its run.
pub fn gene_losses(
    scenario: &Scenario,
    runs: &[Run],
    call: &Call,
) -> Result<Vec<(GeneId, usize, Loss)>> {
    let (release, cancel) = (&scenario.base.release, &call.cancel);
    let mut users: BTreeMap<(&str, GeneId), Vec<usize>> = BTreeMap::new();
    for (position, run) in
        runs.iter().enumerate().filter(|(_, run)| run.status.has_path() && run.position() == 1)
    {
        for gene in
            release.genes_in(run.entities(release).into_iter().chain(run.targets.iter().copied()))
        {
            users.entry((&release.genes.all[gene].name, gene)).or_default().push(position);
        }
    }
    call.start_solving(users.len());
    let lose = |((name, gene), positions): ((&str, GeneId), Vec<usize>)| {
        let (forms, mut losses) = (own_forms(release, &[gene]), Vec::new());
        if let Some(&form) = forms.first().filter(|_| !cancel.is_cancelled()) {
            let without = scenario.without(&forms);
            let reach = without.problem.reach();
            for position in positions {
                let (run, stop) = (&runs[position], scenario.stop(cancel));
                let query = kinds::prepared(scenario, &run.subject, &stop)?;
                // Most losses block the target, which takes no solver to see.
                let loss = if !query.kind.is_cut_off(&query.goal, &reach) {
                    loss(&without, &query, run, (form, name.into()), &stop)?
                } else {
                    Loss {
                        item: form,
                        name: name.into(),
                        status: Status::Unreachable,
                        extra_weight: None,
                    }
                };
                if loss.effect() != LossEffect::None {
                    losses.push((gene, position, loss));
                }
            }
        }
        call.tell(Event::Advanced(1));
        Ok(losses)
    };
    Ok(users.into_par_iter().map(lose).collect::<Result<Vec<_>>>()?.concat())
}
