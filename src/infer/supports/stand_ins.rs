//! Entities that a release keeps apart though one can do the other's job.
//!
//! Reactome makes a member and then uses its set. NCI-PID gives the same active protein another
//! id in each pathway.

use rustc_hash::FxHashMap;

use crate::infer::base::Base;
use crate::infer::molecules::{ACTIVE, hash};
use crate::model::{Costs, ItemId, Release};

#[derive(Clone, Copy, Debug)]
pub struct StandIn {
    /// What the entity serves as.
    pub role: ItemId,
    pub cost: f64,
}

pub fn all(base: &Base, costs: &Costs) -> FxHashMap<ItemId, Vec<StandIn>> {
    let release = &base.release;
    let vertices = || {
        release.ids().filter(|&id| {
            base.graph.touches(id)
                && release.items[id].class.is_entity()
                && !release.is_currency(id)
        })
    };
    let mut alike: FxHashMap<(u64, u64), Vec<ItemId>> = FxHashMap::default();
    for vertex in vertices() {
        let makeup = base.makeup(vertex);
        alike.entry((makeup.structure, makeup.marks)).or_default().push(vertex);
    }
    let mut stand_ins: FxHashMap<ItemId, Vec<StandIn>> = FxHashMap::default();
    let mut add = |entity: ItemId, role: ItemId, cost: f64| {
        if entity == role || base.users(role).next().is_none() {
            return;
        }
        let places = release.compartment(entity).zip(release.compartment(role));
        let is_moved = places.is_some_and(|(here, there)| here.name != there.name);
        let known = stand_ins.entry(entity).or_default();
        if known.iter().all(|other| other.role != role) {
            known.push(StandIn {
                role,
                cost: if is_moved { cost + costs.relocation } else { cost },
            });
        }
    };
    let members = |set: ItemId| {
        release.items[set].entity().into_iter().flat_map(|entity| entity.members.iter().copied())
    };
    for vertex in vertices() {
        let makeup = base.makeup(vertex);
        for &twin in &alike[&(makeup.structure, makeup.marks)] {
            add(vertex, twin, costs.like_state);
        }
        let all = Release::closure(members(vertex), members);
        // A set of proteins and complexes lists the parts of a process, and is no family.
        let is_single = |member: &ItemId| base.makeup(*member).size() <= 1;
        let is_family = all.iter().all(is_single) || !all.iter().any(is_single);
        for member in all {
            // The marks of a set hold for each of its members.
            let own = base.makeup(member);
            let of_set = release.items[vertex].modifications().iter().map(hash);
            let marks = if makeup.marks == ACTIVE {
                ACTIVE
            } else {
                of_set.fold(own.marks, u64::wrapping_add)
            };
            for &form in alike.get(&(own.structure, marks)).into_iter().flatten() {
                add(form, vertex, costs.member);
                if is_family {
                    add(vertex, form, costs.like_state);
                }
            }
        }
    }
    stand_ins
}
