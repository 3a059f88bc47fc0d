//! The evidence on which the reading rests.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::model::{ItemId, Release};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reason {
    User,
    Marked,
    Nucleotide,
    Acts,
    /// The name of a reaction or a pathway.
    Title(ItemId),
    /// That of a reaction that takes the modification off.
    TitleOfRemoval(ItemId),
    /// One of the sentences kept for an item.
    Statement(ItemId, usize),
    SiteIsMarked,
    OnlyMarkedFormActs,
    MarkedFormWorks,
    RemovalActivates,
    LeadsToDestruction,
    OnlyUnmarkedFormWorks,
    Docking,
    LosesItsHold,
    Ubiquitin,
    Pieces,
    Family,
    Outvoted,
    LeadsToOff,
    InhibitsItsStep,
    FreedLater,
    DeadEnd,
    WorksOnlyAfter,
    MessengerIsUsed,
}

impl Reason {
    pub fn words(self, release: &Release) -> Cow<'static, str> {
        match self {
            Self::Title(item) => {
                return format!("the release has this under \"{}\"", release.items[item].name)
                    .into();
            }
            Self::TitleOfRemoval(item) => {
                return format!("the release calls the reverse \"{}\"", release.items[item].name)
                    .into();
            }
            Self::Statement(item, number) => {
                return format!("the release says \"{}\"", release.statements(item)[number]).into();
            }
            Self::User => "your table says so",
            Self::Marked => "the release marks or names the form so",
            Self::Nucleotide => "a G protein is on with GTP, and off with GDP",
            Self::Acts => "it catalyses or regulates a reaction",
            Self::SiteIsMarked => "the release marks other forms with this modification so",
            Self::OnlyMarkedFormActs => "only forms with this modification catalyse or regulate",
            Self::MarkedFormWorks => "a form with this modification goes on to work",
            Self::RemovalActivates => "it works once this modification is removed",
            Self::LeadsToDestruction => "only forms with this modification are degraded",
            Self::OnlyUnmarkedFormWorks => {
                "it catalyses or regulates without this modification, and never with it"
            }
            Self::Docking => "with this modification it goes on to bind a partner",
            Self::LosesItsHold => {
                "with this modification it leaves its partners, and does nothing more"
            }
            Self::Ubiquitin => "no ubiquitinated form of it works",
            Self::Pieces => "none of its pieces works",
            Self::Family => "others of its family are, by the same reaction",
            Self::Outvoted => "more of the release's reactions say the opposite",
            Self::LeadsToOff => "it then only goes on to be inactivated or degraded",
            Self::InhibitsItsStep => "the complex inhibits a reaction that it takes part in",
            Self::FreedLater => "it works again only once it is freed",
            Self::DeadEnd => "it worked before, and does nothing after",
            Self::WorksOnlyAfter => "it works only after that",
            Self::MessengerIsUsed => "it is a messenger, and is turned into something else",
        }
        .into()
    }
}
