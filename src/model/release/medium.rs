//! What may enter a model, and what may leave it.

use super::item::{Amount, ItemId, Reaction, Role};
use super::{Release, ascending};
use crate::hypergraph::{Hypergraph, Roles};

/// A way in or out for one entity.
pub struct Opening {
    pub reaction: ItemId,
    pub entity: ItemId,
}

impl Release {
    pub(crate) fn is_boundary(&self, item: ItemId) -> bool {
        self.items[item].entity().is_some_and(|entity| entity.is_boundary)
    }

    pub fn reactions(&self) -> impl Iterator<Item = (ItemId, &Reaction)> {
        self.ids().filter_map(|id| Some((id, self.items[id].reaction()?)))
    }

    /// The one entity of a reaction that is not on the boundary, and whether it is on the right.
    fn only_entity(&self, reaction: &Reaction) -> Option<(ItemId, bool)> {
        let inner = |side: &[Amount]| {
            side.iter()
                .map(|amount| amount.item)
                .filter(|&item| !self.is_boundary(item))
                .collect::<Vec<_>>()
        };
        match (&inner(&reaction.left)[..], &inner(&reaction.right)[..]) {
            (&[only], []) => Some((only, false)),
            ([], &[only]) => Some((only, true)),
            _ => None,
        }
    }

    /// Exchange, demand and sink reactions, whichever way they run.
    pub fn exchanges(&self) -> impl Iterator<Item = Opening> {
        let exchanges = self.reactions().filter(|(_, reaction)| reaction.role == Role::Exchange);
        exchanges.filter_map(|(id, reaction)| {
            Some(Opening { reaction: id, entity: self.only_entity(reaction)?.0 })
        })
    }

    /// Whether an exchange is with the medium. Demands and sinks lie inside the cell.
    pub fn is_at_the_surface(&self, exchange: ItemId) -> bool {
        let id = self.items[exchange].bare_id().to_uppercase();
        !["DM_", "SK_", "SINK_"].iter().any(|prefix| id.starts_with(prefix))
    }

    pub fn uptakes(&self) -> impl Iterator<Item = Opening> {
        self.reactions().filter(|(_, reaction)| reaction.role == Role::Exchange).filter_map(
            |(id, reaction)| {
                let (entity, is_right) = self.only_entity(reaction)?;
                reaction.runs(!is_right).then_some(Opening { reaction: id, entity })
            },
        )
    }

    /// The entities that may leave without the reactions that are `lost`. A degradation lets its
    /// entity out as an exchange does.
    pub fn outlets(&self, is_lost: &[bool]) -> Vec<ItemId> {
        let drained =
            self.reactions().filter(|&(id, _)| !is_lost[id]).filter_map(|(_, reaction)| {
                self.only_entity(reaction)
                    .filter(|&(_, is_right)| reaction.runs(is_right))
                    .map(|(entity, _)| entity)
            });
        ascending(drained.chain(self.ids().filter(|&id| self.is_boundary(id))))
    }

    /// Boundary species that a reaction makes of nothing. That is how MeneTools' models declare
    /// what is there whatever the seeds are.
    pub fn standing_supplies(&self) -> Vec<ItemId> {
        let supplying = self
            .reactions()
            .filter(|(_, reaction)| reaction.left.is_empty() && reaction.runs(false));
        ascending(
            supplying
                .flat_map(|(_, reaction)| &reaction.right)
                .map(|amount| amount.item)
                .filter(|&item| self.is_boundary(item)),
        )
    }

    /// In a model with bounds and exchanges, the medium is all the sources that there are.
    pub fn roles(&self, graph: &Hypergraph) -> Roles {
        let mut roles = Roles::of(graph);
        if self
            .reactions()
            .any(|(_, reaction)| reaction.role == Role::Exchange && reaction.bounds.is_some())
        {
            (roles.sources, roles.self_loop_sources) = Default::default();
        }
        let inner = self.hyperedges.iter().filter(|edge| self.role(edge.origin) == Role::Internal);
        let fixed =
            inner.flat_map(|edge| &edge.tail).copied().filter(|&item| self.is_boundary(item));
        let medium =
            self.uptakes().map(|uptake| uptake.entity).chain(fixed).chain(self.standing_supplies());
        roles.sources = ascending(medium.filter(|&item| graph.touches(item)).chain(roles.sources));
        roles.self_loop_sources.retain(|source| roles.sources.binary_search(source).is_err());
        roles
    }

    pub fn role(&self, reaction: ItemId) -> Role {
        self.items[reaction].reaction().map_or(Role::Internal, |reaction| reaction.role)
    }

    /// Whether it was read from a constraint-based model.
    pub fn is_metabolic(&self) -> bool {
        self.reactions().any(|(_, reaction)| {
            reaction.bounds.is_some()
                || (reaction.role == Role::Exchange
                    && !reaction.left.is_empty()
                    && !reaction.right.is_empty())
        })
    }
}
