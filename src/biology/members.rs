//! Which members of its sets an entity is meant with.

use rustc_hash::FxHashSet;

use super::Reading;
use super::molecules::{MoleculeId, Nature};
use crate::model::{ItemId, Release};

/// A set with more genes than this is no family of which any member would do.
const MOST_IN_A_FAMILY: usize = 12;
const MOST_DEPTH: usize = 64;

impl Reading {
    /// Whether `entity` holds `molecule` only as one choice among others.
    pub fn is_a_choice(&self, entity: ItemId, molecule: MoleculeId) -> bool {
        let makeup = self.makeup(entity);
        makeup.position(molecule).is_some_and(|at| !makeup.parts[at].is_certain)
    }

    /// What `entity` holds once `member` is chosen in each set that offers it, ascending.
    pub fn narrowed(
        &self,
        release: &Release,
        entity: ItemId,
        member: MoleculeId,
    ) -> Vec<MoleculeId> {
        let (mut found, mut open, mut seen) = (Vec::new(), vec![entity], FxHashSet::default());
        while let Some(id) = open.pop() {
            seen.insert(id);
            let (item, makeup) = (&release.items[id], self.makeup(id));
            if !self.is_a_choice(id, member) {
                found.extend(makeup.molecules());
            } else if item.parts().next().is_none() {
                found.push(member);
            } else {
                let is_meant = |&part: &ItemId| !item.is_set() || self.makeup(part).holds(member);
                open.extend(item.parts().filter(|part| is_meant(part) && !seen.contains(part)));
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The molecules that are meant by `entities`. A set stands for the members that
    /// `known` molecules pick out; with none of those, a family stands for all its members.
    pub fn members_used(
        &self,
        release: &Release,
        entities: &[ItemId],
        known: impl IntoIterator<Item = MoleculeId>,
        is_absent: &[bool],
    ) -> Vec<MoleculeId> {
        let mut known: FxHashSet<_> = known.into_iter().collect();
        known.extend(entities.iter().flat_map(|&entity| self.makeup(entity).certain()));
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut open: Vec<_> = entities.iter().map(|&entity| (entity, 0)).collect();
        while let Some((id, depth)) = open.pop() {
            let (item, makeup) = (&release.items[id], self.makeup(id));
            if is_absent[id] || depth > MOST_DEPTH || !seen.insert(id) {
                continue;
            }
            let is_large = |molecule: &MoleculeId| self.nature(*molecule) != Nature::Small;
            let is_family = makeup.molecules().filter(is_large).count() <= MOST_IN_A_FAMILY;
            if item.parts().next().is_none() {
                let has_known = makeup.molecules().any(|molecule| known.contains(&molecule));
                found.extend(makeup.molecules().filter(|molecule| {
                    if has_known { known.contains(molecule) } else { is_family }
                }));
                continue;
            }
            let is_picked = |&part: &ItemId| {
                let own = self.makeup(part);
                own.certain().filter(is_large).all(|molecule| known.contains(&molecule))
                    && own
                        .molecules()
                        .any(|molecule| known.contains(&molecule) && self.is_a_choice(id, molecule))
            };
            let has_picked =
                item.is_set() && item.parts().any(|part| !is_absent[part] && is_picked(&part));
            let is_meant = |part: &ItemId| {
                if has_picked { is_picked(part) } else { is_family || !item.is_set() }
            };
            open.extend(item.parts().filter(is_meant).map(|part| (part, depth + 1)));
            found.extend(makeup.certain());
        }
        found
    }
}
