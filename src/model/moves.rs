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
    pub fn link(self) -> Option<Link> {
        match self {
            Self::Step(link) | Self::Pass(Pass { link, .. }) => Some(link),
            Self::Supply { .. } | Self::Start { .. } => None,
        }
    }

    pub fn pass(self) -> Option<Pass> {
        if let Self::Pass(pass) = self { Some(pass) } else { None }
    }

    /// The entities that it names besides those of its link.
    pub fn entities(self) -> impl Iterator<Item = ItemId> {
        let entities = match self {
            Self::Step(_) => [None, None],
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
