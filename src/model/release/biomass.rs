//! The reaction by which a model grows.

use std::cmp::Reverse;

use super::Release;
use super::item::{ItemId, Role};

impl Release {
    /// The biomass reactions and the objectives, the likeliest first.
    pub fn growth_reactions(&self) -> Vec<ItemId> {
        let mut all: Vec<_> = self
            .reactions()
            .filter(|(_, own)| own.is_objective || own.role == Role::Biomass)
            .collect();
        all.sort_by_key(|&(id, own)| {
            let is_core = self.uri(id).to_lowercase().contains("core");
            Reverse((
                own.role == Role::Biomass,
                own.is_objective,
                own.runs(false),
                is_core,
                own.left.len(),
            ))
        });
        all.into_iter().map(|(id, _)| id).collect()
    }

    /// What a reaction makes less what it consumes, in the first direction that it may run in.
    pub fn growth_amounts(&self, reaction: ItemId) -> Vec<(ItemId, f64)> {
        let is_reversed =
            self.items[reaction].reaction().is_some_and(|own| !own.runs(false) && own.runs(true));
        self.net_amounts_of(reaction, is_reversed)
    }

    pub fn precursors(&self, reaction: ItemId) -> Vec<ItemId> {
        self.growth_amounts(reaction)
            .into_iter()
            .filter(|own| own.1 < 0.0)
            .map(|own| own.0)
            .collect()
    }
}
