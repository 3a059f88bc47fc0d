//! A signal or an explanation that was posed under other rules of biology than today's.
//!
//! Its problem cannot be built again, so its proof cannot be checked. Its steps can.

use crate::base::Base;
use crate::infer::verify::status::Established;
use crate::infer::verify::steps::{check_links, check_order};
use crate::infer::{Check, ensure};
use crate::model::{Flat, Link, Record, Settings, Step, StepRecord};

pub fn is_earlier(record: &Record) -> bool {
    let Flat { signal, experiment, .. } = &record.question.subject;
    (signal.is_some() || experiment.is_some())
        && record.question.settings.biology != Some(Settings::BIOLOGY)
}

pub fn check(record: &Record, base: &Base) -> Check<(Established, Vec<String>)> {
    let (release, settings) = (&base.release, &record.question.settings);
    for (number, step) in (1..).zip(&record.steps) {
        let is_same = |link: Link| {
            let own = StepRecord::of(Step { link, weight: step.weight }, release, settings);
            (&own.hyperedge, &own.inputs, &own.activators, &own.outputs)
                == (&step.hyperedge, &step.inputs, &step.activators, &step.outputs)
        };
        ensure(links(step, base).into_iter().any(is_same), || {
            format!("step {number} differs from the network's reaction")
        })?;
    }
    check_order(record)?;
    check_links(record, record.chain.as_deref().unwrap_or_default())?;
    let words = "its steps are the release's, and can fire in their order".into();
    let finding =
        Established { edges: Vec::new(), is_status_proved: false, certified_bound: None, words };
    Ok((finding, vec!["its weight and its status, since it was posed under earlier rules of biology; ask again for an answer under today's".into()]))
}

/// All that a step might be.
fn links(step: &StepRecord, base: &Base) -> Vec<Link> {
    let (release, mut links) = (&base.release, Vec::new());
    if let ([member], [set]) =
        (&base.vertices_named(&step.inputs)[..], &base.vertices_named(&step.outputs)[..])
    {
        links.push(Link::StandIn { member: *member, set: *set });
    }
    for reaction in release.with_uri(&step.reaction) {
        let controls = || release.controls_of(reaction).iter().copied();
        for edge in release.edges_of(reaction) {
            links.push(Link::Hyperedge(edge));
            links.extend(controls().map(|catalysis| Link::Catalysed { edge, catalysis }));
        }
        for control in controls().map(Some).chain([None]) {
            links.extend([false, true].map(|reversed| Link::Trimmed {
                reaction,
                reversed,
                control,
            }));
        }
    }
    links
}
