//! The JSON column of a run.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::error::{Result, damaged};
use super::releases::Stored;
use crate::model::{Details, Flat, ItemId, Link, Mechanism, Move, Passage};

/// A run's details, and what its columns cannot hold of its subject.
#[derive(Serialize, Deserialize)]
pub struct StoredDetails<'a> {
    #[serde(flatten)]
    pub details: Cow<'a, Details>,
    #[serde(flatten)]
    pub subject: Flat<ItemId>,
}

impl StoredDetails<'_> {
    /// No foreign key guards the ids inside JSON.
    pub fn ensure_within(&self, stored: &Stored, step_count: usize) -> Result<()> {
        let details = &self.details;
        let named = self.subject.all();
        let mut items: Vec<_> =
            named.flat_map(|named| &named.forms).copied().chain(details.items()).collect();
        items.extend(details.all_moves().flat_map(Move::entities));
        items.extend(details.all_moves().filter_map(|what| match what {
            Move::Pass(pass) => pass.member.map(|(form, _)| form),
            Move::Rely { cascade, .. } => Some(cascade),
            Move::Carry { carrier, .. }
            | Move::Enter { carrier, .. }
            | Move::Leave { carrier, .. } => carrier.variant,
            _ => None,
        }));
        for link in details.mentioned().chain(details.all_moves().filter_map(Move::named_link)) {
            if let Some(edge) = link.edge() {
                stored.edge(stored.edge_key(edge))?;
            }
            match link {
                Link::Hyperedge(_) => {}
                Link::Catalysed { catalysis, .. } => items.push(catalysis),
                Link::StandIn { member, set } => items.extend([member, set]),
                Link::Trimmed { reaction, control, .. } => {
                    items.extend(control.into_iter().chain([reaction]))
                }
            }
        }
        for item in items {
            stored.item(stored.item_key(item))?;
        }
        if let Some(Mechanism { passages, outcomes, .. }) = &details.mechanism {
            let fits = |(at, passage): (usize, &Passage)| {
                passage.step < step_count && passage.after < Some(at)
            };
            let mut ends = outcomes.iter().filter_map(|outcome| outcome.by);
            if !passages.iter().enumerate().all(fits)
                || ends.any(|(last, _)| last >= passages.len())
            {
                return Err(damaged("a mechanism does not fit its steps"));
            }
        }
        if details.factory.as_ref().is_some_and(|factory| factory.fluxes.len() != step_count) {
            return Err(damaged("a flux does not fit its steps"));
        }
        match &details.chain {
            Some(chain)
                if chain.entities.len() != chain.steps.len() + 1
                    || ![0, chain.steps.len()].contains(&chain.links.len())
                    || chain.steps.iter().any(|&step| step >= step_count) =>
            {
                Err(damaged("a chain does not fit its steps"))
            }
            _ => Ok(()),
        }
    }
}
