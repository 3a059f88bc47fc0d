//! What it costs to lose each reaction and each protein of a hyperpath.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::absence::{all_forms, molecule_key};
use super::endpoints::{Endpoints, status};
use super::error::Result;
use super::scenario::Scenario;
use crate::model::{Class, ItemId, Labels, Loss, Release, Run, Status};
use crate::solve::Stop;

/// The reactions in firing order, then the proteins by name.
pub fn losses(
    scenario: &Scenario,
    endpoints: &Endpoints,
    run: &Run,
    stop: &Stop,
) -> Result<Vec<Loss>> {
    let release = &scenario.base.release;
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
    let involved =
        parts.iter().flat_map(|(_, parts)| [parts.tail(), parts.outputs.clone()].concat());
    candidates.extend(proteins(release, involved));

    let lose = |(item, name): (ItemId, String)| {
        if stop.is_due() {
            return Ok(Loss { item, name, status: Status::Unknown, extra_weight: None });
        }
        let lost = if release.items[item].class.is_entity() {
            all_forms(release, &[item])
        } else {
            vec![item]
        };
        let knockouts = [run.settings.knockouts.clone(), release.uris(&lost)].concat();
        let answer = scenario.with_knockouts(knockouts).shortest(endpoints, stop)?;
        let (status, solution) = status(&answer);
        let extra = solution.zip(run.weight).map(|(solution, before)| {
            let extra = solution.weight - before;
            if extra.abs() <= 1e-9 * before { 0.0 } else { extra }
        });
        Ok(Loss { item, name, status, extra_weight: extra })
    };
    candidates.into_par_iter().map(lose).collect()
}

/// One form of each protein in or inside `entities`: the one with the plainest name.
fn proteins(release: &Release, entities: impl Iterator<Item = ItemId>) -> Vec<(ItemId, String)> {
    let mut inside = Release::closure(entities, |id| release.items[id].parts());
    inside.retain(|&id| release.items[id].class == Class::Protein && !release.items[id].is_set());
    inside.sort_by_key(|&id| release.items[id].name_or_id().len());
    let mut by_molecule = BTreeMap::new();
    for id in inside {
        by_molecule.entry(molecule_key(&release.items[id])).or_insert(id);
    }
    let mut proteins: Vec<_> = by_molecule
        .into_values()
        .map(|id| (id, release.items[id].name_or_id().to_owned()))
        .collect();
    proteins.sort_by_key(|(id, name)| (name.to_lowercase(), *id));
    proteins
}
