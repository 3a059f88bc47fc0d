//! A subject as the store and JSON hold it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Subject;
use super::experiment::Experiment;
use super::named::Named;
use super::signal::Signal;
use crate::model::release::item::ItemId;

/// What a subject holds beyond the query and the targets that every run has.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Flat<Id> {
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    pub forms: Vec<Named<Id>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub signal: Option<Arc<Signal<Id>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub experiment: Option<Arc<Experiment<Id>>>,
}

impl<Id> Flat<Id> {
    pub fn map<Other>(&self, convert: impl Fn(&Named<Id>) -> Named<Other>) -> Flat<Other> {
        Flat {
            forms: self.forms.iter().map(&convert).collect(),
            signal: self.signal.as_ref().map(|own| Arc::new(own.map(&convert))),
            experiment: self.experiment.as_ref().map(|own| Arc::new(own.map(&convert))),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Named<Id>> {
        self.ends().chain(self.experiment.iter().flat_map(|own| own.all()))
    }

    /// Those that the release has to have. A measured gene may be missing from it.
    pub fn ends(&self) -> impl Iterator<Item = &Named<Id>> {
        self.forms.iter().chain(self.signal.iter().flat_map(|own| own.all()))
    }
}

impl Subject {
    /// With the word that the store has for its goal.
    pub fn flat(&self) -> (&'static str, Flat<ItemId>) {
        let none = Flat::default();
        match self {
            Self::Targets { any: true, .. } => ("any", none),
            Self::Targets { any: false, .. } => ("all", none),
            Self::Pathway(_) => ("pathway", none),
            Self::Forms(forms) => ("forms", Flat { forms: forms.clone(), ..none }),
            Self::Signal(own) => ("signal", Flat { signal: Some(own.clone()), ..none }),
            Self::Experiment(own) => ("prizes", Flat { experiment: Some(own.clone()), ..none }),
        }
    }

    /// None for the goal of a later version.
    pub fn from_flat(
        goal: &str,
        flat: Flat<ItemId>,
        query: ItemId,
        targets: &[ItemId],
    ) -> Option<Self> {
        Some(match (goal, flat.signal, flat.experiment) {
            (_, Some(signal), _) => Self::Signal(signal),
            (_, _, Some(experiment)) => Self::Experiment(experiment),
            ("pathway", ..) => Self::Pathway(query),
            _ if !flat.forms.is_empty() => Self::Forms(flat.forms),
            ("any" | "all", ..) => Self::Targets { targets: targets.to_vec(), any: goal == "any" },
            _ => return None,
        })
    }
}
