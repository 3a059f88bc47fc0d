//! The chains of a run, cut where the signal passes from one gene to the next.

use crate::export::formats::spras;
use crate::export::genes::map::Cited;
use crate::model::{
    Annotations, Class, Ending, ItemId, Labels, Named, Passage, Release, Run, Sign,
};

/// A run with what it takes to tell it in genes.
#[derive(Clone, Copy)]
pub struct Summarised<'a> {
    pub release: &'a Release,
    pub annotations: &'a Annotations,
    pub run: &'a Run,
}

/// Where the signal is for a while.
pub struct Stop {
    /// The genes that come in together, or the name of an entity that has none.
    pub names: Vec<String>,
    /// Up (1), down (-1), or not known (0).
    pub direction: i8,
    /// The positions of the steps that lead to it.
    pub steps: Vec<usize>,
    pub is_expressed: bool,
}

/// The passages from a stimulus to a gene, and what they do to it.
struct Chain<'a> {
    passages: Vec<Passage>,
    end: &'a str,
    direction: i8,
    ending: Ending,
}

fn direction(is_lowered: bool) -> i8 {
    if is_lowered { -1 } else { 1 }
}

impl<'a> Summarised<'a> {
    pub fn stimuli(self) -> &'a [Named<ItemId>] {
        self.run.subject.stimuli().unwrap_or_default()
    }

    /// Each leads from a stimulus to an end. A run with no chains has one for each pair of genes that meet.
    pub fn ways(self) -> Vec<Vec<Stop>> {
        if self.run.subject.stimuli().is_some() {
            let used = self.run.genes(self.release);
            return self.chains().iter().map(|chain| self.stops(chain, &used)).collect();
        }
        let stop =
            |name, steps| Stop { names: vec![name], direction: 0, steps, is_expressed: false };
        let pairs = spras::edges(self.release, self.run).into_iter();
        pairs
            .map(|((from, to, _), step)| vec![stop(from, Vec::new()), stop(to, vec![step])])
            .collect()
    }

    pub fn cited(self, step: usize) -> Option<Cited> {
        let link = Some(self.run.steps[step].link).filter(|link| link.is_reaction())?;
        let parts = link.parts(self.release, &self.run.settings);
        let labels =
            Labels::new(self.release, parts.tail().into_iter().chain(parts.outputs.clone()));
        let papers =
            link.origin(self.release).map(|own| self.annotations.pubmed_ids(self.release, own));
        Some(Cited { name: labels.title(link, &parts), references: papers.unwrap_or_default() })
    }

    fn chains(self) -> Vec<Chain<'a>> {
        let (run, mut all) = (self.run, Vec::new());
        for (prize, outcome) in run.prizes() {
            let Some(((last, ending), mechanism)) = outcome.by.zip(run.details.mechanism.as_ref())
            else {
                continue;
            };
            all.push(Chain {
                passages: mechanism.chain(last),
                end: &prize.named.name,
                direction: outcome.activity,
                ending,
            });
        }
        if let Some((chain, signal)) = run.details.chain.as_ref().zip(run.subject.signal()) {
            let mut lowers = [false; 2];
            let passage = |(at, (&step, pair)): (usize, (&usize, &[ItemId]))| {
                lowers =
                    [lowers[1], lowers[1] != chain.links.get(at).is_some_and(|link| link.inverts)];
                Passage { from: pair[0], to: pair[1], step, after: None, lowers }
            };
            let passages = chain
                .steps
                .iter()
                .zip(chain.entities.windows(2))
                .enumerate()
                .map(passage)
                .collect();
            let end = chain.entities.last().and_then(|&last| self.held(&signal.to, last));
            let direction = if chain.effect == Sign::Unknown {
                0
            } else {
                direction(chain.effect == Sign::Inhibits)
            };
            all.extend(end.map(|end| Chain {
                passages,
                end: &end.name,
                direction,
                ending: chain.ending,
            }));
        }
        all
    }

    fn held(self, all: &'a [Named<ItemId>], entity: ItemId) -> Option<&'a Named<ItemId>> {
        let inside = self.release.inside([entity]);
        all.iter()
            .find(|named| named.forms.iter().any(|form| inside.contains(form)))
            .or(all.first())
    }

    fn stops(self, chain: &Chain, used: &[String]) -> Vec<Stop> {
        let (passages, release) = (&chain.passages[..], self.release);
        let Some(stimulus) =
            passages.first().and_then(|first| self.held(self.stimuli(), first.from))
        else {
            return Vec::new();
        };
        let names = |entity: ItemId| match release.symbols_in([entity]) {
            none if none.is_empty() => vec![release.items[entity].name_or_id().to_owned()],
            genes => {
                genes.into_iter().filter(|gene| used.contains(gene) || gene == chain.end).collect()
            }
        };
        let newcomers = |at: usize| {
            let (before, mut after) =
                (release.symbols_in([passages[at].from]), names(passages[at].to));
            after.retain(|name| {
                !before.contains(name) && self.run.steps[passages[at].step].link.is_reaction()
            });
            after
        };
        // What happens to the last gene once it has come in belongs to its arrow.
        let arrival =
            (0..passages.len()).rfind(|&at| newcomers(at).iter().any(|name| name == chain.end));
        let is_there_at_first = names(passages[0].from).iter().any(|name| name == chain.end);
        let last = arrival.unwrap_or(if is_there_at_first { 0 } else { passages.len() - 1 });
        let turns: Vec<_> =
            (0..last).filter(|&at| !newcomers(at).is_empty()).chain([last]).collect();

        let is_lowered = self.run.subject.experiment().is_some_and(|own| own.is_lowered(stimulus));
        let first = Stop {
            names: vec![stimulus.name.clone()],
            direction: direction(is_lowered),
            steps: Vec::new(),
            is_expressed: false,
        };
        let (mut stops, mut start) = (vec![first], 0);
        let mut add = |names, direction, end: usize, is_expressed: bool| {
            let steps: Vec<_> = passages[std::mem::replace(&mut start, end)..end]
                .iter()
                .map(|own| own.step)
                .collect();
            let is_expressed = is_expressed || steps.iter().any(|&step| self.expresses(step));
            stops.push(Stop { names, direction, steps, is_expressed });
        };
        for pair in turns.windows(2) {
            // Of those that came in, the ones that are still there to pass it on.
            let (mut staying, carriers) = (newcomers(pair[0]), names(passages[pair[1]].from));
            staying.retain(|name| carriers.contains(name));
            let names = if staying.is_empty() { carriers } else { staying };
            if !names.is_empty() {
                add(names, direction(passages[pair[1]].lowers[0]), pair[1], false);
            }
        }
        add(
            vec![chain.end.into()],
            chain.direction,
            passages.len(),
            chain.ending == Ending::Expressed,
        );
        stops
    }

    fn expresses(self, step: usize) -> bool {
        let (link, items) = (self.run.steps[step].link, &self.release.items);
        let parts = link.parts(self.release, &self.run.settings);
        let is_gene = |&item: &ItemId| matches!(items[item].class, Class::Dna | Class::DnaRegion);
        link.origin(self.release).is_some_and(|own| items[own].class == Class::TemplateReaction)
            || (!parts.inputs.is_empty() && parts.inputs.iter().all(is_gene))
    }
}
