//! The forms of a stimulus at which a chain may start.

use crate::infer::base::Base;
use crate::infer::supports::Supports;
use crate::model::{ItemId, Named};

#[derive(Clone, Copy)]
pub struct Start {
    pub entity: ItemId,
    /// The question supplies it. Any other has to be a source, or be assumed or made.
    pub is_given: bool,
    pub cost: f64,
}

pub fn starts(base: &Base, supports: &Supports, from: &[Named<ItemId>]) -> Vec<Start> {
    let mut starts: Vec<_> = from.iter().flat_map(|named| of_one(base, supports, named)).collect();
    starts.sort_by(|a, b| a.entity.cmp(&b.entity).then(a.cost.total_cmp(&b.cost)));
    starts.dedup_by_key(|start| start.entity);
    starts
}

/// The free form, a homo-oligomer or a family is given, and so is a ligand of several subunits.
/// A larger complex is a start only where the release does not tell how the stimulus got into it.
fn of_one(base: &Base, supports: &Supports, named: &Named<ItemId>) -> Vec<Start> {
    let holders = base.holders(named);
    let size = named.forms.iter().map(|&form| base.makeup(form).size()).max().unwrap_or(0);
    let is_ligand = |item: ItemId| {
        supports.ligands.binary_search(&item).is_ok() && !base.makeup(item).is_active
    };
    // An active complex of a ligand is its receptor's, whatever parts the release lists.
    let has_ligand = holders.iter().any(|&item| is_ligand(item));
    let is_bound = |item: ItemId| {
        has_ligand
            && base.makeup(item).is_active
            && base.release.items[item].parts().count() > 1
            && !base.release.items[item].is_set()
    };
    let is_given =
        |item: ItemId| (base.makeup(item).size() <= size && !is_bound(item)) || is_ligand(item);
    let is_first = |item: ItemId| {
        let mut inputs =
            base.makers(item).flat_map(|edge| base.release.sides(&base.release.hyperedges[edge]).0);
        !inputs.any(|input| holders.binary_search(&input.item).is_ok())
    };
    let has_given = holders.iter().any(|&item| is_given(item));
    let has_first = has_given || holders.iter().any(|&item| is_first(item));
    let start = |&entity: &ItemId| {
        let cost = if is_given(entity) || !has_given { 0.0 } else { supports.costs.complex_start };
        (is_given(entity) || is_first(entity) || !has_first).then_some(Start {
            entity,
            is_given: is_given(entity),
            cost,
        })
    };
    holders.iter().filter_map(start).collect()
}
