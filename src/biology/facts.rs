//! The reading in words, for `show` and for the store.

use std::borrow::Cow;

use super::Reading;
use super::abridged::Abridgement;
use super::changes::Verb;
use super::makeup::Part;
use super::molecules::{ACTIVE, GDP, GTP, INACTIVE, MoleculeId, Nature, RULED};
use super::reason::Reason;
use crate::model::{Finding, ItemId, Release, some_of};

/// The molecules of a larger entity are told where they are in a smaller one.
const MOST_TOLD_PARTS: usize = 8;

impl Reading {
    /// Whether a molecule is active (true) or inactive in `entity`, if anything tells.
    pub fn activity(&self, entity: ItemId, molecule: MoleculeId) -> Option<(bool, Reason)> {
        let (makeup, form) = (self.makeup(entity), (entity, molecule));
        let acts = || self.regulates(entity) && self.work.acts.has(self, form);
        let is_held = || self.prospects.freed.has(self, form) && !self.works(form);
        self.stated_activity(entity, molecule)
            .or_else(|| acts().then_some((true, Reason::Acts)))
            .or_else(|| self.site_activity(&makeup.parts[makeup.position(molecule)?]))
            .or_else(|| is_held().then_some((false, Reason::FreedLater)))
    }

    /// The same, going only by what is said of that form and by its nucleotide.
    pub fn stated_activity(&self, entity: ItemId, molecule: MoleculeId) -> Option<(bool, Reason)> {
        let makeup = self.makeup(entity);
        let part: &Part = &makeup.parts[makeup.position(molecule)?];
        let either = |on, off| {
            (part.marks & (on | off) != 0 && part.marks & (on | off) != on | off)
                .then_some(part.marks & on != 0)
        };
        let said = if part.marks & RULED != 0 { Reason::User } else { Reason::Marked };
        either(ACTIVE, INACTIVE)
            .map(|is_active| (is_active, said))
            .or_else(|| Some((either(GTP, GDP)?, Reason::Nucleotide)))
    }

    /// All that it says of the entities and reactions that take part in a step, in their order.
    pub fn all_findings<'r>(&self, release: &'r Release) -> Vec<Finding<'r>> {
        let is_read = |&id: &ItemId| {
            self.takes_part(id)
                || !release.items[id].class.is_entity()
                || release.strangers.contains_key(&id)
        };
        release.ids().filter(is_read).flat_map(|id| self.findings(release, id)).collect()
    }

    pub fn findings<'r>(&self, release: &'r Release, item: ItemId) -> Vec<Finding<'r>> {
        let mut findings = Vec::new();
        let mut add =
            |topic, molecule: Option<MoleculeId>, value, reason: Option<Cow<'static, str>>| {
                let molecule = molecule.map(|molecule| self.molecules.all[molecule].name(release));
                findings.push(Finding { item, topic, molecule, value, reason });
            };
        if release.items[item].class.is_entity() {
            let inside =
                if release.is_stranger(item) { release.inside([item]) } else { Vec::new() };
            if let Some(stranger) = inside.iter().find_map(|part| release.strangers.get(part)) {
                add("origin", None, stranger.kind.name(), Some(stranger.evidence.clone().into()));
            } else {
                let presence = self.presences[item];
                let value = if presence.is_resting() { "resting" } else { "not resting" };
                add("rest", None, value, Some(presence.words().into()));
            }
            if let Some(pool) = self.pools[item] {
                add("pool", None, "pool", Some(pool.words().into()));
            }
            let makeup = self.makeup(item);
            let proteins =
                makeup.molecules().filter(|&molecule| self.nature(molecule) == Nature::Protein);
            for molecule in proteins.filter(|_| makeup.parts.len() <= MOST_TOLD_PARTS) {
                if let Some((is_active, reason)) = self.activity(item, molecule) {
                    let value = if is_active { "active" } else { "inactive" };
                    add("activity", Some(molecule), value, Some(reason.words(release)));
                }
            }
        }
        // The other way of a reversible reaction undoes the first.
        if let Some(step) = self.steps_from(item).next() {
            let mut told = Vec::new();
            for change in self.changes_of(step).iter().filter(|change| change.verb != Verb::Kept) {
                if !told.contains(&(change.molecule, change.verb)) {
                    told.push((change.molecule, change.verb));
                    let reason = change.reason.map(|reason| reason.words(release));
                    add("change", Some(change.molecule), change.verb.words(), reason);
                }
            }
            if let Some(abridgement) = self.abridgements.get(&step) {
                add("abridged", None, "abridged", Some(abridgement.words(release).into()));
            }
        }
        findings
    }
}

impl Abridgement {
    fn words(&self, release: &Release) -> String {
        let genes = super::chief_genes(release, &self.through);
        let genes = some_of(&genes, 4).replace(" and ", " or ");
        match (self.is_ruled, self.has_route) {
            (true, _) => "your table says so".into(),
            (_, true) => format!("the release has the whole route, through {genes}"),
            (_, false) => format!("elsewhere in the release it is {genes} that does this"),
        }
    }
}
