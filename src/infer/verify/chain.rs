//! What can be checked of a chain from the result's own steps, with no reading of the release.

use super::claim::{Check, ensure};
use crate::model::{Record, Sign, StepRecord};

pub fn check_order(record: &Record) -> Check<()> {
    let mut present: Vec<&String> = record.sources.iter().collect();
    for (number, step) in (1..).zip(&record.steps) {
        let mut needs = step.inputs.iter().chain(&step.activators);
        ensure(needs.all(|id| present.contains(&id)), || {
            format!("step {number} needs something that is not there yet")
        })?;
        present.extend(&step.outputs);
    }
    Ok(())
}

fn feeds(step: &StepRecord, entity: &String) -> bool {
    step.inputs.contains(entity) || step.activators.contains(entity)
}

/// From an input or an activator to an output.
pub fn carries(step: &StepRecord, link: &[String]) -> bool {
    feeds(step, &link[0]) && step.outputs.contains(&link[1])
}

fn step_of(record: &Record, link: usize) -> Option<&StepRecord> {
    record.steps.iter().find(|step| step.chain_step == Some(link))
}

pub fn check_links(record: &Record, chain: &[String]) -> Check<()> {
    for (number, pair) in (1..).zip(chain.windows(2)) {
        let joins = |step: &StepRecord| {
            (feeds(step, &pair[0]) || step.inhibitors.contains(&pair[0]))
                && (step.outputs.contains(&pair[1]) || step.inputs.contains(&pair[1]))
        };
        ensure(step_of(record, number).is_some_and(joins), || {
            format!("its chain breaks at link {number}")
        })?;
    }
    Ok(())
}

/// An inhibitor turns a signal round, and so does a link to what a step uses up. Whether an output
/// is an inactive form, only the reading tells.
pub fn check_signs(record: &Record, chain: &[String]) -> Check<()> {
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
