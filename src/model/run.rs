//! One answered question: the inferred pathway.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{ItemId, Labels, Link, Release, Settings, counted, number};
use crate::hypergraph::EdgeId;
use crate::solve::Effort;

#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    Targets { targets: Vec<ItemId>, any: bool },
    Pathway(ItemId),
}

#[derive(Clone, Debug, PartialEq)]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Optimal,
    Feasible,
    Unreachable,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub link: Link,
    pub weight: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recovery {
    pub precision: f64,
    pub recall: f64,
    pub overlap: f64,
}

/// How a reaction relates to the pathway that was to be recovered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    Recovered,
    Borrowed,
    Missed,
}

/// The parts of a run that are stored as JSON. Fields may be added, never renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Details {
    pub effort: Effort,
    /// The certificate: valued cuts.
    pub cuts: Vec<(f64, Vec<Link>)>,
    /// Whether the cuts alone prove the hyperpath shortest.
    pub is_certified: bool,
    /// Reactions of the result that the pathway lacks.
    pub borrowed: Vec<Link>,
    /// One hyperedge for each reaction of the pathway that the result lacks.
    pub missed: Vec<EdgeId>,
    pub rank: Option<Ranked>,
    pub baseline: Option<Baseline>,
    pub nearby: Option<Vec<Nearby>>,
    pub screen: Option<Vec<Loss>>,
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
        links.chain(self.missed.iter().map(|&edge| Link::Hyperedge(edge)))
    }

    pub fn in_cuts(&self) -> impl Iterator<Item = Link> {
        self.cuts.iter().flat_map(|(_, links)| links).copied()
    }
}

impl Status {
    const ALL: [Self; 4] = [Self::Optimal, Self::Feasible, Self::Unreachable, Self::Unknown];

    pub fn name(self) -> &'static str {
        ["optimal", "feasible", "unreachable", "unknown"][self as usize]
    }

    pub fn parse(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|status| status.name() == name)
    }

    pub fn has_path(self) -> bool {
        self <= Self::Feasible
    }

    pub fn is_proved(self) -> bool {
        matches!(self, Self::Optimal | Self::Unreachable)
    }
}

impl std::fmt::Display for Recovery {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Self { precision, recall, overlap } = self;
        write!(out, "precision {precision:.2}, recall {recall:.2}, overlap {overlap:.2}")
    }
}

impl Standing {
    pub fn name(self) -> &'static str {
        ["recovered", "borrowed", "missed"][self as usize]
    }
}

impl Loss {
    pub fn effect(&self) -> &'static str {
        match (self.status, self.extra_weight) {
            (Status::Unreachable, _) => "essential",
            (Status::Optimal, Some(extra)) if extra > 0.0 => "detour",
            (Status::Optimal, _) => "none",
            _ => "undecided",
        }
    }
}

impl Subject {
    pub fn target(target: ItemId) -> Self {
        Self::Targets { targets: vec![target], any: false }
    }

    /// The pathway, or the first target.
    pub fn query(&self) -> ItemId {
        match self {
            Self::Targets { targets, .. } => targets.first().copied().unwrap_or_default(),
            Self::Pathway(pathway) => *pathway,
        }
    }

    pub fn is_pathway(&self) -> bool {
        matches!(self, Self::Pathway(_))
    }

    pub fn is_any(&self) -> bool {
        matches!(self, Self::Targets { any: true, .. })
    }

    pub fn title(&self, release: &Release) -> String {
        let name = |item| Labels::full(release, item);
        match self {
            Self::Pathway(pathway) => name(*pathway),
            Self::Targets { targets, any } => {
                let word = if *any { " or " } else { " and " };
                match &targets[..] {
                    [first, _, _, _, ..] => {
                        format!("{}{word}{} more", name(*first), targets.len() - 1)
                    }
                    few => few.iter().map(|&item| name(item)).collect::<Vec<_>>().join(word),
                }
            }
        }
    }
}

impl Run {
    pub fn links(&self) -> impl Iterator<Item = Link> {
        self.steps.iter().map(|step| step.link)
    }

    /// Its place among the alternatives of its question, from 1.
    pub fn position(&self) -> usize {
        self.details.rank.as_ref().map_or(1, |rank| rank.position)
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

    /// Steps other than a member standing in for its set.
    pub fn reaction_count(&self) -> usize {
        self.links().filter_map(Link::edge).count()
    }

    pub fn standing(&self, link: Link) -> Option<Standing> {
        self.recovery?;
        link.edge()?;
        Some(if self.details.borrowed.contains(&link) {
            Standing::Borrowed
        } else {
            Standing::Recovered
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
        blocked.collect()
    }

    /// The result in one phrase, such as "11 reactions, proved shortest, acyclic".
    pub fn verdict(&self) -> String {
        let Some(weight) = self.weight else {
            return match self.status {
                Status::Unreachable if self.settings.has_rules() => {
                    "no hyperpath meets the conditions"
                }
                Status::Unreachable => "unreachable",
                _ => "stopped before a hyperpath was found",
            }
            .into();
        };
        let mut words = vec![counted(self.reaction_count(), "reaction")];
        if weight != self.reaction_count() as f64 {
            words.push(format!("weight {}", number(weight)));
        }
        words.push(match (self.status, self.position()) {
            (Status::Optimal, 1) => "proved shortest".into(),
            (Status::Optimal, _) => "proved next in order".into(),
            _ => format!(
                "not proved shortest (lower bound {})",
                number(self.lower_bound.unwrap_or(0.0))
            ),
        });
        words.push(if self.cyclic { "cyclic" } else { "acyclic" }.into());
        words.join(", ")
    }
}
