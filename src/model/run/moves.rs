//! What a hyperedge of the solver's problem stands for.

use serde::{Deserialize, Serialize};

use super::link::Link;
use crate::model::release::Release;
use crate::model::release::item::ItemId;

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
        #[serde(default, skip_serializing_if = "Carrier::is_plain")]
        carrier: Carrier,
    },
    /// The signal comes to such a step by one of its inputs or activators.
    Enter {
        entered: Link,
        by: ItemId,
        #[serde(default, skip_serializing_if = "Carrier::is_plain")]
        carrier: Carrier,
    },
    /// It goes on from an output, where that costs something.
    Leave {
        left: Link,
        by: ItemId,
        #[serde(default, skip_serializing_if = "Carrier::is_plain")]
        carrier: Carrier,
    },
    /// A prize, by its position, that is earned in full.
    Earn {
        earned: u32,
    },
    /// One of which all or half is not earned.
    Forfeit {
        forfeited: u32,
        is_half: bool,
    },
    /// The right to make one vertex of two opposites. No answer holds it.
    #[serde(skip)]
    Permit {
        permitted: u32,
    },
    /// The steps that abridge a cascade, named by the first of them, have its last driver.
    Rely {
        cascade: ItemId,
        driver: ItemId,
    },
    /// What a step of the chain takes out of play is assumed to be there, for that step alone.
    Suppose {
        supposed: ItemId,
    },
}

/// Which of the copies of a step is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Carrier {
    pub is_slowed: bool,
    /// Where the step has other effects for some of its entrances, the first of those.
    pub variant: Option<ItemId>,
}

impl Carrier {
    fn is_plain(&self) -> bool {
        *self == Self::default()
    }

    fn id(self, link: Link, release: &Release) -> String {
        let variant = self.variant.map(|own| format!(" as for {}", release.uri(own)));
        let less = if self.is_slowed { "less " } else { "" };
        format!("{less}{}{}", link.id(release), variant.unwrap_or_default())
    }
}

/// A step that carries the signal from one of its inputs or regulators to one of its outputs,
/// or to an input that it takes out of play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Pass {
    pub link: Link,
    pub from: ItemId,
    pub to: ItemId,
    /// How many waypoints the chain has behind it.
    pub waypoints: u8,
    /// Which outcome it ends the chain at, if it does.
    pub outcome: Option<u32>,
    /// More of `from` means less of what `to` does.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub inverts: bool,
    /// The signal lowers `from`. That is kept track of only where one effect is asked for.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_lowered: bool,
    /// Which member of a family in `from` is meant: an entity, and the place among its genes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub member: Option<(ItemId, u32)>,
}

impl Pass {
    pub fn plain(link: Link, from: ItemId, to: ItemId) -> Self {
        Self {
            link,
            from,
            to,
            waypoints: 0,
            outcome: None,
            inverts: false,
            is_lowered: false,
            member: None,
        }
    }
}

impl Move {
    /// What it shows as a step.
    pub fn link(self) -> Option<Link> {
        match self {
            Self::Step(link)
            | Self::Pass(Pass { link, .. })
            | Self::Carry { carried: link, .. } => Some(link),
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

    /// The input that it assumes.
    pub fn assumed(self) -> Option<ItemId> {
        match self {
            Self::Supply { supplied: item } | Self::Suppose { supposed: item } => Some(item),
            _ => None,
        }
    }

    pub fn pass(self) -> Option<Pass> {
        if let Self::Pass(pass) = self { Some(pass) } else { None }
    }

    /// The entities that it names besides those of its link.
    pub fn entities(self) -> impl Iterator<Item = ItemId> {
        let entities = match self {
            Self::Step(_)
            | Self::Carry { .. }
            | Self::Earn { .. }
            | Self::Forfeit { .. }
            | Self::Permit { .. } => [None, None],
            Self::Enter { by, .. } | Self::Leave { by, .. } | Self::Rely { driver: by, .. } => {
                [Some(by), None]
            }
            Self::Supply { supplied: item }
            | Self::Suppose { supposed: item }
            | Self::Start { start: item } => [Some(item), None],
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
            Self::Carry { carried, carrier } => format!("carry {}", carrier.id(carried, release)),
            Self::Permit { permitted } => format!("permit {permitted}"),
            Self::Earn { earned } => format!("earn prize {}", earned + 1),
            Self::Enter { entered, by, carrier } => {
                format!("enter {} by {}", carrier.id(entered, release), release.uri(by))
            }
            Self::Leave { left, by, carrier } => {
                format!("leave {} by {}", carrier.id(left, release), release.uri(by))
            }
            Self::Forfeit { forfeited, is_half } => {
                format!("forfeit {}prize {}", if is_half { "half of " } else { "" }, forfeited + 1)
            }
            Self::Suppose { supposed } => format!("suppose {}", release.uri(supposed)),
            Self::Rely { cascade, driver } => {
                format!("rely on {} for {}", release.uri(driver), release.uri(cascade))
            }
            Self::Pass(Pass { link, from, to, waypoints, outcome, is_lowered, member, .. }) => {
                let less = if is_lowered { "less " } else { "" };
                let member = member
                    .map(|(form, gene)| format!(" of {} {gene}", release.uri(form)))
                    .unwrap_or_default();
                let layer =
                    if waypoints > 0 { format!(" after {waypoints}") } else { String::new() };
                let end = if outcome.is_some() { " last" } else { "" };
                format!(
                    "{} from {less}{}{member} to {}{layer}{end}",
                    link.id(release),
                    release.uri(from),
                    release.uri(to)
                )
            }
        }
    }
}
