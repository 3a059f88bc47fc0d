//! A table of measurements as a question, and the mechanism that explains it.

use serde::{Deserialize, Serialize};

use super::assay::Measured;
use super::named::Named;
use super::signal::Ending;
use crate::model::release::item::ItemId;
use crate::model::words::{printable, some_of};

/// Prizes are rounded to the grid of the default costs, so that bounds can be rounded up to it.
const GRID: f64 = 0.25;

/// Stimuli and prizes, with item ids or with URIs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Experiment<T> {
    pub from: Vec<Named<T>>,
    /// The names of those that are inhibited or knocked down.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lowered: Vec<String>,
    /// The largest first.
    pub prizes: Vec<Prize<T>>,
    /// For the reader: the table, its column, and how a value of that became a prize.
    pub table: String,
    pub column: Option<String>,
    pub rule: String,
    /// Its name, where the table has several.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contrast: Option<String>,
    /// How the rest of the table was read.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    #[serde(default, skip_serializing_if = "is_usual")]
    pub measured: Measured,
    /// The number of reactions for which the scale is chosen. None for the default.
    pub size: Option<usize>,
    /// The weight that a prize of 1 is worth. None until it is chosen.
    pub scale: Option<f64>,
    /// Where no stimulus was given: those that were tried. `from` is the first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub candidates: Vec<Candidate>,
    /// For shuffles: all that the table has measured of the release.
    #[serde(skip, default = "Vec::new")]
    pub background: Vec<Named<T>>,
}

fn is_usual<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A ligand or a regulator that might be behind the measurements.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Candidate {
    /// Its symbol or name.
    pub name: String,
    /// Whether it comes from outside the cell.
    pub is_ligand: bool,
    /// More of it (1), or less (-1).
    pub sign: i8,
    /// The prizes that it earns less what its steps cost, in the units of the prizes.
    pub score: f64,
    /// The genes and sites that it explains.
    pub explained: Vec<String>,
}

/// An answer beside those for shuffled and for resampled data.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Chance {
    /// The share of the shuffles, and of the data themselves, that are explained at least as well.
    pub p_value: f64,
    /// How many there were, and as many resampled runs.
    pub shuffles: usize,
    /// The same seed gives the same shuffles.
    pub seed: u64,
    /// Whose genes the prizes were dealt to: those of the `table`, or of the `release`.
    pub among: String,
    /// The answer's genes that have no prize, the most specific first.
    pub genes: Vec<GeneShare>,
}

/// How far an inferred gene rests on the data.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeneShare {
    /// Its symbol.
    pub gene: String,
    /// The share of the runs on four fifths of the prizes that have it.
    pub kept: f64,
    /// The share of the runs on shuffled data that have it too.
    pub by_chance: f64,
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
    /// It has no step that changes that site, and the gene does not make up for it.
    SiteNotInRelease,
    /// No chain from the stimuli gets there.
    NotDownstream,
    /// Its chain would cost as much as it earns, or more.
    TooCostly,
    /// Its nearest chain moves it the other way.
    Contradicted,
}

/// The ways of the signal through a result.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mechanism {
    /// The branches of a tree, depth first.
    pub passages: Vec<Passage>,
    /// One for each prize.
    pub outcomes: Vec<PrizeOutcome>,
    pub hypotheses: Vec<Hypothesis>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub chance: Option<Chance>,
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
    /// Whether the signal lowers `from`, and `to`.
    #[serde(default, skip_serializing_if = "is_usual")]
    pub lowers: [bool; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PrizeOutcome {
    pub fate: Fate,
    /// The passage that earns it, and what that does to the gene.
    pub by: Option<(usize, Ending)>,
    #[serde(default, skip_serializing_if = "is_usual")]
    pub is_half: bool,
    /// The way that its chain moves what was measured: up (1), down (-1), or not known (0).
    #[serde(default, skip_serializing_if = "is_usual")]
    pub predicted: i8,
    /// The same for the gene's activity or amount, which a site may move either way.
    #[serde(default, skip_serializing_if = "is_usual")]
    pub activity: i8,
    /// Where it is contradicted, the genes that drive the step which does so.
    #[serde(default, skip_serializing_if = "is_usual")]
    pub against: Vec<String>,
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
            lowered: self.lowered.clone(),
            contrast: self.contrast.clone(),
            notes: self.notes.clone(),
            measured: self.measured,
            size: self.size,
            scale: self.scale,
            candidates: self.candidates.clone(),
            background: Vec::new(),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Named<T>> {
        self.from.iter().chain(self.prizes.iter().map(|prize| &prize.named))
    }

    pub fn is_lowered(&self, stimulus: &Named<T>) -> bool {
        self.lowered.contains(&stimulus.to_string())
    }

    /// The direction that a prize's chain has to have. Whether a hit of a screen helps or hinders
    /// a route depends on what was selected for.
    pub fn sign(&self, prize: usize) -> i8 {
        if self.measured == Measured::Screen { 0 } else { self.prizes[prize].sign }
    }

    pub fn is_signed(&self) -> bool {
        (0..self.prizes.len()).any(|number| self.sign(number) != 0)
    }

    pub fn title(&self) -> String {
        let name =
            |own: &Named<T>| format!("{}{own}", if self.is_lowered(own) { "less " } else { "" });
        let from: Vec<_> = self.from.iter().map(name).collect();
        let contrast = self.contrast.iter().map(|own| format!(", contrast '{}'", printable(own)));
        format!(
            "From {} to the genes of {}{}",
            some_of(&from, 3),
            self.table,
            contrast.collect::<String>()
        )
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
            Some(_) if self.is_half => 0.5,
            Some(_) => 1.0,
        }
    }
}
