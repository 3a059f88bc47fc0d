//! Puts the question to the model.

use super::causes::causes;
use super::told::{Cause, CauseKind, EssentialGene, Growth};
use crate::base::absence::lost_too;
use crate::infer::metabolism::{Metabolism, blocked};
use crate::infer::{Result, Scenario};
use crate::model::{Item, ItemId, Settings};
use crate::solve::{Amounts, Stop, Trials};

pub fn is_closed(scenario: &Scenario, biomass: ItemId) -> bool {
    let reaction = scenario.base.release.items[biomass].reaction();
    scenario.is_absent[biomass] || reaction.is_none_or(|own| !own.runs(false) && !own.runs(true))
}

pub fn growth(scenario: &Scenario, biomass: ItemId, stop: &Stop) -> Result<Growth> {
    let (release, metabolism) = (&scenario.base.release, Metabolism::of(scenario, biomass));
    let demand = metabolism.demand(&release.growth_amounts(biomass));
    let trials = metabolism.trials(&demand, []);
    let mut growth = Growth {
        grows: !is_closed(scenario, biomass) && trials.meets(&demand)?,
        blocked: Vec::new(),
        causes: Vec::new(),
        essential: None,
        biomass: release.uri(biomass).into(),
        release: release.name.clone(),
        question: Settings::clone(&scenario.settings),
        text: String::new(),
    };
    if is_closed(scenario, biomass) {
        let (ids, reason) = (vec![growth.biomass.clone()], "its biomass reaction is closed".into());
        growth.causes.push(Cause {
            kind: CauseKind::Knockout,
            ids,
            reason,
            precursors: Vec::new(),
        });
    } else if !growth.grows {
        let spending = metabolism.spending(biomass, &demand);
        let by_parts = spending.trials(&demand, []);
        let blocked = blocked(&by_parts, &demand, release)?;
        let (metabolism, trials) =
            if blocked.is_empty() { (&metabolism, &trials) } else { (&spending, &by_parts) };
        growth.causes = causes(scenario, metabolism, (trials, &demand), &blocked, stop)?;
        growth.blocked = release.uris(&blocked);
    } else if scenario.settings.screen {
        growth.essential = Some(essential(scenario, &metabolism, (&trials, &demand), stop)?);
    }
    Ok(Growth { text: growth.in_words(scenario, biomass), ..growth })
}

pub fn is_gene(item: &Item) -> bool {
    item.is_in_gene_rules() && item.parts().next().is_none()
}

/// The reactions that go with a gene.
pub fn stopped_by(scenario: &Scenario, gene: ItemId) -> Vec<ItemId> {
    let mut lost = lost_too(&scenario.base, &scenario.is_absent, &[gene]);
    lost.retain(|&item| scenario.base.release.items[item].reaction().is_some());
    lost.sort_unstable();
    lost
}

fn essential(
    scenario: &Scenario,
    metabolism: &Metabolism,
    (trials, demand): (&Trials, &Amounts),
    stop: &Stop,
) -> Result<Vec<EssentialGene>> {
    let release = &scenario.base.release;
    let mut ways_of = vec![Vec::new(); release.items.len()];
    for (at, way) in metabolism.ways.iter().enumerate() {
        ways_of[way.reaction].push(at);
    }
    let genes = release.ids().filter(|&id| is_gene(&release.items[id]) && !scenario.is_absent[id]);
    let genes: Vec<_> = genes.map(|gene| (gene, stopped_by(scenario, gene))).collect();
    let loss = |(_, stopped): &(ItemId, Vec<ItemId>)| {
        stopped.iter().flat_map(|&own| &ways_of[own]).copied().collect()
    };
    let survives = trials.survives(demand, &genes.iter().map(loss).collect::<Vec<_>>(), stop)?;
    let record = |(gene, stopped): (ItemId, Vec<ItemId>)| EssentialGene {
        id: release.uri(gene).into(),
        gene: release.genes.symbol_of(gene).unwrap_or(release.items[gene].name_or_id()).into(),
        reactions: release.uris(&stopped),
    };
    Ok(genes.into_iter().zip(survives).filter(|own| !own.1).map(|own| record(own.0)).collect())
}
