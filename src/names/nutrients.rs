//! The compounds of a medium, as the metabolites that a model exchanges.

use rustc_hash::FxHashMap;

use super::index::Tier;
use super::lookup::{Names, Wanted};
use super::media::counterparts;
use crate::model::{Compound, Filling, ItemId};

/// Outside the cell, the boundary, and the diet and the lumen of a community.
const OUTER_PLACES: [char; 4] = ['e', 'b', 'd', 'u'];

pub struct Nutrients<'n> {
    names: &'n Names,
    by_key: FxHashMap<String, ItemId>,
    exchanged: Vec<ItemId>,
}

/// None for a metabolite inside the cell.
fn key(id: &str) -> Option<String> {
    let Compound { stem, place } = Compound::of(id);
    let stem = stem.to_lowercase();
    let bare = stem.trim_start_matches("diet_").trim_start_matches("ex_");
    // MICOM's exchanges are with the medium, `m`, which is otherwise the mitochondrion.
    let is_outer = |place| OUTER_PLACES.contains(&place) || (place == 'm' && bare != stem);
    place.is_none_or(is_outer).then(|| bare.into())
}

impl<'n> Nutrients<'n> {
    pub fn of(names: &'n Names) -> Self {
        let (release, mut by_key, mut exchanged) =
            (&names.base.release, FxHashMap::default(), Vec::new());
        for own in release.exchanges().filter(|own| release.is_at_the_surface(own.reaction)) {
            let metabolite = release.uri(own.entity);
            for id in [Filling::within(metabolite).unwrap_or(metabolite), release.uri(own.reaction)]
            {
                if let Some(key) = key(id) {
                    by_key.entry(key).or_insert(own.entity);
                }
            }
            exchanged.push(own.entity);
        }
        if exchanged.is_empty() {
            let is_outside = |&id: &ItemId| {
                names.fits(id, Wanted::Vertex) && Compound::of(release.uri(id)).place == Some('e')
            };
            by_key.extend(
                release.ids().filter(is_outside).filter_map(|id| Some((key(release.uri(id))?, id))),
            );
        }
        Self { names, by_key, exchanged }
    }

    /// By any spelling of its id, or of its exchange's.
    pub fn by_id(&self, name: &str) -> Option<ItemId> {
        let own = key(name)?;
        let others = counterparts(|id| key(id).as_ref() == Some(&own));
        let keys = [own.clone()].into_iter().chain(others.into_iter().filter_map(key));
        keys.into_iter().find_map(|key| self.by_key.get(&key).copied())
    }

    /// A metabolite inside the cell counts only by its very id: any other would skip its transport.
    pub fn find(&self, name: &str) -> Option<ItemId> {
        let exact = self
            .names
            .in_tier(name, Tier::Id)
            .ok()?
            .into_iter()
            .find(|&id| self.names.fits(id, Wanted::Vertex));
        let by_name = || {
            let forms =
                self.names.is_known(name).then(|| self.names.sources(name).ok())??.named.forms;
            forms
                .into_iter()
                .find(|form| self.exchanged.is_empty() || self.exchanged.contains(form))
        };
        exact
            .filter(|id| self.exchanged.contains(id))
            .or_else(|| self.by_id(name).filter(|&id| exact.is_none() || self.is_far_side(id)))
            .or(exact)
            .or_else(by_name)
    }

    fn is_far_side(&self, id: ItemId) -> bool {
        Filling::is_scaffold(&self.names.base.release.items[id])
    }
}
