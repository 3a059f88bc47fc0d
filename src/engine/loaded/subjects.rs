//! What a question is about, from its names.

use std::sync::Arc;

use super::given::{Given, Resolver};
use crate::engine::asking::question::Question;
use crate::engine::error::{Error, ErrorKind, Result, usage};
use crate::infer::{Meaning, Wanted};
use crate::model::{ItemId, Named, Signal, Subject, counted};

/// Each multiplies the size of the search.
const MOST_WAYPOINTS: usize = 20;

impl Resolver<'_> {
    pub fn subjects(&self, question: &Question) -> Result<Vec<Subject>> {
        let base = &self.names.base;
        let is_a_model =
            || base.is_metabolic || base.release.ids().any(|id| base.release.is_boundary(id));
        if let Some(prizes) = &question.prizes {
            Ok(vec![self.experiment(question, prizes)?])
        } else if question.is_signal() {
            self.signals(question)
        } else if question.all_targets && question.factory.is_some() && is_a_model() {
            let is_source =
                |vertex: &ItemId| !question.only_sources && base.roles.sources.contains(vertex);
            let is_inside = |&vertex: &ItemId| {
                base.graph.touches(vertex)
                    && base.release.items[vertex].entity().is_some_and(|entity| !entity.is_boundary)
            };
            Ok(base
                .release
                .ids()
                .filter(|vertex| is_inside(vertex) && !is_source(vertex))
                .map(Subject::target)
                .collect())
        } else if question.all_targets {
            if base.roles.targets.is_empty() {
                return usage(
                    "the release has no target: all that it makes, it also uses. Name what you want made with --target",
                );
            }
            Ok(base.roles.targets.iter().copied().map(Subject::target).collect())
        } else if question.all_pathways {
            let (pathways, without_target) = base.pathways();
            if without_target > 0 {
                self.call.warn(&format!(
                    "left out {} with no target",
                    counted(without_target, "pathway")
                ));
            }
            if pathways.is_empty() {
                return usage(
                    "the release has no pathway with a target. Name what you want made with --target",
                );
            }
            Ok(pathways.into_iter().map(Subject::Pathway).collect())
        } else if let Some(pathway) = &question.pathway {
            match self.items(std::slice::from_ref(pathway), Wanted::Pathway)?[..] {
                [pathway] => Ok(vec![Subject::Pathway(pathway)]),
                _ => usage("--pathway takes one pathway. For several, use --each"),
            }
        } else if question.each.is_empty() {
            let targets =
                self.vertices(&self.given(&question.target)?, |name| self.names.targets(name))?;
            Ok(vec![targets_subject(targets, question.any)])
        } else {
            self.each(&self.given(&question.each)?, question.factory.is_some())
        }
    }

    /// In the order given, without repeats.
    pub fn items(&self, words: &[String], wanted: Wanted) -> Result<Vec<ItemId>> {
        Ok(distinct(self.each_of(&self.given(words)?, |name| self.names.one(name, wanted))?))
    }

    /// The forms that each name stands for, saying so where that was a choice.
    pub fn vertices(
        &self,
        list: &[Given],
        find: impl Fn(&str) -> std::result::Result<Meaning, crate::infer::InferError>,
    ) -> Result<Vec<Named<ItemId>>> {
        let meanings = self.each_of(list, find)?;
        let notes = list.iter().zip(&meanings).filter_map(|(given, meaning)| {
            Some(format!("'{}' {}", given.name, meaning.found.note.as_ref()?))
        });
        self.remark(notes.collect());
        Ok(meanings.into_iter().map(|meaning| meaning.named).collect())
    }

    /// NCI-PID's pathways can be vertices too. In a list that names only vertices, they are
    /// targets; otherwise a pathway with reactions is one to recover.
    fn each(&self, list: &[Given], is_factory: bool) -> Result<Vec<Subject>> {
        let names = self.names;
        let are_targets = is_factory
            || list.iter().all(|given| names.has(&given.name, Wanted::Vertex))
                && !list.iter().all(|given| names.has(&given.name, Wanted::Pathway));
        let remarks = std::cell::RefCell::new(Vec::new());
        let subjects = self.each_of(list, |name| {
            if !are_targets && names.has(name, Wanted::Pathway) {
                return names.base.askable(names.one(name, Wanted::Pathway)?);
            }
            let Meaning { found, named } = names.targets(name)?;
            remarks.borrow_mut().extend(found.note.map(|note| format!("'{name}' {note}")));
            Ok(targets_subject(vec![named], false))
        })?;
        self.remark(remarks.into_inner());
        Ok(subjects)
    }

    fn signals(&self, question: &Question) -> Result<Vec<Subject>> {
        let (from, to) = (self.ends(&question.from)?, self.ends(&question.to)?);
        // A waypoint that is left out would change the question, so each is taken alone.
        let waypoints =
            self.given(&question.via)?.into_iter().map(|given| self.ends(&[given.name]));
        let via = waypoints.collect::<Result<Vec<_>>>()?.concat();
        if via.len() > MOST_WAYPOINTS {
            return usage(format!("--via takes at most {MOST_WAYPOINTS} names. Leave some out"));
        }
        let signal = |to: &[Named<ItemId>]| {
            Subject::Signal(Arc::new(Signal {
                from: from.clone(),
                via: via.clone(),
                to: to.to_vec(),
            }))
        };
        Ok(if question.any { vec![signal(&to)] } else { to.chunks(1).map(signal).collect() })
    }

    /// Stimuli or outcomes. One that is in no reaction is left out, if others remain.
    pub fn ends(&self, words: &[String]) -> Result<Vec<Named<ItemId>>> {
        let (base, mut ends, mut idle) = (&self.names.base, Vec::new(), Vec::new());
        for Meaning { named, .. } in self.meanings(words, false)? {
            if !base.takes_part(&named) {
                let kind = base.release.items[named.forms[0]].kind();
                idle.push(match kind {
                    "entity" => format!("'{named}' is in the release, but takes part in no reaction. `pipeline show` tells what holds it"),
                    _ => format!("'{named}' is a {kind} that nothing in the release activates. Name a gene, a molecule or a process"),
                });
            } else if !ends.contains(&named) {
                ends.push(named);
            }
        }
        if ends.is_empty() && !idle.is_empty() {
            return Err(Error::new(ErrorKind::UnknownName, idle.join("\n")));
        }
        self.remark(idle);
        Ok(ends)
    }
}

pub fn distinct(mut items: Vec<ItemId>) -> Vec<ItemId> {
    let mut seen = std::collections::HashSet::new();
    items.retain(|&item| seen.insert(item));
    items
}

fn targets_subject(targets: Vec<Named<ItemId>>, any: bool) -> Subject {
    if targets.iter().all(|named| named.forms.len() == 1) || (any && targets.len() > 1) {
        return Subject::Targets {
            targets: distinct(targets.into_iter().flat_map(|named| named.forms).collect()),
            any,
        };
    }
    Subject::Forms(targets)
}
