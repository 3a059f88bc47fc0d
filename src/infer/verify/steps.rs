//! What can be checked of a chain from the result's own steps, with no reading of the release.

use super::claim::{Check, ensure};
use crate::model::{ItemId, Record, StepRecord};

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

pub fn feeds(step: &StepRecord, entity: &String) -> bool {
    step.inputs.contains(entity) || step.activators.contains(entity)
}

/// From an input or a regulator to an output, or to an input that is taken out of play.
pub fn joins(step: &StepRecord, link: &[String]) -> bool {
    (feeds(step, &link[0]) || step.inhibitors.contains(&link[0]))
        && (step.outputs.contains(&link[1]) || step.inputs.contains(&link[1]))
}

pub fn step_of(record: &Record, link: usize) -> Option<&StepRecord> {
    record.steps.iter().find(|step| step.chain_step == Some(link))
}

pub fn check_links(record: &Record, chain: &[String]) -> Check<()> {
    for (number, pair) in (1..).zip(chain.windows(2)) {
        ensure(step_of(record, number).is_some_and(|step| joins(step, pair)), || {
            format!("its chain breaks at link {number}")
        })?;
    }
    Ok(())
}

pub fn check_none_added(added: &[ItemId]) -> Check<()> {
    ensure(added.is_empty(), || "it adds sources that the question does not have".into())
}
