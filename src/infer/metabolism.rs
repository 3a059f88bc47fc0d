//! A model as flux balance analysis has it, with bounds for directions alone.

use std::sync::Arc;

use rayon::prelude::*;

use super::Result;
use super::posing::scenario::Scenario;
use crate::hypergraph::{Goal, VertexId};
use crate::model::{Amount, ItemId, Release, Role, atoms};
use crate::solve::{Amounts, Ledger, Stoichiometry, Trials};

/// One direction of a reaction.
#[derive(Clone)]
pub struct Way {
    pub reaction: ItemId,
    pub amounts: Amounts,
}

#[derive(Clone)]
pub struct Metabolism {
    /// Without what is free.
    pub ways: Vec<Way>,
    /// Per item: whether it has no balance, and whether it may pile up or leave.
    pub is_free: Vec<bool>,
    pub is_open: Vec<bool>,
}

/// Those of the reactions that are no exchanges.
pub fn ways(release: &Release, is_kept: impl Fn(ItemId) -> bool) -> Vec<Way> {
    let mut all = Vec::new();
    for (id, own) in
        release.reactions().filter(|&(id, own)| own.role != Role::Exchange && is_kept(id))
    {
        let directions = [false, true].into_iter().filter(|&reversed| own.runs(reversed));
        all.extend(
            directions.map(|reversed| Way {
                reaction: id,
                amounts: release.net_amounts_of(id, reversed),
            }),
        );
    }
    all
}

impl Metabolism {
    /// Without the reaction `biomass`, which is what is demanded of it.
    pub fn of(scenario: &Scenario, biomass: ItemId) -> Self {
        let (release, is_absent) = (&scenario.base.release, &scenario.is_absent);
        let [mut is_free, mut is_open] = [(); 2].map(|()| vec![false; is_absent.len()]);
        release.outlets(is_absent).into_iter().for_each(|outlet| is_open[outlet] = true);
        scenario.problem.sources.iter().for_each(|&source| is_free[source] = true);
        let mut all = ways(release, |id| !is_absent[id] && id != biomass);
        all.retain(|way| way.amounts.iter().all(|own| !is_absent[own.0]));
        // Its bounds let it in, but not out.
        for own in release.exchanges().filter(|own| !is_open[own.entity]) {
            if std::mem::take(&mut is_free[own.entity]) {
                all.push(Way { reaction: own.reaction, amounts: vec![(own.entity, 1.0)] });
            }
        }
        Self::new(all, is_free, is_open)
    }

    pub fn new(mut ways: Vec<Way>, is_free: Vec<bool>, is_open: Vec<bool>) -> Self {
        ways.iter_mut().for_each(|way| way.amounts.retain(|own| !is_free[own.0]));
        Self { ways, is_free, is_open }
    }

    /// What lets a reaction with these amounts run.
    pub fn demand(&self, amounts: &[(ItemId, f64)]) -> Amounts {
        amounts
            .iter()
            .filter(|own| !self.is_free[own.0])
            .map(|&(item, amount)| (item, -amount))
            .collect()
    }

    /// With the use that `biomass` has for energy, without which ATP would pile up. That is the
    /// part of `demand` that is as large as its largest by-products.
    pub fn spending(&self, biomass: ItemId, demand: &Amounts) -> Self {
        let most_given = demand.iter().map(|own| -own.1).fold(0.0, f64::max);
        let energy = demand.iter().filter(|own| own.1.abs() >= most_given / 2.0);
        let amounts: Amounts = energy.map(|&(item, amount)| (item, -amount.signum())).collect();
        let given = amounts.iter().filter(|own| own.1 > 0.0).count();
        let mut spending = self.clone();
        spending.ways.extend(
            (1 < given && given < amounts.len()).then_some(Way { reaction: biomass, amounts }),
        );
        spending
    }

    /// For demands within `whole`. The `extra` columns follow the ways.
    pub fn trials(&self, whole: &Amounts, extra: impl IntoIterator<Item = Amounts>) -> Trials {
        let columns = self.ways.iter().map(|way| way.amounts.clone()).chain(extra).collect();
        let watched: Vec<_> = whole.iter().map(|own| own.0).collect();
        Trials::new(columns, &watched, |vertex| self.is_open[vertex])
    }

    /// Whether a flux meets `demand`, if exact arithmetic can tell.
    pub fn proves(&self, demand: &Amounts) -> Option<bool> {
        let done = VertexId::new(self.is_open.len());
        let last =
            demand.iter().map(|&(item, amount)| (item, -amount)).chain([(done, 1.0)]).collect();
        let stoichiometry = Stoichiometry {
            amounts: self
                .ways
                .iter()
                .map(|way| way.amounts.clone())
                .chain([last])
                .map(Some)
                .collect(),
            is_open: [&self.is_open[..], &[true]].concat(),
            is_mostly_free: true,
        };
        let ledger = Ledger::new(
            &Arc::new(stoichiometry),
            &vec![false; done.index() + 1],
            &Goal::all(vec![done]),
        );
        Some(ledger.has_factory()).filter(|_| !ledger.has_doubt())
    }
}

/// Those but hydrogen, if the formula is known.
pub fn heavy_atoms(release: &Release, item: ItemId) -> Option<u32> {
    let heavy = atoms(release, item)?.into_iter().filter(|own| own.0 != "H");
    Some(heavy.map(|own| own.1).sum::<f64>() as u32)
}

/// The least that is asked for a precursor of `demand`: that it is made, or, where the demand gives
/// a spent form back in full, as it may give CoA for acetyl-CoA, that this is recharged.
pub fn least_demand(demand: &Amounts, precursor: ItemId, release: &Release) -> Amounts {
    let amount = demand.iter().find(|own| own.0 == precursor).map_or(1.0, |own| own.1);
    let is_alike = |other: f64| (other - amount).abs() < 1e-9 * amount;
    // Many biomass reactions take all their cofactors in one amount.
    let is_alone = demand.iter().filter(|own| is_alike(own.1)).count() == 1;
    let is_spent_form = |&&(item, taken): &&(ItemId, f64)| match is_alike(-taken) {
        true => is_alone || are_converted(release, item, precursor),
        false => {
            -taken > amount && !release.is_currency(item) && are_converted(release, item, precursor)
        }
    };
    let returned = demand.iter().filter(is_spent_form).map(|own| own.0);
    let spent = returned.max_by_key(|&own| heavy_atoms(release, own));
    [(precursor, 1.0)].into_iter().chain(spent.map(|own| (own, -1.0))).collect()
}

/// Whether a reaction other than growth has the two on opposite sides.
fn are_converted(release: &Release, one: ItemId, other: ItemId) -> bool {
    let has = |side: &[Amount], item| side.iter().any(|own| own.item == item);
    release.reactions().filter(|own| own.1.role == Role::Internal && !own.1.is_objective).any(
        |(_, own)| {
            (has(&own.left, one) && has(&own.right, other))
                || (has(&own.left, other) && has(&own.right, one))
        },
    )
}

/// The precursors of `demand` that can be neither made nor recharged.
pub fn blocked(trials: &Trials, demand: &Amounts, release: &Release) -> Result<Vec<ItemId>> {
    let lacking = |&(precursor, _): &(ItemId, f64)| {
        let least = least_demand(demand, precursor, release);
        let is_met = trials.meets(&least[..1])? || (least.len() > 1 && trials.meets(&least)?);
        Ok((!is_met).then_some(precursor))
    };
    demand.par_iter().filter(|own| own.1 > 0.0).map(lacking).filter_map(Result::transpose).collect()
}
