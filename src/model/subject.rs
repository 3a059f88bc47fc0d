//! What a question is about.

use super::item::ItemId;
use super::label::Labels;
use super::release::Release;

#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    Targets { targets: Vec<ItemId>, any: bool },
    Pathway(ItemId),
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
