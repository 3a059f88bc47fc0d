//! What a run holds besides its hyperpath.

use serde::{Deserialize, Serialize};

use super::factory::Factory;
use super::link::{Link, Step};
use super::moves::Move;
use super::repair::Repair;
use super::status::Status;
use crate::model::release::HyperedgeId;
use crate::model::release::item::ItemId;
use crate::model::subject::experiment::Mechanism;
use crate::model::subject::signal::{Assumed, Chain, Extent};
use crate::solve::Effort;

pub type ValuedCuts = Vec<(f64, Vec<Move>)>;

/// The parts of a run that are stored as JSON. Fields may be added, never renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Details {
    pub effort: Effort,
    /// The certificate: valued cuts.
    pub cuts: ValuedCuts,
    /// Whether the cuts alone prove the hyperpath shortest.
    pub is_certified: bool,
    /// Reactions of the result that the pathway lacks.
    pub borrowed: Vec<Link>,
    /// One hyperedge for each reaction of the pathway that the result lacks.
    pub missed: Vec<HyperedgeId>,
    pub rank: Option<Ranked>,
    pub baseline: Option<Baseline>,
    pub nearby: Option<Vec<Nearby>>,
    pub screen: Option<Vec<Loss>>,
    /// The rounds that come before the cuts, and the weight below which they hold.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pruning: Option<(Vec<ValuedCuts>, f64)>,
    /// The whole solution, where it is more than its steps.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub moves: Vec<Move>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub assumed: Vec<Assumed>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chain: Option<Chain>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extent: Option<Extent>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mechanism: Option<Mechanism>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_sets: Option<CutSets>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_repair_cut_short: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factory: Option<Factory>,
    /// The rest of a factory's certificate: cuts that hold where it has a given move.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub needs: Vec<(f64, Move, Vec<Move>)>,
    /// Of a signal: the genes of its steps, with only the members of each set that it uses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub genes: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repair: Option<Repair>,
}

/// The minimal sets of genes whose loss blocks the goal, by their names.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CutSets {
    pub sets: Vec<Vec<String>>,
    /// All the sets of up to so many genes are listed.
    pub complete_to: usize,
}

/// A run's place among alternatives.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ranked {
    /// From 1.
    pub position: usize,
    pub count: usize,
    /// More hyperpaths exist, or time ran out before that was known.
    pub is_cut_short: bool,
    /// What all the listed hyperpaths hold.
    pub shared: Vec<Link>,
}

/// The answer without the knock-out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Baseline {
    pub status: Status,
    pub weight: Option<f64>,
    pub lost: Vec<Link>,
    pub gained: Vec<Link>,
}

/// A reaction on a hyperpath within the slack.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Nearby {
    pub step: Step,
    /// The weight of the best hyperpath known through it.
    pub through: Option<f64>,
    pub is_decided: bool,
}

/// The answer after losing one reaction, or one protein in all its forms.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Loss {
    pub item: ItemId,
    pub name: String,
    pub status: Status,
    pub extra_weight: Option<f64>,
}

impl Details {
    /// Every link outside the certificate.
    pub fn mentioned(&self) -> impl Iterator<Item = Link> {
        let shared = self.rank.iter().flat_map(|rank| &rank.shared);
        let changed = self.baseline.iter().flat_map(|base| base.lost.iter().chain(&base.gained));
        let nearby = self.nearby.iter().flatten().map(|nearby| &nearby.step.link);
        let links = self.borrowed.iter().chain(shared).chain(changed).chain(nearby).copied();
        let stalled = self.extent.iter().flat_map(|extent| &extent.stalled).map(|&(link, _)| link);
        links.chain(stalled).chain(self.missed.iter().map(|&edge| Link::Hyperedge(edge)))
    }

    /// The moves of the solution and of the certificate.
    pub fn all_moves(&self) -> impl Iterator<Item = Move> {
        let rounds = self.pruning.iter().flat_map(|(rounds, _)| rounds).flatten();
        let needs = self.needs.iter().flat_map(|(_, given, moves)| moves.iter().chain([given]));
        self.cuts
            .iter()
            .chain(rounds)
            .flat_map(|(_, moves)| moves)
            .chain(needs)
            .chain(&self.moves)
            .copied()
    }

    /// Every item that it names outside a link or a move.
    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        let lost = self.screen.iter().flatten().map(|loss| loss.item);
        let chain = self.chain.iter().flat_map(|chain| &chain.entities).copied();
        let reached = self.extent.iter().flat_map(|extent| {
            extent.farthest.iter().copied().chain(extent.stalled.iter().map(|stall| stall.1))
        });
        let passages = self.mechanism.iter().flat_map(|mechanism| &mechanism.passages);
        let passed = passages.flat_map(|passage| [passage.from, passage.to]);
        let net = self.factory.iter().flat_map(|factory| &factory.net).map(|net| net.0);
        lost.chain(net)
            .chain(chain)
            .chain(passed)
            .chain(reached)
            .chain(self.assumed.iter().map(|assumed| assumed.item))
    }
}

/// What a loss does to an answer.
///
/// ```
/// use pipeline::{Command, Engine, LossEffect, Question};
///
/// let mut question = Question::target("AP-1");
/// question.command = Command::Screen;
/// let losses = Engine::example()?.infer(&question)?.records().remove(0).screen.unwrap();
/// assert!(losses.iter().any(|loss| loss.name == "HRAS" && loss.effect == LossEffect::Detour));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum LossEffect {
    /// No hyperpath is left.
    Essential,
    /// The shortest hyperpath gets heavier.
    Detour,
    /// Another hyperpath is as light.
    None,
    /// Time ran out.
    Undecided,
}

impl LossEffect {
    pub(crate) fn name(self) -> &'static str {
        ["essential", "detour", "none", "undecided"][self as usize]
    }
}

impl Loss {
    pub fn effect(&self) -> LossEffect {
        match (self.status, self.extra_weight) {
            (Status::Unreachable, _) => LossEffect::Essential,
            (Status::Optimal, Some(extra)) if extra > 0.0 => LossEffect::Detour,
            (Status::Optimal, _) => LossEffect::None,
            _ => LossEffect::Undecided,
        }
    }
}
