//! Runs as one map. A gene belongs to the first node that a chain brings it to.

mod hops;
mod looks;

use std::collections::{BTreeMap, BTreeSet};

use self::hops::Stop;
pub use self::hops::Summarised;
use super::map::Arrow;
use crate::export::style::INK;
use crate::model::{Sign, printable};

/// The genes of one node.
struct Group {
    names: Vec<String>,
    /// For each run that passes it: up (1), down (-1), or not known (0).
    directions: Vec<Option<i8>>,
}

struct Summary {
    groups: Vec<Group>,
    /// Each with the runs that have it.
    arrows: Vec<(Arrow, Vec<bool>)>,
}

impl Summary {
    fn of(runs: &[Summarised]) -> Self {
        let mut summary = Self { groups: Vec::new(), arrows: Vec::new() };
        for (number, run) in runs.iter().enumerate() {
            for way in run.ways() {
                let mut before: Option<(usize, i8)> = None;
                for stop in way {
                    let group = summary.group_of(&stop, runs.len());
                    let known = summary.groups[group].directions[number].get_or_insert(0);
                    *known = if *known == 0 { stop.direction } else { *known };
                    if let Some((from, direction)) = before.filter(|own| own.0 != group) {
                        let arrow = Arrow {
                            ends: [from, group],
                            sign: [Sign::Inhibits, Sign::Unknown, Sign::Activates]
                                [(direction * stop.direction + 1) as usize],
                            is_expression: stop.is_expressed,
                            colour: INK,
                            reactions: stop
                                .steps
                                .iter()
                                .filter_map(|&step| run.cited(step))
                                .collect(),
                        };
                        summary.add(arrow, (0..runs.len()).map(|other| other == number).collect());
                    }
                    before = Some((group, stop.direction));
                }
            }
        }
        summary
    }

    fn group_of(&mut self, stop: &Stop, run_count: usize) -> usize {
        let home = |name: &String| self.groups.iter().position(|group| group.names.contains(name));
        let fresh: Vec<_> =
            stop.names.iter().filter(|name| home(name).is_none()).cloned().collect();
        match stop.names.iter().filter_map(home).max() {
            Some(latest) if fresh.is_empty() => latest,
            _ => {
                self.groups.push(Group { names: fresh, directions: vec![None; run_count] });
                self.groups.len() - 1
            }
        }
    }

    /// An arrow with a sign takes in one that has none.
    fn add(&mut self, arrow: Arrow, runs: Vec<bool>) {
        let is_same = |known: &Arrow| {
            let is_open = known.sign == Sign::Unknown || arrow.sign == Sign::Unknown;
            known.ends == arrow.ends
                && known.is_expression == arrow.is_expression
                && (known.sign == arrow.sign || is_open)
        };
        let Some((known, holders)) = self.arrows.iter_mut().find(|own| is_same(&own.0)) else {
            return self.arrows.push((arrow, runs));
        };
        known.sign = if known.sign == Sign::Unknown { arrow.sign } else { known.sign };
        holders.iter_mut().zip(runs).for_each(|(holds, is_own)| *holds |= is_own);
        for reaction in arrow.reactions {
            known.reactions.extend((!known.reactions.contains(&reaction)).then_some(reaction));
        }
    }
}

impl Summarised<'_> {
    /// For each run its number, and what sets it apart. Runs that are not stored are counted from 1.
    pub fn names(runs: &[Summarised]) -> Vec<(i64, String)> {
        let contrast = |own: &Summarised| own.run.subject.experiment()?.contrast.clone();
        let with_options = |own: &Summarised| {
            let options = own.run.settings.in_words(own.release).into_iter();
            let is_common = |words: &String| {
                runs.iter().all(|other| other.run.settings.in_words(other.release).contains(words))
            };
            let release = runs
                .iter()
                .any(|other| other.release.name != own.release.name)
                .then(|| own.release.name.clone());
            let parts = [own.run.subject.title(own.release)]
                .into_iter()
                .chain(options.filter(|words| !is_common(words)));
            parts.chain(release).collect::<Vec<_>>().join(", ")
        };
        let contrasts: BTreeSet<_> = runs.iter().filter_map(contrast).collect();
        let name = |(place, own): (i64, &Summarised)| {
            let title = contrast(own)
                .filter(|_| contrasts.len() == runs.len())
                .unwrap_or_else(|| with_options(own));
            (if own.run.id > 0 { own.run.id } else { place }, printable(&title).into())
        };
        (1..).zip(runs).map(name).collect()
    }

    /// Which way each gene goes, where signed data are explained: as measured, or else as its chain has it.
    pub fn directions(self) -> BTreeMap<String, i8> {
        let measured =
            self.run.prizes().filter(|(prize, outcome)| prize.sign != 0 && outcome.by.is_some());
        let mut all = BTreeMap::new();
        for (prize, _) in measured {
            all.entry(prize.named.name.clone()).or_insert(prize.sign);
        }
        let has_signs = !all.is_empty() || self.run.subject.signal().is_some();
        for stop in
            self.ways().into_iter().flatten().filter(|stop| has_signs && stop.direction != 0)
        {
            for name in stop.names {
                all.entry(name).or_insert(stop.direction);
            }
        }
        all
    }
}
