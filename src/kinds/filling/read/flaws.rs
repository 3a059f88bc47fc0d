//! Whether a repair makes atoms or energy from nothing.

use rayon::prelude::*;

use crate::infer::Scenario;
use crate::infer::metabolism::{Metabolism, ways};
use crate::model::{Compound, Filling, ItemId, Release, Run, created, some_of};
use crate::names::media::counterparts;

/// The repaired model is tried with no medium, beside the draft.
pub fn flaw(scenario: &Scenario, run: &Run) -> Option<String> {
    let (release, added) = (&scenario.base.release, run.added(&scenario.base.release));
    added.first()?;
    let named = |ids: &[ItemId]| {
        some_of(&ids.iter().map(|&id| release.items[id].bare_id()).collect::<Vec<_>>(), 5)
    };
    let edges =
        run.links().filter(|link| link.addition(release).is_some()).filter_map(|link| link.edge());
    let creates = |edge| {
        created(release, &release.net_amounts(edge))
            .is_some_and(|own| own.iter().any(|element| element != "H"))
    };
    let unbalanced: Vec<_> = edges
        .map(|edge| &release.hyperedges[edge])
        .filter(|edge| creates(edge))
        .map(|edge| edge.origin)
        .collect();
    if !unbalanced.is_empty() {
        return Some(format!(
            "it makes atoms from nothing, through the unbalanced {}. Correct that, or use --knockout",
            named(&unbalanced)
        ));
    }
    let culprits =
        |is_open: bool, free: &[ItemId], demand: &(dyn Fn(&Metabolism) -> bool + Sync)| {
            let can = |some: &[ItemId]| demand(&closed_off(scenario, some, is_open, free));
            let is_at_fault = |own: &&ItemId| {
                !can(&added.iter().copied().filter(|other| other != *own).collect::<Vec<_>>())
            };
            let is_new = can(&added) && !can(&[]);
            is_new
                .then(|| added.par_iter().filter(is_at_fault).copied().collect::<Vec<_>>())
                .map(|own| if own.is_empty() { added.clone() } else { own })
        };
    // Many models are careless with these.
    let protons = forms(release, "h");
    let makes_matter = |own: &Metabolism| {
        let (any, mut ways) = (ItemId::new(release.items.len()), own.ways.clone());
        // It counts all that is made, less all that is used.
        for way in &mut ways {
            let total: f64 = way.amounts.iter().map(|own| own.1).sum();
            way.amounts.extend((total.abs() > 1e-9).then_some((any, total)));
        }
        let counted = Metabolism { ways, is_free: Vec::new(), is_open: own.is_open.clone() };
        counted.trials(&vec![(any, 1.0)], []).meets(&[(any, 1.0)]).is_ok_and(|is_met| is_met)
    };
    if let Some(ids) = culprits(true, &protons, &makes_matter) {
        return Some(format!(
            "it makes matter from nothing, through {}. Correct that, or use --knockout",
            named(&ids)
        ));
    }
    let [atp, adp, pi, water, proton] = ["atp", "adp", "pi", "h2o", "h"].map(|id| {
        forms(release, id)
            .into_iter()
            .find(|&own| Compound::of(release.uri(own)).place.is_none_or(|place| place == 'c'))
    });
    let demand: Vec<_> =
        [(atp?, 1.0), (adp?, -1.0)].into_iter().chain(pi.map(|own| (own, -1.0))).collect();
    let makes_energy =
        |own: &Metabolism| own.trials(&demand, []).meets(&demand).is_ok_and(|is_met| is_met);
    let ids = culprits(false, &Vec::from_iter(water.into_iter().chain(proton)), &makes_energy)?;
    Some(format!(
        "it makes energy from nothing: with {}, a cycle recharges ATP with no nutrient. Make one of them irreversible, or use --knockout",
        named(&ids)
    ))
}

/// The draft with `added`, and with no exchange.
fn closed_off(scenario: &Scenario, added: &[ItemId], is_open: bool, free: &[ItemId]) -> Metabolism {
    let (release, count) = (&scenario.base.release, scenario.is_absent.len());
    let mut all = ways(release, |id| {
        !scenario.is_absent[id] && (!Filling::offers(&release.items[id]) || added.contains(&id))
    });
    all.retain(|way| way.amounts.iter().all(|own| !Filling::is_scaffold(&release.items[own.0])));
    Metabolism::new(
        all,
        release.ids().map(|id| free.contains(&id)).collect(),
        vec![is_open; count + 1],
    )
}

/// A compound in all its compartments, by its id in BiGG.
fn forms(release: &Release, id: &str) -> Vec<ItemId> {
    let ids = counterparts(|own| own == id);
    let is_meant = |&item: &ItemId| {
        let stem = || Compound::of(release.uri(item)).stem;
        release.is_currency(item) && ids.iter().any(|own| own.eq_ignore_ascii_case(&stem()))
    };
    release.ids().filter(is_meant).collect()
}
