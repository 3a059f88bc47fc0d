//! A prediction with ids and names: what `predict --json` prints and `verify` reads.

use serde::{Deserialize, Serialize};

use crate::biology::{Cause, Verb};
use crate::kinds::prediction::read::{Forecast, Hit, Outlook, Silence};
use crate::model::{Annotations, ItemId, Labels, Release, Ruling, ascending};

/// Which way something is predicted to go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Shift {
    /// There is more of it, or it does more.
    Up,
    /// There is less of it, or it does less.
    Down,
    /// No chain that can be believed leads to it.
    Same,
}

/// What is predicted of one gene, entity, reaction or process.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Prediction {
    /// As it was asked for; otherwise the gene's symbol or the process's name.
    pub name: String,
    /// The symbol, for a gene.
    pub gene: Option<String>,
    /// The id at which the chain ends.
    pub entity: Option<String>,
    /// Which way it goes.
    pub change: Shift,
    /// From 0.5, a toss-up, to nearly 1.
    pub confidence: f64,
    /// The ids from a form of the changed gene or drug to `entity`.
    pub chain: Vec<String>,
    /// `activity`, `amount` or `rate`.
    pub measure: Option<String>,
    /// The gene or drug at which the chain starts.
    pub cause: Option<String>,
    /// Which way the chain's first entity acts: as the cause goes, unless that holds it back.
    pub start: Option<Shift>,
    /// The chain starts at a complex in which the cause holds a partner back.
    #[serde(skip)]
    pub(super) starts_at_a_trap: bool,
    /// The genes that the chain switches on its way, with its cause first.
    pub through: Vec<String>,
    /// One for each link of the chain.
    pub steps: Vec<PredictionStep>,
    /// Other members of a set can serve in place of the changed gene, so the effect is weaker.
    pub is_partial: bool,
    /// The change, or "another chain", that pulls the other way.
    pub opposed_by: Option<String>,
    /// What else a reader should know.
    pub note: Option<String>,
    /// The release's name.
    pub release: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) rulings: Vec<Ruling>,
}

/// One link of a prediction's chain.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PredictionStep {
    /// The reaction's id. None where one entity only stands for, or is part of, the next.
    pub reaction: Option<String>,
    /// The reaction's name, or how the two entities are related.
    pub name: String,
    /// The name of the entity before it.
    pub from: String,
    /// And of that after it.
    pub to: String,
    /// -1 where more of the one means less of the other, and else 1.
    pub sign: i8,
    /// PubMed ids.
    pub references: Vec<String>,
}

impl Shift {
    pub(crate) fn of(is_up: bool) -> Self {
        if is_up { Self::Up } else { Self::Down }
    }

    pub(crate) fn name(self) -> &'static str {
        ["up", "down", "same"][self as usize]
    }
}

impl Prediction {
    /// Such as "AKT1: its activity goes up (confidence 0.91)."
    pub(crate) fn sentence(&self) -> String {
        let what = match (self.change, &self.measure) {
            (Shift::Same, _) | (_, None) => "no change is predicted".into(),
            (shift, Some(measure)) => format!("its {measure} goes {}", shift.name()),
        };
        format!("{}: {what} (confidence {:.2}).", self.name, self.confidence)
    }
}

impl Outlook {
    pub fn shift(&self) -> Shift {
        self.believed().map_or(Shift::Same, |hit| Shift::of(hit.is_up))
    }

    pub fn believed(&self) -> Option<Hit> {
        self.hit.filter(|_| self.silence.is_none())
    }
}

impl Forecast {
    /// Each link of a chain: the two items, what leads from one to the other, and whether it inverts.
    fn links(&self, hit: Hit) -> Vec<(ItemId, ItemId, Cause, bool)> {
        let (visits, last) = (&self.spreads[hit.cause].visits, self.visit(hit));
        let link = |position: u32| {
            let visit = &visits[position as usize];
            let (before, cause) = visit.after?;
            let before = &visits[before as usize];
            Some((before.item, visit.item, cause, before.inverts != visit.inverts))
        };
        let switch = hit.switch.and_then(|position| {
            let change = &self.reading.changes[position as usize];
            let inverts = hit.is_up ^ last.inverts ^ self.trial.perturbations[hit.cause].is_up;
            let form = if change.verb.is_off() { change.from } else { change.to };
            Some((last.item, form?, Cause::Step(change.step), inverts))
        });
        self.way_to(hit).into_iter().filter_map(link).chain(switch).collect()
    }

    /// The reactions whose papers the records of `hits` cite.
    pub fn reactions(&self, hits: impl Iterator<Item = Hit>) -> Vec<ItemId> {
        let steps = hits.flat_map(|hit| self.links(hit)).filter_map(|link| link.2.step());
        ascending(steps.map(|step| self.reading.steps[step].origin))
    }

    pub fn steps(&self, release: &Release, papers: &Annotations, hit: Hit) -> Vec<PredictionStep> {
        let label =
            |item: ItemId| Labels::beside_symbol(release, item, release.items[item].name_or_id());
        let step = |(from, to, cause, inverts): (ItemId, ItemId, Cause, bool)| {
            let (origin, name) = match cause {
                Cause::Step(step) => {
                    let origin = self.reading.steps[step].origin;
                    (Some(origin), release.items[origin].name_or_id())
                }
                Cause::Serves => (None, "which serves as"),
                Cause::Member => (None, "among them"),
                Cause::Part => (None, "which is part of"),
            };
            PredictionStep {
                reaction: origin.map(|origin| release.uri(origin).into()),
                name: name.into(),
                from: label(from),
                to: label(to),
                sign: if inverts { -1 } else { 1 },
                references: origin
                    .map(|origin| papers.pubmed_ids(release, origin))
                    .unwrap_or_default(),
            }
        };
        let mut steps: Vec<_> = self.links(hit).into_iter().map(step).collect();
        // The last link is about the gene, whichever form the step has.
        if let Some((last, position)) = steps.last_mut().zip(hit.switch) {
            let molecule =
                &self.reading.molecules.all[self.reading.changes[position as usize].molecule];
            last.to = match self.measure(release, hit) {
                "activity" => format!("active {}", molecule.name(release)),
                _ => molecule.name(release).into(),
            };
        }
        steps
    }

    pub fn record(&self, release: &Release, papers: &Annotations, outlook: &Outlook) -> Prediction {
        let (hit, perturbations) = (outlook.believed(), &self.trial.perturbations);
        let first = hit.map(|hit| self.spreads[hit.cause].visits[self.way_to(hit)[0] as usize]);
        let links = hit.map(|hit| self.links(hit)).unwrap_or_default();
        let chain: Vec<_> =
            first.iter().map(|visit| visit.item).chain(links.iter().map(|link| link.1)).collect();
        let opposed_by =
            hit.zip(outlook.rival).map(|(hit, rival)| match rival.cause == hit.cause {
                true => "another chain".into(),
                false => perturbations[rival.cause].words(),
            });
        let is_partial = hit.is_some_and(|hit| self.visit(hit).is_partial);
        Prediction {
            name: outlook.name.clone(),
            gene: outlook.gene.map(|gene| release.genes.all[gene].name.to_string()),
            entity: chain.last().map(|&item| release.uri(item).into()),
            change: outlook.shift(),
            confidence: outlook.confidence,
            chain: release.uris(&chain),
            measure: hit.map(|hit| self.measure(release, hit).into()),
            cause: hit.map(|hit| perturbations[hit.cause].named.to_string()),
            start: hit.zip(first).map(|(hit, first)| {
                Shift::of(perturbations[hit.cause].is_up != (first.inverts && !links.is_empty()))
            }),
            starts_at_a_trap: first.is_some_and(|first| first.inverts),
            through: hit.map(|hit| self.through(release, hit)).unwrap_or_default(),
            steps: hit.map(|hit| self.steps(release, papers, hit)).unwrap_or_default(),
            note: note(outlook, is_partial, opposed_by.as_deref()),
            is_partial,
            opposed_by,
            release: release.name.clone(),
            rulings: self.rulings.clone(),
        }
    }

    fn measure(&self, release: &Release, hit: Hit) -> &'static str {
        match hit.switch.map(|position| self.reading.changes[position as usize].verb) {
            Some(Verb::Expressed | Verb::Destroyed) => "amount",
            Some(_) => "activity",
            None if release.items[self.visit(hit).item].class.is_entity() => "amount",
            None => "rate",
        }
    }
}

fn note(outlook: &Outlook, is_partial: bool, opposed_by: Option<&str>) -> Option<String> {
    let silence = outlook.silence.map(|silence| match (silence, outlook.hit) {
        (Silence::TooFar, Some(hit)) => {
            format!(
                "Not known: only a very long chain would make it go {}.",
                Shift::of(hit.is_up).name()
            )
        }
        (Silence::NotInRelease, _) => "Not known: the release lacks this gene.".into(),
        (Silence::Unregulated, _) => {
            "Not known: the release tells of nothing that raises or lowers it.".into()
        }
        _ => "In the release, no chain leads from the change to it.".into(),
    });
    let remarks = [
        silence,
        is_partial
            .then(|| "The effect is only partial, since other members of a set can serve.".into()),
        opposed_by.map(|other| format!("It is also pulled the other way, by {other}.")),
    ];
    Some(remarks.into_iter().flatten().collect::<Vec<_>>().join(" "))
        .filter(|note| !note.is_empty())
}
