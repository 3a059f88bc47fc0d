//! What changed between two releases: reactions, and the answers for their targets.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rayon::prelude::*;
use serde::Serialize;

use crate::asking::Result;
use crate::base::Base;
use crate::infer::Scenario;
use crate::kinds;
use crate::model::{Amount, Annotations, Direction, Effect, ItemId, Labels, Release, Subject};
use crate::names::Names;
use crate::solve::Cancel;

/// What changed between two releases.
///
/// ```
/// let pipeline = pipeline::Pipeline::example()?;
/// pipeline.ingest("other", &["tests/cli/fixtures/level2.owl"])?;
/// let diff = pipeline.diff("example", "other", &Default::default())?;
/// assert!(!diff.added.is_empty() && diff.changed.is_empty());
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Diff {
    /// The earlier release's name.
    pub old: String,
    /// The later one's.
    pub new: String,
    /// Reactions that only the later has.
    pub added: Vec<Change>,
    /// Reactions that only the earlier has.
    pub removed: Vec<Change>,
    /// Reactions with other participants.
    pub changed: Vec<Change>,
    /// Targets that only the later can make.
    pub became_reachable: Vec<Change>,
    /// Targets that only the earlier can make.
    pub became_unreachable: Vec<Change>,
    /// Targets with a shorter hyperpath now.
    pub shorter: Vec<Change>,
    /// Targets with a longer one.
    pub longer: Vec<Change>,
}

/// A reaction or a target that differs.
///
/// ```
/// let pipeline = pipeline::Pipeline::example()?;
/// pipeline.ingest("other", &["tests/cli/fixtures/level2.owl"])?;
/// let diff = pipeline.diff("example", "other", &Default::default())?;
/// assert!(diff.became_unreachable[0].old_length.is_some());
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The stable identifier, or the URI where there is none.
    pub id: String,
    /// Its name.
    pub name: String,
    /// In words.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub differences: Vec<String>,
    /// Of a target's shortest hyperpath in the earlier release.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub old_length: Option<f64>,
    /// And in the later.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub new_length: Option<f64>,
}

/// A release with the identifiers under which it is compared.
struct Side<'a> {
    names: &'a Names,
    release: &'a Release,
    annotations: &'a Annotations,
    keys: Vec<String>,
}

pub fn diff(old: &Names, new: &Names, cancel: &Cancel) -> Result<Diff> {
    let (old, mut new) = (Side::new(old)?, Side::new(new)?);
    new.adopt_keys_of(&old);
    let mut diff =
        Diff { old: old.release.name.clone(), new: new.release.name.clone(), ..Diff::default() };

    let (before, after) = (old.reactions(), new.reactions());
    diff.removed = before
        .iter()
        .filter(|(key, _)| !after.contains_key(*key))
        .map(|(_, &id)| old.change(id))
        .collect();
    for (key, &id) in &after {
        let Some(&was) = before.get(key) else {
            diff.added.push(new.change(id));
            continue;
        };
        let (was, now) = (old.facts(was), new.facts(id));
        let only_in =
            |a: &BTreeMap<String, String>, b: &BTreeMap<_, _>, sign: char| -> Vec<String> {
                a.iter()
                    .filter(|(fact, _)| !b.contains_key(*fact))
                    .map(|(_, words)| format!("{sign} {words}"))
                    .collect()
            };
        let differences = [only_in(&was, &now, '-'), only_in(&now, &was, '+')].concat();
        if !differences.is_empty() {
            diff.changed.push(Change { differences, ..new.change(id) });
        }
    }

    let (before, after) = (old.vertices(), new.vertices());
    let targets: BTreeSet<&str> = old.targets().chain(new.targets()).collect();
    let lengths = |base: &Arc<Base>,
                   vertices: &BTreeMap<&str, ItemId>|
     -> Result<Vec<Option<f64>>> {
        let scenario = Scenario::new(base, Arc::default());
        let ids: Vec<_> = targets.iter().map(|key| vertices.get(key)).collect();
        let length = |&id: &ItemId| {
            Ok(kinds::answer(&scenario, &Subject::target(id), &scenario.stop(cancel))?[0].weight)
        };
        ids.into_par_iter().map(|id| id.map_or(Ok(None), length)).collect()
    };
    let both =
        lengths(&old.names.base, &before)?.into_iter().zip(lengths(&new.names.base, &after)?);
    for (key, (old_length, new_length)) in targets.iter().zip(both) {
        let list = match (old_length, new_length) {
            (None, Some(_)) => &mut diff.became_reachable,
            (Some(_), None) => &mut diff.became_unreachable,
            (Some(was), Some(now)) if now < was => &mut diff.shorter,
            (Some(was), Some(now)) if now > was => &mut diff.longer,
            _ => continue,
        };
        let mut change =
            after.get(key).map_or_else(|| old.change(before[key]), |&id| new.change(id));
        match (before.contains_key(key), after.contains_key(key)) {
            (false, _) => change.differences.push("new in this release".into()),
            (_, false) => change.differences.push("no longer in any reaction".into()),
            _ => {}
        }
        list.push(Change { old_length, new_length, ..change });
    }
    Ok(diff)
}

impl<'a> Side<'a> {
    fn new(names: &'a Names) -> Result<Self> {
        let (release, annotations): (_, &Annotations) = (&names.base.release, names.annotations()?);
        let mut uses: BTreeMap<&str, usize> = BTreeMap::new();
        for id in release.ids().filter_map(|id| annotations.of(id).stable_id()) {
            *uses.entry(id).or_default() += 1;
        }
        let key = |id| {
            annotations
                .of(id)
                .stable_id()
                .filter(|key| uses[key] == 1)
                .unwrap_or(release.uri(id))
                .into()
        };
        Ok(Self { names, release, annotations, keys: release.ids().map(key).collect() })
    }

    /// Matches what is left by name and Reactome's row number, which outlived its `REACT_`
    /// identifiers, or by name and last URI segment, where only the base has changed.
    fn adopt_keys_of(&mut self, old: &Side) {
        let (before, now) = (old.unmatched(self), self.unmatched(old));
        for (description, id) in now {
            if let Some(&was) = before.get(&description) {
                self.keys[id].clone_from(&old.keys[was]);
            }
        }
    }

    fn unmatched(&self, other: &Side) -> BTreeMap<(String, String), ItemId> {
        let known: BTreeSet<&String> = other.keys.iter().collect();
        let describe = |id: ItemId| {
            let (item, annotation) = (&self.release.items[id], self.annotations.of(id));
            let number = annotation
                .database_id()
                .or(annotation.stable_id().is_none().then(|| item.short_id()))?;
            Some(((number.into(), item.name.clone()), id))
        };
        self.release
            .ids()
            .filter(|&id| !known.contains(&self.keys[id]))
            .filter_map(describe)
            .collect()
    }

    fn by_key(&self, wanted: impl Fn(ItemId) -> bool) -> BTreeMap<&str, ItemId> {
        self.release.ids().filter(|&id| wanted(id)).map(|id| (self.keys[id].as_str(), id)).collect()
    }

    fn reactions(&self) -> BTreeMap<&str, ItemId> {
        self.by_key(|id| self.release.acts_as_reaction(id))
    }

    fn vertices(&self) -> BTreeMap<&str, ItemId> {
        self.by_key(|id| self.names.base.graph.touches(id))
    }

    fn targets(&self) -> impl Iterator<Item = &str> {
        self.names.base.roles.targets.iter().map(|&id| self.keys[id].as_str())
    }

    fn change(&self, id: ItemId) -> Change {
        Change { id: self.keys[id].clone(), name: self.names.label(id), ..Change::default() }
    }

    /// What a reaction does, as comparable statements with their wording.
    fn facts(&self, id: ItemId) -> BTreeMap<String, String> {
        let (release, item) = (self.release, &self.release.items[id]);
        let mut facts = BTreeMap::new();
        let mut add = |role: &str, Amount { item, stoichiometry }| {
            let count = stoichiometry
                .filter(|&count| count != 1.0)
                .map(|count| format!("{count} "))
                .unwrap_or_default();
            // Without a stable identifier, the same id may have passed to another molecule.
            let name = if self.annotations.of(item).stable_id().is_some() {
                ""
            } else {
                &release.items[item].name
            };
            facts.insert(
                format!("{role} {count}{} {name}", self.keys[item]),
                format!("{role} {count}{}", Labels::full(release, item)),
            );
        };
        let one = |item| Amount { item, stoichiometry: None };
        if let Some(reaction) = item.reaction() {
            let roles = if reaction.direction == Direction::RightToLeft {
                ["output", "input"]
            } else {
                ["input", "output"]
            };
            for &amount in reaction.left.iter() {
                add(roles[0], amount);
            }
            for &amount in reaction.right.iter() {
                add(roles[1], amount);
            }
        } else if let Some(control) = item.control() {
            for item in control.regulators() {
                add("activator", one(item));
            }
            for &item in control.controlled.iter() {
                add("output", one(item));
            }
        }
        for (role, effect) in [("activator", Effect::Activation), ("inhibitor", Effect::Inhibition)]
        {
            for item in release.regulators(id, |_, control| control.effect() == effect).into_iter()
            {
                add(role, one(item));
            }
        }
        if item.reaction().is_some_and(|reaction| reaction.direction == Direction::Reversible) {
            facts.insert("reversible".into(), "reversible".into());
        }
        facts
    }
}
