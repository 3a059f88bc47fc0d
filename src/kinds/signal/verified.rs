//! Checks a chain, its signs, and what is said of the opposite effect.

use super::posed::Posed;
use super::read::Rivalled;
use crate::infer::verify::steps::{check_links, check_none_added, check_order, feeds, step_of};
use crate::infer::{Check, Claim, Scenario, Verify, ensure};
use crate::model::{ItemId, Record, Settings, Sign, Signal, Status};

const OPPOSITE: &str = "whether a chain of the opposite effect is close";

impl Verify for Posed {
    fn takes(&self, settings: &Settings) -> bool {
        settings.are_for_chains()
    }

    fn restore(&mut self, _: &Scenario, added: Vec<ItemId>) -> Check<()> {
        ensure(self.0.via.len() <= u8::MAX.into(), || "it has too many waypoints".into())?;
        check_none_added(&added)
    }

    fn check(&self, claim: &Claim) -> Check<()> {
        check_chain(claim, &self.0)?;
        check_opposite(claim, &self.0)
    }
}

/// Reads the chain as a user would, without the marked twins that the solver had.
fn check_chain(claim: &Claim, signal: &Signal<ItemId>) -> Check<()> {
    let (record, scenario, base) =
        (claim.record, claim.rebuilt.scenario, &claim.rebuilt.scenario.base);
    let Some(chain) = record.chain.as_ref().filter(|_| record.status.has_path()) else {
        return Ok(());
    };
    check_order(record)?;
    check_links(record, chain)?;
    check_signs(record, chain)?;
    let mut rest = &base.vertices_named(chain)[..];
    let holds = |names: &[_], entity: Option<&_>| {
        entity.is_some_and(|entity| {
            names.iter().any(|named| scenario.holders(named).contains(entity))
        })
    };
    ensure(
        rest.len() > 1 && holds(&signal.from, rest.first()) && holds(&signal.to, rest.last()),
        || "its chain does not lead from the stimulus to the outcome".into(),
    )?;
    for waypoint in &signal.via {
        let holders = scenario.holders(waypoint);
        rest = &rest[rest
            .iter()
            .position(|entity| holders.contains(entity))
            .ok_or(format!("its chain misses {waypoint}"))?..];
    }
    Ok(())
}

/// An inhibitor turns a signal round, and so does a link to what a step uses up. Whether an output
/// is an inactive form, only the reading tells.
fn check_signs(record: &Record, chain: &[String]) -> Check<()> {
    let signs = record.signs.as_deref().unwrap_or_default();
    ensure(signs.len() + 1 == chain.len(), || "it lacks a sign for each link".into())?;
    for ((number, pair), &sign) in (1..).zip(chain.windows(2)).zip(signs) {
        let fits = step_of(record, number).is_some_and(|step| {
            let by_role = if feeds(step, &pair[0]) { 1 } else { -1 };
            let is_last = number == signs.len();
            match record.ending.and_then(|ending| ending.direction()) {
                _ if number == 1 && step.inputs.contains(&pair[0]) => sign.abs() == 1,
                _ if !step.outputs.contains(&pair[1]) => sign == -by_role,
                Some(false) if is_last => sign == -by_role,
                _ => sign == by_role || (!is_last && sign == -by_role),
            }
        });
        ensure(fits, || format!("link {number} has the wrong sign"))?;
    }
    let is_lowered = signs.iter().filter(|&&sign| sign < 0).count() % 2 == 1;
    let is_known = record.ending.and_then(|ending| ending.direction()).is_some();
    let effect = if is_known { Sign::of(is_lowered) } else { Sign::Unknown };
    ensure(record.effect == Some(effect), || "its effect is not the product of its signs".into())?;
    ensure(record.question.settings.effect.is_none_or(|wanted| wanted == effect), || {
        "its effect is not the one that was asked for".into()
    })
}

/// A chain of the opposite effect is looked for again.
fn check_opposite(claim: &Claim, signal: &Signal<ItemId>) -> Check<()> {
    let (record, rebuilt) = (claim.record, claim.rebuilt);
    let is_first = record.alternative.as_ref().is_none_or(|place| place.rank == 1);
    let links = record.signs.as_ref().map_or(0, Vec::len);
    let asked = record.effect.zip(record.weight).zip(record.ending);
    let asked = asked.map(|((effect, weight), ending)| Rivalled { effect, weight, links, ending });
    let found = match asked.filter(|_| is_first && record.status == Status::Optimal) {
        Some(_) if !claim.can_search_for(OPPOSITE) => return Ok(()),
        Some(own) => rebuilt
            .scenario
            .opposite_weight(signal, own, rebuilt.stop)
            .map_err(|error| error.to_string())?,
        None => (None, true),
    };
    let is_settled = found.1 && rebuilt.scenario.settings.time_limit.is_none();
    if found.0 != record.opposite_weight {
        ensure(!is_settled, || "it misstates the chain of the opposite effect".into())?;
        claim.leave(OPPOSITE);
    }
    Ok(())
}
