//! A table of measurements as a question, and the mechanism that explains it.

use serde::{Deserialize, Serialize};

use super::named::Named;
use super::signal::Ending;
use crate::model::release::item::ItemId;
use crate::model::words::some_of;

/// Prizes are rounded to the grid of the default costs, so that bounds can be rounded up to it.
const GRID: f64 = 0.25;

/// Stimuli and prizes, with item ids or with URIs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Experiment<T> {
    pub from: Vec<Named<T>>,
    /// The largest first.
    pub prizes: Vec<Prize<T>>,
    /// For the reader: the table, its column, and how a value of that became a prize.
    pub table: String,
    pub column: Option<String>,
    pub rule: String,
    /// The number of reactions for which the scale is chosen. None for the default.
    pub size: Option<usize>,
    /// The weight that a prize of 1 is worth. None until it is chosen.
    pub scale: Option<f64>,
}

/// A measured gene or site. It has no forms if the release lacks it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Prize<T> {
    #[serde(flatten)]
    pub named: Named<T>,
    /// As the table has it.
    pub value: f64,
    pub prize: f64,
    /// Up (1), down (-1), or not told (0).
    pub sign: i8,
}

/// What becomes of a prize.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fate {
    /// The signal gets there.
    Explained,
    /// The release lacks the gene.
    NotInRelease,
    /// It has the gene, but no form with that site.
    SiteNotInRelease,
    /// No chain from the stimuli gets there.
    NotDownstream,
    /// Its chain would cost as much as it earns, or more.
    TooCostly,
}

/// The ways of the signal through a result.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mechanism {
    /// The branches of a tree, depth first.
    pub passages: Vec<Passage>,
    /// One for each prize.
    pub outcomes: Vec<PrizeOutcome>,
    pub hypotheses: Vec<Hypothesis>,
}

/// A step that takes the signal from one entity to another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Passage {
    pub from: ItemId,
    pub to: ItemId,
    /// Its position among the run's steps.
    pub step: usize,
    /// The passage that leads to `from`; none at a stimulus.
    pub after: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PrizeOutcome {
    pub fate: Fate,
    /// The passage that earns it, and what that does to the gene.
    pub by: Option<(usize, Ending)>,
}

/// A gene with no prize that the answer needs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hypothesis {
    /// Its symbol.
    pub gene: String,
    /// What the answer's steps no longer earn without it, in the units of the prizes.
    pub prize_lost: f64,
    /// What is still lost once detours are taken where they pay, with their cost. It is an upper
    /// bound, since they are found by a heuristic. None in runs that were stored without it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub net_loss: Option<f64>,
    /// The genes and sites that lose by that, the largest prize first.
    pub explains: Vec<String>,
}

impl<T> Experiment<T> {
    pub fn map<U>(&self, convert: impl Fn(&Named<T>) -> Named<U>) -> Experiment<U> {
        let prize = |&Prize { ref named, value, prize, sign }| Prize {
            named: convert(named),
            value,
            prize,
            sign,
        };
        Experiment {
            from: self.from.iter().map(&convert).collect(),
            prizes: self.prizes.iter().map(prize).collect(),
            table: self.table.clone(),
            column: self.column.clone(),
            rule: self.rule.clone(),
            size: self.size,
            scale: self.scale,
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Named<T>> {
        self.from.iter().chain(self.prizes.iter().map(|prize| &prize.named))
    }

    pub fn title(&self) -> String {
        let from: Vec<_> = self.from.iter().map(Named::to_string).collect();
        format!("From {} to the genes of {}", some_of(&from, 3), self.table)
    }
}

impl<T> Prize<T> {
    /// What an answer pays for leaving it unexplained, or for earning only half of it.
    pub fn forfeit(&self, scale: f64, is_half: bool) -> f64 {
        let steps = (self.prize * scale / GRID).round().max(1.0);
        GRID * if is_half { (steps / 2.0).floor() } else { steps }
    }

    /// With its sign, where the table tells one.
    pub fn signed(&self) -> f64 {
        if self.sign < 0 { -self.prize } else { self.prize }
    }
}

impl Mechanism {
    /// The passages from a stimulus to `last`.
    pub fn chain(&self, last: usize) -> Vec<Passage> {
        let before = |passage: &Passage| passage.after.map(|after| self.passages[after]);
        let mut chain: Vec<_> = std::iter::successors(Some(self.passages[last]), before).collect();
        chain.reverse();
        chain
    }
}

impl PrizeOutcome {
    /// The share of the prize that is earned.
    pub fn share(&self) -> f64 {
        match self.by {
            None => 0.0,
            Some((_, Ending::Unchanged)) => 0.5,
            Some(_) => 1.0,
        }
    }
}
