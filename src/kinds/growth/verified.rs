//! Checks an answer of `grow` in exact arithmetic.

use rayon::prelude::*;

use super::read::{growth, is_closed, stopped_by};
use super::told::Growth;
use crate::infer::metabolism::Metabolism;
use crate::infer::{Check, Scenario, ensure};
use crate::solve::Stop;

/// What holds, and what is left unchecked.
pub fn check(scenario: &Scenario, claimed: &Growth, stop: &Stop) -> Check<(String, Vec<String>)> {
    let release = &scenario.base.release;
    let known =
        |uri: &String| release.with_uri(uri).next().ok_or(format!("the release has no {uri}"));
    let reaction =
        release.with_uri(&claimed.biomass).find(|&id| release.items[id].reaction().is_some());
    let biomass = reaction.ok_or(format!("the release has no reaction {}", claimed.biomass))?;
    let metabolism = Metabolism::of(scenario, biomass);
    let demand = metabolism.demand(&release.growth_amounts(biomass));
    let grows = if is_closed(scenario, biomass) { Some(false) } else { metabolism.proves(&demand) };
    ensure(grows != Some(!claimed.grows), || "it misstates whether the model grows".into())?;

    let again = growth(scenario, biomass, stop).map_err(|error| error.to_string())?;
    let genes = |own: &Growth| {
        own.essential.iter().flatten().map(|gene| gene.id.clone()).collect::<Vec<_>>()
    };
    ensure(again.blocked == claimed.blocked, || "it misstates what is blocked".into())?;
    ensure(genes(&again) == genes(claimed), || "it misstates the essential genes".into())?;
    let is_made = |uri: &String| Ok(metabolism.proves(&vec![(known(uri)?, 1.0)]));
    let grows_without = |uri: &String| {
        let (stopped, mut ways) = (stopped_by(scenario, known(uri)?), metabolism.ways.clone());
        ways.retain(|way| !stopped.contains(&way.reaction));
        let rest = Metabolism::new(ways, metabolism.is_free.clone(), metabolism.is_open.clone());
        Ok(if stop.is_due() { None } else { rest.proves(&demand) })
    };
    let mut denied = claimed.blocked.par_iter().map(is_made).collect::<Check<Vec<_>>>()?;
    denied.extend(genes(claimed).par_iter().map(grows_without).collect::<Check<Vec<_>>>()?);
    ensure(!denied.contains(&Some(true)), || {
        "an exact flux does what it says that none can".into()
    })?;

    let unchecked = [
        (grows.is_none() || denied.contains(&None)).then_some("all of it in exact arithmetic"),
        claimed.essential.as_ref().map(|_| "in exact arithmetic, that no other gene is essential"),
    ];
    let words = match claimed.grows {
        true => "an exact flux makes the biomass",
        false => "exact prices show that no flux makes the biomass, or a blocked precursor",
    };
    Ok((words.into(), unchecked.into_iter().flatten().map(String::from).collect()))
}
