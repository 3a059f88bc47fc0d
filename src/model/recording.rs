//! Makes the record of a run.

use super::details::{Loss, Nearby};
use super::link::{Link, Step};
use super::record::{
    Alternative, Certificate, CutRecord, Inhibition, LossRecord, NearbyRecord, QuestionRecord,
    Record, StepRecord, Unperturbed,
};
use super::release::Release;
use super::run::Run;
use super::settings::Settings;

impl StepRecord {
    pub(crate) fn of(step: Step, release: &Release, settings: &Settings) -> Self {
        let parts = step.link.parts(release, settings);
        Self {
            reaction: step.link.reaction_id(release),
            hyperedge: step.link.id(release),
            inputs: release.uris(&parts.inputs),
            activators: release.uris(&parts.activators),
            inhibitors: release.uris(&parts.inhibitors),
            outputs: release.uris(&parts.outputs),
            weight: step.weight,
            standing: None,
        }
    }
}

impl Record {
    pub(crate) fn of(run: &Run, release: &Release) -> Self {
        let details = &run.details;
        let reactions =
            |links: &[Link]| links.iter().map(|link| link.reaction_id(release)).collect();
        let step = |&step: &Step| StepRecord {
            standing: run.standing(step.link),
            ..StepRecord::of(step, release, &run.settings)
        };
        let missed: Vec<_> = details.missed.iter().map(|&edge| Link::Hyperedge(edge)).collect();
        let inhibition = |(link, inhibitor): (Link, _)| Inhibition {
            reaction: link.reaction_id(release),
            inhibitor: release.uri(inhibitor).into(),
        };
        let nearby = |nearby: &Nearby| NearbyRecord {
            reaction: nearby.step.link.reaction_id(release),
            hyperedge: nearby.step.link.id(release),
            weight: nearby.through,
            decided: nearby.is_decided,
        };
        let loss = |loss: &Loss| LossRecord {
            id: release.uri(loss.item).into(),
            name: loss.name.clone(),
            kind: if release.items[loss.item].class.is_entity() { "protein" } else { "reaction" }
                .into(),
            effect: loss.effect(),
            status: loss.status,
            extra_weight: loss.extra_weight,
        };
        Self {
            run: run.id,
            release: release.name.clone(),
            release_fingerprint: release.fingerprint.clone(),
            query: release.uri(run.subject.query()).into(),
            query_name: run.subject.title(release),
            status: run.status,
            weight: run.weight,
            lower_bound: run.lower_bound,
            steps: run.steps.iter().map(step).collect(),
            sources: release.uris(&run.sources),
            targets: release.uris(&run.targets),
            added_sources: release.uris(&run.added_sources),
            cyclic: run.cyclic,
            precision: run.recovery.map(|scores| scores.precision),
            recall: run.recovery.map(|scores| scores.recall),
            overlap: run.recovery.map(|scores| scores.overlap),
            missed: run.recovery.map(|_| reactions(&missed)),
            self_inhibition: run.self_inhibition(release).into_iter().map(inhibition).collect(),
            alternative: details.rank.as_ref().map(|rank| Alternative {
                rank: rank.position,
                of: rank.count,
                truncated: rank.is_cut_short,
                shared: reactions(&rank.shared),
            }),
            unperturbed: details.baseline.as_ref().map(|baseline| Unperturbed {
                status: baseline.status,
                weight: baseline.weight,
                lost: reactions(&baseline.lost),
                gained: reactions(&baseline.gained),
            }),
            slack: details.nearby.as_ref().map(|list| list.iter().map(nearby).collect()),
            screen: details.screen.as_ref().map(|list| list.iter().map(loss).collect()),
            seconds: run.seconds,
            effort: details.effort,
            question: QuestionRecord::of(run, release),
            certificate: Certificate::of(run, release),
        }
    }
}

impl QuestionRecord {
    fn of(run: &Run, release: &Release) -> Self {
        let touched =
            run.links().chain(run.details.in_cuts()).filter_map(|link| link.origin(release));
        let weights =
            touched.filter_map(|origin| run.settings.weights.get_key_value(release.uri(origin)));
        let weights = weights.map(|(uri, &weight)| (uri.clone(), weight)).collect();
        Self {
            is_pathway: run.subject.is_pathway(),
            any: run.subject.is_any(),
            settings: Settings {
                weights: std::sync::Arc::new(weights),
                ..Settings::clone(&run.settings)
            },
        }
    }
}

impl Certificate {
    fn of(run: &Run, release: &Release) -> Self {
        let cut = |(value, links): &(f64, Vec<Link>)| CutRecord {
            value: *value,
            hyperedges: links.iter().map(|link| link.id(release)).collect(),
        };
        Self {
            complete: run.details.is_certified,
            bound: run.details.cuts.iter().fold(0.0, |sum, (value, _)| sum + value),
            cuts: run.details.cuts.iter().map(cut).collect(),
        }
    }
}
