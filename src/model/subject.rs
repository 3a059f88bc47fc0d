//! What a question is about.

pub mod assay;
pub mod experiment;
pub mod flat;
pub mod named;
pub mod signal;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::experiment::Experiment;
use self::named::Named;
use self::signal::Signal;
use super::release::Release;
use super::release::item::ItemId;
use super::words::label::Labels;
use super::words::some_of;
use crate::hypergraph::Goal;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Subject {
    Targets {
        targets: Vec<ItemId>,
        any: bool,
    },
    Pathway(ItemId),
    /// One form of each of these.
    Forms(Vec<Named<ItemId>>),
    Signal(Arc<Signal<ItemId>>),
    Experiment(Arc<Experiment<ItemId>>),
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
            Self::Forms(groups) => first_form(groups),
            Self::Signal(signal) => first_form(&signal.to),
            Self::Experiment(experiment) => first_form(experiment.all()),
        }
    }

    /// The targets that it names itself.
    pub fn targets(&self) -> Goal {
        match self {
            Self::Targets { targets, any: true } => Goal::any(targets.clone()),
            Self::Targets { targets, any: false } => Goal::all(targets.clone()),
            Self::Forms(groups) => {
                Goal { groups: groups.iter().map(|named| named.forms.clone()).collect() }
            }
            _ => Goal::all(Vec::new()),
        }
    }

    pub fn is_pathway(&self) -> bool {
        matches!(self, Self::Pathway(_))
    }

    pub fn signal(&self) -> Option<&Signal<ItemId>> {
        if let Self::Signal(signal) = self { Some(signal) } else { None }
    }

    pub fn experiment(&self) -> Option<&Experiment<ItemId>> {
        if let Self::Experiment(experiment) = self { Some(experiment) } else { None }
    }

    /// Where its chains start, if it has any.
    pub fn stimuli(&self) -> Option<&[Named<ItemId>]> {
        match self {
            Self::Signal(signal) => Some(&signal.from),
            Self::Experiment(experiment) => Some(&experiment.from),
            _ => None,
        }
    }

    pub fn has_choice_of_forms(&self) -> bool {
        matches!(self, Self::Forms(_))
    }

    pub fn is_any(&self) -> bool {
        matches!(self, Self::Targets { any: true, .. })
    }

    pub fn title(&self, release: &Release) -> String {
        let name = |item| Labels::full(release, item);
        match self {
            Self::Pathway(pathway) => name(*pathway),
            Self::Forms(groups) => {
                some_of(&groups.iter().map(Named::to_string).collect::<Vec<_>>(), 2)
            }
            Self::Signal(signal) => signal.title(),
            Self::Experiment(experiment) => experiment.title(),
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

fn first_form<'a>(named: impl IntoIterator<Item = &'a Named<ItemId>>) -> ItemId {
    named.into_iter().flat_map(|named| &named.forms).next().copied().unwrap_or_default()
}
