//! What a hyperedge of the solver's problem stands for.

use serde::{Deserialize, Serialize};

use super::item::ItemId;
use super::link::Link;
use super::release::Release;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Move {
    Step(Link),
    /// An input that is assumed, at a cost.
    Supply {
        supplied: ItemId,
    },
    /// The form of the stimulus at which a chain starts.
    Start {
        start: ItemId,
    },
    Pass(Pass),
    /// With prizes, a step that carries the signal to all its outputs.
    Carry {
        carried: Link,
    },
    /// The signal comes to such a step by one of its inputs or activators.
    Enter {
        entered: Link,
        by: ItemId,
    },
    /// It goes on from an output, where that costs something.
    Leave {
        left: Link,
        by: ItemId,
    },
    /// A prize, by its position, of which all or half is not earned.
    Forfeit {
        forfeited: u32,
        is_half: bool,
    },
}

/// A step that carries the signal from one of its inputs or activators to one of its outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Pass {
    pub link: Link,
    pub from: ItemId,
    pub to: ItemId,
    /// How many waypoints the chain has behind it.
    pub waypoints: u8,
    /// Which outcome it ends the chain at, if it does.
    pub outcome: Option<u32>,
}

impl Move {
    /// What it shows as a step.
    pub fn link(self) -> Option<Link> {
        match self {
            Self::Step(link) | Self::Pass(Pass { link, .. }) | Self::Carry { carried: link } => {
                Some(link)
            }
            _ => None,
        }
    }

    /// The same, or the step that it enters or leaves.
    pub fn named_link(self) -> Option<Link> {
        match self {
            Self::Enter { entered: link, .. } | Self::Leave { left: link, .. } => Some(link),
            _ => self.link(),
        }
    }

    pub fn pass(self) -> Option<Pass> {
        if let Self::Pass(pass) = self { Some(pass) } else { None }
    }

    /// The entities that it names besides those of its link.
    pub fn entities(self) -> impl Iterator<Item = ItemId> {
        let entities = match self {
            Self::Step(_) | Self::Carry { .. } | Self::Forfeit { .. } => [None, None],
            Self::Enter { by, .. } | Self::Leave { by, .. } => [Some(by), None],
            Self::Supply { supplied: item } | Self::Start { start: item } => [Some(item), None],
            Self::Pass(pass) => [Some(pass.from), Some(pass.to)],
        };
        entities.into_iter().flatten()
    }

    /// An id that no other move of its problem has.
    pub fn id(self, release: &Release) -> String {
        match self {
            Self::Step(link) => link.id(release),
            Self::Supply { supplied } => format!("supply {}", release.uri(supplied)),
            Self::Start { start } => format!("start {}", release.uri(start)),
            Self::Carry { carried } => format!("carry {}", carried.id(release)),
            Self::Enter { entered, by } => {
                format!("enter {} by {}", entered.id(release), release.uri(by))
            }
            Self::Leave { left, by } => {
                format!("leave {} by {}", left.id(release), release.uri(by))
            }
            Self::Forfeit { forfeited, is_half } => {
                format!("forfeit {}prize {}", if is_half { "half of " } else { "" }, forfeited + 1)
            }
            Self::Pass(Pass { link, from, to, waypoints, outcome }) => {
                let layer =
                    if waypoints > 0 { format!(" after {waypoints}") } else { String::new() };
                let end = if outcome.is_some() { " last" } else { "" };
                format!(
                    "{} from {} to {}{layer}{end}",
                    link.id(release),
                    release.uri(from),
                    release.uri(to)
                )
            }
        }
    }
}
