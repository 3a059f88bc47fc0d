//! Makes the record of a run.

use super::certificate::{Certificate, CutRecord, NeedRecord};
use super::{
    Alternative, Assumption, Inhibition, LossRecord, NearbyRecord, NetAmount, PrizeRecord,
    QuestionRecord, Record, StepRecord, Unperturbed, YieldRecord,
};
use crate::model::release::Release;
use crate::model::release::item::ItemId;
use crate::model::run::Run;
use crate::model::run::details::{Loss, Nearby};
use crate::model::run::factory::Yield;
use crate::model::run::link::{Link, Step};
use crate::model::run::moves::Move;
use crate::model::settings::Settings;
use crate::model::subject::experiment::{Prize, PrizeOutcome};
use crate::model::subject::signal::{Assumed, ChainLink};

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
            flux: None,
            reversed: settings
                .factory
                .map(|_| step.link.edge().is_some_and(|edge| release.hyperedges[edge].reversed)),
            standing: None,
            chain_step: None,
        }
    }
}

impl LossRecord {
    pub(crate) fn of(loss: &Loss, release: &Release) -> Self {
        Self {
            id: release.uri(loss.item).into(),
            name: loss.name.clone(),
            gene: release.genes.symbol_of(loss.item).map(String::from),
            kind: if release.items[loss.item].class.is_entity() { "protein" } else { "reaction" }
                .into(),
            effect: loss.effect(),
            status: loss.status,
            extra_weight: loss.extra_weight,
        }
    }
}

impl PrizeRecord {
    fn of((prize, outcome): (&Prize<ItemId>, &PrizeOutcome), run: &Run, release: &Release) -> Self {
        let last = run.details.mechanism.as_ref().zip(outcome.by);
        let passages = last.map(|(mechanism, (last, _))| mechanism.chain(last)).unwrap_or_default();
        let start = passages.first().map(|first| first.from);
        let chain: Vec<_> =
            start.into_iter().chain(passages.iter().map(|passage| passage.to)).collect();
        let lowers = passages.iter().take(1).map(|first| first.lowers[0]);
        let lowers = lowers.chain(passages.iter().map(|passage| passage.lowers[1]));
        let is_known = prize.sign != 0 && outcome.predicted != 0;
        let marks = &prize.named.state.marks;
        Self {
            gene: prize.named.name.clone(),
            site: (!marks.is_empty()).then(|| marks.join(",")),
            value: prize.value,
            prize: prize.prize,
            sign: prize.sign,
            fate: outcome.fate,
            agrees: is_known.then_some(outcome.predicted == prize.sign),
            earned: prize.prize * outcome.share(),
            ending: outcome.by.map(|(_, ending)| ending),
            chain: release.uris(&chain),
            directions: lowers.map(|is_lowered| if is_lowered { -1 } else { 1 }).collect(),
        }
    }
}

impl Record {
    pub(crate) fn of(run: &Run, release: &Release) -> Self {
        let (details, carriers) = (&run.details, run.carriers());
        let question = QuestionRecord::of(run, release);
        let (signal, experiment) = (run.subject.signal(), run.subject.experiment());
        let (explained, unexplained) = experiment.map(|_| run.explained()).unzip();
        let reactions =
            |links: &[Link]| links.iter().map(|link| link.reaction_id(release)).collect();
        let step = |(position, &step): (usize, &Step)| StepRecord {
            chain_step: carriers.iter().position(|&own| own == position).map(|at| at + 1),
            standing: run.standing(step.link),
            flux: run.flux(position),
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
        let assumption =
            |&Assumed { item, kind, cost }| Assumption { id: release.uri(item).into(), kind, cost };
        let (factory, chain) = (details.factory.as_ref(), details.chain.as_ref());
        let filling = run.settings.filling.as_ref();
        let net = |&(entity, amount)| NetAmount { id: release.uri(entity).into(), amount };
        let of_yield = |Yield { target, source, moles, carbon }| YieldRecord {
            target: release.uri(target).into(),
            source: release.uri(source).into(),
            moles,
            carbon,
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
            steps: run.steps.iter().enumerate().map(step).collect(),
            sources: release.uris(&run.sources),
            targets: release.uris(&run.targets),
            added_sources: release.uris(&run.added_sources),
            repair_cut_short: details.is_repair_cut_short,
            genes: run.genes(release),
            lacks_genes: false,
            chain: signal.map(|_| {
                details
                    .chain
                    .as_ref()
                    .map(|chain| release.uris(&chain.entities))
                    .unwrap_or_default()
            }),
            ending: details.chain.as_ref().map(|chain| chain.ending),
            effect: signal.map(|_| chain.map(|chain| chain.effect).unwrap_or_default()),
            signs: chain
                .filter(|chain| !chain.links.is_empty())
                .map(|chain| chain.links.iter().map(ChainLink::sign).collect()),
            evidence: chain.and_then(|chain| chain.evidence.clone()),
            opposite_weight: chain.and_then(|chain| chain.opposite_weight),
            explained,
            unexplained,
            prizes: experiment
                .map(|_| run.prizes().map(|prize| PrizeRecord::of(prize, run, release)).collect()),
            hypotheses: details.mechanism.as_ref().map(|mechanism| mechanism.hypotheses.clone()),
            contradicted: experiment.map(|_| run.contradicted()),
            contrast: experiment.and_then(|own| own.contrast.clone()),
            measured: experiment.map(|own| own.measured),
            candidates: experiment.map(|own| own.candidates.clone()).filter(|own| !own.is_empty()),
            chance: details.mechanism.as_ref().and_then(|mechanism| mechanism.chance.clone()),
            farthest: details.extent.as_ref().map(|extent| release.uris(&extent.farthest)),
            assumed: details
                .assumed
                .iter()
                .map(|assumed| release.uri(assumed.item).into())
                .collect(),
            assumptions: details.assumed.iter().map(assumption).collect(),
            cut_sets: details.cut_sets.as_ref().map(|found| found.sets.clone()),
            cut_sets_complete_to: details.cut_sets.as_ref().map(|found| found.complete_to),
            net: factory.map(|factory| factory.net.iter().map(net).collect()),
            yields: factory.map(|factory| {
                factory.yields(release, &run.targets).into_iter().map(of_yield).collect()
            }),
            added: filling.map(|_| release.uris(&run.added(release))),
            needed: details.repair.as_ref().and_then(|repair| repair.needed.clone()),
            unfillable: filling.map(|filling| filling.unfillable.clone()),
            warning: match &details.repair {
                Some(repair) => repair.flaw.clone(),
                None => factory.and_then(|factory| factory.warning(release, &run.steps)),
            },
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
            screen: details
                .screen
                .as_ref()
                .map(|list| list.iter().map(|loss| LossRecord::of(loss, release)).collect()),
            seconds: run.seconds,
            effort: details.effort,
            question,
            certificate: Certificate::of(run, release),
        }
    }
}

impl QuestionRecord {
    fn of(run: &Run, release: &Release) -> Self {
        let touched = run
            .links()
            .chain(run.details.all_moves().filter_map(Move::link))
            .filter_map(|link| link.origin(release));
        let weights =
            touched.filter_map(|origin| run.settings.weights.get_key_value(release.uri(origin)));
        let weights = weights.map(|(uri, &weight)| (uri.clone(), weight)).collect();
        // Pruning goes by the weights of all that it rules out.
        let has_all_weights = run.details.pruning.is_some() && run.settings.weighting.is_some();
        let (goal, subject) = run.subject.flat();
        Self {
            is_pathway: goal == "pathway",
            any: goal == "any",
            subject: subject.map(|named| named.with_uris(release)),
            has_all_weights,
            settings: Settings {
                weights: if has_all_weights {
                    run.settings.weights.clone()
                } else {
                    std::sync::Arc::new(weights)
                },
                ..Settings::clone(&run.settings)
            },
        }
    }
}

impl Certificate {
    fn of(run: &Run, release: &Release) -> Self {
        let cut = |(value, moves): &(f64, Vec<Move>)| CutRecord {
            value: *value,
            hyperedges: moves.iter().map(|step| step.id(release)).collect(),
        };
        let need = |(value, given, moves): &(f64, Move, Vec<Move>)| NeedRecord {
            value: *value,
            given: given.id(release),
            hyperedges: moves.iter().map(|step| step.id(release)).collect(),
        };
        Self {
            complete: run.details.is_certified,
            needs: run.details.needs.iter().map(need).collect(),
            bound: run.details.cuts.iter().fold(0.0, |sum, (value, _)| sum + value),
            cuts: run.details.cuts.iter().map(cut).collect(),
            rounds: run
                .details
                .pruning
                .iter()
                .flat_map(|(rounds, _)| rounds)
                .map(|cuts| cuts.iter().map(cut).collect())
                .collect(),
            limit: run.details.pruning.as_ref().map(|&(_, limit)| limit),
            solution: run.details.moves.iter().map(|step| step.id(release)).collect(),
        }
    }
}
