//! The hyperedges that a question can use: the release's own and those that options add.

use serde::{Deserialize, Serialize};

use super::class::Class;
use super::item::{Direction, Effect, ItemId};
use super::release::HyperedgeId;
use super::release::{Release, ascending};
use super::settings::Settings;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Link {
    Hyperedge(HyperedgeId),
    /// A reaction with just one of its catalysts.
    Catalysed {
        edge: HyperedgeId,
        catalysis: ItemId,
    },
    /// One entity standing in for another: a member for its set or, in a signal, also a set for
    /// its member and a state for a like one.
    Membership {
        member: ItemId,
        set: ItemId,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub link: Link,
    pub weight: f64,
}

/// Who takes part in a link, each list ascending.
#[derive(Clone, Debug, Default)]
pub struct Parts {
    pub inputs: Vec<ItemId>,
    /// The positive regulators that it needs, catalysts included.
    pub activators: Vec<ItemId>,
    pub catalysts: Vec<ItemId>,
    pub inhibitors: Vec<ItemId>,
    pub outputs: Vec<ItemId>,
    /// A model's gene rule.
    pub enzyme: Option<ItemId>,
}

impl Parts {
    pub fn tail(&self) -> Vec<ItemId> {
        ascending(self.inputs.iter().chain(&self.activators).copied())
    }

    /// The activators that are no catalysts.
    pub fn other_activators(&self) -> Vec<ItemId> {
        self.activators.iter().copied().filter(|item| !self.catalysts.contains(item)).collect()
    }

    pub fn everyone(&self) -> impl Iterator<Item = ItemId> + use<> {
        [&self.inputs[..], &self.activators, &self.outputs, &self.inhibitors].concat().into_iter()
    }
}

impl Link {
    /// The release's hyperedge behind it.
    pub fn edge(self) -> Option<HyperedgeId> {
        match self {
            Self::Hyperedge(edge) | Self::Catalysed { edge, .. } => Some(edge),
            Self::Membership { .. } => None,
        }
    }

    /// Its reaction, or its control of a pathway.
    pub fn origin(self, release: &Release) -> Option<ItemId> {
        self.edge().map(|edge| release.hyperedges[edge].origin)
    }

    /// An id that no other link of the release has.
    pub fn id(self, release: &Release) -> String {
        match self {
            Self::Hyperedge(edge) => {
                let edge = &release.hyperedges[edge];
                let item = &release.items[edge.origin];
                let is_two_way =
                    item.reaction().is_some_and(|r| r.direction == Direction::Reversible);
                if is_two_way && edge.reversed {
                    format!("{} reversed", item.uri)
                } else {
                    item.uri.clone()
                }
            }
            Self::Catalysed { edge, catalysis } => {
                format!("{} by {}", Self::Hyperedge(edge).id(release), release.uri(catalysis))
            }
            Self::Membership { member, set } => {
                format!("{} as {}", release.uri(member), release.uri(set))
            }
        }
    }

    /// The URI of its origin; a membership has none and gives its own id.
    pub fn reaction_id(self, release: &Release) -> String {
        self.origin(release).map_or_else(|| self.id(release), |origin| release.uri(origin).into())
    }

    pub fn parts(self, release: &Release, settings: &Settings) -> Parts {
        let (edge, only) = match self {
            Self::Hyperedge(edge) => (&release.hyperedges[edge], None),
            Self::Catalysed { edge, catalysis } => (&release.hyperedges[edge], Some(catalysis)),
            Self::Membership { member, set } => {
                return Parts { inputs: vec![member], outputs: vec![set], ..Parts::default() };
            }
        };
        // The activation of a pathway is inhibited by whatever inhibits that pathway.
        let is_reaction = release.items[edge.origin].class.is_reaction();
        let regulated = if is_reaction { &[edge.origin][..] } else { &edge.head };
        let inhibitors = regulated.iter().flat_map(|&item| {
            release.regulators(item, |_, control| control.effect() == Effect::Inhibition)
        });
        let mut parts = Parts {
            inhibitors: ascending(inhibitors),
            outputs: edge.head.clone(),
            enzyme: release.items[edge.origin].reaction().and_then(|reaction| reaction.enzyme),
            ..Parts::default()
        };
        if !is_reaction {
            parts.activators = edge.tail.clone();
            return parts;
        }
        parts.inputs = ascending(release.sides(edge).0.iter().map(|amount| amount.item));
        // A reaction with no input, such as most transcription, would come from nothing.
        if !settings.no_regulators || parts.inputs.is_empty() {
            let activators = |is_catalysis: bool| {
                release.regulators(edge.origin, |id, control| {
                    control.effect() == Effect::Activation
                        && release.serves(id, edge.origin, edge.reversed)
                        && (control.class == Class::Catalysis) == is_catalysis
                        && (!is_catalysis || only.is_none_or(|only| only == id))
                })
            };
            parts.catalysts = activators(true);
            parts.activators =
                ascending(activators(false).into_iter().chain(parts.catalysts.clone()));
        }
        parts
    }
}
