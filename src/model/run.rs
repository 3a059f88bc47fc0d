//! One answered question: the inferred pathway.

pub mod details;
pub mod factory;
pub mod link;
pub mod moves;
pub mod recovery;
pub mod repair;
pub mod status;

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::details::{Details, Loss};
use self::link::{Link, Step};
use self::recovery::{Recovery, RecoveryClass};
use self::status::Status;
use super::release::Release;
use super::release::item::ItemId;
use super::settings::Settings;
use super::subject::Subject;
use super::subject::experiment::{Fate, Prize, PrizeOutcome};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    /// Zero until it is stored.
    pub id: i64,
    pub subject: Subject,
    pub settings: Arc<Settings>,
    pub status: Status,
    pub weight: Option<f64>,
    pub lower_bound: Option<f64>,
    /// In firing order.
    pub steps: Vec<Step>,
    /// The sources that the steps use.
    pub sources: Vec<ItemId>,
    pub targets: Vec<ItemId>,
    pub added_sources: Vec<ItemId>,
    pub cyclic: bool,
    pub recovery: Option<Recovery>,
    pub seconds: f64,
    pub details: Details,
}

impl Run {
    pub fn links(&self) -> impl Iterator<Item = Link> {
        self.steps.iter().map(|step| step.link)
    }

    /// Its place among the alternatives of its question, from 1.
    pub fn position(&self) -> usize {
        self.details.rank.as_ref().map_or(1, |rank| rank.position)
    }

    /// The positions of the steps that carry a signal, in the order of its story.
    pub fn carriers(&self) -> Vec<usize> {
        let mut steps =
            self.details.chain.as_ref().map(|chain| chain.steps.clone()).unwrap_or_default();
        for passage in self.details.mechanism.iter().flat_map(|mechanism| &mechanism.passages) {
            if !steps.contains(&passage.step) {
                steps.push(passage.step);
            }
        }
        steps
    }

    /// The entities by which a signal enters a step, each with one by which it leaves.
    pub fn passages(&self, link: Link) -> Vec<(ItemId, ItemId)> {
        let chain = self
            .details
            .chain
            .iter()
            .flat_map(|chain| chain.steps.iter().zip(chain.entities.windows(2)));
        let branches = self.details.mechanism.iter().flat_map(|mechanism| &mechanism.passages);
        let all = chain
            .map(|(&step, pair)| (step, pair[0], pair[1]))
            .chain(branches.map(|passage| (passage.step, passage.from, passage.to)));
        all.filter(|&(step, ..)| self.steps[step].link == link)
            .map(|(_, from, to)| (from, to))
            .collect()
    }

    /// Whether a step of its chain turns the signal round.
    pub fn inverts(&self, link: Link) -> bool {
        let mut links =
            self.details.chain.iter().flat_map(|chain| chain.steps.iter().zip(&chain.links));
        let mut passages = self.details.mechanism.iter().flat_map(|mechanism| &mechanism.passages);
        links.any(|(&step, own)| own.inverts && self.steps[step].link == link)
            || passages
                .any(|own| own.lowers[0] != own.lowers[1] && self.steps[own.step].link == link)
    }

    /// The number by which texts and pictures know a step. Those that carry a signal come first.
    pub fn step_number(&self, position: usize) -> usize {
        let carriers = self.carriers();
        match carriers.iter().position(|&step| step == position) {
            Some(place) => place + 1,
            None => position + 1 + carriers.iter().filter(|&&step| step > position).count(),
        }
    }

    /// Each prize with what became of it.
    pub fn prizes(&self) -> impl Iterator<Item = (&Prize<ItemId>, &PrizeOutcome)> {
        let prizes =
            self.subject.experiment().into_iter().flat_map(|experiment| &experiment.prizes);
        prizes.zip(self.details.mechanism.iter().flat_map(|mechanism| &mechanism.outcomes))
    }

    /// The measured genes that are explained, at one site at least, and the others.
    pub fn explained(&self) -> (Vec<String>, Vec<String>) {
        let genes = |is_explained: bool| -> BTreeSet<String> {
            let prizes = self.prizes().filter(|(_, outcome)| outcome.by.is_some() == is_explained);
            prizes.map(|(prize, _)| prize.named.name.clone()).collect()
        };
        let explained = genes(true);
        let others = genes(false).difference(&explained).cloned().collect();
        (explained.into_iter().collect(), others)
    }

    /// The measured genes that the release moves the other way, at one site at least.
    pub fn contradicted(&self) -> Vec<String> {
        let prizes = self.prizes().filter(|(_, outcome)| outcome.fate == Fate::Contradicted);
        let genes: BTreeSet<_> = prizes.map(|(prize, _)| prize.named.name.clone()).collect();
        genes.into_iter().collect()
    }

    /// What a screen found for the reaction of `link`.
    pub fn loss(&self, link: Link, release: &Release) -> Option<&Loss> {
        let origin = link.origin(release)?;
        self.details.screen.iter().flatten().find(|loss| loss.item == origin)
    }

    /// The steps that a slack adds to the hyperpath's own.
    pub fn further_steps(&self) -> impl Iterator<Item = Step> {
        let within = self.details.nearby.iter().flatten().filter(|nearby| nearby.through.is_some());
        within.map(|nearby| nearby.step).filter(|step| !self.steps.contains(step))
    }

    /// The inputs, activators, outputs and enzymes of its steps.
    pub fn entities(&self, release: &Release) -> Vec<ItemId> {
        let parts = self.links().map(|link| link.parts(release, &self.settings));
        parts
            .flat_map(|parts| {
                [parts.inputs, parts.activators, parts.outputs, Vec::from_iter(parts.enzyme)]
                    .concat()
            })
            .collect()
    }

    /// The symbols of the genes that it uses.
    pub fn genes(&self, release: &Release) -> Vec<String> {
        self.details.genes.clone().unwrap_or_else(|| release.symbols_in(self.entities(release)))
    }

    /// That of the step at `position`, in a factory.
    pub fn flux(&self, position: usize) -> Option<f64> {
        self.details.factory.as_ref()?.fluxes.get(position).copied()
    }

    /// Steps other than a member standing in for its set.
    pub fn reaction_count(&self) -> usize {
        self.links().filter(|link| link.is_reaction()).count()
    }

    pub fn standing(&self, link: Link) -> Option<RecoveryClass> {
        self.recovery?;
        link.edge()?;
        Some(if self.details.borrowed.contains(&link) {
            RecoveryClass::Borrowed
        } else {
            RecoveryClass::Recovered
        })
    }

    /// Each step with an inhibitor that the steps themselves make.
    pub fn self_inhibition(&self, release: &Release) -> Vec<(Link, ItemId)> {
        let parts: Vec<_> =
            self.links().map(|link| (link, link.parts(release, &self.settings))).collect();
        let is_made = |item: &ItemId| parts.iter().any(|(_, parts)| parts.outputs.contains(item));
        let blocked = parts.iter().flat_map(|(link, parts)| {
            parts.inhibitors.iter().copied().filter(is_made).map(|inhibitor| (*link, inhibitor))
        });
        // A chain that goes through an inhibitor means to make it.
        let is_meant = |link, inhibitor| {
            self.inverts(link) && self.passages(link).iter().any(|own| own.0 == inhibitor)
        };
        blocked.filter(|&(link, inhibitor)| !is_meant(link, inhibitor)).collect()
    }
}
