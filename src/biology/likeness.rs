//! Entities that a release keeps apart though one can do the other's job.
//!
//! Reactome makes a member and then uses its set. NCI-PID gives the same active protein another
//! id in each pathway. Nothing serves in a part of the cell that it has not been taken to.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::Reading;
use super::makeup::{Makeup, Part};
use super::molecules::{ACTIVE, AMID_ACTIVE, Marks, MoleculeId, Nature, SAID, SITES};
use super::places::{Space, space};
use crate::model::{ItemId, Release, ascending};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct StandIn {
    /// What the entity serves as.
    pub role: ItemId,
    /// As a member does, and not as a like form or as one of its own members.
    pub is_member: bool,
}

/// For each item, what it can serve as.
pub fn stand_ins(release: &Release, reading: &Reading) -> Vec<Vec<StandIn>> {
    let likeness = Likeness::new(release, reading);
    let mut stand_ins = vec![Vec::<StandIn>::new(); release.items.len()];
    let add = |stand_ins: &mut Vec<Vec<StandIn>>, entity: ItemId, role: ItemId, is_member: bool| {
        let is_new = entity != role && stand_ins[entity].iter().all(|known| known.role != role);
        if is_new && reading.is_used(role) && likeness.spaces[entity].meets(likeness.spaces[role]) {
            stand_ins[entity].push(StandIn { role, is_member });
        }
    };
    let members = |set: ItemId| release.items[set].members().iter().copied();
    let mut families = Vec::new();
    for &set in likeness.vertices.iter().filter(|&&id| release.items[id].is_set()) {
        let all = Release::closure(members(set), members);
        // A set of proteins and complexes lists the parts of a process, and is no family.
        let is_single = |member: &ItemId| reading.makeup(*member).size() <= 1;
        let is_family = all.iter().all(is_single) || !all.iter().any(is_single);
        // The marks of a set hold for each of its members.
        let has_own_marks = !release.items[set].modifications().is_empty();
        for &member in &all {
            let alike = likeness.alike(member, if has_own_marks { set } else { member });
            for form in alike.into_iter().chain((!has_own_marks).then_some(member)) {
                add(&mut stand_ins, form, set, true);
                if is_family {
                    add(&mut stand_ins, set, form, false);
                }
            }
        }
        families
            .extend((is_family && !has_own_marks && reading.is_output(set)).then_some((set, all)));
    }
    // A family that is made serves, by a member, as any other set that has that member.
    for (family, members) in families {
        let roles = members
            .iter()
            .flat_map(|&member| &stand_ins[member])
            .filter(|stand_in| stand_in.is_member);
        for role in ascending(roles.map(|stand_in| stand_in.role)) {
            add(&mut stand_ins, family, role, false);
        }
    }
    for &vertex in &likeness.vertices {
        for other in likeness.alike(vertex, vertex) {
            add(&mut stand_ins, vertex, other, false);
            // What may be many things is found only from each of them.
            if reading.makeup(other).is_mixed {
                add(&mut stand_ins, other, vertex, false);
            }
        }
    }
    // A release may name as a catalyst just the working part of the complex that it has built.
    let is_dead_end = |&id: &ItemId| !reading.is_used(id) && stand_ins[id].is_empty();
    let dead_ends: Vec<_> = likeness
        .vertices
        .iter()
        .copied()
        .filter(|id| is_dead_end(id) && reading.makeup(*id).size() > 2)
        .collect();
    for &part in likeness.vertices.iter().filter(|&&id| likeness.is_unmade_catalyst(id)) {
        for &whole in dead_ends.iter().filter(|&&whole| likeness.has_as_its_part(whole, part)) {
            add(&mut stand_ins, whole, part, false);
        }
    }
    stand_ins
}

/// Curators spell a receptor's doings out for one ligand. Where another ligand leads nowhere, its
/// active complexes serve as those of the same receptor that do.
pub fn by_another_ligand(release: &Release, reading: &Reading) -> Vec<(ItemId, StandIn)> {
    let ligands: FxHashSet<_> =
        reading.ligands.iter().flat_map(|&ligand| reading.makeup(ligand).molecules()).collect();
    let mut by_receptor: BTreeMap<Vec<MoleculeId>, Vec<ItemId>> = BTreeMap::new();
    let mut leading_on = FxHashSet::default();
    for id in release.ids().filter(|&id| reading.is_output(id)) {
        let (item, makeup) = (&release.items[id], reading.makeup(id));
        let (bound, receptor): (Vec<_>, Vec<_>) =
            makeup.molecules().partition(|own| ligands.contains(own));
        let is_active = item.modifications().iter().any(|mark| mark.activity() == Some(true));
        if is_active && !item.is_set() && !bound.is_empty() && !receptor.is_empty() {
            by_receptor.entry(receptor).or_default().push(id);
            if reading.is_used(id) || !reading.stand_ins[id].is_empty() {
                leading_on.extend(bound);
            }
        }
    }
    let is_idle =
        |&&id: &&ItemId| !reading.makeup(id).molecules().any(|own| leading_on.contains(&own));
    let mut found = Vec::new();
    for complexes in by_receptor.values() {
        for &idle in complexes.iter().filter(is_idle) {
            let fits = |&&role: &&ItemId| {
                reading.is_used(role) && Space::of(release, idle).meets(Space::of(release, role))
            };
            found.extend(
                complexes
                    .iter()
                    .filter(fits)
                    .map(|&role| (idle, StandIn { role, is_member: false })),
            );
        }
    }
    found
}

struct Likeness<'a> {
    release: &'a Release,
    reading: &'a Reading,
    vertices: Vec<ItemId>,
    spaces: Vec<Space>,
    /// The vertices by their number of subunits and each molecule that they may hold.
    holders: FxHashMap<(usize, MoleculeId), Vec<ItemId>>,
}

impl<'a> Likeness<'a> {
    fn new(release: &'a Release, reading: &'a Reading) -> Self {
        let is_vertex =
            |&id: &ItemId| release.items[id].class.is_entity() && reading.takes_part(id);
        let vertices: Vec<_> = release.ids().filter(is_vertex).collect();
        let mut holders: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for &vertex in &vertices {
            let makeup = reading.makeup(vertex);
            // Only its members tell what a large set of complexes is.
            let is_list = release.items[vertex].is_set() && (makeup.is_mixed || makeup.size() != 1);
            for molecule in makeup.molecules().filter(|_| !is_list) {
                holders.entry((makeup.size(), molecule)).or_default().push(vertex);
            }
        }
        let of_place: Vec<_> =
            release.compartments.iter().map(|place| space(&place.name)).collect();
        let of_item = |id: ItemId| {
            let place = release.items[id].entity().and_then(|entity| entity.compartment);
            place.and_then(|place| of_place.get(place as usize)).copied().unwrap_or(Space::Unknown)
        };
        Self { release, reading, vertices, spaces: release.ids().map(of_item).collect(), holders }
    }

    /// The vertices that may be the same thing as `entity` with the marks of `marked`.
    fn alike(&self, entity: ItemId, marked: ItemId) -> Vec<ItemId> {
        let own = self.reading.makeup(entity);
        let holders =
            |molecule| self.holders.get(&(own.size(), molecule)).map_or(&[][..], Vec::as_slice);
        let mut found = match own.certain().map(holders).min_by_key(|holders| holders.len()) {
            Some(fewest) => fewest.to_vec(),
            None if own.is_mixed => Vec::new(),
            None => own.molecules().flat_map(holders).copied().collect(),
        };
        found.sort_unstable();
        found.dedup();
        let is_stranger = self.release.is_stranger(entity);
        found.retain(|&other| {
            self.have_an_instance_in_common(own, self.reading.makeup(marked), other)
                && self.release.is_stranger(other) == is_stranger
                && (!is_stranger || other == entity)
        });
        found
    }

    /// A modified complex that only catalyses.
    fn is_unmade_catalyst(&self, id: ItemId) -> bool {
        let (reading, makeup) = (self.reading, self.reading.makeup(id));
        !self.release.marks_activity
            && !reading.is_output(id)
            && !self.release.items[id].is_set()
            && makeup.size() > 1
            && makeup.parts.iter().any(|part| part.marks & SITES != 0)
            && reading.steps_of(id).iter().all(|&step| reading.steps[step].drivers.contains(&id))
    }

    fn has_as_its_part(&self, whole: ItemId, part: ItemId) -> bool {
        let (whole, part) = (self.reading.makeup(whole), self.reading.makeup(part));
        let is_held = |own: &Part| {
            whole
                .marks(own.molecule)
                .is_some_and(|marks| self.are_alike(marks & !SAID, own.marks & !SAID))
        };
        whole.size() > part.size() && part.parts.iter().all(is_held)
    }

    fn have_an_instance_in_common(&self, own: &Makeup, marked: &Makeup, other: ItemId) -> bool {
        let other = self.reading.makeup(other);
        if own.copies != other.copies
            || !own.certain().all(|molecule| other.holds(molecule))
            || !other.certain().all(|molecule| own.holds(molecule))
        {
            return false;
        }
        let mut shared = 0;
        for molecule in own.molecules() {
            if let Some((marks, others)) = marked.marks(molecule).zip(other.marks(molecule)) {
                if !self.are_alike(marks, others) {
                    return false;
                }
                shared +=
                    usize::from(own.size() == 0 || self.reading.nature(molecule) != Nature::Small);
            }
        }
        shared >= own.size().max(1)
    }

    /// Where the release marks activity, that is what counts. A word in a name does not.
    fn are_alike(&self, a: Marks, b: Marks) -> bool {
        let is_active = |marks: Marks| marks & (ACTIVE | AMID_ACTIVE) != 0;
        match self.release.marks_activity {
            true => a == b || (is_active(a) && is_active(b)),
            false => a & !SAID == b & !SAID && (a & !SAID != 0 || a == b),
        }
    }
}
