//! The hyperedges that a question can use: the release's own and those that options add.

use serde::{Deserialize, Serialize};

use crate::model::release::class::Class;
use crate::model::release::item::{Amount, Control, Direction, Effect, ItemId};
use crate::model::release::{HyperedgeId, Release, ascending};
use crate::model::settings::Settings;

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
    StandIn {
        member: ItemId,
        set: ItemId,
    },
    /// In a signal: a reaction with its catalysts, and of its other activators those of one
    /// control at most. It need not have a hyperedge, as a degradation has none.
    Trimmed {
        reaction: ItemId,
        reversed: bool,
        control: Option<ItemId>,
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
            Self::StandIn { .. } | Self::Trimmed { .. } => None,
        }
    }

    /// Anything but one entity standing in for another.
    pub fn is_reaction(self) -> bool {
        !matches!(self, Self::StandIn { .. })
    }

    /// Its origin, and whether that runs from right to left.
    pub fn way(self, release: &Release) -> Option<(ItemId, bool)> {
        match self {
            Self::Trimmed { reaction, reversed, .. } => Some((reaction, reversed)),
            _ => self
                .edge()
                .map(|edge| (release.hyperedges[edge].origin, release.hyperedges[edge].reversed)),
        }
    }

    /// Its reaction, or its control of a pathway.
    pub fn origin(self, release: &Release) -> Option<ItemId> {
        self.way(release).map(|(origin, _)| origin)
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
            Self::StandIn { member, set } => {
                format!("{} as {}", release.uri(member), release.uri(set))
            }
            Self::Trimmed { reaction, reversed, control } => format!(
                "{}{} with {}",
                release.uri(reaction),
                if reversed { " reversed" } else { "" },
                control.map_or("no activator", |control| release.uri(control))
            ),
        }
    }

    /// The URI of its origin; a membership has none and gives its own id.
    pub fn reaction_id(self, release: &Release) -> String {
        self.origin(release).map_or_else(|| self.id(release), |origin| release.uri(origin).into())
    }

    pub fn parts(self, release: &Release, settings: &Settings) -> Parts {
        let Some((origin, reversed)) = self.way(release) else {
            let Self::StandIn { member, set } = self else { return Parts::default() };
            return Parts { inputs: vec![member], outputs: vec![set], ..Parts::default() };
        };
        let mut parts = match release.items[origin].control() {
            Some(control) => of_process(release, origin, control),
            None => self.of_reaction(release, settings, origin, reversed),
        };
        parts.inhibitors.retain(|&inhibitor| !settings.leaves_out(release, inhibitor));
        parts
    }

    fn of_reaction(
        self,
        release: &Release,
        settings: &Settings,
        origin: ItemId,
        reversed: bool,
    ) -> Parts {
        let items = |side: &[Amount]| ascending(side.iter().map(|amount| amount.item));
        let (inputs, outputs) = release.sides_of(origin, reversed);
        let is_trimmed = matches!(self, Self::Trimmed { .. });
        let mut parts = Parts {
            inputs: items(inputs),
            outputs: items(outputs),
            inhibitors: release.inhibitors_of(origin, is_trimmed),
            enzyme: release.items[origin].reaction().and_then(|reaction| reaction.enzyme),
            ..Parts::default()
        };
        // A reaction with no input, such as most transcription, would come from nothing.
        if settings.no_regulators && !parts.inputs.is_empty() {
            return parts;
        }
        let is_needed = |id: ItemId, is_catalysis: bool| match self {
            Self::Catalysed { catalysis, .. } => !is_catalysis || id == catalysis,
            Self::Trimmed { control, .. } => is_catalysis || Some(id) == control,
            _ => true,
        };
        let activators = |is_catalysis: bool| {
            release.regulators(origin, |id, control| {
                control.effect() == Effect::Activation
                    && release.serves(id, origin, reversed)
                    && (control.class == Class::Catalysis) == is_catalysis
                    && is_needed(id, is_catalysis)
            })
        };
        parts.catalysts = activators(true);
        // Reactome names a caspase that matures by itself as the catalyst of its own making.
        let is_own_product =
            |item: &ItemId| parts.outputs.contains(item) && !parts.inputs.contains(item);
        parts.catalysts.retain(|item| !is_trimmed || !is_own_product(item));
        parts.activators = ascending(activators(false).into_iter().chain(parts.catalysts.clone()));
        parts
    }
}

/// The activation of a process is inhibited by whatever inhibits that process.
fn of_process(release: &Release, origin: ItemId, control: &Control) -> Parts {
    let is_process = |id: &ItemId| release.items[*id].class == Class::Pathway;
    let outputs = ascending(control.controlled.iter().copied().filter(is_process));
    let regulators = ascending(control.regulators());
    if release.items[origin].effect() == Effect::Inhibition {
        return Parts { inhibitors: regulators, outputs, ..Parts::default() };
    }
    let inhibitors =
        ascending(outputs.iter().flat_map(|&process| release.inhibitors_of(process, false)));
    Parts { activators: regulators, inhibitors, outputs, ..Parts::default() }
}
