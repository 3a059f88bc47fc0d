//! The stages of a reading, and what they find.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::abridged::{self, Abridgement};
use super::changes::{self, Change, Verb};
use super::consequences::Consequences;
use super::flow::{Flow, Form};
use super::holding::{self, Prospects};
use super::influences::{self, Influence};
use super::likeness::{self, StandIn};
use super::makeup::{self, Makeup, Part};
use super::molecules::{ACTIVE, AMID_ACTIVE, GTP, MoleculeId, Molecules, Nature};
use super::pools::{self, Pool};
use super::reason::Reason;
use super::resting::{self, Presence};
use super::rulings::Rulings;
use super::sites::{self, Switches};
use super::steps::{self, Step, StepId};
use super::work::Work;
use super::{common, messengers, switching, words};
use crate::hypergraph::Lists;
use crate::model::{ItemId, Release, Ruling, ascending, long_list};

#[derive(Default, Serialize, Deserialize)]
pub struct Reading {
    pub molecules: Molecules,
    /// These four have an entry for each item.
    #[serde(deserialize_with = "long_list")]
    pub(super) makeups: Vec<Makeup>,
    #[serde(deserialize_with = "long_list")]
    pub stand_ins: Vec<Vec<StandIn>>,
    pub pools: Vec<Option<Pool>>,
    pub presences: Vec<Presence>,
    #[serde(deserialize_with = "long_list")]
    pub steps: Vec<Step>,
    /// For each item, the steps that it can enter, and those that make it.
    steps_of: Lists<StepId>,
    pub makers: Lists<StepId>,
    /// For each item, the entities that can serve as it, each with whether it does so as a member.
    pub substitutes: Lists<(ItemId, bool)>,
    /// In the order of the steps, with the position of each step's first.
    #[serde(deserialize_with = "long_list")]
    pub changes: Vec<Change>,
    pub(super) first_changes: Vec<u32>,
    /// For each reaction or pathway, the pathways that hold it directly.
    parents: FxHashMap<ItemId, Vec<ItemId>>,
    pub(super) flow: Flow,
    pub(super) work: Work,
    pub(super) switches: Switches,
    pub(super) prospects: Prospects,
    /// Each resting small molecule with a messenger that is made of it.
    pub(super) precursors: FxHashSet<(MoleculeId, MoleculeId)>,
    /// Ascending.
    pub ligands: Vec<ItemId>,
    /// In the order of the entities that they start at.
    #[serde(deserialize_with = "long_list")]
    pub influences: Vec<Influence>,
    /// Their positions, in the order of the entities that they lead to.
    by_target: Vec<u32>,
    pub abridgements: FxHashMap<StepId, Abridgement>,
    /// The drivers that only help the kinase of a step.
    pub scaffolds: FxHashSet<(StepId, ItemId)>,
    /// For each step, whether it is part of many pathways.
    pub is_common: Vec<bool>,
    pub(super) cascades: FxHashMap<MoleculeId, StepId>,
    /// Only predictions need them.
    #[serde(skip)]
    pub(super) consequences: OnceLock<Consequences>,
}

impl Reading {
    pub fn new(release: &Release, rulings: &[Ruling]) -> Self {
        let rulings = &Rulings::new(release, rulings);
        let mut reading = Self { parents: release.parents(), ..Self::default() };
        (reading.molecules, reading.makeups) = makeup::survey(release, rulings);
        reading.set_steps(steps::steps(release, &reading));
        reading.stand_ins = likeness::stand_ins(release, &reading);
        reading.set_changes(changes::changes(release, &reading));
        reading.pools = pools::pools(release, &reading, rulings);
        reading.flow = Flow::new(&reading);
        reading.work = Work::of(release, &reading);
        reading.switches = sites::switches(release, &reading);
        reading.judge(switching::switchings(release, &reading));
        reading.prospects = Prospects::of(release, &reading);
        reading.judge(holding::traps(release, &reading));
        reading.judge(holding::partings_and_recruitments(&reading));
        reading.prospects.freed = Prospects::of_freeing(&reading);
        reading.precursors = messengers::precursors(release, &reading);
        reading.judge(messengers::removals(&reading));
        reading.ligands = resting::ligands(release, &reading);
        reading.presences = resting::presences(release, &reading, rulings);
        for (entity, stand_in) in likeness::by_another_ligand(release, &reading) {
            reading.stand_ins[entity].push(stand_in);
        }
        reading.set_substitutes();
        reading.set_influences(influences::influences(&reading));
        (reading.abridgements, reading.scaffolds) = abridged::abridgements(&reading, rulings);
        reading.cascades = abridged::cascades(&reading);
        reading.is_common = common::common_steps(&reading);
        reading
    }

    fn set_steps(&mut self, steps: Vec<Step>) {
        let grouped = |ends: fn(&Step) -> Vec<ItemId>| {
            let pairs = (0..).map(StepId).zip(&steps).flat_map(|(id, step)| {
                ends(step).into_iter().map(move |entity| (entity.index(), id))
            });
            Lists::grouped(self.makeups.len(), pairs)
        };
        (self.steps_of, self.makers) =
            (grouped(|step| ascending(step.entrances())), grouped(|step| step.outputs.clone()));
        self.steps = steps;
    }

    fn set_substitutes(&mut self) {
        let pairs = (0..).map(ItemId).zip(&self.stand_ins).flat_map(|(entity, own)| {
            own.iter().map(move |own| (own.role.index(), (entity, own.is_member)))
        });
        self.substitutes = Lists::grouped(self.makeups.len(), pairs);
    }

    fn set_changes(&mut self, changes: Vec<Change>) {
        let first = |step| changes.partition_point(|change| change.step.index() < step) as u32;
        self.first_changes = (0..=self.steps.len()).map(first).collect();
        self.changes = changes;
    }

    fn set_influences(&mut self, influences: Vec<Influence>) {
        self.by_target = (0..influences.len() as u32).collect();
        self.by_target.sort_unstable_by_key(|&at| (influences[at as usize].to, at));
        self.influences = influences;
    }

    fn judge(&mut self, verdicts: Vec<(usize, Verb, impl Into<Option<Reason>>)>) {
        for (at, verb, reason) in verdicts {
            (self.changes[at].verb, self.changes[at].reason) = (verb, reason.into());
        }
    }

    pub fn makeup(&self, item: ItemId) -> &Makeup {
        &self.makeups[item]
    }

    pub fn nature(&self, molecule: MoleculeId) -> Nature {
        self.molecules.all[molecule].nature
    }

    /// As a process is not.
    pub fn is_molecule(&self, molecule: MoleculeId) -> bool {
        self.nature(molecule) != Nature::Unknown
            || self.makeup(self.molecules.all[molecule].forms[0]).size() > 0
    }

    pub fn natures(&self, entity: ItemId) -> impl Iterator<Item = Nature> + Clone {
        self.makeup(entity).molecules().map(|molecule| self.nature(molecule))
    }

    /// Orders entities by their subunits, then by their small molecules, then by their copies.
    pub fn bulk(&self, entity: ItemId) -> (usize, usize, u32) {
        let makeup = self.makeup(entity);
        let small = makeup.certain().filter(|&molecule| self.nature(molecule) == Nature::Small);
        (makeup.size(), small.count(), makeup.copies)
    }

    pub fn numbered_steps(&self) -> impl Iterator<Item = (StepId, &Step)> {
        (0..).map(StepId).zip(&self.steps)
    }

    /// Those of a reaction, or of a control of a process.
    pub fn steps_from(&self, origin: ItemId) -> impl Iterator<Item = StepId> {
        let first = self.steps.partition_point(|step| step.origin < origin);
        (first..self.steps.len())
            .map(StepId::new)
            .take_while(move |&id| self.steps[id].origin == origin)
    }

    /// The steps that an entity enters, as an input or as a regulator.
    pub fn steps_of(&self, entity: ItemId) -> &[StepId] {
        &self.steps_of[entity]
    }

    pub fn is_used(&self, entity: ItemId) -> bool {
        !self.steps_of[entity].is_empty()
    }

    pub fn is_output(&self, entity: ItemId) -> bool {
        !self.makers[entity].is_empty()
    }

    pub fn takes_part(&self, entity: ItemId) -> bool {
        self.is_used(entity) || self.is_output(entity)
    }

    /// Whether it, or what it serves as, catalyses or regulates a step.
    pub(super) fn regulates(&self, entity: ItemId) -> bool {
        self.uses(entity).any(|(role, step)| !step.inputs.contains(&role))
    }

    pub(super) fn inhibits(&self, entity: ItemId) -> bool {
        self.uses(entity).any(|(role, step)| step.inhibitors.contains(&role))
    }

    /// The steps that it enters, each with what it enters as.
    fn uses(&self, entity: ItemId) -> impl Iterator<Item = (ItemId, &Step)> {
        let roles = self.stand_ins[entity].iter().map(|stand_in| stand_in.role).chain([entity]);
        roles.flat_map(move |role| {
            self.steps_of(role).iter().map(move |&step| (role, &self.steps[step]))
        })
    }

    /// Whether a step only assembles, modifies or moves proteins, as a resting cell may.
    pub fn is_housekeeping(&self, step: StepId) -> bool {
        let is_quiet = |change: &Change| {
            change.both_ends().is_some()
                && change.gained & (ACTIVE | AMID_ACTIVE | GTP) == 0
                && change.verb != Verb::Freed
                && self.nature(change.molecule) == Nature::Protein
        };
        !self.changes_of(step).is_empty() && self.changes_of(step).iter().all(is_quiet)
    }

    /// Or a member of a set of ligands.
    pub fn is_ligand(&self, entity: ItemId) -> bool {
        let mut roles = self.stand_ins[entity].iter().map(|own| own.role).chain([entity]);
        roles.any(|role| self.ligands.binary_search(&role).is_ok())
    }

    /// The ligands, and what else comes from outside the cell to trap one or to block its receptor.
    pub fn stimuli(&self) -> Vec<ItemId> {
        let lowers = |ligand: ItemId| {
            self.influences_on(ligand)
                .filter(move |link| self.steps[link.step].inputs.contains(&ligand))
        };
        let traps = self.ligands.iter().flat_map(|&ligand| lowers(ligand)).map(|link| link.from);
        ascending(
            traps
                .filter(|&trap| self.presences[trap] == Presence::Source)
                .chain(self.ligands.iter().copied()),
        )
    }

    pub fn parents(&self, item: ItemId) -> &[ItemId] {
        self.parents.get(&item).map_or(&[], Vec::as_slice)
    }

    /// Whether the name of a step's reaction, or else of a pathway that holds it, speaks of
    /// raising (true) or lowering.
    pub(super) fn title(&self, release: &Release, step: StepId) -> Option<(bool, ItemId)> {
        let reaction = self.steps[step].origin;
        let said = |&item: &ItemId| Some((words::of_title(&release.items[item].name)?, item));
        // A pathway that degrades one protein builds the machinery for it too.
        let mut pathways = self
            .parents(reaction)
            .iter()
            .filter(|&&pathway| !words::speaks_of_degradation(&release.items[pathway].name));
        said(&reaction).or_else(|| pathways.find_map(said))
    }

    /// The first reaction that is abridged from a cascade through these drivers.
    pub fn first_abridged(&self, through: &[ItemId]) -> ItemId {
        let steps = self.abridgements.iter().filter(|(_, own)| own.through == through);
        steps.map(|(&step, _)| self.steps[step].origin).min().unwrap_or_default()
    }

    pub fn changes_of(&self, step: StepId) -> &[Change] {
        let [first, end] =
            [step.index(), step.index() + 1].map(|at| self.first_changes[at] as usize);
        &self.changes[first..end]
    }

    pub fn influences_of(&self, from: ItemId) -> &[Influence] {
        let first = self.influences.partition_point(|influence| influence.from < from);
        let count = self.influences[first..].iter().take_while(|next| next.from == from).count();
        &self.influences[first..first + count]
    }

    pub fn influences_on(&self, to: ItemId) -> impl Iterator<Item = &Influence> {
        let first = self.by_target.partition_point(|&at| self.influences[at as usize].to < to);
        let later = self.by_target[first..].iter().map(|&at| &self.influences[at as usize]);
        later.take_while(move |influence| influence.to == to)
    }

    pub(super) fn works(&self, form: Form) -> bool {
        self.work.works.has(self, form)
    }

    pub(super) fn worked_before(&self, change: &Change) -> bool {
        change.from.is_some_and(|from| self.works((from, change.molecule)))
    }

    pub(super) fn works_after(&self, change: &Change) -> bool {
        change.to.is_some_and(|to| self.works((to, change.molecule)))
    }

    pub(super) fn is_made(&self, molecule: MoleculeId) -> bool {
        self.molecules.all[molecule].forms.iter().any(|&form| self.is_output(form))
    }

    pub(super) fn is_precursor(&self, molecule: MoleculeId) -> bool {
        self.precursors.iter().any(|&(precursor, _)| precursor == molecule)
    }

    /// What the modifications of a molecule say of it. One that holds it off outweighs the others.
    pub(super) fn site_activity(&self, part: &Part) -> Option<(bool, Reason)> {
        let sites = self.molecules.all[part.molecule].sites(part.marks);
        let known = sites.filter_map(|(bit, _)| self.switches.get(&(part.molecule, bit)));
        known.copied().min_by_key(|&(is_on, _)| is_on)
    }
}
